// Flood and Adrift link to the first two endings. The first whose condition holds is the one played.
title: SignedFor
condition: call(has, { item "bell" })
---
<<set place = "The sea wall">>
**$place** #place
They hang the bell on the sea wall, from the gable of the last house. There is a meeting about who is to ring it, and Edith Marl lets them talk for an hour before she mentions whose gable it is.
There is a rota now. Wren has Tuesdays. It is a strict rule that nobody rings for more than an hour, and that when the last cockler is in, somebody goes round and *tells* them.
<<detour LateMail>>
Mrs Okell wants a signature for the letter. You are about to explain, when you find it on the form already, in round, wet, schoolboy writing.
**Signed For** *(ending 1 of 5)* #ending
===

title: Delivered
---
<<set place = "The sea wall">>
**$place** #place
Edith Marl is on the sea wall in her slippers. She has been there since the bell stopped.
Edith: Was he cross?
You tell her what he said. She has you say it again. Then she goes indoors, and sleeps for nineteen hours.
<<if wren>>
    The cocklers stay at home in fog now, and are poorer, and some of them cross the street when they see you. Wren does not. She is saving up for a bell.
<<else>>
    Further along the wall a man is calling one name into the fog, over and over. He had been working along by the bell, he tells you, and he was so nearly there. In the morning they find the sledge.
<<endif>>
<<detour LateMail>>
It was correctly addressed, and it had a stamp on it. On quiet nights you go over that quite often.
**Delivered** *(ending 2 of 5)* #ending
===

title: ReturnToSender
---
<<set minutes -= 30>>
Tom: No. Well, who'd write? Keep me at your back, and you can't go wrong. And if you pass a little girl, tell her she's doing fine.
He rings you all the way home, harder whenever you stray. $(if(wren, "Wren pulls the sledge and does not look at you.", "On the slipway a man is scolding a muddy girl, and holding her very tight."))
<<set place = "The sea wall">>
**$place** #place
<<if lamp>>
    There is a lamp in the last house, but the fog has shut again, and it will not carry. About four it runs out of oil.
<<endif>>
Mrs Okell looks at the letter, and at your wet trousers, and reaches for the stamp that says **No Access**. It comes to you that nineteen years ago, at the last such tide, she was the postman.
<<detour LateMail>>
Nobody drowns at Sallow, that year or any other. You learn to sleep with the window shut.
**Return to Sender** *(ending 3 of 5)* #ending
===

title: NightShift
---
The rope is still warm, which you had not expected. You pull, and wait, and pull.
<<if wren>>
    You tell Wren to keep the bell at her back, and to take the bag, which is Post Office property.
    Wren: I'll show a light when I'm over. I *will*. You come down then.
    Perhaps she does. It is a very thick fog.
<<else>>
    A long way off, somebody who had stopped whistling starts again. Later you hear a man's shout, and two voices going away towards the land.
<<endif>>
<<set minutes = min(minutes, 0)>>
The sea climbs forty-one steps, and tonight it climbs the other nine. It makes less difference than you would think. There is always someone out there going the wrong way, and when you ring harder, they turn.
It must be getting on for an hour now. You wonder if there will be anything in the post.
**The Night Shift** *(ending 4 of 5)* #ending
===

title: LostInThePost
---
<<if wren>>
    You get Wren on to the sledge, which floats, and give it the best shove of your life. It turns out to be the one you were saving for yourself.
<<endif>>
It is cold, and then it is not. After a time you are walking on cobbles again.
The doors are back on in Nether Sallow, and the cat is on the hearth. A boy in a dry jersey is sitting on the tower steps, reading one line over and over and grinning.
Tom: Hullo, it's the post. Are you stopping? Only nobody's emptied that box regular for ages.
You look at your watch. It is just coming up to seven.
**Lost in the Post** *(ending 5 of 5)* #ending
===

title: LateMail
---
<<if call(has, { item "drowned mail" })>>
    The drowned mail takes you a week to deliver. It is mostly bills, and one proposal of marriage, which Mr Pell reads twice and accepts.
<<endif>>
===

title: Tower
links: Doorstep
---
<<set place = "The bell tower">>
**$place** #place
<<set minutes -= 10>>
The tower has fifty steps, and the barnacles stop at the forty-first. It is $(timeInWords(minutes)) when you put your head up through the floor.
The bell is no bigger than a coal scuttle. Under it a boy in a wet jersey pulls, and waits, and pulls. He never takes his eyes from the landward window. The rope has worn a groove in the stone as deep as your arm.
Tom: Mind the edge. I can't stop, sorry. My sister's still out there. She's only little, so it's taking her a while.
<<if wren>>
    Wren opens her mouth to say thank you, and for once nothing comes out.
<<endif>>
-> "How long have you been ringing, Tom?"
    Tom: Must be getting on for an hour.
    He pulls, and waits.
    Tom: It's a long hour. I hear other people out there sometimes, going the wrong way, and then I ring harder and they turn. So it's not wasted.
-> Hold the rum for him to drink. *(5 minutes)* <<if call(has, { item "flask of rum" })>>
    <<set minutes -= 5>>
    <<set pack = remove(pack, find(pack, "flask of rum"))>>
    <<set cartRoad = true>>
    He drinks without missing a stroke. You hear it patter on the boards beneath him.
    Tom: That's the first I've been warm. Here, don't go back the way you came. There's the old cart road, behind the forge. It's stone all the way, if you know to feel for it.
===

title: Doorstep
---
Tom: Is that a post bag? There's never anything for me?
If he reads it, he will stop. Then there will be no bell for the walk home, or for any fog to come.
<<if not wren>>
    And somewhere out there a girl is waiting for her father to find her by it.
<<endif>>
-> Give him the letter.
    <<jump Delivery>>
-> "No. Nothing for you tonight."
    <<jump ReturnToSender>>
===

title: Delivery
links: Silence
---
<<set pack = remove(pack, find(pack, "letter"))>>
He opens it with his teeth, and reads it between one stroke and the next. *Tom, I got across. You can stop now. Edie.*
Tom: This is a grown woman's writing.$(if(pried, " And somebody's had it open.", ""))
-> Point to the window. <<if lamp>>
    He looks. For a moment the fog thins, and low down on the edge of the world there is one yellow speck.
-> Show him the tin whistle. <<if call(has, { item "tin whistle" })>>
    <<set pack = remove(pack, find(pack, "tin whistle"))>>
    It was bright when he gave it to her. Forty years of one thumb have worn the maker's name away. He looks at that place for three whole strokes.
-> Tell him how long it has been. *(10 minutes and a roll)*
    <<set minutes -= 10>>
    <<set check = { need 7, bonus if(pried, -1, 1) }>>
    <<detour Roll>>
    <<if not passed>>
        <<set minutes -= 20>>
        He calls you a liar, and rings until the mortar falls. You sit on the top step for twenty minutes, and let him.
    <<endif>>
    In the end you show him the date on the postmark, and he does the sum, moving his lips.
Tom: She got *old*. Oh, well done, Edie.
He opens his hands. The bell says one more thing, softly, and the letter is lying on the floor of an empty room.
===

title: Silence
links: Flood
---
You had not known how much of the night was resting on that sound. It is $(timeInWords(minutes)). The rope is still swinging.
-> Take the rope yourself.
    <<jump NightShift>>
-> Unbolt the bell and take it home on Wren's sledge. *($(if(call(has, { item "spanner" }), 5, 30)) minutes, and a load)* <<if wren>>
    <<set pack = push(pack, "bell")>>
    <<if call(has, { item "spanner" })>>
        <<set minutes -= 5>>
        Mr Pell's spanner fits as though the bolts had been expecting it.
    <<else>>
        <<set minutes -= 30>>
        With no spanner, you go at the bolts with a cobblestone and a cockle rake. It takes half an hour and most of your knuckles.
    <<endif>>
    You lower the bell on its own rope. Wren tucks her shawl round it.
-> Run for the shore.
    You take the fifty steps in about twelve.
===

title: Flood
links: SignedFor, Delivered
---
<<set place = "The flood tide">>
**$place** #place
The sea does not come back to Sallow as a wave. It comes up through the ground, everywhere at once, like a blush. $(generate("Fog"))
<<set check = { need 8, bonus 0 }>>
<<if minutes >= 30>>
    <<set check.bonus += 1>>
    You have your half hour in hand. *(+1)*
<<else>>
    <<set late = ceil((30 - minutes) / 10)>>
    <<set check.bonus -= late>>
    It is $(timeInWords(minutes)), and you have left it too late. *(-$late)*
<<endif>>
<<if lamp>>
    <<set check.bonus += 2>>
    Ahead of you, coming and going, is Edith's lamp. *(+2)*
<<endif>>
<<if cartRoad>>
    <<set check.bonus += 2>>
    Behind the forge your feet find Tom's cart road. *(+2)*
<<endif>>
<<if call(has, { item "lantern" })>>
    <<set check.bonus += 3>>
    The lantern shows you which water is an inch deep and which is a fathom. *(+3)*
<<endif>>
<<set load = if(call(has, { item "bell" }), 1, 0) + if(call(has, { item "drowned mail" }), 1, 0)>>
<<if load > 0>>
    What you are bringing out of Nether Sallow gets heavier at every step. *(-$load)*
<<endif>>
<<set minutes -= 30>>
-> Make for the shore. *(a roll)*
    <<set check.bonus -= load>>
-> Let the sea have your load, and run. *(a roll)* <<if load > 0>>
    <<detour Jettison>>
<<detour Roll>>
<<if not passed>>
    <<jump Adrift>>
<<endif>>
The water is at your shins, your knees, your ribs. Then you bark your toe on something, and it is the slipway, and you have never been so fond of anything.
===

title: Adrift
links: SignedFor, Delivered
---
<<set minutes = min(minutes, 0)>>
The shore is not where you left it. The water is at your chest when you walk into an old mooring post, taller than you are and going nowhere.
-> Lash everything to the post, and wait for the ebb. <<if call(has, { item "rope" })>>
    The tide comes up to your chin, considers you for an hour, and goes away. At dawn you walk in, ninety yards.
-> Let everything go, and swim. *(a roll)*
    <<detour Jettison>>
    <<set check = { need 8, bonus if(wren, 2, 0) }>>
    <<detour Roll>>
    <<if not passed>>
        <<jump LostInThePost>>
    <<endif>>
    You swim until it is only a kind of arguing. The tide, which was going to Sallow anyway, leaves you on the shingle with the rest of the weed.
===

title: Jettison
---
// find() gives null for what is not there, and null would count as 0, so ask first.
<<if call(has, { item "bell" })>>
    <<set pack = remove(pack, find(pack, "bell"))>>
    The bell goes under with one round, surprised note.
<<endif>>
<<if call(has, { item "drowned mail" })>>
    <<set pack = remove(pack, find(pack, "drowned mail"))>>
    The old letters spread out on the water, and at last get wet.
<<endif>>
===

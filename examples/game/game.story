// Low Water. The story starts here, goes through the included files in order, and ends in endings.story.
<<import { timeInWords } from "./clock.js">>
<<include "./shop.story">>
<<include "./sands.story">>
<<include "./tower.story">>
<<include "./endings.story">>

<<declare place = "The post office">>

// The page watches these three.
<<declare pence = 10>>
<<declare pack = ["letter"]>>
<<declare minutes = 150>> // until the tide turns, at midnight

// A stored expression, used as call(has, { item "rope" }).
<<declare has = :(find(pack, item) <> null)>>

title: Start
links: Street
---
**$place** #place
You have been the postman at Sallow for nine days, and you have your coat half on when Mrs Okell lays one more letter on the counter.
*Mr Thomas Marl, The Bell Tower, Nether Sallow.*
You have seen Nether Sallow on the map behind her. It is printed on the blue part.
Mrs Okell: Forty years under, come Friday. She posts one every autumn, and every autumn I stamp it **No Access** and send it back. But tonight is the lowest tide for nineteen years, and until midnight there *is* access.
Far out in the dark, where there is nothing but sand, a bell is ringing.
-> "Who is ringing that?"
    Mrs Okell: The current moves it. That's what we tell visitors.
    You point out that the tide is out.
    Mrs Okell: We don't get many visitors.
-> "You want me to deliver to a dead man."
    Mrs Okell: I want you to deliver to an address. What state he's in is his own affair.
Mrs Okell: It rings whenever there's fog, and the cocklers take their bearings by it. We haven't lost one in forty years. So be civil to him.
She counts ten pence out of the stamp drawer for expenses, and goes to look for the form. Beside you the kettle is coming to the boil.
-> Steam the letter open.
    <<set pried = true>>
    The flap lifts as if it had been waiting. Inside is one line, in the middle of a whole sheet.
    *Tom, I got across. You can stop now. Edie.*
    You stick it down again. It does not lie quite flat.
-> Take the kettle off the hob.
    It is somebody else's letter. You button it inside your coat.
Mrs Okell: It's $(timeInWords(minutes)). Allow half an hour for coming back, and **be off the sands by midnight**. The bag is Post Office property.
===

title: Street
---
<<set place = "Harbour Street">>
**$place** #place
<<once>>
    The street runs downhill into the fog. The chandler's is still open. The sender's address is the last house on the sea wall, the only one with its back to the water.
<<else>>
    The fog has climbed another doorstep. It is $(timeInWords(minutes)).
<<endonce>>
-> Go into the chandler's.
    <<jump Shop>>
-> Call on the sender. *(20 minutes)*
    <<jump Edith>>
-> Go down to the sands.
    <<jump Sands>>
===

title: Edith
condition: not visited("Edith")
links: Street
---
<<set place = "The last house">>
**$place** #place
<<set minutes -= 20>>
Edith Marl has her hand out for the letter before the door is fully open. When you tell her that it is going to be delivered, she sits down on the stairs.
Edith: He was seventeen. The night the sea bank broke he went up and rang, so that we could keep the bell at our backs and know we were walking towards land. Two hundred and six of us.
Edith: I was last. He said, *Put a lamp in a window when you're over, Edie, and I'll know that's everyone, and I'll come down.*
Edith: And I got over. And somebody gave me hot milk and a blanket, and I thought, I'll just shut my eyes.
Behind her on the landing is a brass lamp, beautifully polished. The wick is white.
-> "You were a child. It wasn't your fault."
    Edith: Eight. Yes, everyone has always been very kind.
    She says it as you might mention the damp. But she fetches something from the dresser, and closes your hand round it.
    Edith: His whistle. He gave it me to hold. If he doesn't believe you, show him that.
    <<set pack = push(pack, "tin whistle")>>
-> "Light it tonight. I'll need something to walk towards."
    Edith: I have tried. I get as far as the match.
    <<set check = { need 7, bonus 0 }>>
    <<detour Roll>>
    <<if passed>>
        <<set lamp = true>>
        Edith: But then it was never for anybody who could still get wet. Go on. I'll have to shift the wardrobe from the window.
    <<else>>
        She looks at the lamp for a long time, and then she wishes you good night.
    <<endif>>
-> "I read it. He should hear it from the lamp as well." <<if pried>>
    <<set lamp = true>>
    Edith: You *read* it.
    Edith: Forty years I've been cutting that letter down. It used to be eleven pages. And the first to see it is the *postman*.
    She is so angry that she has found the matches before she notices.
===

// Every dice check sets `check`, comes here, and then reads `passed`.
title: Roll
---
<<set dice = [1d6, 1d6]>>
<<set total = dice[0] + dice[1] + check.bonus>>
<<set passed = total >= check.need>>
<<set helped = if(check.bonus > 0, ", plus " + check.bonus, if(check.bonus < 0, ", less " + -check.bonus, ""))>>
You roll $(dice[0]) and $(dice[1])$helped. That makes **$total**, and you needed $(check.need). #roll
===

<<generator Fog { type "strings", mode "shuffle", values ["Somewhere a curlew asks its one question.", "Behind you, your footprints are quietly filling.", "A crab goes by with the air of having an appointment.", "The fog opens on a single star, and thinks better of it.", "All round you the sand ticks as it drains."] }>>

title: Sands
links: Cockler
---
<<set place = "The sands">>
**$place** #place
<<set minutes -= 15>>
Twenty steps from the slipway the town goes out like a match. There is ribbed sand, and fog, and the bell. You walk towards the bell. $(generate("Fog"))
A quarter of an hour brings you to the Gut, where the river goes on being a river after everyone has stopped looking. It is black and quick and about as wide as a street. A line of willow sticks leads upstream to a ford.
-> Wade straight across. *(10 minutes and a roll; a staff helps)*
    <<set minutes -= 10>>
    <<set check = { need 8, bonus if(call(has, { item "staff" }), 4, 0) }>>
    <<detour Roll>>
    <<if passed>>
        The cold takes you by the knees, then by the belt. You cross with the bag on your head, like a figure on a foreign stamp.
    <<else>>
        <<set minutes -= 25>>
        Halfway over, the bottom is discontinued. You come ashore a long way down, with the letter in your teeth, and lose twenty-five minutes in finding your line again.
    <<endif>>
-> Go round by the ford. *(25 minutes)*
    <<set minutes -= 25>>
    You go from stick to stick. Somebody has set every one of them by hand, and tied a rag to it, for the sake of a stranger like you. The ford barely wets your laces.
===

title: Cockler
links: Village
---
It is $(timeInWords(minutes)) when the fog says a very bad word.
A girl of fourteen or so is standing beside a sledge of cockles. She seems short, until you see that she starts at the knees.
Wren: Don't come any nearer, it's soft. I'm not stuck. I'm only waiting for my dad. He'll work along by the bell till he finds me, he always does.
She has sunk an inch while saying so.
-> Throw her the rope. *(5 minutes)* <<if call(has, { item "rope" })>>
    <<set minutes -= 5>>
    You lean back on it until the sand lets go, with a noise like a cow leaving a bath.
-> Lie flat and dig her out. *(15 minutes and a roll; a staff helps)*
    <<set minutes -= 15>>
    <<set check = { need 7, bonus if(call(has, { item "staff" }), 3, 0) }>>
    <<detour Roll>>
    <<if passed>>
        You work the water down beside her legs, as she tells you to, and she comes up by inches. The sand keeps her boots.
    <<else>>
        <<set minutes -= 20>>
        You dig her out, and then she digs you out. It takes twenty minutes more, and you agree not to speak of it.
    <<endif>>
-> Leave her to her father. You have a tide to beat.
    Wren: That's right. You get on. I'm all right as long as there's the bell.
    You can hear her whistling for some time.
    <<jump Village>>
<<set wren = true>>
She tips the cockles off the sledge, to travel light, and reads the address over your arm.
Wren: Old Tom? I'm coming. He's got me home eleven times, and I've never said thank you.
===

title: Village
links: Tower
---
<<set place = "Nether Sallow">>
**$place** #place
<<set minutes -= 10>>
$(generate("Fog")) Then there are cobbles under your feet.
Nether Sallow has kept its doorways and lost its doors. Mussels hang from the pump like black grapes. In one front room a flatfish lies in the last inch of water, on the hearth, where the cat would be.
At the corner stands a pillar box, furred with weed. The little plate says **Next Collection 7 a.m.** You have the key on your ring. It is the same key everywhere.
-> Make the collection. *(15 minutes, and a load to carry home)*
    <<set minutes -= 15>>
    <<set pack = push(pack, "drowned mail")>>
    The door gives at the third kick. Inside are nineteen letters and a parcel, and every one is perfectly dry. You decide to think about that later.
-> Walk on. It has waited this long.
    You touch your cap to it, as one colleague to another.
===

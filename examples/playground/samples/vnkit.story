// Change any line. The story on the right keeps its place.
<<declare coins = 3>>
<<declare pack = ["map"]>>

title: Start
---
The night market is packing up. One stall still has its lamp lit.
Pedlar: Last customer gets the *honest* prices.
<<jump Stall>>
===

title: Stall
---
You have $(plural(coins, "one coin", "% coins")).
-> Buy the brass key for five. <<if coins >= 5>>
    <<set coins -= 5>>
    <<set pack = push(pack, "key")>>
    <<play_sound coins>>
    <<jump Gate>>
-> Play her at dice.
    <<jump Dice>>
-> Walk on.
    <<jump Gate>>
===

title: Dice
---
<<set thrown = 2d6>>
<<if thrown >= 7>>
    <<set coins += 2>>
    Pedlar: $thrown. Beginner's luck.
<<else>>
    Pedlar: $thrown. I won't take your money for that.
<<endif>>
<<jump Stall>>
===

title: Gate
---
<<if find(pack, "key") <> null>>
    The key turns, and the garden smells of **rain**.
<<else>>
    The garden gate is locked. Behind you, the lamp is still lit.
    <<jump Stall>>
<<endif>>
===

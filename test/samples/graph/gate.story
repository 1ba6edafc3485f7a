<<declare gold = 0>>

title: Start
links: Rich, Poor, Hidden
---
<<startTimer Patience 10 Poor>>
Read [the sign:4].
-> Bribe <<if gold > 2>>
    <<if 1d6 > 3>>
        <<jump Rich>>
    <<else>>
        <<detour Search>>
    <<endif>>
-> Buy a way in
    <<jump Rich>>
-> Wander
    <<jump $("Lane" + 1d2)>>
-> Wait
===
title: Rich
condition: gold >= 10
---
===
title: Poor
---
===
title: Hidden
id: 4
---
===
title: Search
---
===
title: Lane1
---
===
title: Lane2
---
===

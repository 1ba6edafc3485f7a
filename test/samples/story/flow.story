<<declare trust = { guard 0, seen [] }>>

title: Gate
links: Feast, 3
---
<<set gold to 4>>
<<once>>
    First time here.
<<else>>
    Back again, visit $(visit_count("Gate") + 1).
<<endonce>>
-> Bribe <<once if gold > 3>>
    <<set trust.guard += 2>>
    <<set trust.seen[0] = "coin">>
    -> Smile
        <<detour Aside>>
    -> Frown
    Done bribing.
-> Go straight to the feast
    <<jump Feast>>
-> Wait
Trust is $trust. <<if trust.guard>>
===

title: Aside
---
The guard looks away.
<<if visited("Gate")>>
    <<return>>
<<elseif gold = 4>>
    He counts to four.
<<endif>>
===

title: Feast
condition: trust.guard > 1 and visited("Road")
---
You feast.
<<stop>>
Never shown.
===

title: Road
id: 3
---
You walk the road.
<<jump $("Ga" + "te")>>
===

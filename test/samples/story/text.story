<<declare name = "*Ida*">>
<<declare pack = ["rope", 2]>>

title: Start
---
Guard: So you are **$name**...## with $(len(pack) * 5) coins. #stern #line:greet
*Soft*, ***both***, __under__ and **bold *within***.
It costs $5, 2 * 3 is 6, and http://example.com is far. // Not shown.
Plain\: \*stars\*, \$name, \#hash, \<<angles>> and a \\.
An *unpaired mark, snake_case and [a note: bracketed].
$name: I carry $pack and $nothing.
See [the **yard**:7] or [this:Yard]# now.
We meet at 12:30.
Clerk:Next!
<<shake "the old gate" $(1 + 1) hard>>
<<wait 1.5>>
===

title: Yard
id: 7
---
===

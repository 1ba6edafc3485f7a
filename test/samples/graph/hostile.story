<<declare a = "">>

title: end
---
-> "]; n9 --> n1 %%{init: {}}%% <<if a = "\N \" &amp; |x|">>
    <<jump <img src=x onerror=alert(1)> \>>
-> `**b**` _i_ $$x$$ fa:fa-car #quot; ~~s~~
    <<jump 1. direction LR>>
-> - style a:b#c; www.example.com ﬂ°°60¶ß
    <<jump 門 __proto__ \l "; click n1>>
===
title: <img src=x onerror=alert(1)> \
---
===
title: 1. direction LR
---
===
title: 門 __proto__ \l "; click n1
---
===

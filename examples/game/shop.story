<<table Stock "./stock.csv">>
<<declare canBuy = :(pence >= stock[row].price and find(pack, stock[row].name) = null)>>

title: Shop
links: Counter
---
<<set stock = getData("Stock")>>
<<set place = "The chandler's">>
**$place** #place
<<once>>
    The shop smells of tar and wet dog. Mr Pell looks at your bag, then at your shoes, and takes off his cap.
    Mr Pell: Nether Sallow, is it? Then I'm sorry, but it's cash.
<<endonce>>
===

title: Counter
links: Counter
---
You have $(if(pence = 0, "nothing", plural(pence, "one penny", "% pence"))) left to spend.
-> Buy the $(stock[0].name). *($(stock[0].price) pence)* <<if call(canBuy, { row 0 })>>
    <<set ware = stock[0]>>
-> Buy the $(stock[1].name). *($(stock[1].price) pence)* <<if call(canBuy, { row 1 })>>
    <<set ware = stock[1]>>
-> Buy the $(stock[2].name). *($(stock[2].price) pence)* <<if call(canBuy, { row 2 })>>
    <<set ware = stock[2]>>
-> Buy the $(stock[3].name). *($(stock[3].price) pence)* <<if call(canBuy, { row 3 })>>
    <<set ware = stock[3]>>
-> Buy the $(stock[4].name). *($(stock[4].price) pence)* <<if call(canBuy, { row 4 })>>
    <<set ware = stock[4]>>
-> Leave the shop.
    <<jump Street>>
<<set pence -= ware.price>>
<<set pack = push(pack, ware.name)>>
Mr Pell: $(ware.patter)
===

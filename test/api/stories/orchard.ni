"The Orchard" by Interplay

Use scoring.

The Orchard is a room. "Old trees stand in rows." The Shed is a dark room. The Loft is above the Shed.
The Lane is west of the Orchard. The printed name of the Lane is "Muddy Lane".
The oak door is a door. It is north of the Orchard and south of the Shed.
The Farm is a region. The Orchard and the Shed are in the Farm.
The sky is a backdrop. It is in the Orchard and the Lane.

Colour is a kind of value. The colours are red, green and pale gold.
A fruit is a kind of thing. A fruit has a colour. A fruit has a number called the pip count.
A fruit can be ripe or unripe. A fruit can be bruised. A fruit can be sweet, sharp or bitter (this is its flavour property).
A fruit has a text called the motto. A fruit has a person called the grower. A fruit has a truth state called the washed flag.
A fruit has a list of numbers called the harvests.

The wicker basket is a container in the Orchard. The trestle table is a supporter in the Orchard.
The russet apple is a fruit in the basket. It is pale gold, ripe and sharp. The pip count is -7. The grower is Ada.
The motto of the russet apple is "Picked on turn [turn count]." The harvests of the russet apple are {3, 5}.
The description of the russet apple is "[one of]Rough[or]Still rough[stopping]."
The crab apple is a fruit on the trestle table. The stalk is part of the crab apple.
A coin is a kind of thing. Two coins are in the basket.
The player carries a brass lamp. The lamp is lit. The player wears a straw hat.
Ada is a woman in the Lane. Ada carries a café menu.
The ghost is a thing. The description of the ghost is "Look closer? [if the player consents]Boo![end if]".

The bell count is a number that varies. The bell count is 3.
The raining flag is a truth state that varies.
The favourite is a thing that varies. The favourite is the russet apple.
The sky colour is a colour that varies. The sky colour is green.
The greeting is a text that varies. The greeting is "Good morning".
The shopping list is a list of texts that varies. The shopping list is {"jam", "string"}.
The picks is a list of things that varies. The picks is {crab apple, brass lamp}.
The deadline is a time that varies. The deadline is 10:30 am.
A weight is a kind of value. 10kg specifies a weight. The load is a weight that varies. The load is 12kg.
The chosen rule is a rule that varies. The chosen rule is the can't take scenery rule.
The dozen is always 12.
The grid is a list of lists of numbers that varies. The grid is {{1, 2}, {3}}.
The Lane has a number called the mud depth. The mud depth of the Lane is 4.
The description of a coin is usually "Just [a item described]."

Ringing is an action applying to nothing. Understand "ring" or "ring the/-- bell" as ringing.
Carry out ringing (this is the bell ringing rule):
	increment the bell count;
	increase the score by 2;
	say "Dong [bell count]: [greeting], [the favourite], [sky colour], [raining flag], [shopping list]."

Instead of jumping:
	change the west exit of the Orchard to the Loft;
	say "The ground shifts."

Instead of waiting: say "You count [a random number from 1 to 1000] leaves."

Instead of thinking:
	say "Are you sure? ";
	if the player consents, say "You think of [a random number from 1 to 1000].";
	otherwise say "You think better of it."

Instead of eating the ghost: say "You never get this far."

Polishing it with is an action applying to two things. Understand "polish [something] with [something preferably held]" as polishing it with.
Painting is an action applying to one colour. Understand "paint [colour]" as painting.

To applaud (someone - a person) loudly: say "Bravo, [someone]!"
Definition: a fruit is seedy if its pip count is greater than 5.
Every turn when the bell count is 9: applaud Ada loudly.

Table of Cries
cry
"Apples!"
"Pears, [bell count] a penny!"

Test me with "ring / take apple" in the Orchard.

Section - Real numbers (for Glulx only)

The ratio is a real number that varies. The ratio is 1.5.
A girth is a kind of value. 1.0 inch specifies a girth. The span is a girth that varies. The span is 2.5 inch.

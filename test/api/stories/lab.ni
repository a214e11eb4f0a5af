"Lab" by Interplay

Use scoring.
The Lab is a room. "A bare room." The Yard is north of the Lab. The oak door is a door. It is east of the Lab and west of the Vault. The oak door is locked and lockable. The brass key unlocks the oak door. The brass key is in the Yard.
An anvil is in the Lab. It is fixed in place. An apple is in the Lab. It is edible.
A red ball and a blue ball are in the Lab. The tin box is a closed openable container in the Lab. A coin is in the tin box.
A marble is a kind of thing. Three marbles are in the Yard.
The secret-thing is a privately-named thing in the Lab. The printed name is "odd gadget". Understand "odd gadget" as the secret-thing.
Bob is a man in the Lab. Alice is a woman in the Yard. Persuasion rule for asking Bob to try jumping: persuasion succeeds.
The tally is a number that varies. The divisor is a number that varies. The motto is a text that varies. The haul is a list of things that varies.
Mood is a kind of value. The moods are calm, cross and merry. A person has a mood. A mood has a number called pitch. A thing has a number called heft.

Liking relates various people to various things. The verb to like means the liking relation. Bob likes the apple.
Marriage relates one person to another (called the spouse). The verb to be married to means the marriage relation. Bob is married to Alice.
Kinship relates people to each other in groups. The verb to be akin to means the kinship relation.
Owning relates one person to various things. The verb to own means the owning relation. Alice owns the coin.
Naming relates various texts to various numbers. The verb to denote means the naming relation.
Suiting relates various moods to one room. The verb to suit means the suiting relation. Calm suits the Yard.
Nearness relates a thing (called A) to a thing (called B) when the holder of A is the holder of B.

Table of Prices
item	cost	remark
apple	3	"crisp"
anvil	--	"heavy"
with 1 blank row

Storm is a scene. Storm begins when the player is in the Yard. Storm ends when the player is in the Lab.

Instead of waving hands:
	now "one" denotes 1;
	now Bob is akin to Alice;
	now Alice likes the anvil;
	say "You wave."
Instead of smelling the apple:
	choose a blank row in the Table of Prices;
	now item entry is the coin; now remark entry is "shiny [tally]";
	say "Listed."
Instead of listening: add the apple to the haul; now the motto is the substituted form of "[motto]la"; say "La."
After taking something: increment the tally; continue the action.
Every turn when the player is in the Yard (this is the stray rule):
	now the tally is 0;
	say "A gull cries."
To weigh up: say "[12 / divisor] ounces."
Instead of touching the anvil: weigh up.
Instead of pushing the anvil:
	say "Really? ";
	if the player consents, now the anvil is in the Yard.
Instead of attacking the anvil: end the story saying "You broke your hand".
Dialing is an action applying to one number. Understand "dial [number]" as dialing.
Carry out dialing: now the heft of the anvil is the number understood.
Emoting is an action applying to one mood. Understand "be [mood]" as emoting.
Carry out emoting: now the mood of the player is the mood understood.
After going to the Vault: increase the score by 5; end the story finally saying "You are rich".

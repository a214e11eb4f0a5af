"The Oracle" by Interplay

The Shrine is a room.

To decide which number is the oracle's answer to (N - a number): (- external__oracle({N}) -).

Divining is an action applying to one number. Understand "divine [number]" as divining.
Carry out divining: say "The oracle says [the oracle's answer to the number understood]."

The tally is a number that varies.
To descend: descend; increment the tally.
Instead of jumping: descend.
Instead of waiting:
	while the location is the Shrine:
		increment the tally.

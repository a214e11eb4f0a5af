"Misuse" by Interplay

[Mistakes in Inform 6 inclusions that a debug build reports before it carries on.]

The Lab is a room. The crate is an open container in the Lab. A coin and a pin are in the crate.

Include (-
Array spare_before --> 4;
Array some_words --> 10 20 30;
Array some_bytes -> 1 2 3 4 5 6 7 8 9;
Array a_table table 5 6 7;
Array a_buffer buffer 6;
Array spare_after --> 4;

[ Reads i;
	print i, ": ", some_words-->i, " ", some_bytes->i, " ", a_table-->i, " ", a_buffer->i;
	print " ", some_words->i, " ", some_bytes-->i, " ", a_buffer-->i, "^";
];
[ Writes i;
	print i, ":^";
	some_words-->i = 1; some_bytes->i = 2; a_table-->i = 3; a_buffer->i = 4; a_table->i = 0;
];
[ MisuseArrays i;
	for (i = -1: i < 17: i++) Reads(i);
	for (i = -1: i < 11: i++) Writes(i);
	for (i = 0: i < 3: i++) Reads(i);
];
[ MisuseObject x y;
	print "parent ", (name) parent(x), " child ", (name) child(x), " sibling ", (name) sibling(x), "^";
	print "children ", children(x), "^";
	if (x in (+ Lab +)) print "in^"; else print "not in^";
	if (x notin (+ Lab +)) print "notin^"; else print "not notin^";
	if (x has light) print "has^"; else print "not has^";
	if (x hasnt light) print "hasnt^"; else print "not hasnt^";
	give x light; give x ~light;
	move x to (+ Lab +); move (+ pin +) to x; remove x;
	objectloop (y in x) print "holds something^";
	print "provides ", x provides description, "^";
	print "read ", x.capacity, "^";
	x.capacity = 3;
	print "address ", x.&capacity, " length ", x.#capacity, "^";
	print "ofclass ", x ofclass K2_thing, " ", metaclass(x) == Object, "^";
	x.description();
];
[ MisuseObjects x y;
	MisuseObject(nothing);
	MisuseObject(K2_thing);
	MisuseObject(3);
	x = (+ crate +);
	move x to (+ coin +);
	move x to x;
	objectloop (y in x) move y to (+ Lab +);
	y = (+ coin +);
	print y ofclass x, " ", y.capacity, " ", y.door_to, "^";
	y.capacity = 2;
	y.door_to();
	print y.(+ carrying capacity +), "^";
	y.(+ carrying capacity +) = 3;
];
[ MisusePrinting x;
	x = 3;
	print (string) x; print (address) x; print (object) x;
	x = (+ coin +);
	print (string) x; print (address) x;
	x = 9; print (char) x;
	new_line;
];
-).

To misuse things: (- MisuseArrays(); MisuseObjects(); MisusePrinting(); -).

When play begins: misuse things.

"Layouts" by Interplay

[Prints what Inform 6 inclusions can read as raw memory, leaving out whole addresses.]

The Lab is a room. A gadget is a kind of thing. A gadget has a number called the charge. A gadget can be humming.
The lamp is a humming gadget in the Lab. The charge of the lamp is 7. The crate is an open container in the Lab.
A coin is in the crate. Understand "électrique" or "extraordinarilylongword" or "o'clock" or "x-ray" as the lamp.
Understand "extraordinarilies" or "lamps" as the plural of a gadget.
Colour is a kind of value. The colours are red and green. A colour has a number called depth. The depth of red is 3.

Zapping is an action applying to one thing and one number.
Understand "zap [something] at/for [number]" or "zap [any humming gadget] by [number]" as zapping.
Understand "zap [number] into [a container]" as zapping (with nouns reversed).

Include (-
[ ShowHeader i;
	for (i = 0: i < 4: i++) print (char) 0->i;
	print " stack ", 0-->5, " ";
	for (i = 36: i < 60: i++) print 0->i, " ";
	new_line;
];
[ ShowDictionary i j at size;
	size = DICT_ENTRY_BYTES;
	print #dictionary_table-->0, " words of ", size, " bytes^";
	for (i = 0: i < #dictionary_table-->0: i++) {
		at = #dictionary_table + WORDSIZE + i*size;
		print (address) at, ":";
		for (j = size - 8: j < size: j++) print " ", at->j;
		print " / ", at->#dict_par1, " ", at->#dict_par2, "^";
	}
];
[ ShowGrammar verb at lines type;
	for (verb = 0: verb < #grammar_table-->0: verb++) {
		at = #grammar_table-->(verb + 1);
		lines = at->0;
		for (at++: lines > 0: --lines) {
			print verb, ": ", 256*(at->0) + at->1, " ", at->2;
			for (at = at + 3: at->0 ~= 15: at = at + 5) {
				type = at->0;
				print " ", type;
				if (type & 15 == 1) print "=", (at + 1)-->0;
				if (type & 15 == 2) print "=", (address) (at + 1)-->0;
			}
			at++;
			new_line;
		}
	}
	print #actions_table-->0, " actions^";
	for (verb = 0: verb < #actions_table-->0: verb++) { DebugAction(verb); print " ", (#actions_table-->(verb + 1))->0, "^"; }
];
[ ShowObjects o i fields table;
	fields = 2;
	for (o = Class: o: o = o-->fields) {
		print (object) o, " ", o - Class, " ", o & 255, ":";
		for (i = 0: i < 8: i++) print " ", o->i;
		for (i = 3: i < 6: i++) if (o-->(fields + i)) print " ", (object) o-->(fields + i); else print " -";
		table = o-->(fields + 2);
		print " table ", table - Class;
		for (i = 0: i < table-->0: i++) print " ", (table + 4 + 10*i)-->0, " at ", (table + 8 + 10*i)-->0 - Class;
		new_line;
	}
	print #actions_table - #grammar_table, "^";
];
-).

To show the layouts: (- ShowHeader(); ShowDictionary(); ShowGrammar(); ShowObjects(); -).

When play begins: show the layouts.

"Inclusions" by Interplay

[Corners of Inform 6 that extensions use and the kits do not.]

The Lab is a room. A gadget is a kind of thing. The lamp is a gadget in the Lab. The bell is a gadget in the Lab.

Include (- with capacity 3, door_to Greet, orders [; Go: return 1; ], has transparent -) when defining a gadget.
Include (- with door_to "Rung.", door_dir 'ring' 'peal' 3 "text", has ~transparent edible, -) when defining the bell.

Include (-
Constant SOME_TEXT = "caf@'e @@64 @{263a} ~quoted~^";
Constant SOME_SUM = 3 + 4*5 - $10 + $$101;
Global counter = 2;
Array letters -> 'a' 'b' 252;
Array words --> 'alpha' 'b//' 'things//p' "text" Next 15 16;
Array counted table 4;
[ Greet x; print "before ", x, "^"; return 7; ];
[ Next; return counter++; ];
[ Sum _vararg_count total x; for (: _vararg_count > 0: --_vararg_count) { @pull x; total = total + x; } return total; ];
[ Shout c; if (c >= 'a' && c <= 'z') c = c - 32; glk_put_char(c); ];
[ Thrower token; @throw 9 token; ];
[ Last a b; @copy b sp; @copy a sp; @tailcall Sum 2; ];
[ Corners lamp bell x y z;
	print (string) SOME_TEXT, SOME_SUM, " ", letters->2, " ", counted-->0, "^";
	print (address) words-->0, " ", (address) words-->1, " ", (address) words-->2, " ", (string) words-->3;
	print " ", (words-->4)(), " ", words-->5, " ", words-->6, "^";
	print Next() - Next(), " ", Sum(1, 2, 3, 4, 5), " ", Last(4, 5), "^";
	print (The) lamp, ", ", (a) bell, ", ", (number) 21, ", ", (object) lamp, "^";
	x = lamp; y = bell;
	print x.capacity, " ", x has transparent, " ", y has transparent, " ", y has edible, " ", y.#door_dir, "^";
	print x.door_to(5), " ", y.door_to(), " ", (address) (y.&door_dir)-->1, "^";
	print metaclass(Next) == Routine, metaclass("a") == String, metaclass(K2_thing) == Class, Next ofclass Routine, "^";
	@setiosys 1 Shout; print "filtered ", 12, "^"; @setiosys 2 0;
	@catch z ?Caught; print "thrown ", z, "^"; jump Done;
	.Caught; Thrower(z);
	.Done;
	for (x = 0: x < 9: x++) switch (x) { 1, 2: print "a"; 3: print "b"; default: print "."; }
	do { x--; spaces 1; } until (x == 3 or 4);
	style bold; print "bold"; style roman; font off; print "fixed"; font on; new_line;
	objectloop (x ofclass K2_thing) print (name) x, " ";
	objectloop (x in parent(lamp)) print (name) x, " ";
	objectloop (x provides capacity) print (name) x, " ";
	print random(10), " ", random(1000), "^";
	@gestalt 2 0 x; @getmemsize y; @malloc 100 z; print x, " ", z - y, "^"; @mfree z;
	"Done.";
];
-).

To try the corners with (A - thing) and (B - thing): (- Corners({A}, {B}); -).

When play begins: try the corners with the lamp and the bell.

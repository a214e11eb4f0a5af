"Assembly" by Interplay

[For the conformance runner at 16 bits: it uses opcodes that the kits do not, and prints the Z-machine's tables.]

Lab is a room. The café table is here. A thing called the ångström-meter is here.
A thing has a number called mass. The mass of the café table is 7.

Include (-
Array tb -> 60;
Array wt --> 5 6 7 8;
Array coded -> 6;
[ Count a b c d;
  @check_arg_count 3 ?Three; @check_arg_count 1 ?One; print "none "; rtrue;
  .One; print "one ", a, " "; rtrue; .Three; print "three ", a+b+c, " "; ];
[ Inner t; @throw 77 t; print "no"; ];
[ Catcher t; @catch -> t; Inner(t); return 1; ];
[ PR; @print_ret "bye"; ];
[ Popped; @push 9; @ret_popped; ];
[ Asm x y i;
  Count(); Count(5); Count(1,2,3); print Catcher(), " ", Popped(), "^";
  @print "hello"; @new_line; PR();
  x = 1; @inc_chk x 1 ?Yes; print "no"; .Yes; print x, " ";
  @dec_chk x 1 ?~Yes2; print "no"; .Yes2; print x, " ";
  @store x 44; @load x -> y; print y, " "; @push 3; @inc sp; @pull x; print x, " ";
  y = -1; x = -8; @log_shift x y -> i; print i, " "; @art_shift x y -> x; print x, " "; @not 5 -> x; print x, " ";
  @test 7 5 ?T1; print "no"; .T1;
  @scan_table 7 wt 4 -> x ?Found; print "no"; .Found; print x - wt, " ";
  @je 3 1 2 3 ?J1; print "no"; .J1;
  @call_vs Count 1 2 3 -> x; @call_1n Count; @call_2s 0 1 -> x; print x, "^";
  @output_stream 3 tb; print "Café ñ ~q~^"; @print_unicode 955; @output_stream -3;
  for (i=0: i<tb-->0: i++) print tb->(i+2), " "; new_line;
  @encode_text tb 4 2 coded; for (i=0:i<6:i++) print coded->i, " "; @print_addr coded; new_line;
  x = tb + 2; @print_table x 1 2 1; new_line;
  x = 'ångström-meter'; print (address) x, " ", x->6, " "; x = 'take'; print x->6, " ", x->7, "^";
  @get_parent player -> x; print (name) x, " "; @get_child x -> y ?K; .K; print (name) y, " "; @print_obj y; new_line;
  y = (+ café table +); x = 0; do { @get_next_prop y x -> x; print x, ":"; if (x) { @get_prop_addr y x -> i; @get_prop_len i -> i; print i, " "; } } until (x == 0); new_line;
  print y, " ", (0-->5), " "; x = (0-->5) + 126 + 14*(y-1); for (i=0:i<12:i++) print x->i, " "; new_line;
  print (0-->4 + 5)-->0, " words ", (0-->4)->4, "^";
  @random -5 -> x; for (i=0:i<7:i++) print random(10), " "; @random -3000 -> x; for (i=0:i<7:i++) print random(100), " "; new_line;
  print (char) 300; print (char) 170; print (address) 'x//', "^";
  print parent(0), " "; x = 0; print x.name, " "; x = y ofclass y; x = y.capacity; x = y.name; give 0 light; move y to y; print (string) 5;
  i = 7; x = wt-->i;
];
-).

When play begins: asm.
To asm: (- Asm(); -).
Test me with "x café table / x ÅNGSTRÖM-METER / take cafe, table. i / showme café / actions / jump / tree / showverb take / rules / z / rules off / trace 2 / take table".

// The stories that mutants are made from. They are tiny, so that a mutant is cheap, and they run nearly all their code.

import { glk, glkString, INPUT_DATA, readLine } from "../glk/calls.js";
import { toInter } from "../support/notation.js";

const WORLD_DATA = `
constant ^title = "Seed"
constant self = 0
constant OBJECT_TY = 1
package k _kind
	constant ^name = "thing"
	typename K = enum __translation="K0_kind"
	permission for K to have /main/p/P
	permission for K to have /main/lit
package p _property
	constant ^name = "weight"
	property (int32) P
property (int2) lit
package box _instance
	constant ^name = "box"
	instance (/main/k/K) I
	propertyvalue /main/p/P of I = 7
package lamp _instance
	constant ^name = "lamp"
	constant ^spatial_depth = 1
	instance (/main/k/K) I
	propertyvalue /main/lit of I = 1
typename hue = enum
permission for hue to have /main/p/P
instance (hue) red
package v _variable
	constant ^name = "score"
	variable (int32) V = 3
constant ##Take = 0
constant VERB_DIRECTIVE_DIVIDER = 0
constant VERB_DIRECTIVE_RESULT = 0
constant verb = grammar{ dw"take", VERB_DIRECTIVE_DIVIDER, dw"up", VERB_DIRECTIVE_RESULT, ##Take }
constant two = sum{ 1, 1 }
constant table = bounded { 5, "text", dwp"men", F }
constant blanks = list of two words`;

const WORLD_CODE = {
  "F n": "(!if (!lt n 1) { (!return 1) }) (!return (!times n (!indirect1 F (!minus n 1))))",
  TakeSub: '(!box "a\\nb")',
};

/** Objects, properties, the dictionary, arrays and each kind of control flow. It suits both word sizes. */
export const worldStory = toInter({
  data: WORLD_DATA,
  functions: WORLD_CODE,
  main: `
    (!move lamp/I box/I) (!store &(!propertyvalue OBJECT_TY box/I p/P) (!propertyvalue OBJECT_TY lamp/I lit))
    (!objectloopx &x k/K { (!if (!or (!in x box/I) (!ofclass x k/K)) { (!printobj x) (!printnumber (!children x)) }) })
    (!for (!store &i 0) (!lt i two) (!postincrement &i) {
      (!switch i { (!case (!alternativecase 0 5) { (!jump .in) }) (!default { (!remove lamp/I) }) })
      .in (!store &(!lookup blanks i) (!divide (F 3) (!random 2))) })
    (!while (!predecrement &v/V) { (!ifelse (!eq v/V (!alternative 1 9)) { (!break) } { (!spaces 2) }) })
    (!printstring (!lookup table 2)) (!printdword (!lookup table 3)) (!printchar (!lookupbyte table 3)) (TakeSub)`,
});

/** Holds some of every kind of state at its prompts: windows, streams, files, a heap, a stack, frames and undo. */
export const sessionStory = toInter({
  data: `${INPUT_DATA}\n${glkString("name", "game")}\nvariable file = 0`,
  functions: {
    "Read x": `(!push 9) ${readLine} (!pull &x) (!return (!lookupbyte line 0))`,
    "Open mode x": `${glk("stream_open_file", "file", "mode", 0)} (!return x)`,
  },
  main: `
    ${glk("stylehint_set", 0, 1, 4, 1)} ${glk("window_get_root")} ${glk("window_open", "x", 0x12, 1, 4, 0)}
    ${glk("window_get_stream", "x")} ${glk("put_buffer_stream", "x", "name", 4)} ${glk("request_timer_events", 9)}
    (@malloc 20 a) (@astore a 1 a) ${glk("stream_open_memory", "a", 8, 3, 0)} (!store &b x)
    ${glk("fileref_create_by_name", 1, "name", 0)} (!store &file x)
    (!while 1 {
      (@saveundo y) (!print ">")
      (!switch (!plus (Read) (!lookupbyte a 19)) {
        (!case 115 { (!store &z (Open 1)) (@save z y) (!if (!ge y 0) { ${glk("stream_close", "z", 0)} }) })
        (!case 114 { (@restore (Open 2) y) })
        (!case 117 { (@restoreundo y) (@restoreundo y) })
        (!case 102 { ${glk("fileref_create_by_prompt", 2, 1, 0)} })
        (!default { ${glk("put_char_stream", "b", 65)} (@malloc 300 c) (@mfree c) (!printnumber (!random 6)) }) }) })`,
});

/** Opcodes that take addresses, lengths and functions from the story. */
export const opcodeStory = toInter({
  data: "constant t = { 1, 0, 3, 0, 5, 0 }\nconstant u = list of 8 words",
  functions: { "V _vararg_count t": "(@stkroll 2 1) (!pull &t) (@throw 4 t)", "Filter c": "(@astoreb u 0 c)" },
  main: `
    (@catch a .try) (@jump .caught) .try (!push a) (!push 2) (@call V 2 b) .caught
    (@binarysearch 3 4 t 8 3 0 0 x) (@linearsearch 5 4 t 8 3 0 4 y) (@linkedsearch 1 4 t 0 4 0 z)
    (@mcopy 8 t u) (@mzero 4 u) (@astorebit u 9 1) (@protect u 4) (@getmemsize c) (@setmemsize (!plus c 256) c)
    (@numtof x sp) (@fdiv sp r"+2.5" sp) (@ftonumn sp i) (@numtod i x y) (@jflt x y ?~rfalse)
    (@setiosys 1 Filter) (@streamnum i) (@setiosys 2 0) (@streamstr "done") (@gestalt 4 2 j)
    (!store &(!lookup u 0) 0xE9) ${glk("buffer_canon_decompose_uni", "u", 8, 1)} ${glk("put_buffer_uni", "u", "x")}
    ${glk("current_time", "u")} ${glk("time_to_date_utc", "u", "u")} (@tailcall Filter 0)`,
});

/** The Z-machine's windows, streams, input, undo and saved games. */
export const zStory = toInter({
  data: "constant WORDSIZE = 2\nconstant line = list of 24 bytes\nconstant words = list of 12 bytes",
  main: `
    (!store &(!lookupbyte line 0) 9) (!store &(!lookupbyte words 0) 2) (@split_window 1)
    (!while 1 {
      (@set_window 1) (@set_cursor 1 2) (@set_text_style 1) (!printdword dw"s") (@set_window 0)
      (@output_stream 3 words) (!print "z") (@output_stream -3) (@save_undo -> y) (!store &(!lookupbyte line 1) 0)
      (@aread line words -> x) (@print_table line 2 2) (@scan_table 115 line 4 1 -> z .found) (@restore_undo -> y)
      .found (@copy_table line words 2) (@read_char 1 -> x) })`,
});

/** Typed at each mutant that loads. */
export const COMMANDS = ["x", "s", "r", "u"];

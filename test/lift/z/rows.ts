// Small Z-code programs, and what they print. The opcodes that Inter's assembly language shares are tested in test/z.

import type { FaultCode } from "../../../src/base/errors.js";
import type { StorySource } from "./assembler.js";

export interface ZRow extends Omit<StorySource, "version"> {
  readonly name: string;
  readonly versions: readonly number[];
  /** With single spaces, and none at its ends. */
  readonly prints: string;
  readonly answers?: readonly string[];
  readonly fault?: readonly [FaultCode, RegExp];
}

export const ALL = [1, 2, 3, 4, 5, 7, 8];
const EARLY = [3, 4];
const LATE = [5];

/** `say x` prints a number and a space. */
export function withSay(code: string): string {
  return code.replace(/\bsay (\S+?)(?=;|\n|$)/g, "print_num $1; print_char 32");
}

function row(name: string, versions: readonly number[], code: string, prints: string, more: Partial<ZRow> = {}): ZRow {
  return { name, versions, code: withSay(code), prints, ...more };
}

const READ = "sread text parse";
const WORLD: Partial<ZRow> = {
  objects: [
    { name: "Hall", tree: [0, 0, 2] },
    {
      name: "lamp",
      tree: [1, 3, 0],
      properties: [
        [9, ".words 1 2 3"],
        [7, ".words -5"],
        [4, ".bytes 200"],
      ],
    },
    { name: "", tree: [1, 0, 0] },
  ],
};
const WORDS: Partial<ZRow> = { words: { lamp: [0, 0, 0], lantern: [0, 0, 0], x1: [0, 0, 0] } };
/** For each word, whether it is the entry in `g0`, its length and its position. */
const SHOW_PARSE = `loadb parse 1 -> g1; store 18 parse; next: add g2 4 -> g2; loadw g2 -1 -> sp; sub sp g0 -> sp
  jz sp ?same; print "no "; same: loadb g2 0 -> sp; say sp; loadb g2 1 -> sp; say sp; dec_chk 17 1 ?~next; quit`;

const calls = [
  row(
    "routines and strings have packed addresses",
    ALL,
    `call_vs f 2 -> sp; say sp; print_paddr s; quit; .routine f 1; add l1 l1 -> sp; ret_popped; .string s "hi"`,
    "4 hi",
  ),
  row(
    "a local that gets no argument has its default",
    EARLY,
    "call_vs f 0 -> sp; store 16 f; call_vs g0 1 2 3 -> sp; quit; .routine f 2 7 -8; say l1; say l2; rtrue",
    "0 -8 1 2",
  ),
  row(
    "a routine can count its arguments",
    LATE,
    "call_vn2 f 1 2 3 4 5; call_1n f; quit; .routine f 1; n: inc 16; check_arg_count g0 ?n; say g0; store 16 0; rtrue",
    "6 1",
  ),
  row("a call of 0 gives 0", ALL, "call_vs 0 5 -> sp; say sp; call_vs g0 -> sp; say sp; quit", "0 0"),
  row(
    "a branch can return",
    ALL,
    "call_vs f 0 -> sp; say sp; call_vs f 1 -> sp; say sp; quit; .routine f 1; jz l1 ?rtrue; jz l1 ?~rfalse",
    "1 0",
  ),
  row("a return from the first routine ends the story", ALL, 'print_ret "bye"', "bye"),
  row(
    "a catch token counts calls, as on Frotz",
    LATE,
    "catch -> sp; say sp; call_1s f -> sp; say sp; quit; .routine f 1; catch -> l1; say l1; push 3; call_2n g l1; rfalse; .routine g 1; throw 9 l1",
    "0 1 9",
  ),
  row("a call of what is no routine is a fault", LATE, 'say 1; call_1n s; .string s "words"', "1", {
    fault: ["NOT_A_FUNCTION", /not a function/],
  }),
  row("so is one beyond the file", LATE, "call_1n -1", "", { fault: ["NOT_A_FUNCTION", /not a function/] }),
  row(
    "an illegal opcode is a fault only when it is reached",
    ALL,
    "say 1; jz g0 ?on; .bytes 0 0 0; on: say 2; .bytes 0 0 0",
    "1 2",
    { fault: ["UNSUPPORTED_OPCODE", /no instruction at 0x/] },
  ),
  row("a reserved opcode is skipped", LATE, ".bytes 190 128 127 5; say 1; quit", "1"),
];

const variables = [
  row("operands leave the stack from left to right", ALL, "push 10; push 3; sub sp sp -> sp; say sp; quit", "-7"),
  row(
    "a named stack is changed in place",
    ALL,
    "push 1; push 2; inc 0; load 0 -> sp; say sp; store 0 7; push 8; push 9; pull 0; say sp; say sp; say sp; quit",
    "3 9 7 1",
  ),
  row(
    "an operand is read before the variable that it names changes",
    ALL,
    "push 5; push 5; inc_chk 0 sp ?more; say 0; more: say sp; store 16 5; inc_chk 16 g0 ?end; say 0; end: quit",
    "6",
  ),
  row(
    "a variable can name another",
    ALL,
    `call_vs f 0 -> sp; call_vs f 2 -> sp; call_vs f 20 -> sp; say g4; quit
    .routine f 2; push 0; store l1 5; inc l1; load l1 -> g0; say g0; push 40; pull l1; dec_chk l1 39 ?rtrue; say sp; say l2; rtrue`,
    "6 39 0 6 0 39 6 0 0 39",
  ),
  row(
    "the stack may grow in a loop",
    ALL,
    "up: push g0; inc_chk 16 2 ?~up; down: say sp; dec_chk 16 1 ?~down; quit",
    "2 1 0",
  ),
  row(
    "what a routine leaves on the stack is dropped",
    EARLY,
    "push 4; push 5; pop; call_vs f -> g0; say sp; quit; .routine f; jz g0 ?on; push 1; on: push 2; rtrue",
    "4",
  ),
  row("a routine cannot take its caller's values", ALL, "push 1; call_vs f -> sp; .routine f; ret_popped", "", {
    fault: ["BAD_OPERATION", /stack/],
  }),
  row(
    "variables are words of memory",
    ALL,
    "storew globals 1 -2; say g1; store 18 513; loadb globals 4 -> sp; say sp; quit",
    "-2 2",
  ),
  row("a local that a routine lacks is 0", LATE, "call_1n f; quit; .routine f 1; store 3 7; say l3; rtrue", "0"),
  row(
    "a jump can be computed",
    LATE,
    "call_1n f; quit; .routine f 1; store 1 7; push 8; store 16 5; jump g0; print_num 9; say l1; say sp; rtrue",
    "7 8",
  ),
  row("@not moved in version 5", ALL, "not 5 -> sp; say sp; quit", "-6"),
  row("@je may have one operand", ALL, "je 0 ?end; say 1; end: quit", "1"),
];

const memory = [
  row(
    "addresses wrap at 64 KB",
    ALL,
    "storew globals 0 77; loadw globals -32768 -> sp; say sp; loadb -1 0 -> sp; say sp; quit",
    "77 0",
  ),
  row("static memory cannot be written", ALL, "storeb staticMemory -1 0; say 1; storeb staticMemory 0 0", "1", {
    fault: ["BAD_ADDRESS", /read-only/],
  }),
  row(
    "code in dynamic memory is read again when it changes",
    ALL,
    "call_vs f -> sp; say sp; storeb at 1 8; call_vs f -> sp; say sp; quit",
    "7 8",
    { data: ".space 512; .routine f; at: ret 7" },
  ),
  row("@verify tests the checksum", [3, 5], "verify ?good; say 0; good: say 1; quit", "1"),
  row("and can fail", [3, 5], "verify ?good; say 0; good: quit", "0", { header: { checksum: 1 } }),
];

const objects = [
  row(
    "the tree",
    ALL,
    "get_child 1 -> sp ?a; a: print_obj sp; remove_obj 2; insert_obj 2 3; get_parent 2 -> sp; say sp; get_child 1 -> sp ?b; b: say sp; get_sibling 3 -> sp ?c; say sp; c: print_obj 3; quit",
    "lamp3 3 0",
    WORLD,
  ),
  row(
    "the last attribute",
    [3],
    "set_attr 2 31; set_attr 2 32; test_attr 2 31 ?a; say 0; a: jin 2 1 ?b; say 0; b: clear_attr 2 31; test_attr 2 31 ?c; say 1; c: quit",
    "1",
    WORLD,
  ),
  row(
    "a property of one byte, one word or more",
    ALL,
    "get_prop 2 4 -> sp; say sp; get_prop 2 7 -> sp; say sp; get_prop 2 9 -> sp; say sp; get_prop 2 5 -> sp; say sp; quit",
    "200 -5 1 105",
    WORLD,
  ),
  row(
    "a property of one byte is written as one",
    ALL,
    "put_prop 2 4 258; put_prop 2 7 258; get_prop 2 4 -> sp; say sp; get_prop 2 7 -> sp; say sp; quit",
    "2 258",
    WORLD,
  ),
  row(
    "properties in order, with their lengths",
    ALL,
    "n: get_next_prop 2 g0 -> g0; say g0; get_prop_addr 2 g0 -> sp; get_prop_len sp -> sp; say sp; jz g0 ?~n; quit",
    "9 6 7 2 4 1 0 0",
    WORLD,
  ),
  row(
    "a story may move a table of properties",
    [5],
    "storew objects 69 table1; get_prop 1 7 -> sp; say sp; print_obj 1; quit",
    "-5 lamp",
    WORLD,
  ),
  ...[0, -1].map((object) =>
    row(
      `object ${object} has nothing, and nothing is done to it`,
      [3, 5],
      `set_attr ${object} 1; insert_obj ${object} 1; remove_obj ${object}; put_prop ${object} 4 1; print_obj ${object}; test_attr ${object} 1 ?end
      get_parent ${object} -> sp; say sp; get_child ${object} -> sp ?end; say sp; get_prop ${object} 4 -> sp; say sp
      get_prop_addr ${object} 4 -> sp; say sp; get_next_prop ${object} 0 -> sp; say sp; get_child 1 -> sp ?~end; say sp; end: quit`,
      "0 0 0 0 0 2",
      WORLD,
    ),
  ),
];

const text = [
  row("shifts, escapes and new lines", [2, 3, 5], 'print "Ab 1<é^z"; quit', "Ab 1<é z"),
  // The Z-characters are 4 6 7, 2 8 9, 1 5 10.
  row(
    "version 1 has shifts that last, and its own new line",
    [1],
    ".bytes 178; .words 0x10C7 0x0909 0x84AA; quit",
    "AB1D e",
  ),
  // The Z-characters are 6, 1 1.
  row(
    "an abbreviation may change",
    [2, 3, 5],
    "n: div g0 2 -> sp; storew abbreviations 1 sp; .bytes 178; .words 0x9821; store 16 g1; inc_chk 18 1 ?~n; quit",
    "aoneatwo",
    { data: '.align; one: .text "one"; two: .text "two"', globals: "one two" },
  ),
  row(
    "a story's own alphabets serve for printing and for words",
    LATE,
    `print "abc"; aread text parse -> sp; store 16 w_lamp; ${SHOW_PARSE}`,
    "zyx4 2",
    {
      ...WORDS,
      tables: `letters: .bytes ${Array.from({ length: 78 }, (_, i) => 122 - (i % 26)).join(" ")}`,
      header: { alphabets: "letters" },
      answers: ["oznk"],
    },
  ),
  row("a story's own Unicode table", LATE, 'print "ä"; read_char 1 -> sp; say sp; quit', "λ155", {
    tables: "more: .words 3 0 0 extras; extras: .bytes 1; .words 955",
    header: { extension: "more" },
    answers: ["λ"],
  }),
  row(
    "tables take packed text, and nest",
    [3, 5],
    'output_stream 3 text; print "aé"; output_stream 3 parse; print "bcd"; output_stream -3; new_line; output_stream -3; loadw text 0 -> sp; say sp; loadb text 3 -> sp; say sp; loadb text 4 -> sp; say sp; loadw parse 0 -> sp; say sp; quit',
    "3 170 13 3",
  ),
];

const input = [
  row(
    "early words have six Z-characters, and text starts at 1",
    [3],
    `${READ}; store 16 w_lantern; ${SHOW_PARSE}`,
    "8 1 no 1 9 no 4 11",
    { ...WORDS, answers: ["LANTERNS, lamp"] },
  ),
  row("version 4 has nine", [4], `${READ}; store 16 w_lantern; ${SHOW_PARSE}`, "no 8 1 7 10", {
    ...WORDS,
    answers: ["lanterns lantern"],
  }),
  row("versions 1 and 2 shift otherwise in a word", [1, 2], `${READ}; store 16 w_x1; ${SHOW_PARSE}`, "2 1", {
    ...WORDS,
    answers: ["x1"],
  }),
  row("Inform packs a word's ^ as a new line", EARLY, `${READ}; loadw parse 1 -> sp; print_addr sp; quit`, "a b", {
    words: { "a^b": [0, 0, 0] },
    answers: ["a^b"],
  }),
  row(
    "early text ends with 0, within its buffer",
    EARLY,
    `storeb text 0 4; storeb text 4 9; ${READ}; loadb text 3 -> sp; say sp; loadb text 4 -> sp; say sp; quit`,
    "99 0",
    { answers: ["abcdef"] },
  ),
  row(
    "values wait on the stack while the story does",
    EARLY,
    `push 1; call_vs f 2 -> sp; say sp; say sp; quit; .routine f 1; push 3; push parse; sread text sp; say l1; ret_popped`,
    "2 3 1",
    { answers: ["x"] },
  ),
  row(
    "so do those of a stack whose height varies",
    LATE,
    "up: push g0; inc_chk 16 1 ?~up; call_1n f; say sp; say sp; quit; .routine f; up2: push g0; inc_chk 16 3 ?~up2; read_char 1 -> sp; say sp; say sp; say sp; rtrue",
    "97 3 2 1 0",
    { answers: ["a"] },
  ),
];

const saving = [
  row(
    "in version 3, @save and @restore branch",
    [3],
    'save ?saved; print "failed"; quit; saved: say g0; inc 16; restore ?end; print "no more"; end: quit',
    "0 0 no more",
    { answers: ["one", "one", "missing"] },
  ),
  row(
    "later they store, and the calls come back with their locals, stacks and arguments",
    [4, 5, 8],
    `push 6; call_vs f 7 -> sp; say sp; say sp; jz g0 ?end; restore -> sp; end: quit
    .routine f 2; push 8; store 2 9; call_vs g -> sp; say sp; say sp; say l2; check_arg_count 2 ?rfalse; check_arg_count 1 ?~rfalse; ret l1
    .routine g; save -> sp; load 0 -> g0; sub 2 g0 -> g0; ret_popped`,
    "1 8 9 7 6 2 8 9 7 6",
    { answers: ["one", "one"] },
  ),
  row(
    "undo",
    LATE,
    "call_1n f; quit; .routine f 1; push 4; save_undo -> l1; say l1; say g0; say sp; inc 16; read_char 1 -> sp; je l1 2 ?rtrue; restore_undo -> sp",
    "1 0 4 2 0 4",
    { answers: ["a", "b"] },
  ),
  row("restart", [3, 4], `inc 16; say g0; ${READ}; loadb text 1 -> sp; jz sp ?end; restart; end: quit`, "1 1", {
    answers: ["again", ""],
  }),
];

export const Z_ROWS: readonly ZRow[] = [...calls, ...variables, ...memory, ...objects, ...text, ...input, ...saving];

// Rows for the Z-machine's opcodes for text, input and files. The screen's are in screen-rows.ts.

import { branches } from "../engine/opcodes/shapes.js";
import { faults, type Row, type RowTable, row } from "../engine/row.js";
import { inWorld } from "./core-rows.js";

export const BUFFERS = {
  data: `
constant text = bytes{ 20, 0, ${new Array(24).fill(0).join(", ")} }
constant parse = bytes{ 4, 0, ${new Array(16).fill(0).join(", ")} }
constant table = list of 40 bytes
constant known = { dw"take", dw"lamp", dw"lighthouses", dw"café" }
`,
  functions: {
    "Bytes at count i": "(!for (!store &i 0) (!lt i count) (!postincrement &i) { (Say (!lookupbyte at i)) })",
    "Typed i": `(!for (!store &i 0) (!lt i (!lookupbyte text 1)) (!postincrement &i) { (!printchar (!lookupbyte text (!plus i 2))) })
      (!print "|")`,
    /** Each word, or "?", then its length and its position. */
    "Parsed i at": `(!for (!store &i 0) (!lt i (!lookupbyte parse 1)) (!postincrement &i) {
      (!store &at (!plus parse (!plus 2 (!times i 4))))
      (!ifelse (!lookup at 0) { (!printdword (!lookup at 0)) } { (!print "?") }) (!print " ") (Bytes (!plus at 2) 2) })`,
    Table: "(Bytes (!plus table 2) (!lookup table 0))",
  },
};

function buffered(name: string, main: string, prints: string, more: Partial<Row> = {}): Row {
  return row(name, main, prints, { ...BUFFERS, ...more, data: BUFFERS.data + (more.data ?? "") });
}

function reads(name: string, typed: string, prints: string): Row {
  return buffered(name, "(@aread text parse) (Typed) (Parsed)", prints, { answers: [typed] });
}

/** Two unsorted entries of six bytes, "lamp" and "a", with a hyphen as the separator. */
const OWN_DICTIONARY =
  "constant own = bytes{ 1, 45, 6, 255, 254, 68, 210, 84, 165, 148, 165, 24, 165, 20, 165, 148, 165 }\n";
const NAME = "constant title = bytes{ 2, 104, 105 }\n";
const OWN_EXTRAS = "(@storew (!lookup 0 27) 3 extras)";
const GREEK = "constant extras = bytes{ 1, 3, 187 }\n";

export const ioRows: RowTable = {
  "@print": [row("prints its text", '(@print "as is")', "as is")],
  "@print_ret": [
    row("adds a line and returns 1", "(Say (F))", "bye\n1", { functions: { F: '(@print_ret "bye") (Say 0)' } }),
  ],
  "@print_paddr": [
    row("prints a string", '(!store &x "packed") (@print_paddr x)', "packed"),
    faults("of anything else is a fault", "(@print_paddr 5)", "BAD_OPERATION", { saying: /5, which is not a string/ }),
  ],
  "@print_addr": [
    // The Z-characters are 4 13, 14, 0, 5 6 4 27, 5 7, 5 20, and padding.
    row("unpacks shifts, spaces and escapes", "(@print_addr packed)", "Hi ä\n!", {
      data: "constant packed = { 0x11AE, 0x00A6, 0x1365, 0x1CB4, 0x94A5 }",
    }),
    row("expands an abbreviation", "(@print_addr packed)", "a   b", { data: "constant packed = { 0x1820, 0x9CA5 }" }),
  ],
  "@print_obj": [inWorld("prints the short name", "(@print_obj box) (@print_obj 0) (@print_obj 1)", "(box)Class")],
  "@print_char": [
    row(
      "takes ZSCII",
      "(@print_char 65) (@print_char 0) (@print_char 13) (@print_char 155) (@print_char 223) (@print_char 224)",
      "A\nä¿?",
    ),
    buffered("uses the story's own Unicode table", `${OWN_EXTRAS} (@print_char 155) (@print_char 156)`, "λ?", {
      data: GREEK,
    }),
  ],
  "@print_unicode": [row("is unsigned", "(@print_unicode 955) (@print_unicode 0xFB01)", "λﬁ")],
  "@print_num": [row("is signed", "(@print_num 0xFFFF)", "-1")],
  "@print_table": [
    row("prints rows, skipping between them", "(@print_table letters 2 2 1) (@print_table letters 1)", "ab\ndea", {
      data: "constant letters = bytes{ 97, 98, 99, 100, 101 }",
    }),
  ],
  "@new_line": [row("ends a line", '(!print "a") (@new_line) (!print "b")', "a\nb")],
  "@check_unicode": [
    row(
      "says what can be printed, and what typed",
      "(@check_unicode 233 -> x) (Say x) (@check_unicode 955 -> x) (Say x) (@check_unicode 7 -> x) (Say x)",
      "3 1 0",
    ),
  ],

  "@aread": [
    reads("lowers the case, and finds the words", "TAKE  Lamp", "take  lamp|take 4 2 lamp 4 8"),
    reads("takes a separator as a word", "lamp,xyzzy.", "lamp,xyzzy.|lamp 4 2 ? 1 6 ? 5 7 ? 1 12"),
    reads("matches nine Z-characters", "lighthousekeeper", "lighthousekeeper|lighthous 16 2"),
    reads("takes accents to ZSCII, and the rest to a question mark", "CAFÉ λ", "café ?|café 4 2 ? 1 7"),
    reads("stops when the buffers are full", "a b c d e f g h i j k l", "a b c d e f g h i j |? 1 2 ? 1 4 ? 1 6 ? 1 8"),
    buffered(
      "stores the key that ended the line, and need not parse",
      "(@aread text 0 -> x) (Say x) (Typed) (Parsed)",
      "13 lamp|",
      { answers: ["lamp"] },
    ),
    buffered("has no timer on a display without one", "(@aread text parse 1 Bump -> x) (Say x) (Say g)", "13 0", {
      answers: ["z"],
    }),
  ],
  "@read_char": [
    row(
      "gives ZSCII",
      "(!for (!store &i 0) (!lt i 8) (!postincrement &i) { (@read_char 1 -> x) (Say x) })",
      "65 13 8 27 129 132 133 170",
      {
        answers: ["A", "return", "delete", "escape", "up", "right", "func1", "é"],
      },
    ),
  ],
  "@tokenise": [
    buffered(
      "can use an unsorted dictionary with its own separators",
      "(@aread text 0) (@tokenise text parse own) (Parsed)",
      "a 1 2 ? 1 3 lamp 4 4 ? 4 9",
      { answers: ["a-lamp take"], data: OWN_DICTIONARY },
    ),
    buffered(
      "can leave unknown words as they were",
      "(@aread text parse) (@tokenise text parse own 1) (Parsed)",
      "take 4 2 a 1 7",
      { answers: ["take a"], data: OWN_DICTIONARY },
    ),
  ],
  "@encode_text": [
    buffered(
      "packs a word as the dictionary does",
      "(@aread text 0) (@encode_text text 4 4 table) (Bytes table 6)",
      "68 210 84 165 148 165",
      { answers: ["a lamps"] },
    ),
  ],
  "@output_stream": [
    buffered(
      "3 takes ZSCII to a table",
      '(@output_stream 3 table) (!print "é\\nλ") (Say -1) (!printchar 250) (@output_stream -3) (Table)',
      "170 13 63 45 49 32 250",
    ),
    buffered(
      "3 nests",
      '(@output_stream 3 table) (!print "a") (@output_stream 3 scratch) (!print "xyz") (@output_stream -3) (!print "b") (@output_stream -3) (@output_stream -3) (Table) (Say (!lookup scratch 0))',
      "97 98 3",
    ),
    buffered(
      "3 uses the story's own Unicode table",
      `${OWN_EXTRAS} (@output_stream 3 table) (!print "λä") (@output_stream -3) (Table)`,
      "155 63",
      { data: GREEK },
    ),
    faults("3 nests only 16 deep", "(!while 1 { (@output_stream 3 scratch) })", "BAD_OPERATION", {
      saying: /16 tables/,
    }),
    row("-1 hides text", "(Say 1) (@output_stream -1) (Say 2) (@output_stream 1) (Say 3) (@output_stream 0)", "1 3"),
    row("2 shows in the header whether a file was chosen", "(Script 2) (Script 2) (Script 2) (Script -2)", "0 1 1 0", {
      answers: ["", "log"],
      functions: { "Script n": "(@output_stream n) (Say (!bitwiseand (!lookup 0 8) 1))" },
    }),
  ],
  "@input_stream": [
    buffered(
      "plays back what stream 4 recorded, and then asks the player",
      `(@output_stream 4) (@aread text 0) (Key) (@read_char 1 -> x) (@output_stream -4) (@input_stream 1)
      (@aread text parse) (Parsed) (Say (Key)) (@read_char 1 -> x) (Say x) (@aread text 0) (Typed)`,
      "lamp 4 2 7 13 live|",
      { answers: ["moves", "Lamp", "7", "return", "moves", "live"] },
    ),
  ],

  "@save": [
    row(
      "gives 1, and 2 when restored",
      "(!store &g 5) (@save -> x) (Say x) (Say g) (!store &g 6) (!if (!eq x 1) { (@restore -> y) })",
      "1 5 2 5",
      { answers: ["one", "one"] },
    ),
    row("can store to the stack", "(!push 9) (@save -> sp) (!pull &x) (!pull &y) (Say x) (Say y)", "1 9", {
      answers: ["one"],
    }),
    row("gives 0 if no file is chosen", "(@save -> x) (Say x)", "0", { answers: [""] }),
    buffered(
      "keeps a table under a name",
      "(@save octets 3 title -> x) (Say x) (@restore table 9 title -> x) (Say x) (Bytes table 4)",
      "1 3 1 2 3 0",
      { data: NAME },
    ),
    buffered(
      "can ask for the table's file",
      "(@save octets 3 title 1 -> x) (@restore table 2 -> x) (Say x) (Bytes table 3)",
      "2 1 2 0",
      { data: NAME, answers: ["mine", "mine"] },
    ),
  ],
  "@restore": [
    row("gives 0 if there is no such game", "(!store &x 9) (@restore -> x) (Say x)", "0", { answers: ["missing"] }),
    buffered("gives 0 if there is no such table", "(@restore table 9 title -> x) (Say x)", "0", { data: NAME }),
  ],
  "@save_undo": [
    row(
      "gives 1, and 2 when undone",
      "(@save_undo -> x) (Say x) (Say g) (Bump) (!if (!eq x 1) { (@restore_undo -> y) })",
      "1 0 2 0",
    ),
  ],
  "@restore_undo": [row("gives 0 with nothing to undo", "(!store &x 9) (@restore_undo -> x) (Say x)", "0")],
  "@restart": [
    row(
      "begins again, with output back on the screen",
      "(Say (Bump)) (!if (Key) { (@output_stream 3 scratch) (@restart) })",
      "1 1",
      { answers: ["1", "0"] },
    ),
  ],
  "@quit": [row("ends the story", "(Say 1) (@quit) (Say 2)", "1")],
  "@verify": [branches("succeeds", [], true)],
  "@piracy": [branches("finds the story genuine", [], true)],
};

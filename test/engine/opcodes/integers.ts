// Rows for integer arithmetic, branches and memory access (Glulx specification, sections 2.1 to 2.4).

import { faults, type RowMaker, type RowTable, row, WORD_32 } from "../row.js";
import { branches, stores } from "./shapes.js";

const { min: MIN, max: MAX } = WORD_32;

/** Whether the branch is taken for 1 and 2, for equal operands, for 2 and 1, and for -1 and 1. */
function compares(less: boolean, equal: boolean, greater: boolean, negative: boolean): RowMaker[] {
  return [
    branches("of a lesser value", [1, 2], less),
    branches("of equal values", [-5, -5], equal),
    branches("of a greater value", [2, 1], greater),
    branches("of -1 and 1", [-1, 1], negative),
    branches("of the extremes", [MIN, MAX], negative),
  ];
}

export const arithmetic: RowTable = {
  "@nop": [row("does nothing", "(Say 1) (@nop) (Say 2)", "1 2")],
  "@add": [
    stores("adds", [2, -5], -3),
    stores("wraps", [MAX, 1], MIN),
    row("stores to a global, or nowhere", "(@add h 1 g) (@add 1 1 0) (Say g) (@stkcount x) (Say x)", "8 0"),
  ],
  "@sub": [stores("subtracts", [2, 5], -3), stores("wraps", [MIN, 1], MAX)],
  "@mul": [stores("multiplies", [-6, 7], -42), stores("keeps the low bits", [MAX, MAX], 1)],
  "@div": [
    stores("rounds toward zero", [-11, 2], -5),
    stores("divides two negatives", [-11, -2], 5),
    faults("faults on the smallest integer by -1", `(@div ${MIN} -1 x)`, "BAD_OPERATION"),
    faults("faults on zero, though the result is dropped", "(@div 1 x 0)", "DIVISION_BY_ZERO"),
  ],
  "@mod": [
    stores("takes the sign of the dividend", [-13, 5], -3),
    stores("ignores the sign of the divisor", [13, -5], 3),
    stores("has no negative zero", [-10, 5], 0),
    faults("faults on zero", "(@mod 1 x y)", "DIVISION_BY_ZERO"),
  ],
  "@neg": [
    stores("negates", [5], -5),
    stores("leaves zero", [0], 0),
    stores("leaves the smallest integer", [MIN], MIN),
  ],
  "@bitand": [stores("masks", [-4, 14], 12)],
  "@bitor": [stores("merges", [MIN, 5], MIN + 5)],
  "@bitxor": [stores("flips", [-1, 5], -6)],
  "@bitnot": [stores("inverts", [MAX], MIN)],
  "@shiftl": [
    stores("shifts into the sign", [3, 31], MIN),
    stores("by 0", [3, 0], 3),
    stores("by 32 gives 0", [3, 32], 0),
    stores("takes its count as unsigned", [3, -1], 0),
  ],
  "@sshiftr": [
    stores("copies the sign", [-16, 2], -4),
    stores("by 32 leaves the sign", [-16, 32], -1),
    stores("by 33 clears a positive", [16, 33], 0),
    stores("takes its count as unsigned", [MAX, -31], 0),
  ],
  "@ushiftr": [
    stores("brings in zeros", [-16, 28], 15),
    stores("by 0 stays negative", [-16, 0], -16),
    stores("by 32 gives 0", [-16, 32], 0),
    stores("takes its count as unsigned", [-16, -4], 0),
  ],
  "@copy": [stores("copies", [MIN], MIN)],
  "@copys": [
    row(
      "keeps 16 bits, unsigned",
      "(@copys 0x12348765 sp) (!pull &x) (Say x) (!push -1) (@copys sp sp) (!pull &x) (Say x)",
      "34661 65535",
    ),
  ],
  "@copyb": [
    row(
      "keeps 8 bits, unsigned",
      "(@copyb 0x12345687 sp) (!pull &x) (Say x) (!push -1) (@copyb sp sp) (!pull &x) (Say x)",
      "135 255",
    ),
  ],
  "@sexs": [stores("extends a set sign", [0x1234ff00], -256), stores("clears above a clear one", [0x12347f00], 0x7f00)],
  "@sexb": [stores("extends a set sign", [0x1280], -128), stores("clears above a clear one", [-129], 127)],
};

export const jumps: RowTable = {
  "@jump": [
    row("goes forward and back", "(@jump .B) .A (Say 2) (!quit) .B (Say 1) (@jump .A)", "1 2"),
    row("goes into a loop", "(@jump .In) (!while (!lt i 2) { (Say 8) .In (Say (!postincrement &i)) })", "0 8 1"),
  ],
  "@jz": [
    branches("of zero", [0], true),
    branches("of the sign bit", [MIN], false),
    row("can return true or false", "(Say (F 0 1)) (Say (F 1 0)) (Say (F 1 1))", "1 0 5", {
      functions: { "F a b": "(@jz a ?rtrue) (@jz b ?rfalse) (!return 5)" },
    }),
  ],
  "@jnz": [branches("of zero", [0], false), branches("of a negative", [-1], true)],
  "@jeq": compares(false, true, false, false),
  "@jne": compares(true, false, true, true),
  "@jlt": [
    ...compares(true, false, false, true),
    row("makes a loop", ".Top (Say i) (@add i 1 i) (@jlt i 3 .Top)", "0 1 2"),
  ],
  "@jle": compares(true, true, false, true),
  "@jgt": compares(false, false, true, false),
  "@jge": compares(false, true, true, false),
  "@jltu": compares(true, false, false, false),
  "@jleu": compares(true, true, false, false),
  "@jgtu": compares(false, false, true, true),
  "@jgeu": compares(false, true, true, true),
};

const OCTETS = "(!for (!store &i 0) (!lt i 8) (!postincrement &i) { (Say (!lookupbyte octets i)) })";

export const memory: RowTable = {
  "@aload": [
    row("reads a word", "(@aload words 3 x) (Say x) (@add words 8 sp) (@aload sp -1 x) (Say x)", "-40 20"),
    faults("faults beyond memory", "(@aload words 0x1000000 x)", "BAD_ADDRESS"),
  ],
  "@aloads": [
    row("reads 16 bits, unsigned", "(@aloads octets 0 x) (Say x) (@aloads octets 2 x) (Say x)", "258 65408"),
    faults("faults across the end of memory", "(@getmemsize x) (@sub x 1 x) (@aloads x 0 y)", "BAD_ADDRESS"),
  ],
  "@aloadb": [
    row("reads a byte, unsigned", "(@aloadb octets 4 x) (Say x)", "255"),
    faults("faults before memory, though the result is dropped", "(@aloadb 0 -1 0)", "BAD_ADDRESS"),
  ],
  "@aloadbit": [
    row(
      "counts from the low bit",
      "(@aloadbit octets 0 x) (Say x) (@aloadbit octets 8 x) (Say x) (@aloadbit octets 9 x) (Say x)",
      "1 0 1",
    ),
    row(
      "counts backward",
      "(@add octets 6 y) (@aloadbit y -1 x) (Say x) (@aloadbit y -8 x) (Say x) (@aloadbit y -9 x) (Say x)",
      "1 0 1",
    ),
  ],
  "@astore": [
    row("writes a word, high byte first", `(@astore octets 1 0x80FF0102) ${OCTETS}`, "1 2 3 4 128 255 1 2"),
    row(
      "pops its operands in order",
      "(!push 9) (!push 1) (!push words) (@astore sp sp sp) (Say (!lookup words 1))",
      "9",
    ),
    faults("faults beyond memory", "(@getmemsize x) (@astore x 0 1)", "BAD_ADDRESS"),
  ],
  "@astores": [row("writes the low 16 bits", `(@astores octets 1 0x1234FF09) ${OCTETS}`, "1 2 255 9 255 128 0 0")],
  "@astoreb": [row("writes the low 8 bits", `(@astoreb octets 1 -3) ${OCTETS}`, "1 253 3 4 255 128 0 0")],
  "@astorebit": [
    row(
      "sets on any value but 0",
      `(@astorebit octets 15 2) (@astorebit octets 32 0) ${OCTETS}`,
      "1 130 3 4 254 128 0 0",
    ),
    row("counts backward", `(@add octets 1 x) (@astorebit x -1 1) ${OCTETS}`, "129 2 3 4 255 128 0 0"),
  ],
  "@mzero": [
    row("clears a run", `(@add octets 1 x) (@mzero 4 x) (@mzero 0 octets) ${OCTETS}`, "1 0 0 0 0 128 0 0"),
    faults("faults past the end of memory", "(@mzero 0x7FFFFFFF octets)", "BAD_ADDRESS"),
    faults("takes its count as unsigned", "(@mzero -1 octets)", "BAD_ADDRESS"),
  ],
  "@mcopy": [
    row("copies upward over itself", `(@add octets 1 x) (@mcopy 4 octets x) ${OCTETS}`, "1 1 2 3 4 128 0 0"),
    row("copies downward over itself", `(@add octets 1 x) (@mcopy 4 x octets) ${OCTETS}`, "2 3 4 255 255 128 0 0"),
    faults("faults when the source runs out", "(@getmemsize x) (@sub x 2 x) (@mcopy 4 x octets)", "BAD_ADDRESS"),
    faults("faults when the target runs out", "(@getmemsize x) (@sub x 2 x) (@mcopy 4 octets x)", "BAD_ADDRESS"),
  ],
};

/** Four records of a two-byte key and a byte of padding before it, sorted, with a zero key in `gapped`. */
const RECORDS = `constant sorted = bytes{ 9, 0, 5, 9, 1, 0, 9, 127, 255, 9, 200, 1 }
constant gapped = bytes{ 9, 0, 5, 9, 0, 0, 9, 0, 7 }
constant wanted = bytes{ 127, 255 }
constant third = { 0, 30 }
constant second = { third, 0 }
constant chain = { second, 10 }`;

function finds(name: string, operands: string, expected: string): RowMaker {
  return (opcode) => row(name, `(${opcode} ${operands} x) (Say (!eq x ${expected}))`, "1", { data: RECORDS });
}

const tableSearch: readonly RowMaker[] = [
  finds("gives the record's address", "256 2 sorted 3 4 1 0", "(!plus sorted 3)"),
  finds("finds the first record", "5 2 sorted 3 4 1 4", "0"),
  finds("takes keys as unsigned", "0xC801 2 sorted 3 4 1 4", "3"),
  finds("uses the low bytes of a direct key", "0x11110100 2 sorted 3 4 1 4", "1"),
  finds("takes a key by its address", "wanted 2 sorted 3 4 1 5", "2"),
  finds("fails with 0", "6 2 sorted 3 4 1 0", "0"),
  finds("fails with -1 when asked for an index", "6 2 sorted 3 4 1 4", "-1"),
  finds("keeps within its count", "0xC801 2 sorted 3 3 1 4", "-1"),
  finds("of no records", "5 2 sorted 3 0 1 0", "0"),
  (opcode) => faults("refuses a direct key of three bytes", `(${opcode} 5 3 words 4 4 0 0 x)`, "BAD_OPERATION"),
];

export const searches: RowTable = {
  "@linearsearch": [
    ...tableSearch,
    finds("stops at a zero key if told to", "7 2 gapped 3 -1 1 6", "-1"),
    finds("passes a zero key otherwise", "7 2 gapped 3 -1 1 4", "2"),
    finds("can find the zero key that ends it", "0 2 gapped 3 -1 1 6", "1"),
    faults("faults when it runs off memory", "(@linearsearch 0x7654321 4 words 4 -1 0 0 x)", "BAD_ADDRESS"),
  ],
  "@binarysearch": tableSearch,
  "@linkedsearch": [
    finds("follows the links", "30 4 chain 4 0 0", "third"),
    finds("fails with 0", "31 4 chain 4 0 0", "0"),
    finds("stops at a zero key if told to", "30 4 chain 4 0 2", "0"),
    finds("of an empty list", "30 4 0 4 0 0", "0"),
  ],
};

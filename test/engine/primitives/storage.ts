// Rows for variables, memory and the stack.

import { faults, onlyAt, type RowMaker, type RowTable, row, type Word } from "../row.js";

/** Increments and decrements, on each kind of storage. `after` says that the result is the new value. */
function stepping({ min, max }: Word, step: 1 | -1, after: boolean): RowMaker[] {
  const steps = (name: string, place: string, from: number, to: number): RowMaker => {
    return (primitive) =>
      row(
        name,
        `(!store &${place} ${from}) (Say (${primitive} &${place})) (Say ${place})`,
        `${after ? to : from} ${to}`,
      );
  };
  const [last, first] = step > 0 ? [max, min] : [min, max];
  return [
    steps("of a local", "x", 5, 5 + step),
    steps("of a global", "g", 5, 5 + step),
    steps("of a word", "(!lookup words 1)", 5, 5 + step),
    steps("of a byte", "(!lookupbyte octets 1)", 5, 5 + step),
    steps("wraps a local", "x", last, first),
    steps("wraps a global", "g", last, first),
    steps("wraps a word", "(!lookup words 1)", last, first),
    (primitive) =>
      row(
        "wraps a byte and spares its neighbour",
        `(${primitive} &(!lookupbyte octets ${step > 0 ? 4 : 6})) (Say (!lookupbyte octets ${step > 0 ? 4 : 6}))
        (Say (!lookupbyte octets 3)) (Say (!lookupbyte octets 5))`,
        step > 0 ? "0 4 128" : "255 4 128",
      ),
    (primitive) =>
      row(
        "finds the place once",
        `(${primitive} &(!lookup words (Bump))) (Say g) (Say (!lookup words 1))`,
        `1 ${20 + step}`,
      ),
  ];
}

export const storage = (word: Word): RowTable => ({
  "!store": [
    row("sets a local and gives the value", "(Say (!store &x 5)) (Say x)", "5 5"),
    row("sets a global", "(Say h) (!store &h -1) (Say h)", "7 -1"),
    row(
      "chains",
      "(!store &x (!store &g (!store &(!lookup words 0) 3))) (Say (!plus x (!plus g (!lookup words 0))))",
      "9",
    ),
    row("stores a comparison as 0 or 1", "(!store &x (!lt 1 h)) (Say (!plus x x))", "2"),
    row("keeps the low byte", "(!store &(!lookupbyte octets 0) 0x1FE) (Say (!lookupbyte octets 0))", "254"),
    row(
      "evaluates the value before the place",
      "(!store &(!lookup words (Say 1)) (Say 9)) (Say (!lookup words 1))",
      "9 1 9",
    ),
    row("sets a variable that no kit declared", "(!store &count (!plus count 1)) (Say count)", "42", {
      data: "variable count = 41",
    }),
    faults("faults outside memory", `(!store &(!lookup ${word.bytes === 4 ? word.max : -4} 0) 1)`, "BAD_ADDRESS"),
  ],
  "!setbit": [
    row("sets bits of a variable", "(!store &x 9) (!setbit &x 3) (Say x)", "11"),
    row(
      "sets the sign bit of a word",
      `(!setbit &(!lookup scratch 1) ${word.min}) (Say (!lookup scratch 1))`,
      `${word.min}`,
    ),
    row("sets bits of a byte", "(!setbit &(!lookupbyte octets 0) 0x80) (Say (!lookupbyte octets 0))", "129"),
  ],
  "!clearbit": [
    row("clears bits of a variable", "(!clearbit &h 10) (Say h)", "5"),
    row("clears the sign bit", `(!store &x -1) (!clearbit &x ${word.min}) (Say x)`, `${word.max}`),
    row("clears bits of a byte", "(!clearbit &(!lookupbyte octets 4) 15) (Say (!lookupbyte octets 4))", "240"),
  ],
  "!preincrement": stepping(word, 1, true),
  "!postincrement": [
    ...stepping(word, 1, false),
    row("twice in one expression", "(Say (!minus (!postincrement &x) (!postincrement &x))) (Say x)", "1 2"),
  ],
  "!predecrement": stepping(word, -1, true),
  "!postdecrement": stepping(word, -1, false),
  "!push": [
    row("is last in, first out", "(!push 1) (!push h) (!pull &x) (!pull &y) (Say x) (Say y)", "7 1"),
    row("keeps the sign", `(!push ${word.min}) (!pull &x) (Say x)`, `${word.min}`),
    row("is undone when its function returns", "(!push 1) (Litter) (!pull &x) (Say x)", "1", {
      functions: { Litter: "(!push 2) (!push 3)" },
    }),
    faults("without end fills the stack", "(!while 1 { (!push 1) })", "LIMIT_DEPTH", { saying: /stack is full/ }),
  ],
  "!pull": [
    row("into a global", "(!push 4) (!pull &g) (Say g)", "4"),
    row("into memory", "(!push 4) (!pull &(!lookup words 2)) (Say (!lookup words 2))", "4"),
    faults("from an empty stack faults", "(!pull &x)", "BAD_OPERATION", { saying: /stack/ }),
  ],
  "!lookup": [
    ...onlyAt(
      4,
      word,
      row(
        "reports a store outside writable memory in a debug build",
        "(!store &x 8) (!store &(!lookup x 0) 5) (!store &(!lookupbyte x 99999999) 5) (Say 1)",
        ["-->", "->"]
          .map((operator) => `\n[** Programming error: tried to write outside memory using ${operator} **]\n`)
          .join("") + 1,
        { architectural: ["DEBUG = 1"] },
      ),
    ),
    row("reads signed words", "(Say (!lookup words 0)) (Say (!lookup words 3))", "10 -40"),
    row("takes a negative index", `(Say (!lookup (!plus words ${2 * word.bytes}) (Same -1)))`, "20"),
    row("is big-endian", "(Say (!lookup octets 0))", word.bytes === 4 ? `${0x01020304}` : `${0x0102}`),
    row("needs no alignment", "(Say (!lookup (!plus octets 1) 0))", word.bytes === 4 ? `${0x020304ff}` : `${0x0203}`),
    row("finds the bound of a bounded list", "(Say (!lookup table 0)) (Say (!lookup table 2))", "2 6", {
      data: "constant table = bounded { 5, 6 }",
    }),
    row("follows a list of lists", "(Say (!lookup (!lookup lists 1) 2))", "30", {
      data: "constant lists = { octets, words }",
    }),
    row("evaluates right to left", "(Say (!lookup (!sequential (Say 1) words) (Say 2)))", "2 1 30"),
    ...onlyAt(
      2,
      word,
      row("reaches above 32767", "(!store &(!lookup big 19999) 77) (Say (!lookup (!plus big 30000) 4999))", "77", {
        data: "constant big = list of 20000 words",
      }),
    ),
    ...onlyAt(
      4,
      word,
      faults("faults beyond memory", "(Say (!lookup words 0x1000000))", "BAD_ADDRESS"),
      faults("faults before memory", "(Say (!lookup x -1))", "BAD_ADDRESS"),
      faults("faults across the end of memory", "(@getmemsize x) (Say (!lookup (!minus x 2) 0))", "BAD_ADDRESS"),
    ),
  ],
  "!lookupbyte": [
    row("reads unsigned bytes", "(Say (!lookupbyte octets 0)) (Say (!lookupbyte octets 4))", "1 255"),
    row(
      "sees a word's bytes high end first",
      `(Say (!lookupbyte words 0)) (Say (!lookupbyte words ${word.bytes - 1}))`,
      "0 10",
    ),
    row("takes a negative index", "(Say (!lookupbyte (!plus octets 3) (Same -1)))", "3"),
    ...onlyAt(
      4,
      word,
      row("reads the last byte", "(@getmemsize x) (Say (!ge (!lookupbyte x -1) 0))", "1"),
      faults("faults just past it", "(@getmemsize x) (Say (!lookupbyte x 0))", "BAD_ADDRESS"),
      faults("faults on a write just past it", "(@getmemsize x) (!store &(!lookupbyte x 0) 1)", "BAD_ADDRESS"),
    ),
  ],
});

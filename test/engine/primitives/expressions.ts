// Rows for arithmetic, logic and comparison.

import { faults, onlyAt, type Row, type RowMaker, type RowTable, row, type Word } from "../row.js";

/** Tries the operands as literals, as locals and as the results of calls, and the result as a condition too. */
function gives(name: string, operands: readonly number[], result: number): RowMaker {
  const locals = ["a", "b", "c"].slice(0, operands.length);
  return (primitive) =>
    row(
      name,
      `${operands.map((value, index) => `(!store &${locals[index]} ${value})`).join(" ")}
      (Say (${primitive} ${operands.join(" ")}))
      (Say (${primitive} ${locals.join(" ")}))
      (Say (${primitive} a ${operands.slice(1).join(" ")}))
      (Say (${primitive} ${operands.map((value) => `(Same ${value})`).join(" ")}))
      (Say (!eq (${primitive} ${locals.join(" ")}) ${result}))
      (!ifelse (${primitive} ${locals.join(" ")}) { (!print "true") } { (!print "false") })`,
      `${result} ${result} ${result} ${result} 1 ${result !== 0}`,
    );
}

function rightToLeft(result: number): RowMaker {
  return (primitive) => row("evaluates right to left", `(Say (${primitive} (Say 7) (Say 2)))`, `2 7 ${result}`);
}

function refusesZero(primitive: string): Row {
  const more = { prints: "5", saying: /zero/ };
  return faults("faults on a zero divisor", `(Say 5) (Say (${primitive} 9 x))`, "DIVISION_BY_ZERO", more);
}

function comparison({ min, max }: Word, less: number, equal: number, greater: number): RowMaker[] {
  return [
    gives("of a lesser value", [2, 3], less),
    gives("of equal values", [-3, -3], equal),
    gives("of a greater value", [3, 2], greater),
    gives("is signed", [-1, 1], less),
    gives("does not overflow at the extremes", [max, min], greater),
    rightToLeft(greater),
  ];
}

function reportsZero(result: number): RowMaker {
  const prints = `\n[** Programming error: tried to divide by zero **]\n${result}`;
  return (operation) =>
    row("by zero is reported in a debug build", `(Say (${operation} 7 x))`, prints, { architectural: ["DEBUG = 1"] });
}

/** Glulxe stops at the smallest integer divided by -1, and Frotz does not. */
function overflows(bytes: number, min: number, at16Bits: number): RowMaker[] {
  const name = "of the smallest integer by -1";
  if (bytes === 2) return [gives(name, [min, -1], at16Bits)];
  return [(operation) => faults(name, `(!store &x ${min}) (${operation} x -1)`, "BAD_OPERATION")];
}

export const arithmetic = ({ min, max, bytes }: Word): RowTable => ({
  "!plus": [
    gives("adds", [2, 3], 5),
    gives("adds negatives", [-2, -3], -5),
    gives("wraps upward", [max, 1], min),
    gives("wraps to zero", [min, min], 0),
    rightToLeft(9),
    row("reads a variable after a call to its left", "(Say (!plus (Bump) g))", "2"),
    row("reads a variable after a call to its right", "(Say (!plus g (Bump)))", "2"),
    row("reads a local after it is stored to", "(Say (!plus x (!store &x 5))) (Say (!plus (!store &y 4) y))", "10 8"),
    row(
      "reads memory in its turn",
      "(Say (!plus (Poke) (!lookup words 0))) (Say (!plus (!lookup words 0) (Poke)))",
      "10 12",
      {
        functions: { Poke: "(!postincrement &(!lookup words 0)) (!return 0)" },
      },
    ),
  ],
  "!minus": [
    gives("subtracts", [2, 5], -3),
    gives("subtracts a negative", [2, -5], 7),
    gives("wraps downward", [min, 1], max),
    rightToLeft(5),
    row("keeps its grouping", "(!store &x 10) (Say (!minus x (!minus x 3)))", "3"),
  ],
  "!unaryminus": [
    gives("negates", [5], -5),
    gives("negates a negative", [-5], 5),
    gives("has no negative zero", [0], 0),
    gives("leaves the smallest integer", [min], min),
    row("twice is not a decrement", "(!store &x 4) (Say (!unaryminus (!unaryminus x))) (Say x)", "4 4"),
  ],
  "!times": [
    gives("multiplies", [-6, 7], -42),
    gives("has no negative zero", [-6, 0], 0),
    gives("keeps the low bits of a product too big for a double", [max, max], 1),
    gives("wraps to zero", [1 << (bytes * 4), 1 << (bytes * 4)], 0),
    gives("wraps the smallest integer by -1", [min, -1], min),
    rightToLeft(14),
  ],
  "!divide": [
    gives("divides", [7, 2], 3),
    gives("rounds a negative dividend toward zero", [-7, 2], -3),
    gives("rounds a negative divisor toward zero", [7, -2], -3),
    gives("divides two negatives", [-7, -2], 3),
    gives("has no negative zero", [-1, 4], 0),
    ...overflows(bytes, min, min),
    rightToLeft(3),
    refusesZero,
    reportsZero(7),
    faults("faults on a literal zero", "(Say (!divide 9 0))", "DIVISION_BY_ZERO"),
    faults("faults even if the result is unused", "(!divide 9 x)", "DIVISION_BY_ZERO"),
    row("by a zero that is never reached is harmless", "(!if x { (Say (!divide 9 0)) }) (Say 1)", "1"),
  ],
  "!modulo": [
    gives("gives the remainder", [7, 3], 1),
    gives("takes the sign of the dividend", [-7, 4], -3),
    gives("ignores the sign of the divisor", [7, -3], 1),
    gives("has no negative zero", [-6, 3], 0),
    ...overflows(bytes, min, 0),
    rightToLeft(1),
    refusesZero,
    reportsZero(0),
  ],
  "!bitwiseand": [gives("masks", [12, 10], 8), gives("keeps the sign bit", [-1, min], min), rightToLeft(2)],
  "!bitwiseor": [gives("merges", [12, 10], 14), gives("fills the word", [max, min], -1), rightToLeft(7)],
  "!bitwisenot": [gives("inverts", [0], -1), gives("inverts the sign bit", [max], min), gives("of -1", [-1], 0)],
});

export const logic = (word: Word): RowTable => ({
  "!not": [gives("of zero", [0], 1), gives("of one", [1], 0), gives("of the sign bit", [word.min], 0)],
  "!and": [
    gives("gives 1, not an operand", [2, 4], 1),
    gives("of true and false", [2, 0], 0),
    gives("of false and true", [0, 2], 0),
    row("goes left to right", "(Say (!and (Say 3) (Say 4)))", "3 4 1"),
    row("stops at false", "(Say (!and (Say 0) (Say 4)))", "0 0"),
    row("guards a division", "(Say (!and x (!divide 1 x)))", "0"),
    row("short-circuits as a statement", "(!and x (Say 1)) (!and h (Say 2))", "2"),
  ],
  "!or": [
    gives("gives 1, not an operand", [0, 4], 1),
    gives("of true and false", [-2, 0], 1),
    gives("of false and false", [0, 0], 0),
    row("goes left to right", "(Say (!or (Say 0) (Say 4)))", "0 4 1"),
    row("stops at true", "(Say (!or (Say 3) (Say 4)))", "3 1"),
    row("inside arithmetic", "(Say (!plus (!or (Say 0) (Say 5)) (Say 10)))", "10 0 5 11"),
  ],
  "!eq": [
    ...comparison(word, 0, 1, 0),
    row("compares the results of comparisons", "(Say (!eq (!lt x 1) 1)) (Say (!eq (!not h) x))", "1 1"),
    ...onlyAt(2, word, row("sees 0xFFFF as -1", "(!store &x 0xFFFF) (Say (!eq x -1)) (Say x)", "1 -1")),
    ...onlyAt(4, word, row("sees 0xFFFFFFFF as -1", "(!store &x 0xFFFFFFFF) (Say (!eq x -1)) (Say x)", "1 -1")),
  ],
  "!ne": comparison(word, 1, 0, 1),
  "!gt": comparison(word, 0, 0, 1),
  "!ge": comparison(word, 0, 1, 1),
  "!lt": comparison(word, 1, 0, 0),
  "!le": comparison(word, 1, 1, 0),
  "!alternative": [
    row("under !eq means any", "(Say (!eq h (!alternative 2 7))) (Say (!eq h (!alternative 2 3)))", "1 0"),
    row("under !ne means none", "(Say (!ne h (!alternative 2 7))) (Say (!ne h (!alternative 2 3)))", "0 1"),
    row("under !gt and !lt means any", "(Say (!gt h (!alternative 9 2))) (Say (!lt h (!alternative 2 9)))", "1 1"),
    row("under !ge and !le means all", "(Say (!ge h (!alternative 9 2))) (Say (!le h (!alternative 7 9)))", "0 1"),
    row(
      "nests on either side",
      "(Say (!eq h (!alternative (!alternative 1 2) (!alternative 3 (!alternative 4 7)))))",
      "1",
    ),
    row("evaluates the left side once", "(Say (!eq (Bump) (!alternative 5 (!alternative 2 1)))) (Say g)", "1 1"),
    row("evaluates every alternative, right to left", "(Say (!eq (Say 1) (!alternative (Say 1) (Say 2))))", "2 1 1 1"),
  ],
  "!sequential": [
    row("gives the second value", "(Say (!sequential (Say 1) (Say 2)))", "1 2 2"),
    row("sees the first one's store", "(Say (!sequential (!store &x 4) (!plus x 1)))", "5"),
    row("as a statement", "(!sequential (Bump) (Bump)) (Say g)", "2"),
  ],
  "!ternarysequential": [
    row("gives the third value", "(Say (!ternarysequential (Say 1) (Say 2) (Say 3)))", "1 2 3 3"),
    row("sees both stores", "(Say (!ternarysequential (!store &x 4) (!store &y (!plus x 1)) (!times x y)))", "20"),
    row("as a condition", "(!if (!ternarysequential (Bump) (Bump) (!eq g 2)) { (Say 1) })", "1"),
  ],
  "!random": [
    row("of 1 is 1", "(Say (!random 1))", "1"),
    row(
      "reaches each value from 1 to n and no other",
      `(!for (!store &i 0) (!lt i 400) (!postincrement &i) { (!store &x (!random 6)) (!store &(!lookup scratch x) 1) })
      (!for (!store &i 0) (!lt i 8) (!postincrement &i) { (Say (!lookup scratch i)) })`,
      "0 1 1 1 1 1 1 0",
    ),
    row(
      "of the largest integer is positive",
      `(!for (!store &i 0) (!lt i 200) (!postincrement &i) { (!if (!lt (!random ${word.max}) 1) { (Say i) }) }) (Say i)`,
      "200",
    ),
    row(
      "of a negative number seeds the generator, in Inform 10.2",
      "(Say (!random -1234)) (!store &x (!random 30000)) (!random -1234) (Say (!eq x (!random 30000)))",
      "0 1",
      { architectural: ["CHARSIZE = 4"] },
    ),
    ...onlyAt(
      4,
      word,
      row(
        "of a negative number is at most 1, in Inform 10.1",
        "(@setrandom 1234) (@random 0 x) (@random 0 x) (@random 0 x) (Say (!random -1234))",
        "-202",
      ),
    ),
  ],
});

// Rows for control flow.

import { type RowTable, row, type Word } from "../row.js";

const upTo = (limit: number, body: string, counter = "i"): string =>
  `(!for (!store &${counter} 0) (!lt ${counter} ${limit}) (!postincrement &${counter}) { ${body} })`;

export const conditions = (word: Word): RowTable => ({
  "!if": [
    row("runs on any value but zero", `(!if x { (Say 1) }) (!if h { (Say 2) }) (!if ${word.min} { (Say 3) })`, "2 3"),
    row("evaluates the condition of an empty block", "(!if (Say 1) { })", "1"),
  ],
  "!ifelse": [
    row("runs one block", "(!ifelse h { (Say 1) } { (Say 2) }) (!ifelse x { (Say 3) } { (Say 4) })", "1 4"),
    row("keeps its else from an inner if", "(!ifelse h { (!if x { (Say 1) }) } { (Say 2) }) (Say 3)", "3"),
  ],
  "!ifdebug": [
    row("is skipped in a release build", "(!ifdebug { (Say 1) }) (Say 2)", "2"),
    row("runs in a debug build", "(!ifdebug { (Say 1) }) (Say 2)", "1 2", { architectural: ["DEBUG = 1"] }),
  ],
  "!ifstrict": [row("is skipped in a release build", "(!ifstrict { (Say 1) }) (Say 2)", "2")],
  "!switch": [
    row(
      "runs one case, with no falling through",
      upTo(3, "(!switch i { (!case 0 { (Say 10) }) (!case 1 { (Say 11) }) })"),
      "10 11",
    ),
    row(
      "evaluates its subject once",
      "(!switch (Bump) { (!case 2 { (Say 2) }) (!case 1 { (Say 1) }) }) (Say g)",
      "1 1",
    ),
    row(
      "is not misled when a case changes the subject",
      "(!switch x { (!case 0 { (!store &x 1) }) (!case 1 { (Say 9) }) }) (Say x)",
      "1",
    ),
    row(
      "nests",
      "(!switch h { (!case 7 { (!switch x { (!case 7 { (Say 1) }) (!default { (Say 2) }) }) (Say 3) }) })",
      "2 3",
    ),
    row("matches a comparison", "(!switch (!lt x 1) { (!case 0 { (Say 0) }) (!case 1 { (Say 1) }) })", "1"),
    row("may be empty", "(!switch (Say 1) { }) (Say 2)", "1 2"),
  ],
  "!case": [
    row(
      "matches the extremes",
      `(!switch (Same ${word.min}) { (!case ${word.max} { (Say 1) }) (!case ${word.min} { (Say 2) }) })`,
      "2",
    ),
    row("matches a named constant", "(!switch h { (!case SEVEN { (Say 1) }) })", "1", {
      data: "constant SEVEN = sum{ 3, 4 }",
    }),
    row(
      "matches a dictionary word",
      `(!switch (Same dw"b") { (!case dw"a" { (Say 1) }) (!case dw"b" { (Say 2) }) })`,
      "2",
    ),
    row("that comes first wins", "(!switch h { (!case 7 { (Say 1) }) (!case 7 { (Say 2) }) })", "1"),
    row("that is empty does not run the next", "(!switch h { (!case 7 { }) (!default { (Say 2) }) }) (Say 3)", "3"),
  ],
  "!default": [
    row(
      "runs when no case matches",
      upTo(2, "(!switch i { (!case 0 { (Say 10) }) (!default { (Say 99) }) })"),
      "10 99",
    ),
    row("may stand alone", "(!switch h { (!default { (Say 1) }) })", "1"),
  ],
  "!alternativecase": [
    row(
      "matches any of its values",
      upTo(6, "(!switch i { (!case (!alternativecase (!alternativecase 1 2) (!alternativecase 4 -1)) { (Say i) }) })"),
      "1 2 4",
    ),
  ],
});

export const loops = (): RowTable => ({
  "!while": [
    row("repeats", "(!while (!lt i 3) { (Say (!postincrement &i)) })", "0 1 2"),
    row("may never run", "(!while (Say 0) { (Say 1) })", "0"),
    row("with an empty body", "(!while (!lt (Bump) 5) { }) (Say g)", "5"),
  ],
  "!do": [
    row("repeats until the condition holds", "(!do (!eq i 3) { (Say (!postincrement &i)) })", "0 1 2"),
    row("runs at least once, before the test", "(!do (Say 9) { (Say 1) })", "1 9"),
  ],
  "!for": [
    row(
      "runs its parts in order",
      "(!for (Say 1) (!lt (Say i) 2) (!sequential (Say 8) (!postincrement &i)) { (Say 5) })",
      "1 0 5 8 1 5 8 2",
    ),
    row("takes 1 for a missing part", "(!for 1 1 1 { (!if (!eq (Bump) 3) { (!break) }) }) (Say g)", "3"),
    row("sees the body change the counter", upTo(5, "(Say i) (!postincrement &i)"), "0 2 4"),
  ],
  "!break": [
    row(
      "leaves only the inner loop",
      upTo(2, `${upTo(5, "(!if (!eq j 1) { (!break) }) (Say j)", "j")} (Say 9)`),
      "0 9 0 9",
    ),
    row(
      "leaves a switch, not the loop round it",
      upTo(2, "(!switch i { (!case 0 { (!break) (Say 5) }) }) (Say i)"),
      "0 1",
    ),
    row("leaves a loop inside a switch", "(!switch x { (!case 0 { (!while 1 { (!break) }) (Say 1) }) })", "1"),
    row("skips the test of a do loop", "(!do (Say 0) { (!break) }) (Say 1)", "1"),
  ],
  "!continue": [
    row("runs the step of a for loop", upTo(4, "(!if (!modulo i 2) { (!continue) }) (Say i)"), "0 2"),
    row("runs the test of a while loop", "(!while (!lt (Bump) 3) { (!continue) (Say 9) }) (Say g)", "3"),
    row("runs the test of a do loop", "(!do (!eq (Say i) 2) { (!postincrement &i) (!continue) (Say 9) })", "1 2"),
    row("passes through a switch", upTo(3, "(!switch i { (!case 1 { (!continue) }) }) (Say i)"), "0 2"),
  ],
});

export const transfers = (): RowTable => ({
  "!return": [
    row("gives a value from deep inside", "(Say (F))", "2", {
      functions: { "F i": `${upTo(9, "(!switch i { (!case 2 { (!return i) }) })")} (!return -1)` },
    }),
    row("is 1 when a function runs off its end", "(Say (F 0)) (Say (F 1))", "1 0", {
      functions: { "F n": "(!if n { (!return 0) })" },
    }),
    row("gives a comparison as a number", "(Say (!plus (F) (F)))", "2", { functions: { F: "(!return (!lt g 1))" } }),
    row("unwinds recursion", "(Say (Fibonacci 15))", "610", {
      functions: {
        "Fibonacci n":
          "(!if (!lt n 2) { (!return n) }) (!return (!plus (Fibonacci (!minus n 1)) (Fibonacci (!minus n 2))))",
      },
    }),
    row("from Main ends the story", "(Say 1) (!return 0) (Say 2)", "1"),
  ],
  "!quit": [
    row("ends the story from inside a call", "(Say (F)) (Say 3)", "1", { functions: { F: "(Say 1) (!quit) (Say 2)" } }),
  ],
  "!restore": [
    row(
      "goes on from the save",
      "(!store &x 5) (!if (Save) { (Say x) (!quit) }) (!store &x 6) (!restore .Done) (Say 1) .Done (Say 2)",
      "5",
      {
        answers: ["game", "game"],
      },
    ),
    row("falls through when there is no such file", "(!restore .Done) (Say 1) .Done (Say 2)", "1 2", {
      answers: ["absent"],
    }),
    row("falls through when the prompt is cancelled", "(!restore .Done) (Say 1) .Done (Say 2)", "1 2", {
      answers: [""],
    }),
  ],
  "!jump": [
    row("forward", "(!jump .On) (Say 1) .On (Say 2)", "2"),
    row("backward", ".Again (Say i) (!if (!lt (!preincrement &i) 3) { (!jump .Again) })", "0 1 2"),
    row("to the very end", "(Say (F))", "1", { functions: { F: "(!jump .End) (!return 5) .End" } }),
    row("out of two loops", `${upTo(3, upTo(3, "(!if (!eq j 1) { (!jump .Out) }) (Say j)", "j"))} .Out (Say 9)`, "0 9"),
    row("into a while loop", "(!jump .In) (!while (!lt i 2) { (Say 8) .In (Say (!postincrement &i)) })", "0 8 1"),
    row("into a for loop, past its start", `(!store &i 2) (!jump .In) ${upTo(4, "(Say 8) .In (Say i)")}`, "2 8 3"),
    row("into a do loop", "(!jump .In) (!do (!eq i 2) { (Say 8) .In (!postincrement &i) })", "8"),
    row("into a loop, and then a break", "(!jump .In) (!while 1 { (Say 1) .In (!break) }) (Say 2)", "2"),
    row("into a block whose condition is false", "(!jump .In) (!if (Say 0) { (Say 1) .In (Say 2) }) (Say 3)", "2 3"),
    row("from one branch to the other", "(!ifelse h { (Say 1) (!jump .Else) } { (Say 2) .Else (Say 3) })", "1 3"),
    row(
      "from one case to another",
      "(!switch h { (!case 1 { .One (Say 1) }) (!case 7 { (Say 7) (!jump .One) }) })",
      "7 1",
    ),
    row(
      "between two loops that enter each other",
      `(!if h { (!jump .B) }) .A (Say 1) .B (Say 2) (!if (!lt (Bump) 2) { (!jump .A) })`,
      "2 1 2",
    ),
    row("back into a loop that has ended", `${upTo(1, ".In (Say i)")} (!if (!lt i 3) { (!jump .In) })`, "0 1 2"),
  ],
});

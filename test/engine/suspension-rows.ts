// Rows in which the story stops in the middle of its work, for a key or for a saved state, and must go on intact.

import { onlyAt, type Row, row, type Word } from "./row.js";

function asks(name: string, main: string, keys: string, prints: string, more: Partial<Row> = {}): Row {
  return row(`input ${name}`, main, prints, { answers: [...keys], ...more });
}

const RECURSE =
  "(!if (!eq n 0) { (!return (Key)) }) (!push n) (!store &r (!plus (Sum (!minus n 1)) (Same n))) (!pull &n) (!return (!plus r n))";

const input = (word: Word): Row[] => [
  asks("keeps locals", "(!store &a 11) (!store &b -22) (!store &c (Key)) (Say a) (Say b) (Say c)", "3", "11 -22 3"),
  asks("keeps a pending operand", "(Say (!minus (Key) (Say 50)))", "3", "50 -47"),
  asks("twice in one expression", "(Say (!minus (!times (Key) 10) (Key)))", "12", "19"),
  asks("keeps pending arguments", "(Show (Say 1) (Key) (Say 3) (Key))", "42", "3 1 1 2 3 4", {
    functions: { "Show a b c d": "(Say a) (Say b) (Say c) (Say d)" },
  }),
  asks(
    "does not repeat a side effect",
    "(Say (!plus (Key) (!plus (Bump) (!preincrement &x)))) (Say g) (Say x)",
    "5",
    "7 1 1",
  ),
  asks("keeps a value read from memory before it", "(Say (!plus (Change) (!lookup words 0)))", "5", "10", {
    functions: { Change: "(!store &(!lookup words 0) (Key)) (!return 0)" },
  }),
  asks("in the place of a store", "(!store &(!lookup words (Key)) (Say 9)) (Say (!lookup words 2))", "2", "9 9"),
  asks(
    "on both sides of a short circuit",
    "(Say (!and (Key) (Key))) (Say (!and (Key) (Key))) (Say (!or (Key) (Key)))",
    "12003",
    "1 0 1",
  ),
  asks("among alternatives", "(Say (!eq (Key) (!alternative (Key) 4)))", "55", "1"),
  asks(
    "in a condition and its branch",
    "(!ifelse (Key) { (Say 1) } { (!store &x 1) (Say (Key)) (Say 2) })",
    "07",
    "7 2",
  ),
  asks(
    "in a branch whose condition no longer holds",
    "(!if (!eq x 0) { (!store &x 1) (Say (Key)) (Say 2) })",
    "7",
    "7 2",
  ),
  asks(
    "in every part of a for loop",
    "(!for (!store &i (Key)) (!lt i (Key)) (!store &i (!plus i (Key))) { (Say (!plus i (Key))) })",
    "19529613",
    "6 9",
  ),
  asks("in the test of a do loop", "(!do (Key) { (Say (Bump)) })", "001", "1 2 3"),
  asks(
    "in nested loops, with break and continue",
    "(!while (!lt (!postincrement &i) 2) { (!while 1 { (!store &x (Key)) (!if (!eq x 0) { (!break) }) (!if (!eq x 1) { (!continue) }) (Say (!times i x)) }) })",
    "312040",
    "3 2 8",
  ),
  asks(
    "as the subject of a switch and in its case",
    "(!switch (Key) { (!case 1 { (Say 1) }) (!case 2 { (Say (Key)) (Say 2) }) (!default { (Say 3) }) })",
    "21",
    "1 2",
  ),
  asks(
    "in a case whose subject has changed",
    "(!switch x { (!case 0 { (!store &x 1) (Say (Key)) }) (!case 1 { (Say 9) }) })",
    "4",
    "4",
  ),
  asks(
    "in a loop made of jumps",
    "(!jump .In) .Top (Say x) .In (!store &x (Key)) (!if x { (!jump .Top) })",
    "560",
    "5 6",
  ),
  asks("in an object loop", "(!objectloopx &x K_object { (Say (!plus (Key) (!eq x second))) })", "55", "5 6", {
    data: "typename K_object = enum\ninstance (K_object) first\ninstance (K_object) second",
  }),
  asks("keeps the stack", "(!push 1) (!push 2) (Key) (!pull &x) (!pull &y) (Say x) (Say y)", "0", "2 1"),
  asks("keeps every frame of a recursion", "(Say (Sum 100))", "7", "10107", { functions: { "Sum n r": RECURSE } }),
  asks("before a function calls itself", "(Say (Count 2))", "123", "6", {
    functions: { "Count n r": "(!store &r (Key)) (!if n { (!return (!plus r (Count (!minus n 1)))) }) (!return r)" },
  }),
  asks("to the right of a change to a local", "(Say (!plus (!preincrement &x) (Key))) (Say x)", "5", "6 1"),
  asks("behind a call through a value", "(!store &x Key) (Say (!plus (!indirect0 x) (Same 10)))", "4", "14"),
  asks("inside a message keeps self", "(Say (!message1 cat react 30)) (Say architectural/self)", "4", "1 34 0", {
    data: `constant OBJECT_TY = 1\ntypename K_object = enum\ninstance (K_object) cat\nproperty react
permission for cat to have react\npropertyvalue react of cat = /main/React`,
    functions: { "React n": "(!store &n (!plus n (Key))) (Say (!eq architectural/self cat)) (!return n)" },
  }),
  ...onlyAt(
    4,
    word,
    asks("in a function of any number of arguments", "(Varying 7 8)", "1", "1 2 7 8", {
      functions: { "Varying _vararg_count x": "(Say (Key)) (Say _vararg_count) (!pull &x) (Say x) (!pull &x) (Say x)" },
    }),
    asks(
      "between a catch and its throw",
      "(@catch x .Try) (Say x) (Say (Key)) (!quit) .Try (Say (Throw x))",
      "45",
      "4 5",
      {
        functions: { "Throw token": "(!push (Key)) (@throw sp token)" },
      },
    ),
    asks("behind @call and @tailcall", "(!push 9) (@call Tail 0 sp) (@add sp sp x) (Say x)", "4", "13", {
      functions: { Tail: "(@tailcall Key 0)" },
    }),
    asks(
      "keeps the heap",
      "(@malloc 8 x) (@astore x 1 77) (Key) (Say (!lookup x 1)) (@malloc 8 y) (Say (!minus y x)) (Key) (@mfree x)",
      "00",
      "77 8",
    ),
    asks("keeps the output system", "(@setiosys 0 0) (Key) (Say 1) (@setiosys 2 0) (Say 2)", "0", "2"),
    asks(
      "keeps the protected range",
      "(@protect words 4) (!if (Mark) { (Say (!lookup words 0)) (!quit) }) (@astore words 0 3) (Key) (Undo)",
      "0",
      "3",
    ),
  ),
];

/** The same rows for undo and for files. `mark` gives 1 when `back` has returned to it. */
function rewinding(how: string, mark: string, back: string, answers: readonly string[]): Row[] {
  const rewinds = (name: string, main: string, prints: string, more: Partial<Row> = {}): Row =>
    row(`${how} ${name}`, `${main} (!if (!eq z 0) { ${back} }) .Back`, prints, { answers, ...more });
  const marked = `(!store &z ${mark})`;
  return [
    rewinds(
      "puts back locals and globals",
      `(!store &x 1) ${marked} (Say x) (Say h) (!store &x 2) (!store &h 3)`,
      "1 7 1 7",
    ),
    rewinds("puts back memory", `${marked} (Say (!postincrement &(!lookup words 1)))`, "20 20"),
    rewinds(
      "puts back the stack",
      `(!push 4) (!push 5) ${marked} (!pull &x) (Say x) (!pull &x) (Say x) (!push 6)`,
      "5 4 5 4",
    ),
    rewinds("puts back pending operands", `(Say (!plus ${marked} (Say 10)))`, "10 10 11"),
    rewinds(
      "returns into a loop and a switch that had ended",
      `(!for (!store &i 0) (!lt i 3) (!postincrement &i) { (!switch i { (!case 1 { ${marked} (Say 9) }) }) (Say i) })`,
      "0 9 1 2 9 1 2",
    ),
    rewinds("returns into calls that had returned", "(!store &z (!minus (Down 3) 6))", "1 2 3 1 2 3", {
      functions: { "Down n": `(!if (!eq n 0) { (!return ${mark}) }) (!return (!plus (Say n) (Down (!minus n 1))))` },
    }),
    rewinds("puts back the object tree", `${marked} (Say (!in first second)) (!move first second)`, "0 0", {
      data: "typename K_object = enum\ninstance (K_object) first\ninstance (K_object) second",
    }),
  ];
}

export function suspensionRows(word: Word): Row[] {
  return [
    ...input(word),
    ...rewinding("undo", "(Mark)", "(Undo)", []),
    ...rewinding("restore", "(Save)", "(!restore .Back)", ["game", "game"]),
    row(
      "undo goes back twenty times",
      "(!for (!store &i 0) (!lt i 20) (!postincrement &i) { (!if (Mark) { (Say i) (!break) }) }) (Undo)",
      Array.from({ length: 20 }, (_, index) => 19 - index).join(" "),
    ),
    asks(
      "between a mark and its undo",
      "(!store &x (Key)) (!store &z (Mark)) (Say (!plus x (Key))) (!store &x 0) (!if (!eq z 0) { (Undo) })",
      "123",
      "3 4",
    ),
    row("a file can be restored twice", "(Say (Save)) (!if (Key) { (!restore .Back) }) .Back", "0 1 1", {
      answers: ["game", "1", "game", "1", "game", "0"],
    }),
  ];
}

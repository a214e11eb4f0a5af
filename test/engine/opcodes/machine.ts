// Rows for the stack, calls, output, the heap and saved states (Glulx specification, sections 2.5 to 2.11 and 2.16 on).

import { faults, type RowMaker, type RowTable, row } from "../row.js";
import { stores } from "./shapes.js";

const PUSH_FOUR = "(!push 1) (!push 2) (!push 3) (!push 4)";
/** Prints the stack from the top down. */
const DRAIN = "(@stkcount i) (!while (!postdecrement &i) { (!pull &x) (Say x) })";

const functions = {
  "Show a b c d": "(Say a) (Say b) (Say c) (Say d) (!return 9)",
  "Varying _vararg_count x":
    "(Say _vararg_count) (!while (!postdecrement &_vararg_count) { (!pull &x) (Say x) }) (!return 8)",
  "Depth n": "(@stkcount n) (!return n)",
};

export const stack: RowTable = {
  "@push": [row("pushes", `(@push 5) (@push h) ${DRAIN}`, "7 5")],
  "@pull": [row("pulls", "(!push 5) (!push 6) (@pull x) (@pull g) (Say x) (Say g)", "6 5")],
  "@stkcount": [
    row("counts before it stores", `(@stkcount sp) (@stkcount sp) ${DRAIN}`, "1 0"),
    row("sees only its own function's part", `${PUSH_FOUR} (Say (Depth))`, "0", { functions }),
  ],
  "@stkpeek": [
    row(
      "counts from the top and pops nothing",
      `${PUSH_FOUR} (@stkpeek 0 y) (Say y) (@stkpeek 3 sp) ${DRAIN}`,
      "4 1 4 3 2 1",
    ),
    row("pops its operand first", `${PUSH_FOUR} (!push 1) (@stkpeek sp y) (Say y)`, "3"),
    faults("faults below the bottom", "(!push 1) (@stkpeek 1 x)", "BAD_OPERATION"),
    faults("faults on a negative place", "(!push 1) (@stkpeek -1 x)", "BAD_OPERATION"),
  ],
  "@stkswap": [
    row("swaps the top two", `${PUSH_FOUR} (@stkswap) ${DRAIN}`, "3 4 2 1"),
    faults("faults on one value", "(!push 1) (@stkswap)", "BAD_OPERATION"),
  ],
  "@stkcopy": [
    row("repeats the top values", `${PUSH_FOUR} (@stkcopy 2) (@stkcopy 0) ${DRAIN}`, "4 3 4 3 2 1"),
    faults("faults on too few", "(!push 1) (@stkcopy 2)", "BAD_OPERATION"),
  ],
  "@stkroll": [
    row("rolls up", `${PUSH_FOUR} (@stkroll 3 1) ${DRAIN}`, "3 2 4 1"),
    row("rolls down", `${PUSH_FOUR} (@stkroll 3 -1) ${DRAIN}`, "2 4 3 1"),
    row("rolls more than once round", `${PUSH_FOUR} (@stkroll 4 9) (@stkroll 0 5) (@stkroll 2 -4) ${DRAIN}`, "3 2 1 4"),
    faults("faults on too few", "(!push 1) (@stkroll 2 1)", "BAD_OPERATION"),
  ],
};

function callsWith(operands: string, shown: string): RowMaker[] {
  return [
    (opcode) =>
      row("passes arguments and stores", `(${opcode} Show ${operands} x) (Say x)`, `${shown} 9`, { functions }),
    (opcode) => faults("faults on what is no function", `(${opcode} words ${operands} x)`, "NOT_A_FUNCTION"),
  ];
}

export const calls: RowTable = {
  "@call": [
    row("takes its arguments from the stack", `${PUSH_FOUR} (@call Show 3 sp) ${DRAIN}`, "4 3 2 0 9 1", { functions }),
    row("reaches a function of any number of arguments", `${PUSH_FOUR} (@call Varying 4 y) (Say y)`, "4 4 3 2 1 8", {
      functions,
    }),
    row("pops the function and the count first", "(!push 5) (!push 1) (!push Show) (@call sp sp 0)", "5 0 0 0", {
      functions,
    }),
    faults("faults on too few arguments", "(!push 1) (@call Say 2 0)", "BAD_OPERATION"),
  ],
  "@callf": callsWith("", "0 0 0 0"),
  "@callfi": callsWith("h", "7 0 0 0"),
  "@callfii": [
    ...callsWith("1 -2", "1 -2 0 0"),
    row("pops from left to right", `${PUSH_FOUR} (@callfii Varying sp sp 0) ${DRAIN}`, "2 4 3 2 1", { functions }),
  ],
  "@callfiii": callsWith("1 2 3", "1 2 3 0"),
  "@return": [row("gives a value", "(Say (F))", "6", { functions: { F: "(!push 5) (!push 6) (@return sp) (Say 1)" } })],
  "@tailcall": [
    row("gives the callee's result to the caller", `(!push 1) (Say (F)) ${DRAIN}`, "3 2 0 0 9 1", {
      functions: { ...functions, F: "(!push 7) (!push 2) (!push 3) (@tailcall Show 2) (Say 99)" },
    }),
    row("does not deepen the chain of calls", "(Say (Down 100000))", "-1", {
      functions: { "Down n": "(!if (!lt n 0) { (!return n) }) (@sub n 1 sp) (@tailcall Down 1)" },
    }),
  ],
  "@catch": [
    row(
      "branches at once, and goes on after itself when thrown to",
      "(@catch x .Try) (Say x) (!quit) .Try (Say 1) (@throw 42 x)",
      "1 42",
    ),
    row("may never be thrown to", "(Say (F)) (Say (F))", "3 3", {
      functions: { "F token": "(@catch token .Try) (!return 2) .Try (!return 3)" },
    }),
    row(
      "keeps changes to locals",
      "(!store &y 1) (@catch x .Try) (Say y) (!quit) .Try (!store &y 2) (@throw 0 x)",
      "2",
    ),
    row(
      "can store on the stack",
      `(!push 5) (@catch sp .Try) ${DRAIN} (!quit) .Try (!pull &y) (!push 6) (@throw 42 y)`,
      "42 5",
    ),
  ],
  "@throw": [
    row(
      "unwinds calls, and the stack to the catch",
      `(!push 5) (@catch y .Try) (Say y) ${DRAIN} (!quit) .Try (!push 6) (Say (Deep 3 y))`,
      "42 5",
      {
        functions: {
          "Deep n token":
            "(!push n) (!if (!eq n 0) { (@throw 42 token) }) (!return (!plus 1 (Deep (!minus n 1) token)))",
        },
      },
    ),
    row("passes an inner catch", "(@catch x .Try) (Say x) (!quit) .Try (Inner x)", "42", {
      functions: { "Inner outer own": "(@catch own .Try) (Say 99) (!return 0) .Try (@throw 42 outer)" },
    }),
    row("reaches the right one of a recursive function's frames", "(Say (Nest 2 0))", "1 42 1", {
      functions: {
        "Nest n above own": `(!if (!eq n 0) { (@throw 42 above) }) (@catch own .Try) (Say n) (Say own) (!return n)
          .Try (!return (Nest (!minus n 1) own))`,
      },
    }),
    faults("faults on a token that no catch gave", "(@throw 1 12345)", "BAD_OPERATION"),
  ],
};

const COLLECT = { "Collect c": "(!store &(!lookup scratch (!postincrement &g)) c)" };
const COLLECTED = "(@setiosys 2 0) (!for (!store &i 0) (!lt i g) (!postincrement &i) { (Say (!lookup scratch i)) })";

export const output: RowTable = {
  "@streamchar": [row("prints the low byte", "(@streamchar 65) (@streamchar 0x1E9)", "Aé")],
  "@streamunichar": [row("prints a code point", "(@streamunichar 0x3A9) (@streamunichar 0x1F600)", "Ω😀")],
  "@streamnum": [row("prints a signed number", "(@streamnum 0) (@streamnum 0x80000000)", "0-2147483648")],
  "@streamstr": [
    row("prints a string", `(@streamstr "text")`, "text"),
    row("prints strings that are made in memory", "(@streamstr narrow) (@streamstr wide)", "hiΩ", {
      data: "constant narrow = bytes{ 0xE0, 104, 105, 0 }\nconstant wide = { 0xE2000000, 0x3A9, 0 }",
    }),
  ],
  "@getstringtbl": [
    row("gives a table that can be put back", '(@getstringtbl x) (@setstringtbl x) (!print "kept")', "kept"),
  ],
  "@setstringtbl": [row("is remembered, and leaves texts alone", "(@setstringtbl 96) (@getstringtbl x) (Say x)", "96")],
  "@getiosys": [
    row(
      "gives the mode and the rock",
      "(@setiosys 1 Say) (@getiosys x y) (@setiosys 2 0) (Say x) (Say (!eq y Say))",
      "1 1",
    ),
  ],
  "@setiosys": [
    row("0 drops output", `(@setiosys 0 0) (!print "lost") (Say 1) (@setiosys 2 0) (Say 2)`, "2"),
    row(
      "1 hands each character to a function",
      `(@setiosys 1 Collect) (!print "aΩ") (!printnumber -5) (!printchar 66) ${COLLECTED}`,
      "97 937 45 53 66",
      {
        functions: COLLECT,
      },
    ),
    row("takes an unknown mode for 0", "(@setiosys 77 0) (Say 1) (@getiosys x y) (@setiosys 2 0) (Say x)", "0"),
  ],
  "@glk": [
    row("pops its arguments and stores the result", `(!push 5) (!push 97) (@glk 0xA1 1 sp) ${DRAIN}`, "65 5"),
    row("prints whatever the output system is", "(@setiosys 0 0) (!push 72) (@glk 0x80 1 0)", "H"),
    row(
      "pushes a result that is asked for at -1",
      `(@glk 0x22 0 y) (!push 0) (!push -1) (!push y) (@glk 0x25 3 0) ${DRAIN}`,
      "80",
    ),
    faults("faults on a function that Glk does not have", "(@glk 0x7777 0 x)", "GLK_MISUSE"),
  ],
};

const RANDOM_RANGE = (range: number): string =>
  `(!for (!store &i 0) (!lt i 300) (!postincrement &i) { (@random ${range} x) (!if (!lt x a) { (!store &a x) }) (!if (!gt x b) { (!store &b x) }) }) (Say a) (Say b)`;

export const system: RowTable = {
  "@gestalt": [
    stores("gives the version of the specification", [0, 0], 0x00030103),
    ...Object.entries({
      ResizeMem: 2,
      Undo: 3,
      Unicode: 5,
      MemCopy: 6,
      MAlloc: 7,
      Float: 11,
      ExtUndo: 12,
      Double: 13,
    }).map(([name, selector]) => stores(`has ${name}`, [selector, 0], 1)),
    ...[0, 1, 2].map((mode) => stores(`has output system ${mode}`, [4, mode], 1)),
    stores("has no other output system", [4, 20], 0),
    stores("gives 0 for what it does not know", [999, 0], 0),
    row(
      "gives the start of the heap",
      "(@gestalt 8 0 x) (Say x) (@getmemsize y) (@malloc 4 z) (@gestalt 8 0 x) (Say (!eq x y))",
      "0 1",
    ),
  ],
  "@random": [row("of a positive range", RANDOM_RANGE(4), "0 3"), row("of a negative range", RANDOM_RANGE(-4), "-3 0")],
  "@setrandom": [
    row(
      "gives Glulxe's numbers",
      "(@setrandom 1234) (@random 0 x) (Say x) (@random 1000 x) (Say x) (@random -1000 x) (Say x)",
      "938002646 658 -390",
    ),
  ],
  "@verify": [row("finds the story intact", "(!store &x 5) (@verify x) (Say x)", "0")],
  "@debugtrap": [faults("stops the story", "(@debugtrap 77)", "BAD_OPERATION", { saying: /@debugtrap 77/ })],
  "@quit": [row("ends the story", "(Say 1) (@quit) (Say 2)", "1")],
  "@accelfunc": [row("leaves a function as it is", "(@accelfunc 0 Say) (@accelfunc 999 Say) (Say 1)", "1")],
  "@accelparam": [row("pops its operands and does no more", `${PUSH_FOUR} (@accelparam sp sp) ${DRAIN}`, "2 1")],
};

export const heap: RowTable = {
  "@getmemsize": [
    row(
      "is a multiple of 256 that takes in the data",
      "(@getmemsize x) (Say (!modulo x 256)) (Say (!gt x scratch))",
      "0 1",
    ),
  ],
  "@setmemsize": [
    row(
      "grows memory with zeros, even where it once held something",
      `(@getmemsize x) (@add x 512 y) (@setmemsize y z) (Say z) (@astore x 100 9) (Say (!lookup x 100))
      (@setmemsize x z) (@setmemsize y z) (Say (!lookup x 100)) (@getmemsize z) (Say (!minus z x))`,
      "0 9 0 512",
    ),
    faults(
      "takes away what it gave",
      "(@getmemsize x) (@add x 256 y) (@setmemsize y z) (@setmemsize x z) (@aloadb x 0 z)",
      "BAD_ADDRESS",
    ),
    faults(
      "faults on a size that is no multiple of 256",
      "(@getmemsize x) (@add x 1 x) (@setmemsize x z)",
      "BAD_OPERATION",
    ),
    faults("faults below the first size", "(@setmemsize 256 z)", "BAD_OPERATION"),
    faults(
      "faults while the heap is in use",
      "(@malloc 4 y) (@getmemsize x) (@add x 256 x) (@setmemsize x z)",
      "BAD_OPERATION",
    ),
  ],
  "@malloc": [
    row(
      "gives blocks past the old end, one after another",
      "(@getmemsize z) (@malloc 10 x) (@malloc 6 y) (Say (!minus x z)) (Say (!minus y z))",
      "0 10",
    ),
    row(
      "keeps a block's contents as memory grows",
      "(@malloc 8 x) (@astore x 1 77) (@malloc 3000000 y) (@astoreb y 2999999 5) (Say (!lookup x 1)) (Say (!lookupbyte y 2999999))",
      "77 5",
    ),
    faults("faults on a size of zero", "(@malloc 0 x)", "BAD_OPERATION"),
  ],
  "@mfree": [
    row(
      "makes room that joins up with its neighbour",
      "(@malloc 8 a) (@malloc 8 b) (@malloc 8 c) (@mfree a) (@mfree b) (@malloc 16 x) (Say (!eq x a))",
      "1",
    ),
    row(
      "of the last block gives the memory back",
      "(@getmemsize y) (@malloc 1000 x) (@mfree x) (@getmemsize z) (Say (!eq y z))",
      "1",
    ),
    faults("faults on a block freed twice", "(@malloc 8 x) (@malloc 8 y) (@mfree x) (@mfree x)", "BAD_OPERATION"),
  ],
};

/** Protected memory is all that can count rounds, since everything else is put back. */
const PROTECT = "(@protect scratch 64)";
const ROUND = "(!preincrement &(!lookup scratch 15))";

export const states: RowTable = {
  "@saveundo": [
    row("stores 0, and -1 when it is come back to", "(@saveundo x) (Say x) (!if (!eq x 0) { (Undo) })", "0 -1"),
    row(
      "can store on the stack",
      `(!push 5) (@saveundo sp) (@stkpeek 0 y) ${DRAIN} (!if (!eq y 0) { (Undo) })`,
      "0 5 -1 5",
    ),
  ],
  "@restoreundo": [
    row("stores 1 when there is nothing to undo", "(@restoreundo x) (Say x)", "1"),
    row("uses a state up", "(Say (Mark)) (@restoreundo x) (Say x)", "0 1 1"),
    row(
      "puts back the size of memory",
      "(@getmemsize y) (!if (Mark) { (@getmemsize z) (Say (!eq y z)) (!quit) }) (@add y 256 sp) (@setmemsize sp 0) (@restoreundo 0)",
      "1",
    ),
    row(
      "puts back the heap",
      `(@malloc 8 a) (@malloc 8 b) (@astore a 0 5) (!if (Mark) { (Say (!lookup a 0)) (@malloc 8 c) (Say (!minus c b)) (@mfree a) (!quit) })
      (@astore a 0 6) (@mfree a) (@mfree b) (@restoreundo 0)`,
      "5 8",
    ),
    row(
      "leaves the random numbers running on",
      `${PROTECT} (@setrandom 7) (!store &y (Mark)) (@random 0 x) (!if y { (Say (!eq x (!lookup scratch 9))) (!quit) }) (@astore scratch 9 x) (@restoreundo 0)`,
      "0",
    ),
  ],
  "@hasundo": [
    row("stores 0 if there is a state and 1 if not", "(@hasundo x) (Say x) (Mark) (@hasundo x) (Say x)", "1 0"),
  ],
  "@discardundo": [
    row(
      "drops the newest state",
      "(@discardundo) (!if (Mark) { (Say 1) (!quit) }) (!if (Mark) { (Say 2) (!quit) }) (@discardundo) (Undo)",
      "1",
    ),
  ],
  "@save": [
    row(
      "stores 0, and -1 when it is come back to",
      "(!store &y (Prompt 1)) (@save y x) (Say x) (!if (!eq x 0) { (!push 0) (!push y) (@glk 0x44 2 0) (!restore .On) }) .On",
      "0 -1",
      {
        answers: ["game", "game"],
      },
    ),
  ],
  "@restore": [
    row(
      "puts back the heap, and keeps protected memory",
      `${PROTECT} (@malloc 8 a) (@astore a 1 5) (!if (Save) { (Say (!lookup a 1)) (Say (!lookup scratch 15)) (@mfree a) (!quit) })
      ${ROUND} (@mfree a) (!store &y (Prompt 2)) (@restore y x)`,
      "5 1",
      { answers: ["game", "game"] },
    ),
  ],
  "@restart": [
    row(
      "starts again with fresh memory, stack and heap",
      `(@glk 0x22 0 sp) (@glk 0x2F 1 0) (Say h) (Say (!lookup words 0)) (@gestalt 8 0 x) (Say x) ${DRAIN} ${PROTECT}
      (!if (!lt ${ROUND} 2) { (!store &h 1) (@astore words 0 1) (@malloc 4 x) (!push 3) (@restart) })`,
      "7 10 0 7 10 0",
    ),
  ],
  "@protect": [
    row(
      "keeps exactly its bytes through an undo",
      "(@add octets 1 sp) (@protect sp 2) (!if (Mark) { (@aload octets 0 x) (Say x) (!quit) }) (@astore octets 0 0x7F7F7F7F) (Undo)",
      `${0x017f7f04}`,
    ),
    row(
      "is lifted by a length of 0",
      "(@protect words 4) (!if (Mark) { (Say (!lookup words 0)) (!quit) }) (@astore words 0 1) (@protect 0 0) (Undo)",
      "10",
    ),
  ],
};

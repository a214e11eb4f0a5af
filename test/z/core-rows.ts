// Rows for the Z-machine's opcodes that compute, branch and call, and those for memory and objects.

import { branches, stores } from "../engine/opcodes/shapes.js";
import { faults, type Row, type RowMaker, type RowTable, row } from "../engine/row.js";

const SUM = {
  "Sum a b c d e f k": "(!return (Say (!plus (!plus (!plus a b) (!plus c d)) (!plus (!plus e f) k))))",
  "Wait n": "(!return (!plus n (Key)))",
};

function calls(count: number, storing: boolean): RowMaker {
  const operands = [1, 2, 4, 8, 16, 32, 64].slice(0, count).join(" ");
  const sum = 2 ** count - 1;
  return (opcode) =>
    row(
      `passes ${count} arguments`,
      `(!store &x 99) (${opcode} Sum ${operands} ${storing ? "-> x" : ""}) (Say x)`,
      `${sum} ${storing ? sum : 99}`,
      { functions: SUM },
    );
}

const WORLD = `
typename K_object = enum
typename thing <= K_object
instance (thing) box
instance (thing) coin
instance (thing) lamp
property (int2) lit __assimilated
property weight __assimilated
property sizes __assimilated
property unused __assimilated
property colour
permission for thing to have lit
permission for thing to have weight
permission for thing to have sizes
permission for thing to have colour
constant three_sizes = inline{ 4, 5, 6 }
propertyvalue lit of lamp = 1
propertyvalue weight of box = 10
propertyvalue sizes of box = three_sizes
propertyvalue colour of box = 77
`;

/** `lit` is attribute 0, and `weight`, `sizes` and `unused` are properties 4, 5 and 6. */
export function inWorld(name: string, main: string, prints: string, more: Partial<Row> = {}): Row {
  return row(name, `(!move lamp box) (!move coin box) ${main}`, prints, { data: WORLD, ...more });
}

/** Prints 1 if the instruction, which branches to .Yes, does so. */
function says(instruction: string, label = "Yes"): string {
  return `(!store &z 1) (${instruction} .${label}) (!store &z 0) .${label} (Say z)`;
}

const SHOW_OCTETS = "(!for (!store &i 0) (!lt i 6) (!postincrement &i) { (Say (!lookupbyte octets i)) })";

export const coreRows: RowTable = {
  "@nop": [row("does nothing", "(Say 1) (@nop) (Say 2)", "1 2")],
  "@add": [stores("wraps", [32767, 1], -32768)],
  "@sub": [stores("wraps", [-32768, 1], 32767)],
  "@mul": [stores("wraps", [300, 300], 24464)],
  "@div": [
    stores("rounds toward zero", [-11, 2], -5),
    faults("by zero is a fault", "(@div 1 x -> y)", "DIVISION_BY_ZERO"),
  ],
  "@mod": [stores("has the sign of the dividend", [-13, 5], -3)],
  "@and": [stores("keeps common bits", [-4, 7], 4)],
  "@or": [stores("joins bits", [-32768, 1], -32767)],
  "@not": [stores("flips bits", [5], -6)],
  "@log_shift": [
    stores("brings in zeros from the left", [-1, -1], 32767),
    stores("reaches the sign", [3, 15], -32768),
    stores("by nothing keeps the sign", [-2, 0], -2),
    stores("can shift everything out", [-1, 32], 0),
  ],
  "@art_shift": [stores("keeps the sign", [-8, -1], -4), stores("can shift everything out", [-8, -40], -1)],
  "@random": [
    row(
      "gives Frotz's numbers for a seed",
      "(@random -3000 -> x) (Say x) (!for (!store &i 0) (!lt i 4) (!postincrement &i) { (@random 100 -> x) (Say x) })",
      "0 9 26 27 20",
    ),
    row(
      "counts after a small seed",
      "(@random -3 -> x) (Say (!random 9)) (Say (!random 9)) (Say (!random 9)) (Say (!random 9))",
      "1 2 3 1",
    ),
    row(
      "stops counting when given 0",
      "(@random -1 -> x) (@random 0 -> x) (!for (!store &i 0) (!lt i 50) (!postincrement &i) { (!store &x (!plus x (!random 100))) }) (Say (!gt x 50))",
      "1",
    ),
  ],

  "@jump": [branches("always branches", [], true)],
  "@jz": [branches("on zero", [0], true), branches("not otherwise", [256], false)],
  "@je": [
    branches("on a match", [3, 3], true),
    branches("on a match with the last of three", [3, 1, 2, 3], true),
    branches("not with no match", [3, 1, 2], false),
    row("can return", "(Say (Is 4)) (Say (Is 5))", "1 7", { functions: { "Is n": "(@je n 4 ?rtrue) (!return 7)" } }),
    row("can be reversed", says("@je 1 2 ~"), "1"),
  ],
  "@jl": [branches("is signed", [-1, 1], true), branches("is strict", [1, 1], false)],
  "@jg": [branches("is signed", [1, -1], true), branches("is strict", [1, 1], false)],
  "@test": [branches("wants every bit", [7, 5], true), branches("not just some", [6, 5], false)],

  "@inc": [
    row(
      "wraps, and works on the stack in place",
      "(!store &g 32767) (@inc g) (Say g) (!push 4) (@inc sp) (!pull &x) (Say x)",
      "-32768 5",
    ),
  ],
  "@dec": [row("wraps", "(!store &x -32768) (@dec x) (Say x)", "32767")],
  "@inc_chk": [
    row("branches once past the limit", `${says("@inc_chk x 1")} ${says("@inc_chk x 1", "Again")} (Say x)`, "0 1 2"),
  ],
  "@dec_chk": [
    row(
      "branches once below the limit",
      `${says("@dec_chk x -1")} ${says("@dec_chk x -1", "Again")} (Say x)`,
      "0 1 -2",
    ),
  ],
  "@store": [
    row(
      "sets a variable, or the top of the stack",
      "(@store g 4) (Say g) (!push 1) (!push 2) (@store sp 9) (!pull &x) (!pull &y) (Say x) (Say y)",
      "4 9 1",
    ),
  ],
  "@load": [
    row(
      "reads a variable, and leaves the stack as it is",
      "(@load h -> x) (Say x) (!push 3) (@load sp -> x) (!pull &y) (Say x) (Say y)",
      "7 3 3",
    ),
  ],
  "@push": [row("is undone by a pull", "(@push 5) (@push -6) (!pull &x) (Say x) (!pull &x) (Say x)", "-6 5")],
  "@pull": [
    row(
      "to the stack replaces what was beneath",
      "(!push 1) (!push 2) (!push 3) (@pull sp) (@pull x) (@pull y) (Say x) (Say y)",
      "3 1",
    ),
    faults("from an empty stack is a fault", "(@pull x)", "BAD_OPERATION"),
  ],

  "@call": [calls(3, true)],
  "@call_1s": [
    calls(0, true),
    stores("of 0 gives 0", [0], 0),
    faults("of an object is a fault", "(@call_1s 2 -> x)", "NOT_A_FUNCTION"),
  ],
  "@call_2s": [
    calls(1, true),
    row("can wait for input", "(@call_2s Wait 10 -> x) (Say x)", "13", { functions: SUM, answers: ["3"] }),
  ],
  "@call_vs": [calls(0, true), calls(3, true)],
  "@call_vs2": [calls(7, true)],
  "@call_1n": [calls(0, false)],
  "@call_2n": [calls(1, false)],
  "@call_vn": [calls(3, false)],
  "@call_vn2": [calls(7, false)],
  "@check_arg_count": [
    row("counts arguments of 0, even after a wait", "(Count) (Count 5 0) (Count 6 7 8 9)", "0 0 0 1 5 0 1 6 7", {
      functions: { "Count p q z": `(Key) ${says("@check_arg_count 2")} (Say p) (Say q)` },
      answers: ["1", "1", "1"],
    }),
  ],
  "@ret": [row("returns a value", "(Say (F))", "-1", { functions: { F: "(@ret -1) (Say 2)" } })],
  "@rtrue": [row("returns 1", "(Say (F))", "1", { functions: { F: "(@rtrue) (!return 2)" } })],
  "@rfalse": [row("returns 0", "(Say (F))", "0", { functions: { F: "(@rfalse)" } })],
  "@ret_popped": [
    row("returns the top of the stack", "(Say (F))", "9", { functions: { F: "(!push 8) (!push 9) (@ret_popped)" } }),
  ],
  "@catch": [
    row("names each frame differently", "(@catch -> x) (Say (!ne x (F)))", "1", {
      functions: { "F t": "(@catch -> t) (!return t)" },
    }),
  ],
  "@throw": [
    row("returns from the function that caught", "(!push 5) (Say (!plus (Outer) 1)) (!pull &x) (Say x)", "78 5", {
      functions: { "Outer t": "(@catch -> t) (!push 6) (Inner t) (Say 0)", "Inner t": "(!push 7) (Key) (@throw 77 t)" },
      answers: ["1"],
    }),
    faults("to a frame that is not there is a fault", "(@throw 1 50)", "BAD_OPERATION", { saying: /throw to 50/ }),
  ],

  "@loadw": [
    row(
      "is signed, and takes a negative index",
      "(@loadw words 3 -> x) (Say x) (@loadw (!plus words 4) -1 -> x) (Say x)",
      "-40 20",
    ),
  ],
  "@loadb": [row("is unsigned", "(@loadb octets 4 -> x) (Say x)", "255")],
  "@storew": [row("is big-endian", `(@storew octets 1 0x0708) ${SHOW_OCTETS}`, "1 2 7 8 255 128")],
  "@storeb": [row("keeps the low byte", `(@storeb octets 1 0x0709) ${SHOW_OCTETS}`, "1 9 3 4 255 128")],
  "@copy_table": [
    row("copes with an overlap", `(@copy_table octets (!plus octets 1) 3) ${SHOW_OCTETS}`, "1 1 2 3 255 128"),
    row(
      "copies forwards for a negative size",
      `(@copy_table octets (!plus octets 1) -3) ${SHOW_OCTETS}`,
      "1 1 1 1 255 128",
    ),
    row("to 0 clears", `(@copy_table octets 0 2) (@copy_table -1 -2 0) ${SHOW_OCTETS}`, "0 0 3 4 255 128"),
    faults("from outside memory is a fault", "(@copy_table -9 octets 4)", "BAD_ADDRESS"),
  ],
  "@scan_table": [
    row("finds a word", `${says("@scan_table -40 words 4 -> x")} (Say (!minus x words))`, "1 6"),
    row("finds a byte in wider entries", `${says("@scan_table 255 octets 3 2 -> x")} (Say (!minus x octets))`, "1 4"),
    row("gives 0 for no match", `${says("@scan_table -40 words 3 -> x")} (Say x)`, "0 0"),
  ],

  "@jin": [inWorld("tests the parent", `${says("@jin coin box")} ${says("@jin box coin", "Again")}`, "1 0")],
  "@get_parent": [
    inWorld("gives the holder, or 0", "(@get_parent coin -> x) (Say (!eq x box)) (@get_parent 0 -> x) (Say x)", "1 0"),
  ],
  "@get_child": [
    inWorld(
      "branches if there is one",
      `${says("@get_child box -> x")} (Say (!eq x coin)) ${says("@get_child coin -> x", "Again")}`,
      "1 1 0",
    ),
  ],
  "@get_sibling": [
    inWorld(
      "branches if there is one",
      `${says("@get_sibling coin -> x")} (Say (!eq x lamp)) ${says("@get_sibling lamp -> x", "Again")}`,
      "1 1 0",
    ),
  ],
  "@insert_obj": [
    inWorld(
      "makes the first child",
      "(@insert_obj lamp box) (Say (!eq (!child box) lamp)) (Say (!children box))",
      "1 2",
    ),
    inWorld("ignores what is no object", "(@insert_obj lamp 999) (@insert_obj 0 box) (Say (!children box))", "2"),
  ],
  "@remove_obj": [
    inWorld(
      "closes the gap",
      "(@remove_obj coin) (Say (!eq (!child box) lamp)) (Say (!parent coin)) (Say (!sibling coin))",
      "1 0 0",
    ),
  ],
  "@test_attr": [
    inWorld(
      "reads an attribute",
      `${says("@test_attr lamp 0")} ${says("@test_attr box 0", "Again")} ${says("@test_attr lamp 48", "Third")}`,
      "1 0 0",
    ),
  ],
  "@set_attr": [inWorld("sets one", "(@set_attr box 0) (Say (!propertyvalue 0 box lit))", "1")],
  "@clear_attr": [inWorld("clears one", "(@clear_attr lamp 0) (Say (!propertyvalue 0 lamp lit))", "0")],
  "@get_prop": [
    inWorld(
      "reads a value, or else the default",
      "(@get_prop box 4 -> x) (Say x) (@storew (!lookup 0 5) 5 33) (@get_prop box 6 -> x) (Say x)",
      "10 33",
    ),
  ],
  "@put_prop": [
    inWorld("writes a value", "(@put_prop box 4 -2) (Say (!propertyvalue 0 box weight))", "-2"),
    inWorld("that the object lacks is a fault", "(@put_prop box 6 1)", "", {
      fault: "BAD_OPERATION",
      saying: /no property 6/,
    }),
  ],
  "@get_prop_addr": [
    inWorld(
      "finds the values, or gives 0",
      "(@get_prop_addr box 5 -> x) (Say (!lookup x 2)) (@get_prop_addr box 6 -> x) (Say x)",
      "6 0",
    ),
  ],
  "@get_prop_len": [
    inWorld(
      "measures from an address",
      "(@get_prop_addr box 5 -> sp) (@get_prop_len sp -> x) (Say x) (@get_prop_addr box 4 -> sp) (@get_prop_len sp -> x) (Say x) (@get_prop_len 0 -> x) (Say x)",
      "6 2 0",
    ),
  ],
  "@get_next_prop": [
    inWorld(
      "goes down through the common properties",
      "(!do (!eq x 0) { (@get_next_prop box x -> x) (Say x) })",
      "5 4 3 2 0",
    ),
    inWorld("gives 0 after one that the object lacks, as on Bocfel", "(@get_next_prop box 9 -> x) (Say x)", "0"),
  ],
};

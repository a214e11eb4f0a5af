// The opcodes of the Z-machine that compute, branch and call, and those for memory and objects.

import { add, and, atLeast, equal, greater, less, not, ONE, or, subtract, xor, ZERO } from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import { ARITHMETIC, shift as shifted } from "../arithmetic.js";
import type { FunctionBuilder } from "../function-builder.js";
import { type Routine, routine } from "../routine.js";
import * as objects from "../routines/z-objects.js";
import {
  calls,
  commonOpcodes,
  computes,
  loadsEntry,
  type Opcode,
  type OpcodeTable,
  opcode,
  storesEntry,
  suspending,
  viaHelper,
} from "./opcode.js";

/** Returns from the function, after whatever `build` does to give the result. */
export function returns(
  shape: string,
  build: (ir: FunctionBuilder, loads: readonly Expression[]) => Expression,
): Opcode {
  return opcode(shape, (ir, loads) => void ir.return(build(ir, loads)));
}

function viaRoutine(shape: string, definition: Routine): Opcode {
  return opcode(shape, (ir, loads) => ir.run(definition, loads));
}

/** Stores what a row finds, and branches if that is anything. */
function finds({ shape, build }: Opcode): Opcode {
  return opcode(shape, (ir, loads, instruction) => {
    const found = build(ir, loads, instruction) as Expression;
    instruction.store(0, found);
    instruction.branch(found);
    return undefined;
  });
}

function equalsAny(ir: FunctionBuilder, loads: readonly Expression[]): Expression {
  if (loads.length === 2) return equal(loads[0], loads[1]);
  const subject = ir.reusable(loads[0]);
  return loads.slice(2).reduce((any, other) => or(any, equal(subject, other)), equal(subject, loads[1]));
}

function steps(by: 1 | -1, compare?: typeof greater): Opcode {
  return opcode(compare ? "VLB" : "V", (ir, loads, instruction) => {
    const limit = compare && (loads[0].kind === "constant" ? loads[0] : ir.hold(loads[0]));
    const stepped = ir.hold(ir.words.wrap(add(instruction.getVariable(), by)));
    instruction.setVariable(stepped);
    return limit && compare(stepped, limit);
  });
}

/** To the left, or for a negative count to the right. */
const shift = routine("shift", ["value", "places"], (ir, { value, places }) => {
  ir.when(atLeast(places, 0), () => ir.return(ir.words.wrap(shifted("shiftLeft")(ir, [value, places]))));
  ir.return(ir.words.wrap(shifted("shiftRight")(ir, [value, subtract(0, places)])));
});

export const zCore = {
  ...commonOpcodes,
  "@and": opcode("LLS", ARITHMETIC.and),
  "@or": opcode("LLS", ARITHMETIC.or),
  "@not": opcode("LS", ARITHMETIC.invert),
  "@log_shift": opcode("LLS", (ir, of) => ir.run(shift, [and(of[0], 0xffff), of[1]])),
  "@art_shift": viaRoutine("LLS", shift),
  "@random": viaHelper("LS", "randomOrSeed"),

  "@je": opcode("LLllB", equalsAny),
  "@jl": computes("LLB", less),
  "@jg": computes("LLB", greater),
  "@test": computes("LLB", (bitmap, flags) => not(and(xor(bitmap, -1), flags))),

  "@inc": steps(1),
  "@dec": steps(-1),
  "@inc_chk": steps(1, greater),
  "@dec_chk": steps(-1, less),
  "@store": opcode("VL", (_, of, instruction) => void instruction.setVariable(of[0])),
  "@load": opcode("VS", (_, __, instruction) => instruction.getVariable()),
  "@pull": opcode("V", (ir, _, instruction) => void instruction.setVariable(ir.pull())),

  "@call": calls("LlllS"),
  "@call_1s": calls("LS"),
  "@call_2s": calls("LLS"),
  "@call_vs": calls("LlllS"),
  "@call_vs2": calls("LlllllllS"),
  "@call_1n": calls("L"),
  "@call_2n": calls("LL"),
  "@call_vn": calls("Llll"),
  "@call_vn2": calls("Llllllll"),
  // The linker sees to it that the count is in the first local.
  "@check_arg_count": opcode("LB", (ir, of) => atLeast(ir.locals[0] ?? ZERO, of[0])),
  "@ret": returns("L", (_, of) => of[0]),
  "@rtrue": returns("", () => ONE),
  "@rfalse": returns("", () => ZERO),
  "@ret_popped": returns("", (ir) => ir.pull()),
  "@catch": suspending("S", "currentFrame"),
  "@throw": suspending("LL", "returnFromFrame"),

  "@loadw": loadsEntry(2),
  "@loadb": loadsEntry(1),
  "@storew": storesEntry(2),
  "@storeb": storesEntry(1),
  "@copy_table": viaHelper("LLL", "copyTable"),
  "@scan_table": finds(viaHelper("LLLlSB", "scanTable")),

  // Assembly language escapes the checks of a debug build, so these do not share the primitives' helpers.
  "@jin": opcode("LLB", (ir, of) => equal(ir.run(objects.parentOf, [of[0]]), of[1])),
  "@get_parent": viaRoutine("LS", objects.parentOf),
  "@get_child": finds(viaRoutine("LSB", objects.childOf)),
  "@get_sibling": finds(viaRoutine("LSB", objects.siblingOf)),
  "@insert_obj": viaHelper("LL", "insertObject"),
  "@remove_obj": opcode("L", (ir, of) => ir.helper("insertObject", [of[0], 0])),
  "@test_attr": viaRoutine("LLB", objects.testAttribute),
  "@set_attr": viaRoutine("LL", objects.giveAttribute),
  "@clear_attr": viaRoutine("LL", objects.clearAttribute),
  "@get_prop": viaRoutine("LLS", objects.getProperty),
  "@put_prop": viaRoutine("LLL", objects.putProperty),
  "@get_prop_addr": viaRoutine("LLS", objects.propertyAddress),
  "@get_prop_len": viaRoutine("LS", objects.lengthAt),
  "@get_next_prop": viaRoutine("LLS", objects.nextProperty),
} satisfies OpcodeTable;

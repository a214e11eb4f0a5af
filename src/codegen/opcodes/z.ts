// The opcodes of version 8 of the Z-machine that compute, branch and call, and those for memory and objects.

import { add, and, atLeast, equal, greater, less, not, ONE, or, xor, ZERO } from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import { ARITHMETIC } from "../arithmetic.js";
import type { FunctionBuilder } from "../function-builder.js";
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

/** Stores what a helper finds, and branches if that is anything. */
function finds(shape: string, name: string): Opcode {
  return opcode(shape, (ir, loads, instruction) => {
    const found = ir.helper(name, loads);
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

export const zCore = {
  ...commonOpcodes,
  "@and": opcode("LLS", ARITHMETIC.and),
  "@or": opcode("LLS", ARITHMETIC.or),
  "@not": opcode("LS", ARITHMETIC.invert),
  "@log_shift": opcode("LLS", (ir, of) => ir.helper("shift", [and(of[0], 0xffff), of[1]])),
  "@art_shift": viaHelper("LLS", "shift"),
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
  "@scan_table": finds("LLLlSB", "scanTable"),

  // Assembly language escapes the checks of a debug build, so these have helpers of their own.
  "@jin": opcode("LLB", (ir, of) => equal(ir.helper("parentOf", [of[0]]), of[1])),
  "@get_parent": viaHelper("LS", "parentOf"),
  "@get_child": finds("LSB", "childOf"),
  "@get_sibling": finds("LSB", "siblingOf"),
  "@insert_obj": viaHelper("LL", "insertObject"),
  "@remove_obj": opcode("L", (ir, of) => ir.helper("insertObject", [of[0], 0])),
  "@test_attr": viaHelper("LLB", "testAttribute"),
  "@set_attr": opcode("LL", (ir, loads) => ir.helper("putAttribute", [...loads, 1])),
  "@clear_attr": opcode("LL", (ir, loads) => ir.helper("putAttribute", [...loads, 0])),
  "@get_prop": viaHelper("LLS", "commonProperty"),
  "@put_prop": viaHelper("LLL", "putProperty"),
  "@get_prop_addr": viaHelper("LLS", "propertyAddress"),
  "@get_prop_len": viaHelper("LS", "lengthAt"),
  "@get_next_prop": viaHelper("LLS", "nextProperty"),
} satisfies OpcodeTable;

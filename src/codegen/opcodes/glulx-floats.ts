// Glulx's floating point. A float is a word holding its bits. A double is two words: high then low when loaded, low
// then high when stored. The commonest operations are the IR's own, and machine/glulx/floats.ts has the rest.

import { and, equal, greater, not, operate, ZERO } from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import type { Operator } from "../../ir/operators.js";
import { computes, type Opcode, type OpcodeTable, opcode, viaHelper } from "./opcode.js";

const MAGNITUDE = 0x7fffffff;
const INFINITY = 0x7f800000;

const isNan = (bits: Expression): Expression => greater(and(bits, MAGNITUDE), INFINITY);

/** A result that is not a number takes its bits from the operands. */
function arithmetic(shape: string, operator: Operator): Opcode {
  return opcode(shape, (ir, loads) => {
    const a = ir.reusable(loads[0]);
    const b = loads.length > 1 ? ir.reusable(loads[1]) : a;
    const result = ir.hold(operate(operator, a, b));
    ir.when(isNan(result), () => ir.set(result, ir.helper("floatNan", [a, b])));
    return result;
  });
}

function unless(shape: string, name: string): Opcode {
  return opcode(shape, (ir, loads) => not(ir.helper(name, loads)));
}

export const glulxFloats = {
  "@numtof": computes("LS", (whole) => operate("floatFromInteger", whole, ZERO)),
  "@fadd": arithmetic("LLS", "floatAdd"),
  "@fsub": arithmetic("LLS", "floatSubtract"),
  "@fmul": arithmetic("LLS", "floatMultiply"),
  "@fdiv": arithmetic("LLS", "floatDivide"),
  "@sqrt": arithmetic("LS", "floatRoot"),
  "@jflt": computes("LLB", (a, b) => operate("floatLess", a, b)),
  "@jfle": computes("LLB", (a, b) => operate("floatAtMost", a, b)),
  "@jfgt": computes("LLB", (a, b) => operate("floatLess", b, a)),
  "@jfge": computes("LLB", (a, b) => operate("floatAtMost", b, a)),
  "@jisnan": computes("LB", isNan),
  "@jisinf": computes("LB", (bits) => equal(and(bits, MAGNITUDE), INFINITY)),
  "@jfne": unless("LLLB", "jfeq"),
  "@jfeq": viaHelper("LLLB", "jfeq"),
  "@ftonumz": viaHelper("LS", "ftonumz"),
  "@ftonumn": viaHelper("LS", "ftonumn"),
  "@ceil": viaHelper("LS", "ceil"),
  "@floor": viaHelper("LS", "floor"),
  "@exp": viaHelper("LS", "exp"),
  "@log": viaHelper("LS", "log"),
  "@sin": viaHelper("LS", "sin"),
  "@cos": viaHelper("LS", "cos"),
  "@tan": viaHelper("LS", "tan"),
  "@asin": viaHelper("LS", "asin"),
  "@acos": viaHelper("LS", "acos"),
  "@atan": viaHelper("LS", "atan"),
  "@pow": viaHelper("LLS", "pow"),
  "@atan2": viaHelper("LLS", "atan2"),
  "@fmod": viaHelper("LLSS", "fmod"),

  "@numtod": viaHelper("LSS", "numtod"),
  "@ftod": viaHelper("LSS", "ftod"),
  "@dtonumz": viaHelper("LLS", "dtonumz"),
  "@dtonumn": viaHelper("LLS", "dtonumn"),
  "@dtof": viaHelper("LLS", "dtof"),
  "@dceil": viaHelper("LLSS", "dceil"),
  "@dfloor": viaHelper("LLSS", "dfloor"),
  "@dsqrt": viaHelper("LLSS", "dsqrt"),
  "@dexp": viaHelper("LLSS", "dexp"),
  "@dlog": viaHelper("LLSS", "dlog"),
  "@dsin": viaHelper("LLSS", "dsin"),
  "@dcos": viaHelper("LLSS", "dcos"),
  "@dtan": viaHelper("LLSS", "dtan"),
  "@dasin": viaHelper("LLSS", "dasin"),
  "@dacos": viaHelper("LLSS", "dacos"),
  "@datan": viaHelper("LLSS", "datan"),
  "@dadd": viaHelper("LLLLSS", "dadd"),
  "@dsub": viaHelper("LLLLSS", "dsub"),
  "@dmul": viaHelper("LLLLSS", "dmul"),
  "@ddiv": viaHelper("LLLLSS", "ddiv"),
  "@dmodr": viaHelper("LLLLSS", "dmodr"),
  "@dmodq": viaHelper("LLLLSS", "dmodq"),
  "@dpow": viaHelper("LLLLSS", "dpow"),
  "@datan2": viaHelper("LLLLSS", "datan2"),
  "@jdeq": viaHelper("LLLLLLB", "jdeq"),
  "@jdne": unless("LLLLLLB", "jdeq"),
  "@jdlt": viaHelper("LLLLB", "jdlt"),
  "@jdle": viaHelper("LLLLB", "jdle"),
  "@jdgt": viaHelper("LLLLB", "jdgt"),
  "@jdge": viaHelper("LLLLB", "jdge"),
  "@jdisnan": viaHelper("LLB", "jdisnan"),
  "@jdisinf": viaHelper("LLB", "jdisinf"),
} satisfies OpcodeTable;

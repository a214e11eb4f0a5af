// The arithmetic that primitives and both sets of opcodes have in common. It is signed, and wraps at the word size.

import { add, and, below, greater, multiply, operate, or, subtract, xor } from "../ir/expressions.js";
import type { Expression } from "../ir/nodes.js";
import { type CodeBuilder, routine } from "./routine.js";

export type Formula = (ir: CodeBuilder, operands: readonly Expression[]) => Expression;

/** The helper has the divisors that may be faults, and those below 0. */
function division(operator: "divide" | "remainder"): Formula {
  const checked = routine(operator, ["a", "b"], (ir, { a, b }) => {
    ir.when(greater(b, 0), () => ir.return(operate(operator, a, b)));
    ir.return(ir.helper(operator, [a, b]));
  });
  return (ir, operands) => {
    const divisor = operands[1];
    return divisor.kind === "constant" && divisor.value > 0
      ? operate(operator, operands[0], divisor)
      : ir.run(checked, operands);
  };
}

export const ARITHMETIC = {
  plus: (ir, of) => ir.words.wrap(add(of[0], of[1])),
  minus: (ir, of) => ir.words.wrap(subtract(of[0], of[1])),
  negate: (ir, of) => ir.words.wrap(subtract(0, of[0])),
  times: (ir, of) => ir.words.wrap(multiply(of[0], of[1])),
  divide: division("divide"),
  remainder: division("remainder"),
  and: (_, of) => and(of[0], of[1]),
  or: (_, of) => or(of[0], of[1]),
  invert: (_, of) => xor(of[0], -1),
} satisfies Record<string, Formula>;

/** A shift by 32 or more leaves nothing of the value but, for `shiftRight`, its sign. */
export function shift(operator: "shiftLeft" | "shiftRight" | "shiftRightUnsigned"): Formula {
  return (ir, [value, places]) => {
    const count = ir.reusable(places);
    const allIfFits = subtract(0, below(count, 32));
    return operator === "shiftRight"
      ? operate(operator, value, or(count, xor(allIfFits, -1)))
      : and(operate(operator, value, count), allIfFits);
  };
}

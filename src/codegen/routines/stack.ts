// The value stack, and arguments that go by way of it. A function may take only what lies above its `base`.

import { add, atLeast, greater, less, load, notBelow, or, shiftLeft, subtract } from "../../ir/expressions.js";
import type { Access, Expression } from "../../ir/nodes.js";
import { DIRECT_ARGUMENTS, registers, STACK_WORDS } from "../arena-layout.js";
import { type CodeBuilder, routine } from "../routine.js";

const stackAt = (ir: CodeBuilder, height: Expression): Access => load(4, ir.layout.stack, shiftLeft(height, 2));

export function passedAt(ir: CodeBuilder, position: Expression | number): Access {
  return load(4, ir.layout.passed, shiftLeft(position, 2));
}

export const push = routine("push", ["value"], (ir, { value }) => {
  const top = ir.hold(registers.stackTop);
  ir.when(atLeast(top, STACK_WORDS), () => ir.return(ir.helper("push", [value])));
  ir.store(stackAt(ir, top), value);
  ir.store(registers.stackTop, add(top, 1));
});

export const pull = routine("pull", ["base"], (ir, { base }) => {
  const top = ir.hold(subtract(registers.stackTop, 1));
  ir.when(less(top, base), () => ir.return(ir.helper("pull", [base])));
  ir.store(registers.stackTop, top);
  ir.return(stackAt(ir, top));
});

/** Glk can pop from under `base`, and what lies above the top may be another game's. */
export const dropTo = routine("dropTo", ["base"], (ir, { base }) => {
  ir.when(less(base, registers.stackTop), () => ir.store(registers.stackTop, base));
});

/** For the start of a function, given its direct arguments. It leaves the first on top. */
export const pushArguments = routine("pushArguments", ["a", "b", "c", "d", "e"], (ir, direct) => {
  for (const [position, value] of Object.values(direct).entries()) ir.store(passedAt(ir, position), value);
  const left = ir.hold(registers.argumentCount);
  ir.loop((end) => {
    ir.branch(less(left, 1), end);
    ir.set(left, subtract(left, 1));
    ir.discard(ir.run(push, [passedAt(ir, left)]));
  });
});

/** Moves a call's arguments from the stack to where they are passed, the direct ones too. */
export const pullArguments = routine("pullArguments", ["count", "base"], (ir, { count, base }) => {
  const top = ir.hold(registers.stackTop);
  const isTooMany = or(less(count, 0), greater(count, subtract(top, base)));
  ir.when(isTooMany, () => ir.return(ir.helper("pullArguments", [count, base])));
  for (let position = 0; position < DIRECT_ARGUMENTS; position++) ir.store(passedAt(ir, position), 0);
  const position = ir.hold(0);
  ir.loop((end) => {
    ir.branch(notBelow(position, count), end);
    ir.set(top, subtract(top, 1));
    ir.store(passedAt(ir, position), stackAt(ir, top));
    ir.set(position, add(position, 1));
  });
  ir.store(registers.stackTop, top);
  ir.store(registers.argumentCount, count);
});

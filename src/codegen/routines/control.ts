// What every function does to keep within the limits and to call others.

import { add, and, atLeast, below, equal, less, load, or, shiftLeft, subtract } from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import { LOOKUP_ENTRIES, registers, SPARE_CALLS } from "../arena-layout.js";
import { type CodeBuilder, routine } from "../routine.js";

function spent(ir: CodeBuilder, work: Expression): Expression {
  const left = ir.hold(subtract(registers.workLeft, work));
  ir.store(registers.workLeft, left);
  return left;
}

function noted(ir: CodeBuilder, index: Expression): Expression {
  const room = ir.hold(subtract(registers.room, 4));
  ir.store(registers.room, room);
  // An address may not be negative, and the room may.
  ir.store(load(4, ir.layout.calls - 4 * SPARE_CALLS, add(room, 4 * SPARE_CALLS)), index);
  return room;
}

export const spend = routine("spend", ["work"], (ir, { work }) => {
  ir.when(less(spent(ir, work), 0), () => ir.discard(ir.helper("guard")));
});

/** For a function that calls only shallow ones, and so cannot go far. */
export const enterLeaf = routine("enterLeaf", ["index"], (ir, { index }) => void noted(ir, index));

export const enter = routine("enter", ["index", "work"], (ir, { index, work }) => {
  ir.when(atLeast(or(noted(ir, index), spent(ir, work)), 0), () => ir.return(0));
  ir.discard(ir.helper("checkLimits"));
  ir.when(registers.unwinding, () => ir.return(undefined));
});

/** The index of the function that a value stands for. */
export const functionIndex = routine("functionIndex", ["value"], (ir, { value }) => {
  const entry = ir.hold(shiftLeft(and(value, LOOKUP_ENTRIES - 1), 3));
  ir.when(equal(load(4, ir.layout.lookup, entry), value), () => ir.return(load(4, ir.layout.lookup + 4, entry)));
  ir.return(ir.helper("functionIndex", [value]));
});

export const cover = routine("cover", ["index"], (ir, { index }) => {
  ir.when(below(load(1, ir.layout.covered, index), 1), () => ir.discard(ir.helper("cover", [index])));
});

// Finds a property in one of Inform 6's tables, which an Inform 7 story does more often than anything else.
//
// Where each search ended is kept as a hint. A hint is checked against the table before it is used, so the table may
// change, and hints may collide or come from another game.

import { HINT_BYTES } from "../../codegen/arena-layout.js";
import { type CodeBuilder, routine } from "../../codegen/routine.js";
import { PropertyEntry } from "../../image/glulx-layout.js";
import {
  add,
  and,
  atLeast,
  atMost,
  below,
  equal,
  less,
  load,
  multiply,
  not,
  notBelow,
  read,
  shiftRightUnsigned,
  subtract,
} from "../../ir/expressions.js";
import type { Access, Expression, Label, Variable } from "../../ir/nodes.js";

/** Spreads the tables out, so that the hints for one seldom fall among those for the next. */
const SPREAD = 5;

function hintFor(ir: CodeBuilder, entries: Expression, property: Expression): Access {
  return load(1, ir.layout.hints, and(add(multiply(entries, SPREAD), property), HINT_BYTES - 1));
}

const entryAt = (entries: Expression, position: Expression): Expression =>
  add(entries, multiply(position, PropertyEntry.size));

/** Gives the entry, or 0 if the table has none. It jumps to `unsure` if the hint does not settle that. */
export function hintedEntry(
  ir: CodeBuilder,
  entries: Expression,
  count: Expression,
  property: Expression,
  unsure: Label,
): Variable {
  const settled = ir.label();
  const position = ir.hold(hintFor(ir, entries, property));
  const entry = ir.hold(entryAt(entries, position));
  ir.when(
    below(position, count),
    () => {
      const number = ir.hold(read(2, entry));
      ir.branch(equal(number, property), settled);
      ir.branch(atMost(number, property), unsure);
    },
    () => ir.branch(not(equal(position, count)), unsure),
  );
  ir.when(position, () => ir.branch(atLeast(read(2, subtract(entry, PropertyEntry.size)), property), unsure));
  ir.set(entry, 0);
  ir.place(settled);
  return entry;
}

export const findProperty = routine("findEntry", ["entries", "high", "property"], (ir, { entries, high, property }) => {
  const search = ir.label();
  ir.set(property, and(property, 0xffff));
  ir.return(hintedEntry(ir, entries, high, property, search));
  ir.place(search);
  const [low, found] = [ir.hold(0), ir.hold(0)];
  ir.loop((end) => {
    ir.branch(notBelow(low, high), end);
    const middle = ir.hold(add(low, shiftRightUnsigned(subtract(high, low), 1)));
    const number = ir.hold(read(2, entryAt(entries, middle)));
    ir.when(equal(number, property), () => {
      ir.set(found, entryAt(entries, middle));
      ir.set(low, middle);
      ir.jump(end);
    });
    ir.when(
      less(number, property),
      () => ir.set(low, add(middle, 1)),
      () => ir.set(high, middle),
    );
  });
  ir.store(hintFor(ir, entries, property), low);
  ir.return(found);
});

/** Whether these operands of @binarysearch are those with which the veneer looks for a property. */
export function isPropertySearch(of: readonly Expression[]): boolean {
  const is = (position: number, value: number): boolean =>
    of[position].kind === "constant" && of[position].value === value;
  return is(1, 2) && is(3, PropertyEntry.size) && is(5, 0) && is(6, 0);
}

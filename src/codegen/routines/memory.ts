// Writing story memory.

import {
  add,
  and,
  equal,
  load,
  not,
  notBelow,
  or,
  read,
  shiftLeft,
  shiftRight,
  shiftRightUnsigned,
  subtract,
  unequal,
  xor,
} from "../../ir/expressions.js";
import type { Expression, Size } from "../../ir/nodes.js";
import { mirrored, PAGE_SHIFT, PageState, registers } from "../arena-layout.js";
import { type CodeBuilder, type Routine, routine } from "../routine.js";

function pageState(ir: CodeBuilder, address: Expression): Expression {
  return load(1, ir.layout.pages, shiftRightUnsigned(subtract(address, ir.image.layout.ramStart), PAGE_SHIFT));
}

/** The helper of the same name is given any address that cannot be written. */
function writer(name: string, size: Size): Routine {
  const carefully = routine(`${name}Carefully`, ["address", "value"], (ir, { address, value }) => {
    const offset = ir.hold(subtract(address, ir.image.layout.ramStart));
    const isOutside = or(
      notBelow(offset, registers.writableBytes),
      notBelow(add(offset, size - 1), registers.writableBytes),
    );
    ir.when(isOutside, () => ir.return(ir.helper(name, [address, value])));
    // Kits store much that is already there, and a page that is left closed need not be copied.
    const written = size === 4 ? value : and(value, (1 << (8 * size)) - 1);
    ir.when(equal(mirrored(size, address, ir.layout), written), () => ir.return(0));
    ir.when(not(pageState(ir, address)), () => ir.discard(ir.helper("touch", [address])));
    ir.store(mirrored(size, address, ir.layout), value);
  });
  return routine(name, ["address", "value"], (ir, { address, value }) => {
    ir.when(
      unequal(pageState(ir, address), PageState.open),
      () => ir.discard(ir.run(carefully, [address, value])),
      () => ir.store(mirrored(size, address, ir.layout), value),
    );
  });
}

export const WRITERS: Readonly<Record<Size, Routine>> = {
  1: writer("setByte", 1),
  2: writer("setShort", 2),
  4: writer("setLong", 4),
};

/** In a debug build for Glulx, Inform 6 reports a bad store to an array, and play goes on. */
const STRICT_WRITERS = { 1: writer("setByteStrictly", 1), 4: writer("setLongStrictly", 4) };

export function writeEntry(ir: CodeBuilder, size: Size, address: Expression, value: Expression): void {
  const isStrict = ir.image.debug && ir.image.wordSize === 4 && size !== 2;
  ir.discard(ir.run(isStrict ? STRICT_WRITERS[size] : WRITERS[size], [address, value]));
}

export function write(ir: CodeBuilder, size: Size, address: Expression, value: Expression): void {
  ir.discard(ir.run(WRITERS[size], [address, value]));
}

/** Bits are counted from the lowest of the byte at `base`, and may be before it. Neither operand may be costly. */
export function bitAt(base: Expression, bit: Expression): Expression {
  return and(shiftRight(read(1, add(base, shiftRight(bit, 3))), and(bit, 7)), 1);
}

export const setBit = routine("setBit", ["base", "bit", "value"], (ir, { base, bit, value }) => {
  const address = ir.hold(add(base, shiftRight(bit, 3)));
  const mask = shiftLeft(1, and(bit, 7));
  const cleared = and(read(1, address), xor(mask, -1));
  write(ir, 1, address, or(cleared, shiftLeft(unequal(value, 0), and(bit, 7))));
});

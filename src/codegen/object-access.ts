// The commonest questions about objects. Where Glulx's layout is known and nothing has to be checked, memory is read
// directly.

import { add, constant, equal, type Operand } from "../ir/expressions.js";
import type { Expression } from "../ir/nodes.js";
import type { CodeBuilder, Routine } from "./routine.js";
import { bitAt } from "./routines/memory.js";
import { fieldOf, getAttribute, inClass, ofClass, RELATIVES } from "./routines/objects.js";

const isDirect = ({ image }: CodeBuilder): boolean => image.wordSize === 4 && !image.debug;

/** The routines know only Glulx's layout. A 16-bit story goes straight to the helper that each stands in for. */
export function ask(ir: CodeBuilder, routine: Routine, operands: readonly Operand[]): Expression {
  return ir.image.wordSize === 4 ? ir.run(routine, operands) : ir.helper(routine.name, operands);
}

export function relative(ir: CodeBuilder, which: keyof typeof RELATIVES, object: Expression): Expression {
  return isDirect(ir) ? fieldOf(ir, object, which) : ask(ir, RELATIVES[which], [object]);
}

export function isIn(ir: CodeBuilder, object: Expression, holder: Expression): Expression {
  return isDirect(ir) ? equal(fieldOf(ir, object, "parent"), holder) : ir.helper("isIn", [object, holder]);
}

export function attributeOf(ir: CodeBuilder, object: Expression, attribute: number): Expression {
  return isDirect(ir) ? bitAt(add(object, 1), constant(attribute)) : ask(ir, getAttribute, [object, attribute]);
}

export function nextChild(ir: CodeBuilder, object: Expression, holder: Operand): Expression {
  return isDirect(ir) ? fieldOf(ir, object, "sibling") : ir.helper("nextChild", [object, holder]);
}

export function nextObject(ir: CodeBuilder, object: Expression): Expression {
  return ir.image.wordSize === 4 ? fieldOf(ir, object, "next") : ir.helper("nextObject", [object]);
}

/** The position of a class among the objects, if `kind` is one and the routines know it. */
export function classPosition({ image }: CodeBuilder, kind: number): number | undefined {
  const position = (kind - image.tables.objects) / image.layout.objectSize;
  return image.wordSize === 4 && position >>> 0 === position && position < image.layout.classCount
    ? position
    : undefined;
}

export function isOfClass(ir: CodeBuilder, object: Expression, kind: Expression): Expression {
  const position = kind.kind === "constant" ? classPosition(ir, kind.value) : undefined;
  return position === undefined ? ask(ir, ofClass, [object, kind]) : ir.run(inClass, [object, position]);
}

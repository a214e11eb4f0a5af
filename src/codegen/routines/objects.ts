// Quick versions of the busiest object helpers on Glulx. They answer for the image's own objects, and pass any other
// value to the machine's helper of the same name.
//
// Where an object keeps each property, and which classes it is in, never change. So each answer is found once and
// kept for all games: above 0 for yes, below 0 for no, and 0 if it has not been asked for. The busiest routines only
// look for a kept answer, so that they are short enough to inline.

import { HEADER_SIZE, ObjectField, TypeByte } from "../../image/glulx-layout.js";
import {
  add,
  and,
  atLeast,
  below,
  equal,
  greater,
  less,
  load,
  multiply,
  not,
  type Operand,
  or,
  read,
  shiftLeft,
  shiftRight,
  shiftRightUnsigned,
  subtract,
  unequal,
} from "../../ir/expressions.js";
import type { Access, Expression, Variable } from "../../ir/nodes.js";
import { registers } from "../arena-layout.js";
import { type CodeBuilder, type Routine, routine } from "../routine.js";
import { bitAt, setBit } from "./memory.js";

const METACLASSES = 4;

/** The number that undoes a multiplication by an odd one, in 32 bits. Each step doubles the bits that are right. */
function inverseOf(odd: number): number {
  let inverse = odd;
  for (let step = 0; step < 4; step++) inverse = Math.imul(inverse, 2 - Math.imul(odd, inverse));
  return inverse;
}

/** An object's position among the image's. This divides multiples of the size exactly, and makes any other huge. */
export function positionOf(ir: CodeBuilder, object: Expression): Variable {
  const { objectSize } = ir.image.layout;
  const shift = 31 - Math.clz32(objectSize & -objectSize);
  const position = ir.hold(multiply(subtract(object, ir.image.tables.objects), inverseOf(objectSize >>> shift)));
  if (shift > 0) ir.set(position, or(shiftRightUnsigned(position, shift), shiftLeft(position, 32 - shift)));
  return position;
}

export const hasRow = (ir: CodeBuilder, position: Expression): Expression => below(position, ir.layout.rowCount);

export function isImageInstance(ir: CodeBuilder, position: Expression): Expression {
  const { classCount } = ir.image.layout;
  return below(subtract(position, classCount), Math.max(0, ir.layout.rowCount - classCount));
}

export function answerAt(ir: CodeBuilder, column: Expression, position: Expression): Access {
  return load(4, ir.layout.answers, add(shiftLeft(position, 2), multiply(column, 4 * ir.layout.rowCount)));
}

/** The kept answer. If there is none yet, `ask` gives it, with 0 for no. */
export function remembered(ir: CodeBuilder, cell: Access, ask: () => Expression): Variable {
  const answer = ir.hold(cell);
  ir.when(not(answer), () => {
    ir.set(answer, ask());
    ir.when(less(answer, 1), () => ir.set(answer, -1));
    ir.store(cell, answer);
  });
  return answer;
}

export function fieldOf({ image }: CodeBuilder, object: Operand, field: keyof typeof ObjectField): Expression {
  return read(4, add(object, 1 + image.layout.attributeBytes + ObjectField[field]));
}

function classAt({ image }: CodeBuilder, position: Operand): Expression {
  return add(image.tables.objects, multiply(position, image.layout.objectSize));
}

export const isInstance = routine("isInstance", ["object"], (ir, { object }) => {
  ir.when(isImageInstance(ir, positionOf(ir, object)), () => ir.return(1));
  ir.return(ir.helper("isInstance", [object]));
});

export const region = routine("region", ["value"], (ir, { value }) => {
  ir.when(or(less(value, HEADER_SIZE), atLeast(value, registers.bytesEnd)), () => ir.return(0));
  const type = ir.hold(read(1, value));
  ir.when(atLeast(type, TypeByte.latin1String), () => ir.return(3));
  ir.when(atLeast(type, TypeByte.stackFunction), () => ir.return(2));
  ir.return(and(equal(shiftRight(type, 4), TypeByte.object >> 4), atLeast(value, ir.image.layout.ramStart)));
});

/** The first four classes are Class, Object, Routine and String, so the last three are at the numbers of regions. */
export const metaclass = routine("metaclass", ["value"], (ir, { value }) => {
  const position = positionOf(ir, value);
  ir.when(isImageInstance(ir, position), () => ir.return(classAt(ir, 1)));
  ir.when(not(below(position, ir.image.layout.objectCount)), () => {
    const found = ir.run(region, [value]);
    ir.when(not(found), () => ir.return(0));
    ir.when(unequal(found, 1), () => ir.return(classAt(ir, found)));
  });
  ir.return(ir.helper("metaclass", [value]));
});

const findClass = routine("findClass", ["object", "kind"], (ir, { object, kind }) => {
  const position = positionOf(ir, object);
  const ask = (): Expression => ir.helper("ofClass", [object, classAt(ir, kind)]);
  ir.when(hasRow(ir, position), () => ir.return(greater(remembered(ir, answerAt(ir, kind, position), ask), 0)));
  ir.when(less(kind, METACLASSES), () => ir.return(equal(ir.run(metaclass, [object]), classAt(ir, kind))));
  ir.when(object, () => ir.return(ask()));
});

/** The class is given by its position. */
export const inClass = routine("inClass", ["object", "kind"], (ir, { object, kind }) => {
  const position = positionOf(ir, object);
  ir.when(hasRow(ir, position), () => {
    ir.set(position, answerAt(ir, kind, position));
    ir.when(position, () => ir.return(greater(position, 0)));
  });
  ir.return(ir.run(findClass, [object, kind]));
});

export const ofClass = routine("ofClass", ["object", "kind"], (ir, { object, kind }) => {
  const position = positionOf(ir, kind);
  ir.when(below(position, ir.image.layout.classCount), () => ir.return(ir.run(inClass, [object, position])));
  ir.return(ir.helper("ofClass", [object, kind]));
});

/** A debug build checks that each operand is an object, which an instance always is. */
function relative(which: "parent" | "child" | "sibling"): Routine {
  return routine(which, ["object"], (ir, { object }) => {
    ir.when(isImageInstance(ir, positionOf(ir, object)), () => ir.return(fieldOf(ir, object, which)));
    ir.return(ir.helper(which, [object]));
  });
}

export const RELATIVES = { parent: relative("parent"), child: relative("child"), sibling: relative("sibling") };

function hasAttribute(ir: CodeBuilder, object: Expression, attribute: Expression): Expression {
  return and(isImageInstance(ir, positionOf(ir, object)), below(attribute, 8 * ir.image.layout.attributeBytes));
}

export const getAttribute = routine("getAttribute", ["object", "attribute"], (ir, { object, attribute }) => {
  ir.when(hasAttribute(ir, object, attribute), () => ir.return(bitAt(add(object, 1), attribute)));
  ir.return(ir.helper("getAttribute", [object, attribute]));
});

export const setAttribute = routine(
  "setAttribute",
  ["object", "attribute", "value"],
  (ir, { object, attribute, value }) => {
    ir.when(not(hasAttribute(ir, object, attribute)), () =>
      ir.return(ir.helper("setAttribute", [object, attribute, value])),
    );
    ir.discard(ir.run(setBit, [add(object, 1), attribute, value]));
    ir.return(1);
  },
);

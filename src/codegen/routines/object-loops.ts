// Steps of a loop over a class on Glulx, each of which gives the first match from `object` on, or 0. The image's
// instances are in a row, and a kept "no" below -1 says where an earlier search along them stopped.

import {
  add,
  and,
  atLeast,
  equal,
  greater,
  less,
  not,
  read,
  shiftLeft,
  shiftRight,
  subtract,
  unequal,
} from "../../ir/expressions.js";
import type { Expression, Variable } from "../../ir/nodes.js";
import { type CodeBuilder, routine } from "../routine.js";
import { spend } from "./control.js";
import { bitAt } from "./memory.js";
import { answerAt, fieldOf, hasRow, inClass, isImageInstance, positionOf } from "./objects.js";

/** Passing over this many bytes of objects, as a power of two, is one step of work. */
const BYTES_PER_STEP_SHIFT = 7;

function lastWithRow({ image, layout }: CodeBuilder): number {
  return image.tables.objects + (layout.rowCount - 1) * image.layout.objectSize;
}

function advance(ir: CodeBuilder, object: Variable): void {
  ir.set(object, fieldOf(ir, object, "next"));
  ir.discard(ir.run(spend, [1]));
}

function whenKnownMember(ir: CodeBuilder, object: Expression, kind: Expression, then: () => void): void {
  const position = positionOf(ir, object);
  ir.when(hasRow(ir, position), () => ir.when(greater(answerAt(ir, kind, position), 0), then));
}

const skipToClass = routine("skipToClass", ["object", "kind"], (ir, { object, kind }) => {
  const position = positionOf(ir, object);
  ir.when(not(isImageInstance(ir, position)), () => ir.return(object));
  const cell = answerAt(ir, kind, position);
  ir.when(less(cell, -1), () => ir.return(subtract(0, cell)));
  const candidate = ir.hold(object);
  ir.loop((end) => {
    ir.branch(atLeast(candidate, lastWithRow(ir)), end);
    ir.branch(ir.run(inClass, [candidate, kind]), end);
    ir.set(candidate, add(candidate, ir.image.layout.objectSize));
  });
  ir.when(unequal(candidate, object), () => ir.store(cell, subtract(0, candidate)));
  ir.return(candidate);
});

const seekClass = routine("seekClass", ["object", "kind"], (ir, { object, kind }) => {
  const { tables, layout } = ir.image;
  const lastClass = tables.objects + (layout.classCount - 1) * layout.objectSize;
  ir.when(and(unequal(kind, 0), equal(object, tables.objects)), () => ir.set(object, fieldOf(ir, lastClass, "next")));
  ir.loop((end) => {
    ir.branch(not(object), end);
    ir.set(object, ir.run(skipToClass, [object, kind]));
    ir.when(ir.run(inClass, [object, kind]), () => ir.return(object));
    advance(ir, object);
  });
});

export const nextInClass = routine("nextInClass", ["object", "kind"], (ir, { object, kind }) => {
  whenKnownMember(ir, object, kind, () => ir.return(object));
  ir.return(ir.run(seekClass, [object, kind]));
});

const seekWith = routine("seekWith", ["object", "kind", "attribute"], (ir, { object, kind, attribute }) => {
  const offset = ir.hold(add(shiftRight(attribute, 3), 1));
  const mask = ir.hold(shiftLeft(1, and(attribute, 7)));
  const isSet = and(read(1, add(object, offset)), mask);
  ir.loop((end) => {
    ir.when(atLeast(object, ir.image.tables.objects), () => {
      const start = ir.hold(object);
      ir.loop((found) => {
        ir.branch(atLeast(object, lastWithRow(ir)), found);
        ir.branch(isSet, found);
        ir.set(object, add(object, ir.image.layout.objectSize));
      });
      ir.discard(ir.run(spend, [shiftRight(subtract(object, start), BYTES_PER_STEP_SHIFT)]));
    });
    ir.branch(not(object), end);
    ir.when(isSet, () => ir.when(ir.run(inClass, [object, kind]), () => ir.return(object)));
    advance(ir, object);
  });
});

/** The same, for only those that have an attribute. */
export const nextWith = routine("nextWith", ["object", "kind", "attribute"], (ir, { object, kind, attribute }) => {
  whenKnownMember(ir, object, kind, () => ir.when(bitAt(add(object, 1), attribute), () => ir.return(object)));
  ir.return(ir.run(seekWith, [object, kind, attribute]));
});

// Variables, memory, properties and the stack.

import type { DecodedNode } from "../../image/code.js";
import { add, and, or, xor, ZERO } from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import type { FunctionBuilder } from "../function-builder.js";
import { ask } from "../object-access.js";
import type { Routine } from "../routine.js";
import { isInstance } from "../routines/objects.js";
import * as properties from "../routines/properties.js";
import { push } from "../routines/stack.js";
import { byteAt, isVariable, placeOf, setVariable, wordAt } from "./places.js";
import { formula, type Primitive, type PrimitiveTable, statement, type TreeWalk, vals } from "./row.js";

function store({ children }: DecodedNode, walk: TreeWalk, unused: boolean): Expression | undefined {
  const { ir } = walk;
  const target = children[0];
  if (isVariable(target)) {
    const value = walk.value(children[1]);
    const kept = unused ? undefined : ir.hold(value);
    if (!kept && target.op === "local") ir.move(ir.locals[target.value], value);
    else setVariable(ir, target, kept ?? value);
    return kept;
  }
  const place = placeOf(target, ir);
  const operands = walk.operands([...place.operands, children[1]]);
  const value = unused ? operands[operands.length - 1] : ir.hold(operands[operands.length - 1]);
  return place.set(operands, value) ?? (unused ? undefined : value);
}

function pull({ children: [target] }: DecodedNode, walk: TreeWalk): void {
  const place = placeOf(target, walk.ir);
  place.set(walk.operands(place.operands), walk.ir.pull());
}

function step(by: 1 | -1, gives: "old" | "new"): Primitive {
  return {
    takes: ["ref"],
    gives: "val",
    lower: ({ children }, walk, unused) => {
      const { ir } = walk;
      const place = placeOf(children[0], ir);
      const at = walk.operands(place.operands).map((operand) => ir.reusable(operand));
      const stepped = (value: Expression): Expression => ir.words.wrap(add(value, by));
      if (unused) return place.set(at, stepped(place.get(at)));
      const kept = ir.hold(gives === "old" ? place.get(at) : stepped(place.get(at)));
      place.set(at, gives === "old" ? stepped(kept) : kept);
      return kept;
    },
  };
}

function masks(combine: (value: Expression, bits: Expression) => Expression): Primitive {
  return statement(["ref", "val"], ({ children: [target, mask] }, walk) => {
    const place = placeOf(target, walk.ir);
    const at = walk.operands([...place.operands, mask]).map((operand) => walk.ir.reusable(operand));
    const bits = at.pop() as Expression;
    place.set(at, combine(place.get(at), bits));
  });
}

function propertyValue(node: DecodedNode, walk: TreeWalk): Expression {
  const place = placeOf(node, walk.ir);
  return place.get(walk.operands(place.operands));
}

function nothing(ir: FunctionBuilder, owner: Expression): Expression {
  ir.discard(owner);
  return ZERO;
}

/** `known` and `any` are for a property that the linker resolved, and for one that it could not. */
function asksOfProperty(known: Routine, any: Routine, ofAttribute: typeof nothing): Primitive {
  return {
    takes: vals(3),
    gives: "val",
    lower: ({ children }, walk) => {
      const { op, value } = children[2];
      if (op === "attribute") return ofAttribute(walk.ir, walk.value(children[1]));
      return op === "property"
        ? ask(walk.ir, known, [walk.value(children[1]), value])
        : ask(walk.ir, any, walk.operands(children));
    },
  };
}

export const storage = {
  "!push": formula(1, (ir, operands) => ir.run(push, operands), "void"),
  "!pull": statement(["ref"], pull),
  "!store": { takes: ["ref", "val"], gives: "val", lower: store },
  "!setbit": masks(or),
  "!clearbit": masks((value, bits) => and(value, xor(bits, -1))),
  "!preincrement": step(1, "new"),
  "!postincrement": step(1, "old"),
  "!predecrement": step(-1, "new"),
  "!postdecrement": step(-1, "old"),
  "!lookup": formula(2, wordAt),
  "!lookupbyte": formula(2, byteAt),
  "!propertyvalue": { takes: vals(3), gives: "val", lower: propertyValue },
  "!propertyarray": asksOfProperty(properties.propertyAddress, properties.anyPropertyAddress, nothing),
  "!propertylength": asksOfProperty(properties.propertyLength, properties.anyPropertyLength, nothing),
  "!propertyexists": asksOfProperty(properties.provides, properties.providesAny, (ir, owner) =>
    ask(ir, isInstance, [owner]),
  ),
} satisfies PrimitiveTable;

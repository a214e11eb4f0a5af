// Loops over all objects, over a class, or over the contents of one object.

import { damaged } from "../../image/bytes.js";
import type { DecodedNode } from "../../image/code.js";
import { constant, not } from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import { classPosition, isOfClass, nextChild, nextObject, relative } from "../object-access.js";
import { nextInClass, nextWith } from "../routines/object-loops.js";
import { type LoopPart, loop } from "./control.js";
import { isVariable, setVariable } from "./places.js";
import { type PrimitiveTable, statement, type TreeWalk } from "./row.js";

interface ObjectLoop {
  readonly variable: DecodedNode;
  /** Without one, the loop is over all objects. */
  readonly kind: DecodedNode | undefined;
  readonly condition?: DecodedNode;
  readonly body: DecodedNode;
}

function loopVariable(node: DecodedNode, walk: TreeWalk): Expression {
  if (!isVariable(node)) throw damaged("an object loop has no variable");
  return walk.value(node);
}

function isSameLeaf(a: DecodedNode | undefined, b: DecodedNode | undefined): boolean {
  return a?.op === b?.op && a?.value === b?.value;
}

/** Inform gives a loop over a kind the condition that its variable is of that kind. */
function onlyTestsKind({ variable, kind, condition }: ObjectLoop): boolean {
  if (condition?.op !== "!ofclass" || condition.children.length !== 2) return false;
  return isSameLeaf(condition.children[0], variable) && isSameLeaf(condition.children[1], kind);
}

/** Finds the next object in a loop's class, passing over some that would fail its condition. */
function nextCandidate(
  object: Expression,
  { variable, kind, condition }: ObjectLoop,
  { ir }: TreeWalk,
): Expression | undefined {
  const position = kind?.op === "number" ? classPosition(ir, kind.value) : undefined;
  if (position === undefined) return undefined;
  let test = condition;
  while (test?.op === "!and") test = test.children[0];
  const [, owner, property] = test?.op === "!propertyvalue" ? test.children : [];
  const asksOfVariable = property?.op === "attribute" && isSameLeaf(owner, variable);
  return asksOfVariable
    ? ir.run(nextWith, [object, position, property.value])
    : ir.run(nextInClass, [object, position]);
}

function eachObject(parts: ObjectLoop, walk: TreeWalk): void {
  const { ir } = walk;
  const { variable, kind, condition, body } = parts;
  const object = loopVariable(variable, walk);
  setVariable(ir, variable, ir.image.wordSize === 4 ? constant(ir.image.tables.objects) : ir.helper("firstObject"));
  const head: LoopPart = (end, next) => {
    const candidate = nextCandidate(object, parts, walk);
    if (candidate) setVariable(ir, variable, candidate);
    ir.branch(not(object), end);
    if (kind && !candidate) {
      const operands = walk.operands([variable, kind]);
      ir.branch(not(isOfClass(ir, operands[0], operands[1])), next);
    }
    if (condition && !(candidate && onlyTestsKind(parts))) walk.branch(condition, false, next);
  };
  loop(walk, head, body, () => setVariable(ir, variable, nextObject(ir, object)));
}

/** Inform 6 walks `x in y` by the object tree, and so in another order, but only when y is a single name. */
function objectLoop({ children: [variable, kind, condition, body] }: DecodedNode, walk: TreeWalk): void {
  const { ir } = walk;
  const holder = condition.op === "!in" ? condition.children[1] : undefined;
  if (!holder || (holder.op !== "number" && !walk.isPlainVariable(holder))) {
    eachObject({ variable, kind: holder ? undefined : kind, condition, body }, walk);
    return;
  }
  const object = loopVariable(variable, walk);
  const parent = walk.value(holder);
  setVariable(ir, variable, relative(ir, "child", parent));
  const head: LoopPart = (end) => ir.branch(not(object), end);
  loop(walk, head, body, () =>
    setVariable(ir, variable, nextChild(ir, object, isSameLeaf(holder, variable) ? 0 : parent)),
  );
}

export const objectLoops = {
  "!objectloop": statement(["ref", "val", "val", "code"], objectLoop),
  "!objectloopx": statement(["ref", "val", "code"], ({ children: [variable, kind, body] }, walk) =>
    eachObject({ variable, kind, body }, walk),
  ),
} satisfies PrimitiveTable;

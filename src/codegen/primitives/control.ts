// Control flow. Every form becomes basic blocks, so a jump can go anywhere.

import { damaged } from "../../image/bytes.js";
import type { DecodedNode } from "../../image/code.js";
import type { Emitter } from "../emitter.js";
import { Block } from "../flow.js";
import { classPosition, nextChild, nextObject, ofClass, relative } from "../object-access.js";
import { helper, type PrimitiveTable, statement, vals } from "../operation.js";
import { negate } from "../structure.js";
import { alternatives, part } from "./logic.js";

function skipUnless(condition: DecodedNode, target: Block, emitter: Emitter): void {
  if (condition.op !== "number") emitter.flow.branch(negate(emitter.test(condition)), target);
  else if (condition.value === 0) emitter.flow.jump(target);
}

function choose(condition: DecodedNode, then: DecodedNode, otherwise: DecodedNode | undefined, emitter: Emitter): void {
  const end = new Block();
  const second = otherwise ? new Block() : end;
  skipUnless(condition, second, emitter);
  emitter.statement(then);
  if (otherwise) {
    emitter.flow.jump(end);
    emitter.flow.place(second);
    emitter.statement(otherwise);
  }
  emitter.flow.place(end);
}

/** The code is kept even when it is skipped, since it may hold a label. */
function onlyInDebug({ children: [body] }: DecodedNode, emitter: Emitter): void {
  choose({ ...body, op: "number", value: Number(emitter.image.debug) }, body, undefined, emitter);
}

function within(breakTo: Block, continueAt: Block | undefined, body: DecodedNode, emitter: Emitter): void {
  const outer = [emitter.breakTo, emitter.continueAt];
  emitter.breakTo = breakTo;
  emitter.continueAt = continueAt;
  emitter.statement(body);
  [emitter.breakTo, emitter.continueAt] = outer;
}

type LoopPart = (end: Block, next: Block) => void;

/** `head` runs before each pass and `tail` after it. Either may leave for `end`. */
function loop(emitter: Emitter, head: LoopPart, body: DecodedNode, tail?: LoopPart): void {
  const [start, next, end] = [new Block(), new Block(), new Block()];
  emitter.flow.place(start);
  head(end, next);
  within(end, next, body, emitter);
  emitter.flow.place(next);
  if (body.op === "code") emitter.mayEnterAt(body);
  tail?.(end, next);
  emitter.flow.jump(start);
  emitter.flow.place(end);
}

function whileLoop({ children: [condition, body] }: DecodedNode, emitter: Emitter): void {
  loop(emitter, (end) => skipUnless(condition, end, emitter), body);
}

function doUntil({ children: [condition, body] }: DecodedNode, emitter: Emitter): void {
  const noHead = (): void => {};
  loop(emitter, noHead, body, (end) => emitter.flow.branch(emitter.test(condition), end));
}

function forLoop({ children: [first, condition, step, body] }: DecodedNode, emitter: Emitter): void {
  emitter.statement(first);
  const head: LoopPart = (end) => skipUnless(condition, end, emitter);
  loop(emitter, head, body, () => emitter.statement(step));
}

function variableName(node: DecodedNode, emitter: Emitter): string {
  if (node.op !== "local" && node.op !== "global") throw damaged("an object loop has no variable");
  return emitter.value(node);
}

function isSameLeaf(a: DecodedNode | undefined, b: DecodedNode | undefined): boolean {
  return a?.op === b?.op && a?.value === b?.value;
}

/** Inform gives a loop over a kind the condition that its variable is of that kind. */
function onlyTestsKind({ variable, kind, condition }: ObjectLoop): boolean {
  if (condition?.op !== "!ofclass" || condition.children.length !== 2) return false;
  return isSameLeaf(condition.children[0], variable) && isSameLeaf(condition.children[1], kind);
}

/** The shortcut that finds the next object in a loop's class, passing over some that would fail its condition. */
function nextCandidate(name: string, { variable, kind, condition }: ObjectLoop, emitter: Emitter): string | undefined {
  const position = kind?.op === "number" ? classPosition(emitter.value(kind), emitter.image) : undefined;
  if (position === undefined) return undefined;
  let test = condition;
  while (test?.op === "!and") test = test.children[0];
  const [, owner, property] = test?.op === "!propertyvalue" ? test.children : [];
  const asksOfVariable = property?.op === "attribute" && isSameLeaf(owner, variable);
  return asksOfVariable ? `nextWith(${name},${position},${property.value})` : `nextInClass(${name},${position})`;
}

interface ObjectLoop {
  readonly variable: DecodedNode;
  /** Without one, the loop is over all objects. */
  readonly kind: DecodedNode | undefined;
  readonly condition?: DecodedNode;
  readonly body: DecodedNode;
}

function eachObject(parts: ObjectLoop, emitter: Emitter): void {
  const { variable, kind, condition, body } = parts;
  const name = variableName(variable, emitter);
  emitter.write(`${name}=${emitter.image.wordSize === 4 ? emitter.image.tables.objects : "firstObject()"}`);
  const head: LoopPart = (end, next) => {
    const candidate = nextCandidate(name, parts, emitter);
    emitter.flow.branch(candidate ? `!(${name}=${candidate})` : `!${name}`, end);
    if (kind && !candidate) {
      const operands = emitter.operands([variable, kind]);
      emitter.flow.branch(`!${ofClass(operands[0], operands[1], emitter.image)}`, next);
    }
    if (condition && !(candidate && onlyTestsKind(parts))) skipUnless(condition, next, emitter);
  };
  loop(emitter, head, body, () => emitter.write(`${name}=${nextObject(name, emitter.image)}`));
}

/** Inform 6 walks `x in y` by the object tree, and so in another order, but only when y is a single name. */
function objectLoop({ children: [variable, kind, condition, body] }: DecodedNode, emitter: Emitter): void {
  const holder = condition.op === "!in" ? condition.children[1] : undefined;
  if (!holder || (holder.op !== "number" && !emitter.isPlainVariable(holder))) {
    eachObject({ variable, kind: holder ? undefined : kind, condition, body }, emitter);
    return;
  }
  const name = variableName(variable, emitter);
  const parent = emitter.value(holder);
  emitter.write(`${name}=${relative("child", parent, emitter.image)}`);
  const head: LoopPart = (end) => emitter.flow.branch(`(${name}===0)`, end);
  loop(emitter, head, body, () =>
    emitter.write(`${name}=${nextChild(name, parent === name ? "0" : parent, emitter.image)}`),
  );
}

function switchOn({ children: [subject, { children: clauses }] }: DecodedNode, emitter: Emitter): void {
  const { flow } = emitter;
  const pending = emitter.pending;
  // Case values are nearly always constants. If one is a call, the subject has to outlast it.
  const constant = clauses.every(({ op, children }) => op !== "!case" || emitter.effects(children[0] ?? subject) === 0);
  const value = constant ? emitter.hold(emitter.value(subject)) : emitter.holdPending(emitter.value(subject));
  const whileTesting = emitter.pending;
  const end = new Block();
  const isDefault = ({ op }: DecodedNode): number => Number(op === "!default");
  for (const clause of clauses.toSorted((a, b) => isDefault(a) - isDefault(b))) {
    const next = new Block();
    const isCase = clause.op === "!case" && clause.children.length === 2;
    if (isCase) {
      emitter.pending = whileTesting;
      const matches = emitter.operands(alternatives(clause.children[0], "!alternativecase"));
      flow.branch(`(${matches.map((match) => `${value}!==${match}`).join("&&")})`, next);
    } else if (!isDefault(clause)) flow.jump(next);
    emitter.pending = pending;
    const body = isCase || isDefault(clause) ? clause.children[clause.children.length - 1] : clause;
    within(end, emitter.continueAt, body ?? clause, emitter);
    flow.jump(end);
    flow.place(next);
  }
  emitter.pending = pending;
  flow.place(end);
}

function leaveFor(target: Block | undefined, { op }: DecodedNode, emitter: Emitter): void {
  if (!target) throw damaged(`${op} is outside any loop`);
  emitter.flow.jump(target);
}

/** On success play goes on from where the state was saved, so the label is never reached from here. */
function restore(node: DecodedNode, emitter: Emitter): void {
  emitter.label(node.children[0]);
  emitter.write(`restoreFromFile(${emitter.callSite(node, "askForSavedGame()")})`);
}

export const control = {
  "!if": statement(["val", "code"], ({ children }, emitter) => choose(children[0], children[1], undefined, emitter)),
  "!ifelse": statement(["val", "code", "code"], ({ children }, emitter) =>
    choose(children[0], children[1], children[2], emitter),
  ),
  "!ifdebug": statement(["code"], onlyInDebug),
  "!ifstrict": statement(["code"], onlyInDebug),
  "!while": statement(["val", "code"], whileLoop),
  "!do": statement(["val", "code"], doUntil),
  "!for": statement([...vals(3), "code"], forLoop),
  "!objectloop": statement(["ref", "val", "val", "code"], objectLoop),
  "!objectloopx": statement(["ref", "val", "code"], ({ children: [variable, kind, body] }, emitter) =>
    eachObject({ variable, kind, body }, emitter),
  ),
  "!switch": statement(["val", "code"], switchOn),
  "!case": part(["val", "code"]),
  "!default": part(["code"]),
  "!alternativecase": part(vals(2)),
  "!break": statement([], (node, emitter) => leaveFor(emitter.breakTo, node, emitter)),
  "!continue": statement([], (node, emitter) => leaveFor(emitter.continueAt, node, emitter)),
  "!return": statement(["val"], ({ children }, emitter) => emitter.return(emitter.value(children[0]))),
  "!quit": helper("quit", 0, "void", 0),
  "!restore": statement(["lab"], restore),
  "!jump": statement(["lab"], ({ children }, emitter) => emitter.flow.jump(emitter.label(children[0]))),
} satisfies PrimitiveTable;

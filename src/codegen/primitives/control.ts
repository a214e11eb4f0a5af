// Control flow. Every form becomes labels and jumps, so a `!jump` can go anywhere.

import { damaged } from "../../image/bytes.js";
import type { DecodedNode } from "../../image/code.js";
import { equal, unequal } from "../../ir/expressions.js";
import type { Label } from "../../ir/nodes.js";
import { alternatives } from "./logic.js";
import { helper, type PrimitiveTable, part, statement, type TreeWalk, vals } from "./row.js";

function choose({ children }: DecodedNode, walk: TreeWalk): void {
  const { ir } = walk;
  const end = ir.label();
  const second = children.length > 2 ? ir.label() : end;
  walk.branch(children[0], false, second);
  walk.statement(children[1]);
  if (second !== end) {
    ir.jump(end);
    ir.place(second);
    walk.statement(children[2]);
  }
  ir.place(end);
}

/** The code is walked even when it is skipped, since it may hold a label. */
function onlyInDebug({ children }: DecodedNode, walk: TreeWalk): void {
  const { ir } = walk;
  const end = ir.label();
  if (!ir.image.debug) ir.jump(end);
  walk.statement(children[0]);
  ir.place(end);
}

function within(breakTo: Label, continueAt: Label | undefined, body: DecodedNode, walk: TreeWalk): void {
  const { breakTo: outerBreak, continueAt: outerContinue } = walk;
  walk.breakTo = breakTo;
  walk.continueAt = continueAt;
  walk.statement(body);
  walk.breakTo = outerBreak;
  walk.continueAt = outerContinue;
}

export type LoopPart = (end: Label, next: Label) => void;

/** `head` runs before each pass and `tail` after it. Either may leave for `end`. */
export function loop(walk: TreeWalk, head: LoopPart | undefined, body: DecodedNode, tail?: LoopPart): void {
  const { ir } = walk;
  const next = ir.label();
  ir.loop((end) => {
    head?.(end, next);
    within(end, next, body, walk);
    ir.place(next);
    tail?.(end, next);
  });
}

function whileLoop({ children }: DecodedNode, walk: TreeWalk): void {
  loop(walk, (end) => walk.branch(children[0], false, end), children[1]);
}

function doUntil({ children }: DecodedNode, walk: TreeWalk): void {
  loop(walk, undefined, children[1], (end) => walk.branch(children[0], true, end));
}

function forLoop({ children: [first, condition, step, body] }: DecodedNode, walk: TreeWalk): void {
  walk.statement(first);
  const head: LoopPart = (end) => walk.branch(condition, false, end);
  loop(walk, head, body, () => walk.statement(step));
}

function switchOn({ children }: DecodedNode, walk: TreeWalk): void {
  const { ir } = walk;
  const clauses = children[1].children;
  const { pendingCount } = ir;
  // Case values are nearly always constants. If one is a call, the subject has to outlast it.
  const mustLast = clauses.some(({ op, children: [values] }) => op === "!case" && values?.hasSite);
  const subject = mustLast ? ir.keep(walk.value(children[0])) : ir.hold(walk.value(children[0]));
  const whileTesting = ir.pendingCount;
  const end = ir.label();
  const isDefault = ({ op }: DecodedNode): boolean => op === "!default";
  for (const clause of [...clauses.filter((each) => !isDefault(each)), ...clauses.filter(isDefault)]) {
    const next = ir.label();
    const isCase = clause.op === "!case" && clause.children.length === 2;
    if (isCase) {
      ir.pendingCount = whileTesting;
      const matches = walk.operands(alternatives(clause.children[0], "!alternativecase"));
      const matched = matches.length > 1 ? ir.label() : undefined;
      for (let i = 0; i < matches.length - 1; i++) ir.branch(equal(subject, matches[i]), matched as Label);
      ir.branch(unequal(subject, matches[matches.length - 1]), next);
      if (matched !== undefined) ir.place(matched);
    } else if (!isDefault(clause)) ir.jump(next);
    ir.pendingCount = pendingCount;
    const body = isCase || isDefault(clause) ? clause.children[clause.children.length - 1] : clause;
    within(end, walk.continueAt, body ?? clause, walk);
    ir.jump(end);
    ir.place(next);
  }
  ir.pendingCount = pendingCount;
  ir.place(end);
}

function leaveFor(target: Label | undefined, { op }: DecodedNode, { ir }: TreeWalk): void {
  if (target === undefined) throw damaged(`${op} is outside any loop`);
  ir.jump(target);
}

/** On success play goes on from where the state was saved, so the label is never reached from here. */
function restore({ children, site }: DecodedNode, walk: TreeWalk): void {
  walk.label(children[0]);
  walk.ir.helper("restoreFromFile", [walk.ir.suspending("askForSavedGame", [], site)]);
}

export const control = {
  "!if": statement(["val", "code"], choose),
  "!ifelse": statement(["val", "code", "code"], choose),
  "!ifdebug": statement(["code"], onlyInDebug),
  "!ifstrict": statement(["code"], onlyInDebug),
  "!while": statement(["val", "code"], whileLoop),
  "!do": statement(["val", "code"], doUntil),
  "!for": statement([...vals(3), "code"], forLoop),
  "!switch": statement(["val", "code"], switchOn),
  "!case": part(["val", "code"]),
  "!default": part(["code"]),
  "!alternativecase": part(vals(2)),
  "!break": statement([], (node, walk) => leaveFor(walk.breakTo, node, walk)),
  "!continue": statement([], (node, walk) => leaveFor(walk.continueAt, node, walk)),
  "!return": statement(["val"], ({ children }, walk) => walk.ir.return(walk.value(children[0]))),
  "!quit": helper("quit", 0, "void"),
  "!restore": statement(["lab"], restore),
  "!jump": statement(["lab"], ({ children }, walk) => walk.ir.jump(walk.label(children[0]))),
} satisfies PrimitiveTable;

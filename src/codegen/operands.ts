// Operand order. Inform 6 evaluates compound operands from right to left, and reads plain variables last of all,
// as the operation itself runs: `x + f()` and `f() + x` both see what f did to x. The exception is a call with more
// than three arguments on Glulx, where each variable is pushed, and so read, in its turn.

import type { DecodedNode } from "../image/code.js";
import type { Image } from "../image/image.js";
import type { Emitter } from "./emitter.js";
import { READS, READS_LOCAL, SUSPENDS, WRITES, WRITES_LOCAL } from "./operation.js";

const MOST_DIRECT_ARGUMENTS = 3;

/** Of a call's `count` operands, the first whose variables are read in turn. `leading` come before the arguments. */
export function firstEagerOperand(count: number, leading: number, { wordSize }: Image): number {
  return wordSize === 4 && count - leading > MOST_DIRECT_ARGUMENTS ? leading : count;
}

function clash(a: number, b: number): boolean {
  // Each kind of write is the bit above the matching read.
  const written = (effects: number): number => {
    const writes = effects & (WRITES | WRITES_LOCAL);
    return writes | (writes >> 1);
  };
  // A suspended frame keeps its locals, so what changes one must not run ahead of the call, and again after it.
  if (a & SUSPENDS && b & WRITES_LOCAL) return true;
  return (written(a) & b) !== 0 || (written(b) & a) !== 0;
}

/**
 * Gives expressions that can be used in any order, once each. An operand whose turn matters is evaluated now, into
 * a variable. Variables from position `eagerFrom` on are read in their turn.
 */
export function evaluateOperands(emitter: Emitter, nodes: readonly DecodedNode[], eagerFrom: number): string[] {
  if (nodes.length === 1) return [emitter.value(nodes[0])];
  let all = 0;
  for (let i = 0; i < nodes.length; i++) all |= emitter.effects(nodes[i]);
  if ((all & (WRITES | WRITES_LOCAL)) !== 0) return evaluateInTurn(emitter, nodes, eagerFrom);
  const sources = new Array<string>(nodes.length);
  for (let i = nodes.length - 1; i >= 0; i--) sources[i] = emitter.value(nodes[i]);
  return sources;
}

function evaluateInTurn(emitter: Emitter, nodes: readonly DecodedNode[], eagerFrom: number): string[] {
  // What runs after each operand: the compound operands on its left, and then the late variables.
  const later: number[] = [];
  let compound = 0;
  let late = 0;
  for (let i = 0; i < nodes.length; i++) {
    const effects = emitter.effects(nodes[i]);
    const isLate = nodes[i].op === "number" || (i < eagerFrom && emitter.isPlainVariable(nodes[i]));
    later.push(isLate ? -1 : compound);
    if (isLate) late |= effects & (READS | READS_LOCAL);
    else compound |= effects;
  }
  const pending = emitter.pending;
  const sources = new Array<string>(nodes.length);
  for (let i = nodes.length - 1; i >= 0; i--) {
    const source = emitter.value(nodes[i]);
    if (later[i] < 0) sources[i] = source;
    else if (later[i] & SUSPENDS) sources[i] = emitter.holdPending(source);
    else sources[i] = clash(emitter.effects(nodes[i]), later[i] | late) ? emitter.hold(source) : source;
  }
  emitter.pending = pending;
  return sources;
}

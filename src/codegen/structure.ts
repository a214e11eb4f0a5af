// Basic blocks back to JavaScript, which has no goto. A backward jump becomes `continue` in a labelled loop, and a
// forward one `break` out of a labelled block. Only a jump into a loop needs the slower dispatch form.

import type { Block } from "./flow.js";

/** Positions count half blocks: block N's statements are at 2N, and its jumps at 2N + 1. */
interface Scope {
  readonly loop: boolean;
  /** The block that the scope's jumps go to. */
  readonly target: number;
  start: number;
  end: number;
}

/** V8's parser recurses on nested blocks. */
const MAX_NESTING = 200;

/** Gives the statement that charges a loop of this much source text to the turn's work. */
export type Charge = (sourceLength: number) => string;

export function structure(blocks: readonly Block[], charge: Charge): string {
  const scopes = nest(findScopes(blocks));
  return (scopes && writeScopes(blocks, scopes, charge)) ?? dispatch(blocks, "0", charge);
}

/** The form that can start at any block: the one whose index `entry` evaluates to. */
export function dispatch(blocks: readonly Block[], entry: string, charge: Charge): string {
  let cases = "";
  for (const { index, code, condition, taken, next } of blocks) {
    cases += `case ${index}:${code}`;
    if (taken) cases += `if(${condition}){at=${taken.index};continue}`;
    if (next && next.index !== index + 1) cases += `at=${next.index};continue;`;
  }
  return `for(let at=${entry};;){${charge(0)}switch(at){${cases}}}`;
}

function findScopes(blocks: readonly Block[]): Scope[] {
  const loops: (Scope | undefined)[] = [];
  const exits: (Scope | undefined)[] = [];
  const scopes: Scope[] = [];
  function note(from: number, target: number): void {
    const loop = target <= from;
    const known = loop ? loops : exits;
    let scope = known[target];
    if (!scope) {
      scope = { loop, target, start: loop ? 2 * target : 2 * from + 1, end: 2 * target };
      known[target] = scope;
      scopes.push(scope);
    }
    if (loop) scope.end = 2 * from + 2;
  }
  for (const { index, taken, next } of blocks) {
    if (taken) note(index, taken.index);
    if (next && next.index !== index + 1) note(index, next.index);
  }
  return scopes;
}

/** Stretches scopes until they nest, outermost first in the result. Undefined if a jump enters a loop. */
function nest(scopes: Scope[]): Scope[] | undefined {
  scopes.sort((a, b) => a.end - b.end || b.start - a.start);
  const outermost: Scope[] = [];
  for (const scope of scopes) {
    let start = scope.start;
    while (outermost.length > 0 && outermost[outermost.length - 1].end > start) {
      const inner = outermost.pop() as Scope;
      if (inner.start >= start) continue;
      if (!scope.loop) scope.start = inner.start;
      else if (inner.loop) inner.end = scope.end;
      else return undefined;
      start = inner.start;
      if (scope.loop) outermost.push(inner);
      if (scope.loop) break;
    }
    if (start === scope.start) outermost.push(scope);
  }
  return scopes.sort((a, b) => a.start - b.start || b.end - a.end || Number(a.loop) - Number(b.loop));
}

function writeScopes(blocks: readonly Block[], scopes: readonly Scope[], charge: Charge): string | undefined {
  const open: { readonly scope: Scope; readonly before: string }[] = [];
  let source = "";
  let opened = 0;

  function jump(from: Block, to: Block): string {
    return to.index <= from.index ? `continue c${to.index};` : `break b${to.index};`;
  }

  for (let position = 0; position <= 2 * blocks.length; position++) {
    while (open.length > 0 && open[open.length - 1].scope.end === position) {
      const { scope, before } = open.pop() as (typeof open)[number];
      const body = scope.loop ? `c${scope.target}:for(;;){${charge(source.length)}${source}break` : source;
      source = `${before}${body}}`;
    }
    const block = blocks[position >> 1];
    let tested = false;
    for (; scopes[opened]?.start === position; opened++) {
      const scope = scopes[opened];
      // `b:{if(c)break b; ...}` is `b:if(!c){...}`, with one jump less.
      tested = position % 2 === 1 && scopes[opened + 1]?.start !== position && block.taken?.index === scope.target;
      const head = scope.loop ? "" : `b${scope.target}:${tested ? `if(${negate(block.condition)})` : ""}{`;
      if (open.push({ scope, before: source + head }) > MAX_NESTING) return undefined;
      source = "";
    }
    if (!block) break;
    if (position % 2 === 0) {
      source += block.code;
      continue;
    }
    if (block.taken && !tested) source += `if(${block.condition})${jump(block, block.taken)}`;
    if (block.next && block.next.index !== block.index + 1) source += jump(block, block.next);
  }
  return source;
}

/** Conditions are always safe to use as an operand, so one that starts with `!` is a negation of the whole. */
export function negate(condition: string): string {
  return condition.startsWith("!") ? condition.slice(1) : `!${condition}`;
}

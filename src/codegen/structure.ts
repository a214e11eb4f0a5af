// Basic blocks back to JavaScript, which has no goto. A backward jump becomes `continue` in a labelled loop, and a
// forward one `break` out of a labelled block. A jump into a loop goes to its top with the destination in `e`.

import type { Block } from "./flow.js";

/** Positions count half blocks: block N's statements are at 2N, and its jumps at 2N + 1. */
interface Scope {
  readonly loop: boolean;
  /** The block that the scope's jumps go to. */
  readonly target: number;
  start: number;
  readonly end: number;
}

/** V8's parser recurses on nested blocks. */
const MAX_NESTING = 200;

/** Gives the statement that charges a loop of this much source text to the turn's work. */
export type Charge = (sourceLength: number) => string;

export function structure(blocks: readonly Block[], charge: Charge): string {
  if (blocks.length === 2 && !blocks[1].next) return blocks[1].code;
  return new Structure(blocks).write(charge) ?? dispatch(blocks, charge);
}

/** The slower form, which nests nothing. */
function dispatch(blocks: readonly Block[], charge: Charge): string {
  let cases = "";
  for (const { index, code, condition, taken, next } of blocks) {
    cases += `case ${index}:${code}`;
    if (taken) cases += `if(${condition}){at=${taken.index};continue}`;
    if (next && next.index !== index + 1) cases += `at=${next.index};continue;`;
  }
  return `for(let at=0;;){${charge(0)}switch(at){${cases}}}`;
}

/** Outermost first. Loops that overlap are made to nest, by letting the earlier one run on. */
function findLoops(blocks: readonly Block[]): Scope[] {
  const ends = new Array<number>(blocks.length).fill(0);
  for (let index = 0; index < blocks.length; index++) {
    const { taken, next } = blocks[index];
    if (taken && taken.index <= index) ends[taken.index] = 2 * index + 2;
    if (next && next.index <= index) ends[next.index] = 2 * index + 2;
  }
  const loops: Scope[] = [];
  const outermost: Scope[] = [];
  for (let target = blocks.length - 1; target >= 0; target--) {
    let end = ends[target];
    if (end === 0) continue;
    while (outermost.length > 0 && outermost[outermost.length - 1].start < end) {
      end = Math.max(end, (outermost.pop() as Scope).end);
    }
    outermost.push({ loop: true, target, start: 2 * target, end });
    loops.push(outermost[outermost.length - 1]);
  }
  return loops.reverse();
}

/** Starts each forward scope early enough to hold all that it overlaps. Outermost first in the result. */
function nest(scopes: Scope[]): Scope[] {
  scopes.sort((a, b) => a.end - b.end || Number(b.loop) - Number(a.loop) || b.start - a.start);
  const outermost: Scope[] = [];
  for (const scope of scopes) {
    while (outermost.length > 0 && outermost[outermost.length - 1].end > scope.start) {
      scope.start = Math.min(scope.start, (outermost.pop() as Scope).start);
    }
    outermost.push(scope);
  }
  return scopes.reverse().sort((a, b) => a.start - b.start);
}

class Structure {
  private readonly loops: readonly Scope[];
  private readonly exits = new Map<number, Scope>();
  /** For each loop that is entered from the side, the statement that passes each such jump on. */
  private readonly entrances = new Map<number, Map<number, string>>();

  constructor(private readonly blocks: readonly Block[]) {
    this.loops = findLoops(blocks);
  }

  /** Undefined if the result would be nested too deeply. */
  write(charge: Charge): string | undefined {
    const { blocks } = this;
    if (this.loops.length > MAX_NESTING) return undefined;
    const jumps = blocks.map(({ index, taken, next }) => ({
      taken: taken ? this.jump(index, taken.index) : "",
      next: next && next.index !== index + 1 ? this.jump(index, next.index) : "",
    }));
    const scopes = nest(this.loops.concat(Array.from(this.exits.values())));
    const open: { readonly scope: Scope; readonly before: string }[] = [];
    let source = "";
    let opened = 0;
    for (let position = 0; ; position++) {
      while (open.length > 0 && open[open.length - 1].scope.end === position) {
        const { scope, before } = open.pop() as (typeof open)[number];
        source = `${before}${scope.loop ? `c${scope.target}:for(;;){${charge(source.length)}${source}break` : source}}`;
      }
      const block = blocks[position >> 1];
      if (!block) return this.entrances.size > 0 ? `let e=0;${source}` : source;
      const { taken, next } = jumps[block.index];
      let tested = false;
      for (; scopes[opened]?.start === position; opened++) {
        const scope = scopes[opened];
        // `b:{if(c)break b; ...}` is `b:if(!c){...}`, with one jump less.
        tested = position % 2 === 1 && scopes[opened + 1]?.start !== position && taken === `break b${scope.target};`;
        const head = scope.loop ? "" : `b${scope.target}:${tested ? `if(${negate(block.condition)})` : ""}{`;
        if (open.push({ scope, before: source + head }) > MAX_NESTING) return undefined;
        source = "";
      }
      if (position % 2 === 0) source += this.entrance(block.index) + block.code;
      else source += (taken && !tested ? `if(${block.condition})${taken}` : "") + next;
    }
  }

  private entrance(head: number): string {
    const passed = this.entrances.get(head);
    return passed ? `if(e!==0){${[...passed.values()].join("")}}` : "";
  }

  private jump(from: number, to: number): string {
    if (to <= from) return `continue c${to};`;
    const step = this.leave(2 * from + 1, to);
    return step === to ? `break b${to};` : `{e=${to};break b${step}}`;
  }

  private loopEntered(position: number, to: number): Scope | undefined {
    const { loops } = this;
    for (let i = 0; i < loops.length && loops[i].start < 2 * to; i++) {
      if (loops[i].start > position && 2 * to < loops[i].end) return loops[i];
    }
    return undefined;
  }

  /** Opens the way forward from a position, and gives the block that it reaches: `to`, or a loop around that. */
  private leave(position: number, to: number): number {
    const loop = this.loopEntered(position, to);
    const target = loop?.target ?? to;
    const scope = this.exits.get(target) ?? { loop: false, target, start: position, end: 2 * target };
    scope.start = Math.min(scope.start, position);
    this.exits.set(target, scope);
    if (loop && !this.entrances.get(target)?.has(to)) {
      const step = this.leave(loop.start, to);
      const statement = `if(e===${to}){${step === to ? "e=0;" : ""}break b${step}}`;
      this.entrances.set(target, (this.entrances.get(target) ?? new Map()).set(to, statement));
    }
    return target;
  }
}

/** Conditions are always safe to use as an operand, so one that starts with `!` is a negation of the whole. */
export function negate(condition: string): string {
  return condition.startsWith("!") ? condition.slice(1) : `!${condition}`;
}

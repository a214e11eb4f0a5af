// Finds nested scopes for a procedure's jumps, for a back end that has no goto. A backward jump goes to the top of a
// loop, and a forward one to the end of a block.

import { reducibleFlow } from "./loops.js";
import type { Procedure } from "./nodes.js";

/** It holds the statements from `start` up to `end`. */
export interface Scope {
  /** The place that jumps go to: a loop's start, or a block's end. They go by the innermost scope that has it. */
  readonly place: number;
  start: number;
  readonly end: number;
}

export interface Structure {
  /** It may have more statements than the one that was given. */
  readonly procedure: Procedure;
  /** For each label. */
  readonly places: Int32Array;
  /** In the order that they open. */
  readonly scopes: readonly Scope[];
}

/** Of two that end together, a loop is within a block. */
function byClosing(a: Scope, b: Scope): number {
  return a.end - b.end || Number(a.place === a.end) - Number(b.place === b.end) || b.start - a.start;
}

export function structure(source: Procedure): Structure {
  const { procedure, places, forwardJumps, loops } = reducibleFlow(source);
  const scopes = loops.map(({ start, end }): Scope => ({ place: start, start, end }));
  const hasBlock = new Uint8Array(procedure.statements.length);
  for (let i = 0; i < forwardJumps.length; i++) {
    const { from, to } = forwardJumps[i];
    if (!hasBlock[to]) scopes.push({ place: to, start: from, end: to });
    hasBlock[to] = 1;
  }
  // A block starts early enough to hold all that it overlaps.
  const outermost: Scope[] = [];
  for (const scope of scopes.sort(byClosing)) {
    while (outermost.length > 0 && outermost[outermost.length - 1].end > scope.start) {
      scope.start = Math.min(scope.start, (outermost.pop() as Scope).start);
    }
    outermost.push(scope);
  }
  return { procedure, places, scopes: scopes.reverse().sort((a, b) => a.start - b.start) };
}

// What can be told of each function only by looking at all of them.

import type { CodeNode } from "../image/code.js";
import { alwaysSuspends, glkMayWait } from "../image/suspension.js";

export interface CallFacts {
  /** The functions that may be in the call chain when the story waits or is saved. */
  readonly suspending: ReadonlySet<number>;
  /** For each function, the most arguments in any call of it by name. */
  readonly mostArguments: readonly number[];
}

export function callFacts(bodies: readonly CodeNode[]): CallFacts {
  const callers = bodies.map((): number[] => []);
  const mostArguments = bodies.map(() => 0);
  const suspending = new Set<number>();
  const verdicts = new Map<string, boolean>();

  function visit({ op, value, children }: CodeNode, caller: number): void {
    if (op === "call") {
      callers[value].push(caller);
      mostArguments[value] = Math.max(mostArguments[value], children.length);
    }
    if (!verdicts.has(op)) verdicts.set(op, alwaysSuspends(op));
    if (verdicts.get(op) || (op === "@glk" && glkMayWait(children))) suspending.add(caller);
    for (const child of children) visit(child, caller);
  }

  bodies.forEach(visit);
  for (const index of suspending) for (const caller of callers[index]) suspending.add(caller);
  return { suspending, mostArguments };
}

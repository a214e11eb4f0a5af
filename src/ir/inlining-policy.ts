// Chooses what to inline by how often the interpreter made each call. Sizes are in statements.

import type { InliningPolicy } from "./inline.js";
import type { Interpreted } from "./interpreter.js";
import type { Callee, Procedure } from "./nodes.js";

/** A call is inlined if it has been made this often for each statement that it adds. */
const CALLS_PER_STATEMENT = 1;
/** A routine of this size is little longer than a call of it, and is inlined wherever it is called more than rarely. */
const SMALL_ROUTINE = 10;
const RARELY = 4;
const LARGEST_INLINED = 100;
const MOST_INLINED = 500;

/**
 * `procedure` is the host's own, or one that carries on a long call of it. That has more statements at its start, and
 * has yet to reach some of its loops. Undefined if nothing would be inlined.
 */
export function policyByCounts(
  host: Interpreted,
  procedure: Procedure,
  find: (callee: Callee) => Interpreted | undefined,
): InliningPolicy | undefined {
  const added = procedure.statements.length - host.counts.length;
  let left = MOST_INLINED;

  /** `share` is how many of the caller's calls are those of this copy. */
  function policyFor(caller: Interpreted, share: number, skipped: number): InliningPolicy {
    return ({ callee }, at) => {
      const made = share * caller.counts[at - skipped];
      if (!(made > RARELY) && skipped === 0) return undefined;
      const inner = find(callee);
      if (!inner || inner === caller) return undefined;
      const size = inner.procedure.statements.length;
      const isSmall = callee.kind === "routine" && size <= SMALL_ROUTINE;
      if (!isSmall && (size > Math.min(left, LARGEST_INLINED) || !(made > CALLS_PER_STATEMENT * size)))
        return undefined;
      left -= size;
      return {
        procedure: inner.procedure,
        policy: policyFor(inner, made > 0 ? Math.min(1, made / inner.calls) : 0, 0),
      };
    };
  }

  return added > 0 || host.counts.some((count) => count > RARELY) ? policyFor(host, 1, added) : undefined;
}

// What a function needs added if it is to behave as it would on the Z-machine.

import type { CodeNode } from "../../image/code.js";
import { local, node, number, when } from "../nodes.js";

export interface Routine {
  readonly body: CodeNode;
  readonly locals: number;
  /** Takes its arguments on the stack, and their number in its first local. */
  readonly onStack: boolean;
}

function asksForArgumentCount({ op, children }: CodeNode): boolean {
  return op === "@check_arg_count" || children.some(asksForArgumentCount);
}

function renumberLocals({ op, value, children }: CodeNode): CodeNode {
  return { op, value: op === "local" ? value + 1 : value, children: children.map(renumberLocals) };
}

/** Only a function that takes its arguments on the stack is told their number, so this one is made to. */
function countingArguments({ body, locals }: Routine): Routine {
  const pulls = Array.from({ length: locals }, (_, i) =>
    when(node("!gt", local(0), number(i)), node("!pull", local(i + 1))),
  );
  return { body: node("code", ...pulls, renumberLocals(body)), locals: locals + 1, onStack: true };
}

export function adaptForZ(routine: Routine, isMain: boolean): Routine {
  const adapted = !routine.onStack && asksForArgumentCount(routine.body) ? countingArguments(routine) : routine;
  // The Z-machine's screen is there before the story starts.
  return isMain ? { ...adapted, body: node("code", node("!enableprinting"), adapted.body) } : adapted;
}

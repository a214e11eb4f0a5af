// Decides what `--update` may accept into a golden transcript.

import type { ReplyChanges } from "./golden.js";
import type { TestFailure } from "./results.js";
import type { Step } from "./test-case.js";
import { failureAt, type Verdict } from "./verdict.js";

export const PROBLEM_ADVICE = "mend the story, or give --expect-problems if this is meant";

export interface Update {
  readonly changes: ReplyChanges;
  /** What still fails once the changes are made. */
  readonly failures: readonly TestFailure[];
}

/** Undefined if the transcript must be left alone. */
export function planUpdate(steps: readonly Step[], verdict: Verdict, expectProblems = false): Update | undefined {
  const { played } = verdict;
  // A transcript that stops short, or misses its ending, would lose the text that says how it ought to go.
  if (verdict.failures.length > played.flatMap(({ failures }) => failures).length) return undefined;
  const changes = new Map<number, { reply: string; problem?: "expected" }>();
  const failures: TestFailure[] = [];
  for (const [index, { text, problem, failures: found }] of played.entries()) {
    const step = steps[index];
    const isMarked = step.checks.some(({ judgesProblem }) => judgesProblem);
    if (found.length === 0 && (!problem || isMarked)) continue;
    if (!problem) changes.set(index, { reply: text });
    else if (expectProblems) changes.set(index, { reply: text, problem: "expected" });
    else failures.push(failureAt(step, step.line, text, { message: `${problem}\nnot accepted: ${PROBLEM_ADVICE}` }));
  }
  return { changes, failures };
}

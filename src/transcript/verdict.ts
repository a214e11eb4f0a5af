// Applies a test's checks to the story's replies.

import { InterplayError, PlayError } from "../base/errors.js";
import { formatFault } from "../base/terminal-text.js";
import { formatInput } from "./input-line.js";
import type { PatternMatcher } from "./regtest/pattern-matcher.js";
import type { TestFailure } from "./results.js";
import { withoutPrompt } from "./story-text.js";
import type { Mismatch, Reply, Step } from "./test-case.js";

export interface Verdict {
  readonly failures: readonly TestFailure[];
  /** The text for each step that was played. There are fewer than steps if the test was cut short. */
  readonly replies: readonly string[];
}

/** The message of a fault, less its command, which a report shows anyway. */
export function describeStop(error: InterplayError): string {
  if (!(error instanceof PlayError)) return error.message;
  const lines = formatFault(error).split("\n");
  return `the story stopped: ${lines.slice(0, error.command === undefined ? undefined : -1).join("\n")}`;
}

/** What the story printed before it stopped, less the echo of the command. */
export function outputBefore(error: InterplayError): string {
  if (!(error instanceof PlayError)) return "";
  const echo = `${error.command}\n`;
  return error.output.startsWith(echo) ? error.output.slice(echo.length) : error.output;
}

export function failureAt(step: Step, line: number | null, text: string, mismatch: Mismatch): TestFailure {
  const { message, expected = null, actual = withoutPrompt(text) } = mismatch;
  return { line, command: step.input && formatInput(step.input), message, expected, actual };
}

export function judge(
  steps: readonly Step[],
  outcomes: Iterable<Reply | InterplayError>,
  patterns: PatternMatcher,
  allVital = false,
): Verdict {
  const failures: TestFailure[] = [];
  const replies: string[] = [];
  for (const outcome of outcomes) {
    const step = steps[replies.length];
    if (outcome instanceof InterplayError) {
      failures.push(failureAt(step, step.line, outputBefore(outcome), { message: describeStop(outcome) }));
      break;
    }
    replies.push(outcome.text);
    for (const check of step.checks) {
      const mismatch = check.test(outcome, patterns);
      if (!mismatch) continue;
      failures.push(failureAt(step, check.line ?? step.line, outcome.text, mismatch));
      if (check.vital || allVital) return { failures, replies };
    }
  }
  return { failures, replies };
}

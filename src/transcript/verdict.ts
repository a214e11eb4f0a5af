// Applies a test's checks to the story's replies.

import { InterplayError, PlayError } from "../base/errors.js";
import { formatFault } from "../base/terminal-text.js";
import { formatInput } from "./input-line.js";
import type { PatternMatcher } from "./regtest/pattern-matcher.js";
import type { TestFailure, TestWarning } from "./results.js";
import { withoutPrompt } from "./story-text.js";
import type { Mismatch, Reply, Step, TestCase } from "./test-case.js";

export interface Verdict {
  readonly failures: readonly TestFailure[];
  readonly warnings: readonly TestWarning[];
  /** One for each step that was played. There are fewer than steps if the test was cut short. */
  readonly played: readonly PlayedStep[];
}

export interface PlayedStep extends Pick<Reply, "text" | "problem"> {
  readonly failures: readonly TestFailure[];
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

/** A problem is the likeliest cause of a mismatch, so the first says where it arose. */
function withProblem(mismatch: Mismatch, { problem }: Reply): Mismatch {
  return problem && problem !== mismatch.message
    ? { ...mismatch, message: `${mismatch.message}\n${problem}` }
    : mismatch;
}

function checkStep(step: Step, reply: Reply, patterns: PatternMatcher, allVital: boolean): [TestFailure[], boolean] {
  const failures: TestFailure[] = [];
  for (const check of step.checks) {
    const mismatch = check.test(reply, patterns);
    if (!mismatch || failures[0]?.message.endsWith(`\n${mismatch.message}`)) continue;
    const told = failures.length === 0 ? withProblem(mismatch, reply) : mismatch;
    failures.push(failureAt(step, check.line ?? step.line, reply.text, told));
    if (check.vital || allVital) return [failures, true];
  }
  return [failures, false];
}

export function warningAt({ line, input }: Step, message: string): TestWarning {
  return { line, command: input && formatInput(input), message };
}

export function judge(
  { steps }: TestCase,
  outcomes: Iterable<Reply | InterplayError>,
  patterns: PatternMatcher,
  allVital = false,
): Verdict {
  const played: PlayedStep[] = [];
  const warnings: TestWarning[] = [];
  const verdict = (...more: TestFailure[]): Verdict => {
    return { failures: [...played.flatMap(({ failures }) => failures), ...more], warnings, played };
  };
  for (const outcome of outcomes) {
    const step = steps[played.length];
    if (outcome instanceof InterplayError) {
      return verdict(failureAt(step, step.line, outputBefore(outcome), { message: describeStop(outcome) }));
    }
    const { text, problem } = outcome;
    const [failures, isFatal] = checkStep(step, outcome, patterns, allVital);
    played.push({ text, problem, failures });
    if (isFatal) return verdict();
    const isUnseen = problem && failures.length === 0 && !step.checks.some(({ judgesProblem }) => judgesProblem);
    if (isUnseen) warnings.push(warningAt(step, problem));
  }
  return verdict();
}

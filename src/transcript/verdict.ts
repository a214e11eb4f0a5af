// Applies a test's checks to the story's replies.

import { InterplayError, PlayError } from "../base/errors.js";
import { formatFault } from "../base/terminal-text.js";
import type { Ending } from "../story/turn.js";
import { missedEnding } from "./ending.js";
import { formatInput } from "./input-line.js";
import type { PatternMatcher } from "./regtest/pattern-matcher.js";
import type { TestFailure, TestWarning } from "./results.js";
import { withoutPrompt } from "./story-text.js";
import { excerpt, type Mismatch, type Reply, type Step, type TestCase, type Trail } from "./test-case.js";

export interface Verdict {
  readonly failures: readonly TestFailure[];
  readonly warnings: readonly TestWarning[];
  /** One for each step that was played. There are fewer than steps if the test was cut short. */
  readonly played: readonly PlayedStep[];
  /** As far as a player could follow the test. */
  readonly trail: Trail;
  /** The first that the test came to. */
  readonly ending: Ending | null | undefined;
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

function warningAt({ line, input }: Step, message: string): TestWarning {
  return { line, command: input && formatInput(input), message };
}

/** Gathers a verdict, a reply at a time. */
class Judge implements Verdict {
  readonly failures: TestFailure[] = [];
  readonly warnings: TestWarning[] = [];
  readonly played: PlayedStep[] = [];
  trail: Trail = null;
  ending: Ending | null | undefined;
  /** The first command of a Test script, for as long as the parser has refused every one. */
  private refused: TestWarning | undefined;
  private hasUnderstood = false;

  constructor(
    private readonly test: TestCase,
    private readonly patterns: PatternMatcher,
    private readonly allVital: boolean,
  ) {}

  /** False if the test ends here. */
  hear(outcome: Reply | InterplayError): boolean {
    const step = this.test.steps[this.played.length];
    if (outcome instanceof InterplayError) {
      this.failures.push(failureAt(step, step.line, outputBefore(outcome), { message: describeStop(outcome) }));
      return false;
    }
    const { text, problem, turn } = outcome;
    const [failures, isFatal] = checkStep(step, outcome, this.patterns, this.allVital);
    this.played.push({ text, problem, failures });
    for (const failure of failures) this.failures.push(failure);
    this.trail = outcome.trail ?? this.trail;
    if (!this.ending) this.ending = turn.ending;
    if (step.input?.kind === "scripted" && !this.hasUnderstood) {
      this.hasUnderstood = turn.parser?.kind !== "error";
      this.refused ??= warningAt(step, `the parser refused every command, from this one on: ${excerpt(turn.reply)}`);
    }
    const isUnseen = problem && failures.length === 0 && !step.checks.some(({ judgesProblem }) => judgesProblem);
    if (isUnseen) this.warnings.push(warningAt(step, problem));
    return !isFatal;
  }

  conclude(): void {
    const { steps, ending } = this.test;
    if (this.refused && !this.hasUnderstood) this.warnings.push(this.refused);
    const message = ending === undefined ? undefined : missedEnding(ending, this.ending);
    const last = steps.length - 1;
    if (message) this.failures.push(failureAt(steps[last], steps[last].line, this.played[last].text, { message }));
  }
}

export function judge(
  test: TestCase,
  outcomes: Iterable<Reply | InterplayError>,
  patterns: PatternMatcher,
  vital = false,
): Verdict {
  const verdict = new Judge(test, patterns, vital);
  for (const outcome of outcomes) if (!verdict.hear(outcome)) return verdict;
  verdict.conclude();
  return verdict;
}

// Prints a run as it goes, and writes its report at the end.

import { writeFileAtomic } from "../../../src/host/atomic-write.js";
import { formatInput } from "../../../src/transcript/input-line.js";
import { formatReport } from "../../../src/transcript/report/format.js";
import { ANSI_PAINT, NO_PAINT, type Paint } from "../../../src/transcript/report/paint.js";
import { describeCoverage, describeResult, quote, safeLines, summarize } from "../../../src/transcript/report/text.js";
import type { TestResult, TestRun } from "../../../src/transcript/results.js";
import { withoutPrompt } from "../../../src/transcript/story-text.js";
import type { Step } from "../../../src/transcript/test-case.js";
import type { TestFlags } from "./flags.js";
import { Progress } from "./progress.js";

export class Printer {
  readonly progress = new Progress();
  readonly results: TestResult[] = [];
  /** When TAP or XML has standard output to itself, what is meant for people goes to standard error. */
  private readonly isQuiet: boolean;
  private readonly paint: Paint;

  constructor(private readonly flags: TestFlags) {
    this.isQuiet = (flags.reporter ?? "text") !== "text" && flags.output === undefined;
    const hasColors = !this.isQuiet && process.stdout.isTTY && process.stdout.hasColors() && !process.env.NO_COLOR;
    this.paint = hasColors ? ANSI_PAINT : NO_PAINT;
  }

  /** The lines must already be safe for a terminal. */
  say(lines: readonly string[]): void {
    this.progress.clear();
    (this.isQuiet ? process.stderr : process.stdout).write(lines.map((line) => `${line}\n`).join(""));
  }

  result(result: TestResult): void {
    if (!this.isQuiet || this.flags.verbose || result.warnings)
      this.say(describeResult(result, this.results.at(-1), this.paint));
    this.results.push(result);
  }

  play(steps: readonly Step[], replies: readonly string[]): void {
    const exchanges = replies.map((reply, index) => {
      const { input } = steps[index];
      return `${input ? `${formatInput(input)}\n` : ""}${withoutPrompt(reply)}`;
    });
    this.say(quote(safeLines(exchanges.join("\n\n")), this.paint).map((line) => `    ${line}`));
  }

  problems(problems: readonly { readonly message: string }[]): void {
    this.progress.clear();
    for (const { message } of problems) process.stderr.write(`interplay: ${safeLines(message).join("\n")}\n`);
  }

  finish(run: TestRun): void {
    const { reporter = "text", output, verbose = false } = this.flags;
    for (const story of run.coverage) this.say(["", ...describeCoverage(story, verbose)]);
    if (!this.isQuiet && run.results.length > 0) this.say(["", this.paint("bold", summarize(run))]);
    this.problems(run.problems);
    if (output !== undefined) writeFileAtomic(output, formatReport(run, reporter), { followLinks: true });
    else if (this.isQuiet) process.stdout.write(formatReport(run, reporter));
  }
}

// One run of `interplay test`: the tests, then any exploring, then the reports.

import { LoadedStory } from "../../../src/story/loaded-story.js";
import { place, safeLines } from "../../../src/transcript/report/text.js";
import type { StoryCoverage, TestResult, TestRun } from "../../../src/transcript/results.js";
import { spellControls } from "../../../src/transcript/story-text.js";
import { type ReadyTest, Suite } from "../../../src/transcript/suite.js";
import { EXIT_FAULT, EXIT_OK, EXIT_UNUSABLE, type ExitStatus } from "../command.js";
import { loadingOptions, type TestFlags } from "./flags.js";
import { Printer } from "./printer.js";

export interface RunEnd {
  readonly status: ExitStatus;
  readonly storyPaths: readonly string[];
}

function makeSuite(flags: TestFlags, printer: Printer): Suite {
  const { game, name: names, precommand: precommands, seed, vital, update, expectProblems, ending } = flags;
  const coverage = flags.coverage || flags.minCoverage !== undefined;
  const onTurn = (): void => printer.progress.turn();
  return new Suite({
    game,
    names,
    precommands,
    seed,
    vital,
    update,
    expectProblems,
    ending,
    coverage,
    onTurn,
    loading: loadingOptions(flags),
  });
}

export async function listTests(paths: readonly string[], flags: TestFlags): Promise<ExitStatus> {
  const printer = new Printer(flags);
  const suite = makeSuite(flags, printer);
  const found = await suite.find(paths);
  suite.requireTests(found, paths);
  printer.say(found.map(({ file, test }) => `${place(file.path, test.line)}: ${spellControls(test.name)}`));
  printer.problems([...suite.errors]);
  return suite.errors.size > 0 ? EXIT_UNUSABLE : EXIT_OK;
}

function playTests(suite: Suite, tests: readonly ReadyTest[], printer: Printer, { verbose }: TestFlags): void {
  for (const [index, ready] of tests.entries()) {
    printer.progress.begin(`Test ${index + 1} of ${tests.length}: ${ready.test.name}`);
    const { result, replies, updated } = suite.run(ready);
    printer.result(result);
    if (verbose) printer.play(ready.test.steps, replies);
    if (updated) printer.say([`    updated ${place(result.file, null)}`]);
  }
}

/** As a test, a shortfall shows in every kind of report. */
function thresholdResult({ story, own }: StoryCoverage, least: number): TestResult {
  const message = `the tests reach ${own.percent}% of the story's own rules, rooms and texts`;
  const failures = own.percent < least ? [{ line: null, command: null, message, expected: null, actual: "" }] : [];
  const status = failures.length > 0 ? "failed" : "passed";
  return { name: `coverage of at least ${least}%`, file: story, line: null, status, failures, milliseconds: 0 };
}

async function showProfiles(suite: Suite, printer: Printer): Promise<void> {
  const { formatProfile } = await import("../../../src/story/profile-report.js");
  for (const { story, path } of suite.subjects) {
    const { profile } = LoadedStory.programOf(story);
    if (profile) printer.say(["", place(path, null), ...safeLines(formatProfile(profile).trimEnd())]);
  }
}

function exitStatus({ problems, results }: TestRun): ExitStatus {
  if (problems.length > 0) return EXIT_UNUSABLE;
  return results.some(({ status }) => status === "failed") ? EXIT_FAULT : EXIT_OK;
}

export async function runTests(paths: readonly string[], flags: TestFlags): Promise<RunEnd> {
  const { game, explore, minCoverage } = flags;
  const printer = new Printer(flags);
  const suite = makeSuite(flags, printer);
  const found = await suite.find(paths);
  if (explore === undefined || (game === undefined && suite.subjects.length === 0)) suite.requireTests(found, paths);
  if (game !== undefined) await suite.attempt(() => suite.open(game));
  playTests(suite, await suite.prepare(found), printer, flags);
  if (explore !== undefined) {
    const { exploreSubject } = await import("./explore.js");
    for (const subject of suite.subjects) await suite.attempt(() => exploreSubject(subject, explore, flags, printer));
  }
  const { problems, coverage } = suite.finish(printer.results);
  if (minCoverage !== undefined) for (const story of coverage) printer.result(thresholdResult(story, minCoverage));
  if (flags.profile) await showProfiles(suite, printer);
  const run = { results: printer.results, problems, coverage };
  printer.finish(run);
  return { status: exitStatus(run), storyPaths: suite.storyPaths };
}

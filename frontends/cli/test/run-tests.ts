// One run of `interplay test`: the tests, then any exploring, then the reports.

import { place, safeLines } from "../../../src/transcript/report/text.js";
import type { StoryCoverage, TestResult, TestRun } from "../../../src/transcript/results.js";
import { spellControls } from "../../../src/transcript/story-text.js";
import { type PlayedTest, type ReadyTest, Suite, type SuiteOptions } from "../../../src/transcript/suite.js";
import { EXIT_FAULT, EXIT_OK, EXIT_UNUSABLE, type ExitStatus } from "../command.js";
import { writeCoverageFile } from "./coverage-file.js";
import { searchForDeadEnds } from "./dead-ends.js";
import { exploreSubject } from "./explore.js";
import { loadingOptions, type TestFlags } from "./flags.js";
import { Printer } from "./printer.js";

export interface RunEnd {
  readonly status: ExitStatus;
  /** Whether a golden transcript failed, so that there may be something to accept. */
  readonly hasChanges: boolean;
}

function makeSuite(flags: TestFlags, printer: Printer, onOpen?: SuiteOptions["onOpen"]): Suite {
  const { game, name: names, precommand: precommands, seed, vital, update, expectProblems, ending } = flags;
  const coverage = flags.coverage || flags.minCoverage !== undefined || flags.coverageFile !== undefined;
  const loading = { ...loadingOptions(flags), onTurn: () => printer.progress.turn() };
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
    onOpen,
    loading,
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

function playTests(suite: Suite, tests: readonly ReadyTest[], printer: Printer, { verbose }: TestFlags): PlayedTest[] {
  return tests.map((ready, index) => {
    printer.progress.begin((turns) => `Test ${index + 1} of ${tests.length}: ${ready.test.name}, turn ${turns}`);
    const { result, replies, updated, trail, ending } = suite.run(ready);
    printer.result(result);
    if (verbose) printer.play(ready.test.steps, replies);
    if (updated) printer.say([`    updated ${place(result.file, null)}`]);
    return { ...ready, result, trail, ending };
  });
}

/** Exploring, and the search for dead ends, both set out from the tests. */
async function search(suite: Suite, played: readonly PlayedTest[], printer: Printer, flags: TestFlags): Promise<void> {
  const searches = [
    ...(flags.explore === undefined ? [] : [exploreSubject]),
    ...(flags.deadEnds ? [searchForDeadEnds] : []),
  ];
  for (const subject of suite.subjects) {
    const tests = played.filter((test) => test.subject === subject);
    for (const searchSubject of searches) await suite.attempt(() => searchSubject(subject, tests, flags, printer));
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
    const { profile } = story.program;
    if (profile) printer.say(["", place(path, null), ...safeLines(formatProfile(profile).trimEnd())]);
  }
}

function exitStatus({ problems, results }: TestRun): ExitStatus {
  if (problems.length > 0) return EXIT_UNUSABLE;
  return results.some(({ status }) => status === "failed") ? EXIT_FAULT : EXIT_OK;
}

export async function runTests(
  paths: readonly string[],
  flags: TestFlags,
  onOpen?: SuiteOptions["onOpen"],
): Promise<RunEnd> {
  const { game, explore, minCoverage, coverageFile } = flags;
  const printer = new Printer(flags);
  const suite = makeSuite(flags, printer, onOpen);
  const found = await suite.find(paths);
  if (explore === undefined || (game === undefined && suite.subjects.length === 0)) suite.requireTests(found, paths);
  if (game !== undefined) await suite.attempt(() => suite.open(game));
  const played = playTests(suite, await suite.prepare(found), printer, flags);
  await search(suite, played, printer, flags);
  const coverage = printer.results.length > 0 ? suite.coverage() : [];
  if (minCoverage !== undefined) for (const story of coverage) printer.result(thresholdResult(story, minCoverage));
  if (coverageFile !== undefined && coverage.length > 0)
    await suite.attempt(() => writeCoverageFile(coverageFile, coverage));
  if (flags.profile) await showProfiles(suite, printer);
  const run = { results: printer.results, problems: suite.problems, coverage };
  printer.finish(run);
  return {
    status: exitStatus(run),
    hasChanges: played.some(({ bless, result }) => bless && result.status === "failed"),
  };
}

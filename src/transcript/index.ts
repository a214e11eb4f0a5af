// The public API of "interplay/transcript". Everything exported here is kept for ever; docs/testing.md describes it.

import { AssertionError } from "node:assert";
import { badArgument, checkOptions, checkString, sessionOptions } from "../story/arguments.js";
import { LoadedStory } from "../story/loaded-story.js";
import type { Story } from "../story/story.js";
import { exploreStory } from "./explore/explore.js";
import type { ExploreOptions, Find, RecordOptions, RunOptions, TestOptions, TranscriptTest } from "./options.js";
import { Recorder } from "./record.js";
import { NO_PAINT } from "./report/paint.js";
import { describeFailures } from "./report/text.js";
import type { TestRun } from "./results.js";
import { type ReadyTest, Suite } from "./suite.js";
import { DEFAULT_SEED } from "./test-case.js";

export type { ExploreOptions, Find, RecordOptions, RunOptions, TestOptions, TranscriptTest } from "./options.js";
export { formatReport, type ReportFormat } from "./report/format.js";
export type {
  CoverageGroup,
  CoverageItem,
  CoverageTally,
  StoryCoverage,
  TestFailure,
  TestFileProblem,
  TestResult,
  TestRun,
  TestStatus,
  TestWarning,
} from "./results.js";

function checkStrings(what: string, given: unknown): string[] {
  if (!Array.isArray(given)) throw badArgument(what, "an array of strings", given);
  return given.map((each) => checkString(`each of ${what}`, each));
}

function checkStory(given: Story): LoadedStory {
  if (!(given instanceof LoadedStory)) throw badArgument("the story", "one that loadStory gave", given);
  return given;
}

const TEST_OPTIONS = ["game", "names", "precommands", "seed", "limits", "ending"] as const;
const RECORD_OPTIONS = ["game", "seed", "ending", "expectProblems"] as const;

function suiteFor(options: RunOptions, allowed: readonly (keyof RunOptions)[]): Suite {
  const { names = [], precommands = [], ending = "", seed, limits } = checkOptions("options", options, allowed);
  checkStrings("names", names);
  checkStrings("precommands", precommands);
  checkString("ending", ending);
  // A bad seed or limit would otherwise show as a failure of every test.
  sessionOptions({ seed, limits });
  return new Suite(options);
}

async function gather(suite: Suite, paths: string | readonly string[]): Promise<ReadyTest[]> {
  const list = checkStrings("paths", typeof paths === "string" ? [paths] : paths);
  const found = await suite.find(list);
  suite.requireTests(found, list);
  return suite.prepare(found);
}

/** The tests in some files or folders, to hand to a test runner. Throws if a file is unusable or there are no tests. */
export async function loadTests(
  paths: string | readonly string[],
  options: TestOptions = {},
): Promise<TranscriptTest[]> {
  const suite = suiteFor(options, TEST_OPTIONS);
  const tests = await gather(suite, paths);
  for (const error of suite.errors) throw error;
  return tests.map((ready) => ({
    name: ready.test.name,
    file: ready.file.path,
    line: ready.test.line,
    unchecked: ready.test.unchecked === true,
    run: () => suite.run(ready).result,
    assert() {
      const { result } = suite.run(ready);
      if (result.status !== "failed") return;
      throw new AssertionError({ message: describeFailures(result, NO_PAINT).join("\n") });
    },
  }));
}

/** Runs the tests in some files or folders. An unusable file, or finding no tests, is among the run's `problems`. */
export async function runTests(paths: string | readonly string[], options: RunOptions = {}): Promise<TestRun> {
  const suite = suiteFor(options, [...TEST_OPTIONS, "coverage", "update", "expectProblems"]);
  const tests = await gather(suite, paths);
  const results = tests.map((ready) => suite.run(ready).result);
  return { results, problems: suite.problems, coverage: results.length > 0 ? suite.coverage() : [] };
}

/** Plays the commands in a new game, and gives the text of a golden transcript. */
export function recordTranscript(story: Story, commands: readonly string[], options: RecordOptions = {}): string {
  const recorder = new Recorder(checkStory(story), checkOptions("options", options, RECORD_OPTIONS));
  for (const command of checkStrings("commands", commands)) recorder.enter(command);
  return recorder.transcript;
}

/** Plays made-up commands, and gives each run-time problem, fault and hang that they meet. */
export function explore(story: Story, options: ExploreOptions): Find[] {
  const { from = [], ...rest } = checkOptions("options", options, ["commands", "seed", "limits", "from"]);
  const loaded = checkStory(story);
  if (!Array.isArray(from)) throw badArgument("from", "an array of lists of commands", from);
  const routes = from.map((commands) => {
    const recorder = new Recorder(loaded, { seed: rest.seed });
    for (const command of checkStrings("from", commands)) recorder.enter(command);
    return { seed: rest.seed ?? DEFAULT_SEED, inputs: recorder.inputs };
  });
  return exploreStory(loaded, { ...rest, routes });
}

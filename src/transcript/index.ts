// The public API of "interplay/transcript". Everything exported here is kept for ever; docs/testing.md describes it.

import { AssertionError } from "node:assert";
import type { Story } from "../story/story.js";
import { exploreStory } from "./explore/explore.js";
import type { ExploreOptions, Find, RecordOptions, RunOptions, TestOptions, TranscriptTest } from "./options.js";
import { Recorder } from "./record.js";
import { NO_PAINT } from "./report/paint.js";
import { describeFailures } from "./report/text.js";
import type { TestRun } from "./results.js";
import { type ReadyTest, Suite } from "./suite.js";

export type { ExploreOptions, Find, RecordOptions, RunOptions, TestOptions, TranscriptTest } from "./options.js";
export { formatReport, type ReportFormat } from "./report/format.js";
export type {
  CoverageGroup,
  CoverageTally,
  StoryCoverage,
  TestFailure,
  TestFileProblem,
  TestResult,
  TestRun,
  TestStatus,
} from "./results.js";

async function gather(suite: Suite, paths: string | readonly string[]): Promise<ReadyTest[]> {
  const list = [paths].flat();
  const found = await suite.find(list);
  suite.requireTests(found, list);
  return suite.prepare(found);
}

/** The tests in some files or folders, to hand to a test runner. Throws if a file is unusable or there are no tests. */
export async function loadTests(
  paths: string | readonly string[],
  { game, names, precommands, seed, limits }: TestOptions = {},
): Promise<TranscriptTest[]> {
  const suite = new Suite({ game, names, precommands, seed, limits });
  const tests = await gather(suite, paths);
  for (const error of suite.errors) throw error;
  return tests.map((ready) => ({
    name: ready.test.name,
    file: ready.file.path,
    line: ready.test.line,
    run: () => suite.run(ready).result,
    assert() {
      const { result } = suite.run(ready);
      if (result.status !== "failed") return;
      throw new AssertionError({ message: describeFailures(result, NO_PAINT).join("\n") });
    },
  }));
}

/** Runs the tests in some files or folders. An unusable file, or finding no tests, is among the run's `problems`. */
export async function runTests(
  paths: string | readonly string[],
  { game, names, precommands, seed, limits, coverage, update }: RunOptions = {},
): Promise<TestRun> {
  const suite = new Suite({ game, names, precommands, seed, limits, coverage, update });
  const tests = await gather(suite, paths);
  return suite.finish(tests.map((ready) => suite.run(ready).result));
}

/** Plays the commands in a new game, and gives the text of a golden transcript. */
export function recordTranscript(story: Story, commands: Iterable<string>, options: RecordOptions = {}): string {
  const recorder = new Recorder(story, options);
  for (const command of commands) recorder.enter(command);
  return recorder.transcript;
}

/** Plays made-up commands, and gives each run-time problem, fault and hang that they meet. */
export function explore(story: Story, { commands, seed, limits }: ExploreOptions): Find[] {
  return exploreStory(story, { commands, seed, limits });
}

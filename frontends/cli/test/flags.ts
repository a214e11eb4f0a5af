// The flags of `interplay test`.

import { dirname, relative, resolve, sep } from "node:path";
import type { SubjectOptions } from "../../../src/transcript/subject.js";
import { choiceFlag, type FlagValues, integerFlag, listFlag, switchFlag, textFlag } from "../command.js";
import { loadingReports } from "../compile-progress.js";
import { seedFlag, storyFlags } from "../story-flags.js";

export const testFlags = {
  game: { ...textFlag("STORY", "the story to test, in place of any that the files name"), short: "g" },
  name: { ...listFlag("PATTERN", "run only the tests so named; * and ? are wildcards"), short: "n" },
  list: { ...switchFlag("list the tests instead of running them"), short: "l" },
  precommand: { ...listFlag("COMMAND", "play this at the start of each regtest test"), short: "p" },
  vital: switchFlag("end each test at its first failure"),
  verbose: { ...switchFlag("show each test's play, and the library's coverage in full"), short: "v" },
  record: textFlag("FILE", "write a golden transcript, from commands, a log or play"),
  update: switchFlag("accept the new output into golden transcripts"),
  expectProblems: switchFlag("let --record and --update accept run-time problems"),
  ending: textFlag("WORDS", "each test must end the story with these words"),
  coverage: switchFlag("list the rules, rooms and texts that were never reached"),
  coverageFile: textFlag("FILE", "write coverage by source line, in lcov's format"),
  minCoverage: integerFlag("PERCENT", "fail if less of the story's own source was reached", 0, 100),
  explore: integerFlag("N", "try N made-up commands, and write what breaks as tests", 1, 1e9),
  deadEnds: switchFlag("look for commands after which the story cannot be won"),
  budget: integerFlag("SECONDS", "how long --dead-ends may search; the default is 180", 1, 1e7),
  finds: textFlag("FOLDER", "where those two write their tests; the default is here"),
  profile: switchFlag("show which rules and phrases took the time"),
  reporter: choiceFlag(["text", "tap", "junit"], "the form of the report"),
  output: { ...textFlag("FILE", "write that report to FILE, and show the text one"), short: "o" },
  watch: switchFlag("run again at each change, and accept new output with a key"),
  seed: { ...seedFlag, help: "the seed for tests that state none; the default is 1" },
  ...storyFlags,
};

export type TestFlags = FlagValues<typeof testFlags>;

export function loadingOptions(flags: TestFlags): SubjectOptions {
  const { inform, external, wordSize, release, basic, blorb, profile, explore } = flags;
  // Exploring is led by what has yet to run.
  const instrument = profile ? "profile" : explore === undefined ? undefined : "coverage";
  return { inform, external, wordSize, release, basic, blorb, instrument, ...loadingReports() };
}

/** How a test file names its story, so that the two can be moved together to any system. */
export function storyPathFrom(testFile: string, story: string): string {
  const from = dirname(resolve(testFile));
  return relative(from, resolve(story)).replaceAll(sep, "/") || `../${from.split(sep).at(-1)}`;
}

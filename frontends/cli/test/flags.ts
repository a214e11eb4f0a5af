// The flags of `interplay test`.

import { dirname, relative, resolve, sep } from "node:path";
import type { SubjectOptions } from "../../../src/transcript/subject.js";
import { choiceFlag, type FlagValues, integerFlag, listFlag, switchFlag, textFlag } from "../command.js";
import { showProgress } from "../compile-progress.js";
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
  minCoverage: integerFlag("PERCENT", "fail if less of the story's own source was reached", 0, 100),
  explore: integerFlag("N", "try N made-up commands, and write what breaks as tests", 1, 1e9),
  finds: textFlag("FOLDER", "where --explore writes its tests; the default is here"),
  profile: switchFlag("show which rules and phrases took the time"),
  reporter: choiceFlag(["text", "tap", "junit"], "the form of the report"),
  output: { ...textFlag("FILE", "write that report to FILE, and show the text one"), short: "o" },
  watch: switchFlag("run again whenever the story or a test changes"),
  seed: { ...seedFlag, help: "the seed for tests that state none; the default is 1" },
  ...storyFlags,
};

export type TestFlags = FlagValues<typeof testFlags>;

export function loadingOptions({ inform, wordSize, release, basic, blorb, profile }: TestFlags): SubjectOptions {
  const instrument = profile ? "profile" : undefined;
  return { inform, wordSize, release, basic, blorb, instrument, onProgress: showProgress };
}

/** How a test file names its story, so that the two can be moved together to any system. */
export function storyPathFrom(testFile: string, story: string): string {
  const from = dirname(resolve(testFile));
  return relative(from, resolve(story)).replaceAll(sep, "/") || `../${from.split(sep).at(-1)}`;
}

// The public options and shapes for loading, running and exploring.

import type { Limits, Story } from "../story/story.js";
import type { TestFailure, TestResult } from "./results.js";

export interface TestOptions {
  /** The story, or its path, in place of any that the test files name. */
  readonly game?: Story | string;
  /** Runs only the tests whose names fit one of these. They may have the wildcards `*`, `?` and `[abc]`. */
  readonly names?: readonly string[];
  /** Played at the start of each regtest test, after the file's own precommands. */
  readonly precommands?: readonly string[];
  /** For the tests whose files give none. The default is 1. */
  readonly seed?: number;
  readonly limits?: Partial<Limits>;
  /** Words of the message with which the story must end, in each test whose file asks for no other. */
  readonly ending?: string;
}

export interface RunOptions extends TestOptions {
  /** Measures what the tests reach. `game`, if given, must then be a path. */
  readonly coverage?: boolean;
  /** Rewrites each golden transcript that differs, and counts it as passed, unless it has a run-time problem. */
  readonly update?: boolean;
  /** Lets `update` accept run-time problems, and mark them as expected. */
  readonly expectProblems?: boolean;
}

export interface TranscriptTest {
  readonly name: string;
  readonly file: string;
  readonly line: number | null;
  /** True for a skein thread with no blessed text, which a runner should show as skipped. */
  readonly unchecked: boolean;
  run(): TestResult;
  /** Runs the test, and throws Node's AssertionError, with the report as its message, if it fails. */
  assert(): void;
}

export interface RecordOptions {
  /** The path to write in the transcript's header, relative to the folder where it will be kept. */
  readonly game?: string;
  /** The default is 1. */
  readonly seed?: number;
  /** Words of the message with which the story must end, whenever the transcript is tested. */
  readonly ending?: string;
  /** Marks run-time problems as expected. Otherwise the transcript fails for as long as they are there. */
  readonly expectProblems?: boolean;
}

export interface ExploreOptions {
  /** How many commands to try. */
  readonly commands: number;
  /** Lists of commands, as for `recordTranscript`. Exploring sets out from every state on their way. */
  readonly from?: readonly (readonly string[])[];
  /** Decides the commands, and the story's own random numbers. The default is 1. */
  readonly seed?: number;
  readonly limits?: Partial<Limits>;
}

export interface Find {
  /** "problem" is one of Inform's run-time problem messages, and "hang" is a turn that went past a limit. */
  readonly kind: "problem" | "fault" | "hang";
  /** The shortest way found to reach it from the start, as a test file spells each input. */
  readonly commands: readonly string[];
  /** What went wrong, at the last command. */
  readonly failure: TestFailure;
  /** A regtest file that fails for as long as the story has this defect. */
  readonly test: string;
}

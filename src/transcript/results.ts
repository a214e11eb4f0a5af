// What a run of tests gives back. These types are public, and plain data.

import type { SourcePosition } from "../base/errors.js";

/** "unchecked" is a skein thread that played to its end, but has no blessed text to compare. */
export type TestStatus = "passed" | "failed" | "unchecked";

export interface TestFailure {
  /** The line of the test file, where the test has one. */
  readonly line: number | null;
  /** The input as a test file spells it, such as "> take lamp", or null for the story's opening. */
  readonly command: string | null;
  readonly message: string;
  /** The blessed text, if the reply was compared with one. */
  readonly expected: string | null;
  /** What the story printed. */
  readonly actual: string;
}

/** Something that the author should see, though it does not decide the verdict. */
export type TestWarning = Pick<TestFailure, "line" | "command" | "message">;

export interface TestResult {
  readonly name: string;
  readonly file: string;
  readonly line: number | null;
  readonly status: TestStatus;
  readonly failures: readonly TestFailure[];
  /** Absent if there are none. */
  readonly warnings?: readonly TestWarning[];
  readonly milliseconds: number;
}

/** A file that is malformed or missing. Its tests did not run. */
export interface TestFileProblem {
  readonly file: string;
  readonly message: string;
}

export interface CoverageTally {
  readonly total: number;
  readonly reached: number;
  /** The names of the rest. */
  readonly missed: readonly string[];
}

export interface CoverageItem {
  readonly kind: "rule" | "room" | "text";
  readonly name: string;
  readonly reached: boolean;
  /** Null where it is not known. */
  readonly position: SourcePosition | null;
}

export interface CoverageGroup {
  readonly rules: CoverageTally;
  readonly rooms: CoverageTally;
  readonly texts: CoverageTally;
  /** Of the rules, rooms and texts together, rounded down to one decimal place. */
  readonly percent: number;
  /** All that the tallies count. A run always gives them. */
  readonly items?: readonly CoverageItem[];
}

export interface StoryCoverage {
  readonly story: string;
  /** What the story's own source text defines. */
  readonly own: CoverageGroup;
  /** What the Standard Rules and other extensions define. */
  readonly library: CoverageGroup;
}

export interface TestRun {
  readonly results: readonly TestResult[];
  readonly problems: readonly TestFileProblem[];
  /** One entry for each story played, if coverage was asked for. */
  readonly coverage: readonly StoryCoverage[];
}

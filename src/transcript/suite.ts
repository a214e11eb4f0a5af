// Gathers the tests that some paths name, loads each story once, and runs the tests one by one.

import { resolve } from "node:path";
import { FileError, inFile } from "../base/errors.js";
import { LoadedStory } from "../story/loaded-story.js";
import type { Story } from "../story/story.js";
import { discover, type TestFile } from "./discover.js";
import type { RunOptions } from "./options.js";
import type { Conditions } from "./play.js";
import { PatternMatcher } from "./regtest/pattern-matcher.js";
import type { TestResult, TestRun } from "./results.js";
import { scriptTests } from "./scripts.js";
import type { Junction } from "./shared-openings.js";
import { openSubject, type Subject, type SubjectOptions } from "./subject.js";
import { DEFAULT_CLOCK, DEFAULT_SEED, type TestCase } from "./test-case.js";
import { type FileTests, readTestFile, storyPathFor } from "./test-file.js";
import { planUpdate, type Update } from "./update.js";
import { judge, type Verdict } from "./verdict.js";
import { isChosen } from "./wildcard.js";

export interface SuiteOptions extends RunOptions {
  /** How stories are compiled and loaded. */
  readonly loading?: SubjectOptions;
  /** Ends each test at its first failure. */
  readonly vital?: boolean;
  readonly onTurn?: () => void;
}

export interface FoundTest {
  readonly file: TestFile;
  readonly test: TestCase;
  readonly bless: FileTests["bless"];
}

export interface ReadyTest extends FoundTest {
  readonly subject: Subject;
  readonly conditions: Conditions;
  /** Until its first run. */
  route: readonly Junction[] | undefined;
}

export interface Outcome {
  readonly result: TestResult;
  readonly replies: readonly string[];
  /** Whether its file was rewritten. */
  readonly updated: boolean;
}

export class Suite {
  readonly subjects: Subject[] = [];
  /** One file's problem does not keep the others from running. */
  readonly errors = new Set<FileError>();
  private readonly loads = new Map<Story | string, Promise<Subject>>();
  private readonly patterns = new PatternMatcher();

  constructor(private readonly options: SuiteOptions) {}

  /** The stories that were asked for, whether or not they loaded. */
  get storyPaths(): string[] {
    return [...this.loads.keys()].filter((source) => typeof source === "string");
  }

  /** Reads the test files. A story is loaded only if its Test scripts are wanted. */
  async find(paths: readonly string[]): Promise<FoundTest[]> {
    const files = new Map<string, TestFile>();
    for (const path of paths) {
      for (const file of (await this.attempt(() => discover(path))) ?? []) files.set(resolve(file.path), file);
    }
    const all: FoundTest[] = [];
    for (const file of files.values()) {
      const { tests = [], bless } = (await this.attempt(() => this.read(file))) ?? {};
      for (const test of tests) all.push({ file, test, bless });
    }
    const { names = [] } = this.options;
    // A mistyped name among several must not go unnoticed.
    for (const name of this.errors.size > 0 ? [] : names) {
      if (!all.some(({ test }) => isChosen(test, name))) this.reportNone(`no test is named "${name}"`, paths);
    }
    return all.filter(({ test }) => (names.length > 0 ? names : ["*"]).some((name) => isChosen(test, name)));
  }

  /** A run that checks nothing is a mistake, and must not pass. */
  requireTests(tests: readonly FoundTest[], paths: readonly string[]): void {
    if (tests.length > 0 || this.errors.size > 0) return;
    const hint = this.subjects.length > 0 ? " (Inform leaves Test scripts out of a release build)" : "";
    this.reportNone(`no tests found${hint}`, paths);
  }

  /** Loads the tests' stories, and leaves out the tests that have none. */
  async prepare(found: readonly FoundTest[]): Promise<ReadyTest[]> {
    const { game, seed: usualSeed = DEFAULT_SEED, limits } = this.options;
    const ready: ReadyTest[] = [];
    for (const entry of found) {
      const { file, test } = entry;
      const source = (): Story | string => game ?? (file.kind === "story" ? file.path : storyPathFor(file.path, test));
      const subject = await this.attempt(() => this.open(source()));
      if (!subject) continue;
      const { seed = usualSeed, clock = DEFAULT_CLOCK, screen, media } = test;
      const conditions = { story: subject.story, seed, clock, screen, media, limits };
      ready.push({ ...entry, subject, conditions, route: subject.openings.reserve(conditions, test.steps) });
    }
    return ready;
  }

  open(source: Story | string): Promise<Subject> {
    const { loading, coverage, onTurn } = this.options;
    const key = typeof source === "string" ? resolve(source) : source;
    const instrument = coverage ? "coverage" : loading?.instrument;
    const load =
      this.loads.get(key) ??
      openSubject(source, { ...loading, instrument }, onTurn).then((subject) => {
        this.subjects.push(subject);
        return subject;
      });
    this.loads.set(key, load);
    return load;
  }

  run(ready: ReadyTest): Outcome {
    const { file, test, subject, conditions } = ready;
    const { name, line, steps, unchecked } = test;
    const started = performance.now();
    const route = ready.route ?? subject.openings.reserve(conditions, steps);
    ready.route = undefined;
    const vital = this.options.vital && !(this.options.update && ready.bless);
    const verdict = judge(
      { ...test, ending: test.ending ?? this.options.ending },
      subject.openings.play(conditions, route),
      this.patterns,
      vital,
    );
    const update = this.update(ready, verdict);
    const { failures } = update ?? verdict;
    const status = failures.length > 0 ? "failed" : unchecked ? "unchecked" : "passed";
    const warnings = update || verdict.warnings.length === 0 ? {} : { warnings: verdict.warnings };
    const milliseconds = performance.now() - started;
    return {
      result: { name, file: file.path, line, status, failures, ...warnings, milliseconds },
      replies: verdict.played.map(({ text }) => text),
      updated: update !== undefined && update.changes.size > 0,
    };
  }

  finish(results: readonly TestResult[]): TestRun {
    const problems = [...this.errors].map(({ file = "", message }) => ({ file, message }));
    const played = results.length > 0 ? this.subjects : [];
    return { results, problems, coverage: played.flatMap(({ coverage }) => coverage?.report() ?? []) };
  }

  /** Gives undefined, and notes the problem, if a file is unusable. */
  async attempt<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      this.note(error);
      return undefined;
    }
  }

  private note(error: unknown): void {
    if (!(error instanceof FileError)) throw error;
    if (![...this.errors].some(({ message }) => message === error.message)) this.errors.add(error);
  }

  private reportNone(problem: string, paths: readonly string[]): void {
    this.note(new FileError("FILE_WRONG_KIND", problem, { file: paths.join(", ") }));
  }

  private update({ test, bless }: FoundTest, verdict: Verdict): Update | undefined {
    if (!this.options.update || !bless) return undefined;
    const update = planUpdate(test.steps, verdict, this.options.expectProblems);
    try {
      if (update && update.changes.size > 0) bless(update.changes);
      return update;
    } catch (error) {
      this.note(error);
      return undefined;
    }
  }

  private async read({ path, kind }: TestFile): Promise<FileTests> {
    if (kind !== "story") return readTestFile(path, kind, this.options.precommands);
    const { story } = await this.open(this.options.game ?? path);
    return { tests: inFile(path, () => scriptTests(LoadedStory.namesOf(story).tests)) };
  }
}

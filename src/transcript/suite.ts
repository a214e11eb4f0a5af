// Gathers the tests that some paths name, loads each story once, and runs the tests one by one.

import { resolve } from "node:path";
import { FileError, inFile } from "../base/errors.js";
import type { Story } from "../story/story.js";
import { discover, type TestFile } from "./discover.js";
import type { RunOptions } from "./options.js";
import type { Conditions } from "./play.js";
import { PatternMatcher } from "./regtest/pattern-matcher.js";
import type { StoryCoverage, TestFileProblem, TestResult } from "./results.js";
import { scriptTests, whyNoScripts } from "./scripts.js";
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
  /** Told the path of each story, before it is read. */
  readonly onOpen?: ((path: string) => void) | undefined;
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

export interface Outcome extends Pick<Verdict, "trail" | "ending"> {
  readonly result: TestResult;
  readonly replies: readonly string[];
  /** Whether its file was rewritten. */
  readonly updated: boolean;
}

export type PlayedTest = ReadyTest & Pick<Outcome, "result" | "trail" | "ending">;

export class Suite {
  readonly subjects: Subject[] = [];
  /** One file's problem does not keep the others from running. */
  readonly errors = new Set<FileError>();
  private readonly loads = new Map<Story | string, Promise<Subject>>();
  private readonly patterns = new PatternMatcher();

  constructor(private readonly options: SuiteOptions) {}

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
    const [subject] = this.subjects;
    this.reportNone(`no tests found${subject ? `: ${whyNoScripts(subject.story)}` : ""}`, paths);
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
      const conditions = { story: subject.story, files: subject.files, seed, clock, screen, media, limits };
      ready.push({ ...entry, subject, conditions, route: subject.openings.reserve(conditions, test.steps) });
    }
    return ready;
  }

  open(source: Story | string): Promise<Subject> {
    const { loading, coverage, onOpen } = this.options;
    const key = typeof source === "string" ? resolve(source) : source;
    if (typeof key === "string" && !this.loads.has(key)) onOpen?.(key);
    const load =
      this.loads.get(key) ??
      openSubject(source, { ...loading, coverage }).then((subject) => {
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
      trail: verdict.trail,
      ending: verdict.ending,
    };
  }

  get problems(): TestFileProblem[] {
    return [...this.errors].map(({ file = "", message }) => ({ file, message }));
  }

  coverage(): StoryCoverage[] {
    return this.subjects.flatMap(({ coverage }) => coverage?.report() ?? []);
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
    return { tests: inFile(path, () => scriptTests(story.names.tests)) };
  }
}

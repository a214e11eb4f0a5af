// The conformance runner's command line, and the list of stories that it selects.

import { existsSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { findInform } from "../../src/host/inform-install.js";
import { runProgram } from "../../src/host/run-program.js";
import { findCases, INFORM_SUITES } from "./cases.js";
import { type Build, digest, type Inform, planBuild, type Target } from "./reference.js";

export const USAGE = `Usage: npm run conformance -- [options] [FOLDER...]

Plays each story in Interplay and in a reference interpreter, and lists the differences.
With no folders, takes the test cases and examples of each Inform checkout.

  --inform PATH       an installed Inform; may be repeated (default: as interplay finds it)
  --reference PATH    Glulxe on CheapGlk, or dumb Frotz for 16-bit builds (default: glulxe, dfrotz)
  --release           release builds, with Test scripts typed out (default: debug builds)
  --word-size 16|32
  --story-file        play the reference's own story file in Interplay, and not the Inter
  --filter PATTERN    only stories whose "version folder/name" matches this regular expression
  --sample N          the first N stories of the shuffled order
  --seed N            another shuffled order
  --failed            only the stories that did not agree when last played
  --untried           only the stories that have not been played yet (with --failed, both)
  --cached-only       pass over stories that would have to be compiled
  --eager             move all of each story to WebAssembly before it starts, not just its busy parts
  --prepare           fill the cache, and do not play in Interplay
  --cache FOLDER      default: interplay-conformance in the temporary folder
  --out FOLDER        where results and differences go (default: results in the cache)
  --jobs N            default: one for each core
  --time-limit S      for Interplay to link and play one story (default: 120)`;

export interface Options {
  readonly informs: readonly (string | undefined)[];
  readonly folders: readonly string[];
  readonly interpreter: string;
  readonly target: Target;
  readonly filter: RegExp;
  readonly sample: number;
  readonly seed: number;
  readonly failed: boolean;
  readonly untried: boolean;
  readonly cachedOnly: boolean;
  readonly storyFile: boolean;
  readonly eager: boolean;
  readonly prepare: boolean;
  readonly cache: string;
  readonly out: string;
  readonly jobs: number;
  readonly timeLimitMs: number;
}

export function countOf(flag: string, text: string | undefined, otherwise: number): number {
  if (text === undefined) return otherwise;
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${flag} takes a whole number above 0, not "${text}"`);
  return Number(text);
}

/** Programs run in scratch folders, so a relative path has to be made absolute. A bare name is left to the PATH. */
export const programPath = (program: string): string => (/[\\/]/.test(program) ? resolve(program) : program);

/** Returns nothing if help was asked for. */
export function parseOptions(args: string[]): Options | undefined {
  const text = { type: "string" } as const;
  const flag = { type: "boolean", default: false } as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...{ inform: { type: "string", multiple: true }, reference: text, release: flag, "word-size": text },
      ...{ filter: text, sample: text, seed: text, failed: flag, untried: flag, "cached-only": flag, prepare: flag },
      ...{ cache: text, out: text, jobs: text, "time-limit": text, "story-file": flag, eager: flag, help: flag },
    },
  });
  if (values.help) return undefined;
  const wordSize = countOf("word-size", values["word-size"], 32);
  if (wordSize !== 16 && wordSize !== 32) throw new Error("--word-size takes 16 or 32");
  const cache = resolve(values.cache ?? join(tmpdir(), "interplay-conformance"));
  const kind = `${wordSize}-${values.release ? "release" : "debug"}${values["story-file"] ? "-story-file" : ""}`;
  return {
    informs: values.inform ?? [undefined],
    folders: positionals.map((folder) => resolve(folder)),
    interpreter: programPath(values.reference ?? (wordSize === 32 ? "glulxe" : "dfrotz")),
    target: { release: values.release, wordSize },
    filter: new RegExp(values.filter ?? "", "i"),
    sample: countOf("sample", values.sample, Number.POSITIVE_INFINITY),
    seed: countOf("seed", values.seed, 1),
    failed: values.failed,
    untried: values.untried,
    cachedOnly: values["cached-only"],
    storyFile: values["story-file"],
    eager: values.eager,
    prepare: values.prepare,
    cache,
    out: join(resolve(values.out ?? join(cache, "results")), kind),
    jobs: countOf("jobs", values.jobs, availableParallelism()),
    timeLimitMs: countOf("time-limit", values["time-limit"], 120) * 1000,
  };
}

export async function openInform(path: string | undefined): Promise<Inform> {
  const { compiler, internal, inform6 } = findInform(path);
  if (!inform6) throw new Error(`there is no Inform 6 compiler beside ${compiler}`);
  const version = /version (\S+)/.exec((await runProgram(compiler, ["-version"])).output)?.[1];
  if (!version) throw new Error(`${compiler} does not give its version`);
  const tests = join(internal, "../Tests");
  return { compiler, internal, inform6, version, external: existsSync(tests) ? tests : undefined };
}

export const labelOf = ({ inform, story }: Build): string => `${inform.version.split("-")[0]} ${story.name}`;

/** Shuffled, with the releases taking turns, so that any prefix is a fair sample. */
export async function selectBuilds(options: Options): Promise<Build[]> {
  const ranked: { build: Build; rank: number }[] = [];
  for (const path of options.informs) {
    const inform = await openInform(path);
    const suites = INFORM_SUITES.map((suite) => join(inform.internal, "../..", suite)).filter(existsSync);
    const folders = options.folders.length > 0 ? options.folders : suites;
    if (folders.length === 0) throw new Error(`Inform ${inform.version} came with no stories: name a folder of them`);
    const shuffled = folders
      .flatMap(findCases)
      .map((story) => ({ story, order: digest(options.seed, inform.version, story.name) }))
      .sort((a, b) => (a.order < b.order ? -1 : 1));
    for (const [rank, { story }] of shuffled.entries()) {
      ranked.push({ build: planBuild(options.cache, inform, story, options.target), rank });
    }
  }
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .map(({ build }) => build)
    .filter((build) => options.filter.test(labelOf(build)));
}

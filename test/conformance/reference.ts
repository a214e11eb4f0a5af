// The reference side: builds a story's Inter and story file with Inform, and plays the story file in another
// interpreter. Both are cached under keys made only of their inputs, so a change to Interplay costs no rebuild.

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import type { InformInstall } from "../../src/host/inform-install.js";
import { type Finished, runProgram } from "../../src/host/run-program.js";
import { asInput, type Case } from "./cases.js";
import { frotzSettings } from "./frotz.js";

export const SEED = 1234;
const COMPILE_LIMIT_MS = 30 * 60_000;
const PLAY_LIMIT_MS = 10 * 60_000;

/** Inform's usual pipeline with one more step, so that both sides come from a single compilation. */
const PIPELINE = `read <- *in
run pipeline assimilate
run pipeline link
run pipeline optimise
generate binary -> *inter
generate -> *out
`;

export interface Inform extends InformInstall {
  readonly inform6: string;
  /** Such as "10.1.2". */
  readonly version: string;
  /** The folder of extensions that Inform's test cases include, if this is a checkout. */
  readonly external: string | undefined;
}

export interface Target {
  readonly release: boolean;
  readonly wordSize: 16 | 32;
}

export interface Build {
  readonly inform: Inform;
  readonly story: Case;
  readonly target: Target;
  /** The cache entry. */
  readonly folder: string;
}

export function digest(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 20);
}

export function planBuild(cache: string, inform: Inform, story: Case, target: Target): Build {
  const key = digest(inform.version, target.wordSize, target.release, story.basic, story.source);
  return { inform, story, target, folder: join(cache, "builds", key) };
}

export async function inScratch<T>(work: (folder: string) => Promise<T>, parent = tmpdir()): Promise<T> {
  const folder = await mkdtemp(join(parent, "interplay-"));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** A program that was killed says nothing about the story, so that is never cached. */
function unlessKilled(program: string, finished: Finished): Finished {
  if (/^SIG(TERM|KILL|INT|HUP)$/.test(finished.signal ?? "")) {
    throw new Error(`${basename(program)} was stopped by ${finished.signal}`);
  }
  return finished;
}

export const storyFileOf = ({ folder, target }: Build): string =>
  join(folder, target.wordSize === 32 ? "story.ulx" : "story.z8");

/** Lays the story out as a project in `scratch` and compiles it there, with the seed and the date fixed. */
export async function runInform7(build: Build, scratch: string, output: readonly string[]): Promise<Finished> {
  const { inform, story, target } = build;
  const project = join(scratch, "Story.inform");
  for (const folder of ["Source", "Build", "Index"]) await mkdir(join(project, folder), { recursive: true });
  await writeFile(join(project, "Source/story.ni"), story.source);
  await writeFile(join(project, "uuid.txt"), "00000000-0000-0000-0000-000000000000");
  const args = [
    ["-internal", inform.internal, "-external", inform.external ?? scratch, "-project", project],
    ["-no-progress", "-no-index", "-no-problems", "-log", "nothing", "-fixtime", "-rng"],
    inform.version.startsWith("10.1") ? ["-no-census-update", "-transient", scratch] : ["-no-resource-checking"],
    story.basic ? ["-basic"] : [],
    target.release ? ["-release"] : [],
    output,
  ].flat();
  return runCompiler(inform.compiler, args, scratch);
}

/** What `runInform7` writes, in any format. */
export const inform7Output = (scratch: string): string => join(scratch, "Story.inform/Build/auto.inf");

async function runCompiler(program: string, args: readonly string[], cwd: string): Promise<Finished> {
  return unlessKilled(program, await runProgram(program, args, { cwd, timeoutMs: COMPILE_LIMIT_MS }));
}

/** Fills `entry` with the story's Inter, Inform 6 and story file. Returns the compiler's words if it refuses. */
async function compile(build: Build, scratch: string, entry: string): Promise<string | undefined> {
  const { release, wordSize } = build.target;
  const inter = join(scratch, "story.interb");
  const inform6Source = inform7Output(scratch);
  await writeFile(join(scratch, "both.interpipeline"), PIPELINE);
  const output = [
    `-format=Inform6/${wordSize}`,
    "-pipeline-file",
    "both.interpipeline",
    "-variable",
    `*inter=${inter}`,
  ];
  const inform7 = await runInform7(build, scratch, output);
  if (inform7.status !== 0) return `inform7: ${inform7.output}`;
  const switches = `-E2w${release ? "~S~D" : "SD"}${wordSize === 32 ? "G" : "v8"}`;
  const storyFile = storyFileOf({ ...build, folder: entry });
  const inform6 = await runCompiler(build.inform.inform6, [switches, inform6Source, storyFile], scratch);
  if (inform6.status !== 0) return `inform6: ${inform6.output}`;
  for (const [from, to] of [
    [inter, "story.interb.gz"],
    [inform6Source, "story.i6.gz"],
  ]) {
    await writeFile(join(entry, to), await promisify(gzip)(await readFile(from), { level: 1, chunkSize: 1 << 20 }));
  }
  return undefined;
}

/** Builds the story unless the cache has it. Returns Inform's words if it refuses the story. */
export async function ensureBuilt(build: Build): Promise<string | undefined> {
  const refusal = join(build.folder, "refused.txt");
  if (!existsSync(build.folder)) {
    const builds = join(build.folder, "..");
    await mkdir(builds, { recursive: true });
    await inScratch(async (entry) => {
      const refused = await inScratch((scratch) => compile(build, scratch, entry));
      if (refused !== undefined) await writeFile(join(entry, "refused.txt"), refused);
      // Another run may have built the same story meanwhile.
      await rename(entry, build.folder).catch((error) => existsSync(build.folder) || Promise.reject(error));
    }, builds);
  }
  return existsSync(refusal) ? readFile(refusal, "utf8") : undefined;
}

export async function readBuilt(folder: string, file: "story.interb" | "story.i6"): Promise<Buffer> {
  return promisify(gunzip)(await readFile(join(folder, `${file}.gz`)), { chunkSize: 1 << 20 });
}

function interpreterOptions({ target, story }: Build): string[] {
  if (target.wordSize === 16) return ["-m", "-w", "255", "-h", "255", "-s", `${SEED}`];
  const resources = story.resources.flatMap(({ number, path }) => ["-dataresourcetext", `${number}:${path}`]);
  return ["-u", "-q", "--rngseed", `${SEED}`, ...resources];
}

export function transcriptPath(build: Build, interpreter: string, commands: readonly string[]): string {
  return join(build.folder, `${digest(basename(interpreter), interpreterOptions(build), commands)}.txt`);
}

export async function referenceTranscript(build: Build, interpreter: string, commands: string[]): Promise<string> {
  const path = transcriptPath(build, interpreter, commands);
  if (!existsSync(path)) {
    const isFrotz = build.target.wordSize === 16;
    const input = asInput([...(isFrotz ? frotzSettings(build.story.basic) : []), ...commands]);
    const args = [...interpreterOptions(build), storyFileOf(build)];
    const options = { input, timeoutMs: PLAY_LIMIT_MS, encoding: isFrotz ? "latin1" : "utf8" } as const;
    const finished = await inScratch((cwd) => runProgram(interpreter, args, { ...options, cwd }));
    await writeFile(`${path}.${process.pid}`, unlessKilled(interpreter, finished).output);
    await rename(`${path}.${process.pid}`, path);
  }
  return readFile(path, "utf8");
}

// Runs the user's Inform on a project, to get its Inter and the list of its figures, sounds and data files.

import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { FileError } from "../base/errors.js";
import { decodeText } from "../base/text.js";
import type { InformInstall } from "./inform-install.js";
import { formatProblems } from "./inform-problems.js";
import { type Project, stageProject } from "./inform-project.js";
import { type MediaFile, readBlurb } from "./project-media.js";
import { readLimited } from "./read-file.js";
import { type Finished, runProgram } from "./run-program.js";
import { checkRoom, inScratchFolder } from "./scratch-folder.js";
import type { StoryFileOptions } from "./story-options.js";
import { describeSystemError } from "./system-error.js";

export interface Compilation {
  readonly project: Project;
  readonly inform: InformInstall;
  /** The folders that hold the user's installed extensions. */
  readonly externals: readonly string[];
  readonly options: StoryFileOptions;
}

/** What Inform says of a story besides its Inter. It is plain data. */
export interface BuildNotes {
  /** Inform's own, such as "10.1.2". */
  readonly version: string | undefined;
  readonly media: readonly MediaFile[];
  /** The iFiction record, or "". */
  readonly metadata: string;
}

export interface Compiled {
  readonly inter: Uint8Array;
  readonly notes: BuildNotes;
}

const PROGRESS = /^\+\+ (\d+)% \((.*)\)/gm;

/** The switches that decide what Inform makes of the source. */
export function targetSwitches({ project: { settings }, options }: Compilation): string[] {
  return [
    // Inform adds the debugging features unless it is told -release, whatever the format says.
    `-format=binary/${options.wordSize ?? 32}`,
    ...(options.release ? ["-release"] : []),
    ...(settings.predictable && !options.release ? ["-rng"] : []),
    ...(options.basic || settings.basic ? ["-basic"] : []),
  ];
}

/** Turns the paths in `text` from Inform's scratch copy back to the author's own. */
function unstage(text: string, scratch: string, project: Project): string {
  return text
    .replaceAll(join(scratch, `${project.name}.inform`, "Source", "story.ni"), () => project.sourcePath)
    .replaceAll(scratch, () => dirname(project.materials));
}

function describeFailure({ status, signal, output }: Finished, scratch: string, project: Project): string {
  const locate = (staged = project.sourcePath): string => {
    const path = unstage(staged, scratch, project);
    return relative(".", path).startsWith("..") ? path : relative(".", path);
  };
  const problems = unstage(formatProblems(output, locate), scratch, project);
  const ending = signal ? `was stopped by ${signal}` : `ended with status ${status} and wrote no Inter`;
  const summary = problems && !signal ? "Inform could not compile this story" : `Inform ${ending}`;
  return problems ? `${summary}:\n${problems}` : summary;
}

function runInform(scratch: string, folder: string, compilation: Compilation, signal: AbortSignal): Promise<Finished> {
  const { inform, externals, options } = compilation;
  const [external = scratch, ...nests] = externals;
  const args = [
    ...["-project", folder, "-internal", inform.internal, "-external", external],
    ...nests.flatMap((nest) => ["-nest", nest]),
    ...["-no-index", "-no-problems", "-no-census-update", ...targetSwitches(compilation)],
  ];
  const onOutput = (chunk: string) => {
    for (const [, percent, stage] of chunk.matchAll(PROGRESS)) {
      options.onProgress?.({ stage, percent: Math.min(Number(percent), 99) });
    }
  };
  return runProgram(inform.compiler, args, { cwd: scratch, onOutput, signal }).catch((error: unknown) => {
    if (signal.aborted) throw new FileError("INFORM_FAILED", "Inform was stopped before it had finished");
    throw new FileError("INFORM_FAILED", `cannot be run: ${describeSystemError(error)}`, { file: inform.compiler });
  });
}

async function compileIn(scratch: string, compilation: Compilation, signal: AbortSignal): Promise<Compiled> {
  const { project } = compilation;
  const folder = stageProject(project, scratch);
  const finished = await runInform(scratch, folder, compilation, signal);
  checkRoom(scratch);
  // A project's output has this name in any format.
  const inter = join(folder, "Build", "auto.inf");
  if (finished.status !== 0 || !existsSync(inter)) {
    throw new FileError("INFORM_FAILED", describeFailure(finished, scratch, project));
  }
  const written = (name: string) => (existsSync(join(folder, name)) ? decodeText(readLimited(join(folder, name))) : "");
  const notes = {
    version: /^Inform 7 v([\d.]+)/m.exec(finished.output)?.[1],
    media: readBlurb(written("Release.blurb")).map((file) => ({ ...file, path: unstage(file.path, scratch, project) })),
    metadata: written("Metadata.iFiction"),
  };
  return { inter: readLimited(inter), notes };
}

/** Throws a FileError that holds Inform's problem messages. */
export function compileToInter(compilation: Compilation): Promise<Compiled> {
  const { signal } = compilation.options;
  return inScratchFolder((scratch, ending) => {
    if (signal?.aborted) ending.abort();
    signal?.addEventListener("abort", () => ending.abort(), { signal: ending.signal });
    return compileIn(scratch, compilation, ending.signal);
  });
}

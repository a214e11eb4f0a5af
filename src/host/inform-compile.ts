// Runs the user's Inform on a project, to get its Inter.

import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { FileError } from "../base/errors.js";
import type { InformInstall } from "./inform-install.js";
import { type Project, stageProject } from "./inform-project.js";
import { type Finished, runProgram } from "./run-program.js";
import { readLimited, type StoryFileOptions } from "./story-file.js";
import { describeSystemError } from "./system-error.js";

export interface Compilation {
  readonly project: Project;
  readonly inform: InformInstall;
  /** The folder of the user's installed extensions, if there is one. */
  readonly external: string | undefined;
  readonly options: StoryFileOptions;
}

const PROGRESS = /^\+\+ (\d+)% \((.*)\)/gm;
/** The lines that Inform prints whether or not anything is wrong. */
const CHATTER = /^(\+\+ |Inform 7 .*has (started|finished)|I've (now|also) read |\(ignoring -)/;

/** The switches that decide what Inform makes of the source. */
export function targetSwitches({ project, options }: Compilation): string[] {
  return [
    // Inform adds the debugging features unless it is told -release, whatever the format says.
    `-format=binary/${options.wordSize ?? 32}`,
    ...(options.release ? ["-release"] : []),
    ...(options.basic || project.basic ? ["-basic"] : []),
  ];
}

function describeFailure({ status, signal, output }: Finished, scratch: string, project: Project): string {
  const problems = output
    .replaceAll(join(scratch, `${project.name}.inform`, "Source", "story.ni"), () => project.sourcePath)
    .replaceAll(scratch, () => dirname(project.materials))
    .split(/\r?\n/)
    .filter((line) => !CHATTER.test(line))
    .join("\n")
    .trimEnd();
  const ending = signal ? `was stopped by ${signal}` : `ended with status ${status} and wrote no Inter`;
  const summary = problems && !signal ? "Inform could not compile this story" : `Inform ${ending}`;
  return problems ? `${summary}:\n${problems}` : summary;
}

async function compileIn(scratch: string, compilation: Compilation): Promise<Uint8Array> {
  const { project, inform, external, options } = compilation;
  const folder = stageProject(project, scratch);
  const args = [
    ...["-project", folder, "-internal", inform.internal, "-external", external ?? scratch],
    ...["-no-index", "-no-problems", "-no-census-update", ...targetSwitches(compilation)],
  ];
  const onOutput = (chunk: string) => {
    for (const [, percent, stage] of chunk.matchAll(PROGRESS)) {
      options.onProgress?.({ stage, percent: Math.min(Number(percent), 99) });
    }
  };
  const finished = await runProgram(inform.compiler, args, { cwd: scratch, onOutput }).catch((error: unknown) => {
    throw new FileError("INFORM_FAILED", `cannot be run: ${describeSystemError(error)}`, { file: inform.compiler });
  });
  // A project's output has this name in any format.
  const inter = join(folder, "Build", "auto.inf");
  if (finished.status === 0 && existsSync(inter)) return readLimited(inter);
  throw new FileError("INFORM_FAILED", describeFailure(finished, scratch, project));
}

/** Throws a FileError that holds Inform's problem messages. */
export async function compileToInter(compilation: Compilation): Promise<Uint8Array> {
  const scratch = mkdtempSync(join(tmpdir(), "interplay-"));
  try {
    return await compileIn(scratch, compilation);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

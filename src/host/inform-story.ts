// From an author's source or project to a story that plays as it does in the Inform app.

import { basename } from "node:path";
import { FileError, namingFile } from "../base/errors.js";
import { type Build, cachedBuild, cacheFolder } from "./inform-cache.js";
import { type Compilation, type Compiled, compileToInter } from "./inform-compile.js";
import { externalFolders } from "./inform-extensions.js";
import { type Computer, findInform, thisComputer } from "./inform-install.js";
import { openProject, sourceFiles } from "./inform-project.js";
import { projectBlorb, startingFiles } from "./project-media.js";
import type { ProjectContents } from "./story-bytes.js";
import type { StoryFileOptions } from "./story-options.js";
import { describeSystemError, systemErrorCode } from "./system-error.js";

type ProjectLinker = (compiled: Compiled, compilation: Compilation) => Promise<Uint8Array>;

const linkProject: ProjectLinker = async ({ inter }, { project, options }) =>
  (await import("./link-inter.js")).linkInter(inter, options.wordSize, options.release ? [] : sourceFiles(project));

async function build(compilation: Compilation, link: ProjectLinker): Promise<Build> {
  const { onProgress } = compilation.options;
  try {
    onProgress?.({ stage: "Reading the source", percent: 0 });
    const compiled = await compileToInter(compilation);
    onProgress?.({ stage: "Linking", percent: 99 });
    return { image: await link(compiled, compilation), notes: compiled.notes };
  } finally {
    onProgress?.({ stage: "Finished", percent: 100 });
  }
}

/** Where the build is not the one that the project's settings ask for. */
function departures({ project: { name, settings }, options }: Compilation, version: string | undefined): string[] {
  const warnings: string[] = [];
  if (settings.zCode && options.wordSize === undefined) {
    warnings.push(`${name} is set to build Z-code, but this is a 32-bit build, like Glulx. Choose with --word-size`);
  }
  const wanted = settings.compilerVersion;
  if (wanted && version && !`${version}.`.startsWith(`${wanted}.`)) {
    warnings.push(`${name} is set to build with Inform ${wanted}, but this build is by Inform ${version}`);
  }
  return warnings;
}

export async function storyFromSource(
  path: string,
  options: StoryFileOptions,
  link: ProjectLinker = linkProject,
  computer: Computer = thisComputer(),
): Promise<ProjectContents> {
  try {
    const project = openProject(path);
    const inform = findInform(options.inform, computer);
    const compilation = { project, inform, externals: externalFolders(options.external, inform, computer), options };
    const { image, notes } = await cachedBuild(compilation, cacheFolder(computer), () => build(compilation, link));
    const warn = (warning: string): void => options.onWarning?.(warning);
    departures(compilation, notes.version).forEach(warn);
    return { image, blorb: projectBlorb(notes.media, notes.metadata, warn), files: startingFiles(project) };
  } catch (error) {
    if (error instanceof FileError || systemErrorCode(error) === undefined) throw namingFile(path, error);
    const { path: culprit = path } = error as NodeJS.ErrnoException;
    const problem = `cannot be compiled: ${basename(culprit)}: ${describeSystemError(error)}`;
    throw new FileError("FILE_UNREADABLE", problem, { file: path });
  }
}

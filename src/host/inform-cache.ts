// Gives the image of an author's source, and keeps it until anything that went into it changes.

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { FileError } from "../base/errors.js";
import { IMAGE_VERSION } from "../image/image.js";
import { writeFileAtomic } from "./atomic-write.js";
import { type Compilation, compileToInter, targetSwitches } from "./inform-compile.js";
import { type Computer, findInform, isFolder, thisComputer, userExtensionsFolder } from "./inform-install.js";
import { materialsOf, openProject } from "./inform-project.js";
import type { StoryFileOptions } from "./story-file.js";
import { describeSystemError, systemErrorCode } from "./system-error.js";

/** The parts of Inform's folders that hold what a story can include. */
const LIBRARY_FOLDERS = ["Extensions", "Inter", "Languages", "Pipelines"];
/** Inform writes these itself, when a kit has changed. */
const COMPILED_KIT = /^arch-\w+\.interb$/;
/** Hidden files, and the index of extensions that Inform keeps. */
const NOT_AN_INPUT = /^(\.|Reserved$)/;
const SEAL_BYTES = 32;

export function cacheFolder({ platform, home, env }: Computer): string {
  if (env.XDG_CACHE_HOME && isAbsolute(env.XDG_CACHE_HOME)) return join(env.XDG_CACHE_HOME, "interplay");
  if (platform === "darwin") return join(home, "Library/Caches/interplay");
  if (platform === "win32") return join(env.LOCALAPPDATA ?? join(home, "AppData/Local"), "interplay/Cache");
  return join(home, ".cache/interplay");
}

/** Lists each file at or under `path`, with what changes when the file does. */
function stampFiles(path: string, visited: Set<string>): string[] {
  const entry = statSync(path, { throwIfNoEntry: false });
  if (!entry) return [];
  // The change time cannot be set back, as copying an older file into place sets back the modification time.
  if (!entry.isDirectory()) return [`${path} ${entry.size} ${entry.mtimeMs} ${entry.ctimeMs}`];
  const real = realpathSync(path);
  if (visited.has(real)) return [];
  visited.add(real);
  const names = readdirSync(path).sort();
  // A kit that comes without its source is only its compiled files.
  const inputs = names.includes("Sections") ? names.filter((name) => !COMPILED_KIT.test(name)) : names;
  return inputs.flatMap((name) => (NOT_AN_INPUT.test(name) ? [] : stampFiles(join(path, name), visited)));
}

function fingerprint({ project, inform, external }: Compilation): string {
  const libraries = [inform.internal, external ?? []].flat();
  const inputs = [
    // This folder stands for the build of Interplay, whose linker may improve with no change of format.
    fileURLToPath(new URL(".", import.meta.url)),
    inform.compiler,
    ...materialsOf(project),
    ...libraries.flatMap((library) => LIBRARY_FOLDERS.map((name) => join(library, name))),
  ];
  const visited = new Set<string>();
  const stamps = inputs.flatMap((path) => stampFiles(path, visited));
  return JSON.stringify([IMAGE_VERSION, project.source, project.uuid, stamps]);
}

/** A cache entry is this digest and then the image, so that a stale entry and a damaged one are both passed over. */
function seal(inputs: string, image: Uint8Array): Buffer {
  return createHash("sha256").update(inputs).update(image).digest();
}

function readEntry(path: string, inputs: string): Uint8Array | undefined {
  try {
    const entry = readFileSync(path);
    const image = entry.subarray(SEAL_BYTES);
    return seal(inputs, image).equals(entry.subarray(0, SEAL_BYTES)) ? image : undefined;
  } catch {
    return undefined;
  }
}

function writeEntry(path: string, inputs: string, image: Uint8Array): void {
  try {
    mkdirSync(join(path, ".."), { recursive: true, mode: 0o700 });
    writeFileAtomic(path, Buffer.concat([seal(inputs, image), image]), { flush: false });
  } catch {
    // With no cache the story still plays, and is compiled again next time.
  }
}

async function cachedImage(compilation: Compilation, cache: string, link: Linker): Promise<Uint8Array> {
  const { project, inform, options } = compilation;
  // One entry for each story and target, so that editing a story does not fill the disk.
  const slot = JSON.stringify([project.sourcePath, inform.compiler, targetSwitches(compilation)]);
  const entry = join(cache, createHash("sha256").update(slot).digest("hex").slice(0, 32));
  const inputs = fingerprint(compilation);
  const cached = readEntry(entry, inputs);
  if (cached) return cached;
  try {
    options.onProgress?.({ stage: "Reading the source", percent: 0 });
    const inter = await compileToInter(compilation);
    options.onProgress?.({ stage: "Linking", percent: 99 });
    const image = await link(inter);
    writeEntry(entry, inputs, image);
    return image;
  } finally {
    options.onProgress?.({ stage: "Finished", percent: 100 });
  }
}

type Linker = (inter: Uint8Array) => Promise<Uint8Array>;

export async function imageFromSource(
  path: string,
  options: StoryFileOptions,
  link: Linker,
  computer: Computer = thisComputer(),
): Promise<Uint8Array> {
  try {
    const project = openProject(path);
    const inform = findInform(options.inform, computer);
    const installed = userExtensionsFolder(computer);
    const external = isFolder(installed) ? installed : undefined;
    return await cachedImage({ project, inform, external, options }, cacheFolder(computer), link);
  } catch (error) {
    if (error instanceof FileError && error.file === undefined) {
      throw new FileError(error.code, error.problem, { file: path });
    }
    if (error instanceof FileError || systemErrorCode(error) === undefined) throw error;
    const { path: culprit = path } = error as NodeJS.ErrnoException;
    const problem = `cannot be compiled: ${basename(culprit)}: ${describeSystemError(error)}`;
    throw new FileError("FILE_UNREADABLE", problem, { file: path });
  }
}

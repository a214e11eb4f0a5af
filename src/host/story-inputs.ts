// The files that go into a story, for noticing when any of them changes.

import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { externalFolders } from "./inform-extensions.js";
import { findInform, thisComputer } from "./inform-install.js";
import { materialsOf, openProject } from "./inform-project.js";
import type { StoryFileOptions } from "./story-file.js";
import { isInformSource } from "./story-path.js";

/** The parts of Inform's folders that hold what a story can include. */
const LIBRARY_FOLDERS = ["Extensions", "Inter", "Languages", "Pipelines"];
/** Inform writes these itself, when a kit has changed. */
const COMPILED_KIT = /^arch-\w+\.interb$/;
/** Hidden files, and the index of extensions that Inform keeps. */
const NOT_AN_INPUT = /^(\.|Reserved$)/;

export function librariesIn(folders: readonly string[]): string[] {
  return folders.flatMap((folder) => LIBRARY_FOLDERS.map((name) => join(folder, name)));
}

/** Each file at or under `paths`, with what changes when the file does. */
export function stampFiles(paths: readonly string[], visited = new Set<string>()): [path: string, stamp: string][] {
  return paths.flatMap((path) => {
    const entry = statSync(path, { throwIfNoEntry: false });
    if (!entry) return [];
    // The change time cannot be set back, as copying an older file into place sets back the modification time.
    if (!entry.isDirectory()) return [[path, `${entry.size} ${entry.mtimeMs} ${entry.ctimeMs}`]];
    const real = realpathSync(path);
    if (visited.has(real)) return [];
    visited.add(real);
    const names = readdirSync(path).sort();
    // A kit that comes without its source is only its compiled files.
    const inputs = names.includes("Sections") ? names.filter((name) => !COMPILED_KIT.test(name)) : names;
    const inside = inputs.filter((name) => !NOT_AN_INPUT.test(name)).map((name) => join(path, name));
    return stampFiles(inside, visited);
  });
}

/** A file may be missing or half written at the moment when it is looked at, and must be watched all the same. */
function orElse<T>(fallback: T, look: () => T): T {
  try {
    return look();
  } catch {
    return fallback;
  }
}

function projectInputs(path: string): string[] {
  const project = openProject(path);
  const { sourcePath, folder, materials } = project;
  const settings = folder ? ["Settings.plist", "uuid.txt"].map((name) => join(folder, name)) : [];
  return [sourcePath, ...settings, ...materialsOf(project), join(materials, "Files")];
}

/**
 * Gives a function that is quick enough to poll, and never throws. Its text changes when anything that an author
 * edits does: the story's file, or a project's source, settings and materials, and the installed extensions.
 */
export function watchInputs(path: string, options: StoryFileOptions = {}, computer = thisComputer()): () => string {
  const isSource = isInformSource(path);
  const installed = isSource
    ? orElse([], () => librariesIn(externalFolders(options.external, findInform(options.inform, computer), computer)))
    : [];
  const blorb = options.blorb === undefined ? [] : [options.blorb];
  return () => {
    const own = isSource ? orElse([], () => projectInputs(path)) : [path];
    return JSON.stringify([...own, ...installed, ...blorb].map((input) => orElse([], () => stampFiles([input]))));
  };
}

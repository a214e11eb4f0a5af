// Lists the files that Inform may read, each with a stamp that changes when the file does.

import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";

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

// What can be told about a story from its path, and from no more than the start of its file.

import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { basename, dirname, join, parse, resolve } from "node:path";
import { storyKind } from "./story-kind.js";

/** Enough for the index of nearly any Blorb file. */
const SAMPLE_BYTES = 16384;

/** Whether `path` names source text or a project, which only Inform can read. */
export function isInformSource(path: string): boolean {
  return /\.(ni|i7|inform[\\/]*)$/i.test(path);
}

/** The Name.inform folder that `path` is, or whose Source/story.ni it is. */
export function projectFolder(path: string): string | undefined {
  const given = resolve(path);
  const folder = basename(given) === "story.ni" ? dirname(dirname(given)) : given;
  return /\.inform$/i.test(folder) ? folder : undefined;
}

/** Every project's source is called story.ni, so that one takes its project's name. */
export function storyName(path: string): string {
  return parse(projectFolder(path) ?? resolve(path)).name;
}

/** The folder that the paths of a story's source positions start from. */
export function sourceRoot(path: string): string {
  return dirname(projectFolder(path) ?? resolve(path));
}

function sampleOf(path: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const sample = Buffer.alloc(SAMPLE_BYTES);
    return sample.subarray(0, readSync(descriptor, sample));
  } finally {
    closeSync(descriptor);
  }
}

/** For listing a folder: whether this looks like something to play. A zip archive is not looked into. */
export function isStoryPath(path: string): boolean {
  try {
    const status = statSync(path);
    if (status.isDirectory()) return isInformSource(path) && existsSync(join(path, "Source", "story.ni"));
    if (!status.isFile()) return false;
    if (isInformSource(path) || /\.inter[bt]$/i.test(path)) return true;
    const sample = sampleOf(path);
    const kind = storyKind(sample);
    // Many documents are zip archives too.
    if (kind === "zip") return /\.zip$/i.test(path);
    return kind === "blorb" ? sample.includes("Exec") : kind !== undefined;
  } catch {
    return false;
  }
}

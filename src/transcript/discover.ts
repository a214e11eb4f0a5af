// Finds the test files that paths name, and tells their kinds apart.

import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { FileError } from "../base/errors.js";
import { decodeText, splitLines } from "../base/text.js";
import { isStoryPath } from "../host/story-path.js";
import { describeSystemError } from "../host/system-error.js";
import { isGolden } from "./golden.js";

/** "story" stands for the Test scripts in it. */
export type FileKind = "regtest" | "golden" | "skein" | "story";

export interface TestFile {
  readonly path: string;
  readonly kind: FileKind;
}

/** What a compiler writes for other interpreters. */
export const STORY_FILE = /\.(ulx|[gz]?blorb|[gz]lb|blb|z[1-8])$/i;

const KIND_BY_NAME: readonly (readonly [RegExp, FileKind])[] = [
  [/[.-]regtest$/i, "regtest"],
  [/\.transcript$/i, "golden"],
  [/\.skein$/i, "skein"],
  [/\.(ni|i7|interb|intert|interplay)$/i, "story"],
  [STORY_FILE, "story"],
];
/** In a folder, files with these names are tests only if their first lines say so. */
const MAYBE_TEST = /^[^.]*$|\.(txt|text|test|tests|reg)$/i;
const SAMPLE_BYTES = 8192;

function kindByName(path: string): FileKind | undefined {
  return KIND_BY_NAME.find(([pattern]) => pattern.test(path))?.[1];
}

function readSample(path: string): string {
  const descriptor = openSync(path, "r");
  try {
    const bytes = new Uint8Array(SAMPLE_BYTES);
    return decodeText(bytes.subarray(0, readSync(descriptor, bytes)));
  } finally {
    closeSync(descriptor);
  }
}

function kindByContent(text: string): FileKind | undefined {
  const lines = splitLines(text);
  if (isGolden(lines)) return "golden";
  if (text.trimStart().startsWith("<") && text.includes("<Skein")) return "skein";
  const hasParameter = lines.some((line) =>
    /^\*\*\s*(game|interpreter|remformat|pre|precommand)\s*:/.test(line.trim()),
  );
  return hasParameter ? "regtest" : undefined;
}

function isProject(folder: string): boolean {
  return /\.inform$/i.test(resolve(folder)) && existsSync(join(folder, "Source", "story.ni"));
}

/** The Name.inform folder that a file is in, at any depth. */
export function projectAround(path: string): string | undefined {
  for (let folder = dirname(path); resolve(folder) !== resolve(folder, ".."); folder = join(folder, "..")) {
    if (isProject(folder)) return asProjectPath(folder);
  }
  return undefined;
}

/** A project is known by its name, which "." and ".." leave out. */
function asProjectPath(folder: string): string {
  return /\.inform[\\/]*$/i.test(folder) ? folder.replace(/[\\/]+$/, "") : resolve(folder);
}

/** Links to folders are not followed, since they can loop. */
function* walk(folder: string): Generator<TestFile> {
  if (isProject(folder)) yield { path: asProjectPath(folder), kind: "story" };
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const entry of entries) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    if (entry.isDirectory()) yield* walk(path);
    else if (statSync(path, { throwIfNoEntry: false })?.isFile()) {
      const kind = kindByName(path) ?? (MAYBE_TEST.test(entry.name) ? kindByContent(readSample(path)) : undefined);
      if (kind && kind !== "story") yield { path, kind };
    }
  }
}

/** A file that is named outright is a regtest file, unless it looks like something else. */
export function discover(path: string): TestFile[] {
  try {
    const status = statSync(path);
    if (status.isDirectory()) return [...walk(path)];
    // A pipe can be read only once.
    const byContent = (): FileKind | undefined => (isStoryPath(path) ? "story" : kindByContent(readSample(path)));
    const kind = kindByName(path) ?? (status.isFile() ? byContent() : undefined);
    return [{ path, kind: kind ?? "regtest" }];
  } catch (error) {
    const file = (error as NodeJS.ErrnoException).path ?? path;
    throw new FileError("FILE_UNREADABLE", `cannot be read: ${describeSystemError(error)}`, { file });
  }
}

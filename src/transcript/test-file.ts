// Reads a test file of any kind, and works out which story it means.

import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { FileError, inFile } from "../base/errors.js";
import { decodeText, splitLines } from "../base/text.js";
import { writeFileAtomic } from "../host/atomic-write.js";
import { readLimited } from "../host/read-file.js";
import { type FileKind, projectAround, STORY_FILE } from "./discover.js";
import { goldenTest, parseGolden, type ReplyChanges, updateGolden } from "./golden.js";
import { parseRegtest } from "./regtest/parse.js";
import type { TestCase } from "./test-case.js";

export const MAX_TEST_FILE_BYTES = 64 * 1024 * 1024;

export interface FileTests {
  readonly tests: readonly TestCase[];
  /** For a golden transcript: makes these replies the blessed ones. */
  readonly bless?: (changes: ReplyChanges) => void;
}

export async function readTestFile(
  file: string,
  kind: Exclude<FileKind, "story">,
  precommands?: readonly string[],
): Promise<FileTests> {
  const bytes = readLimited(file);
  if (bytes.length > MAX_TEST_FILE_BYTES) {
    throw new FileError("FILE_TOO_LARGE", `is larger than the limit of ${MAX_TEST_FILE_BYTES >> 20} MB`, { file });
  }
  const text = decodeText(bytes);
  if (text.includes("\0"))
    throw new FileError("FILE_WRONG_KIND", "is not a test file: it has NUL characters, so it is not text", { file });
  const lines = splitLines(text);
  if (kind === "regtest") return { tests: inFile(file, () => parseRegtest(lines, precommands)) };
  if (kind === "skein") {
    const { parseSkein } = await import("./skein.js");
    return { tests: inFile(file, () => parseSkein(lines.join("\n"))) };
  }
  const golden = inFile(file, () => parseGolden(lines));
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  return {
    tests: [goldenTest(basename(file).replace(/\.transcript$/i, ""), golden)],
    bless: (changes) =>
      writeFileAtomic(file, updateGolden(golden, changes).join(lineEnd) + lineEnd, { followLinks: true }),
  };
}

/** The path of the story that a test names, or else of the project that its file is in. */
export function storyPathFor(file: string, { game }: TestCase): string {
  const project = projectAround(file);
  // In a project, a story file is what Inform last built, which may be older than the source.
  if (project && (!game || STORY_FILE.test(game))) return project;
  if (!game) throw new FileError("FILE_WRONG_KIND", "names no story: give one with --game", { file });
  if (isAbsolute(game)) return game;
  // regtest.py looks in the current folder, which is often the one above its tests.
  const places = [join(dirname(file), game), game, join(dirname(file), "..", game)];
  return places.find((place) => existsSync(place)) ?? places[0];
}

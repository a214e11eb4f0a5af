// Shared by the readers' tests.

import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { FileError } from "../../src/base/errors.js";
import { readInter } from "../../src/inter/read.js";
import { dumpTree } from "../support/dump-tree.js";

export const everything = readFileSync(new URL("everything.intert", import.meta.url), "utf8");

export function dump(input: string | Uint8Array): string[] {
  return dumpTree(readInter(typeof input === "string" ? Buffer.from(input) : input));
}

export function refusal(input: string | Uint8Array): FileError {
  try {
    dump(input);
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
  return assert.unreachable("the input should have been refused") as never;
}

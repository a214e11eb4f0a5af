// What the readers refuse to take on. A large story has about 20 MB of Inter, nested about 40 levels deep.

import { FileError } from "../base/errors.js";

export const MAX_INTER_BYTES = 128 * 1024 * 1024;

/** Levels of packages and instructions together. Later stages recurse, and this keeps them within the stack. */
export const MAX_INTER_DEPTH = 400;

export function checkSize(bytes: number): void {
  if (bytes <= MAX_INTER_BYTES) return;
  throw new FileError("FILE_TOO_LARGE", `the file is larger than the limit of ${MAX_INTER_BYTES >> 20} MB for Inter`);
}

export function checkDepth(level: number, line?: number): void {
  if (level < MAX_INTER_DEPTH) return;
  throw new FileError("FILE_TOO_LARGE", `Inter may be nested at most ${MAX_INTER_DEPTH} levels deep`, { line });
}

// What the readers refuse to take on. A large story has about 20 MB of Inter, nested about 40 levels deep.

import { FileError } from "../base/errors.js";

export const MAX_INTER_BYTES = 128 * 1024 * 1024;

/** Levels of packages and instructions together. Later stages recurse, and this keeps them within the stack. */
export const MAX_INTER_DEPTH = 400;

/** A few bytes can stand for a construct, a resource or a list's entry, and each takes far more than that in memory. */
export const MAX_INTER_ITEMS = 5_000_000;

/** Characters in a line of textual Inter. */
export const MAX_INTER_LINE = 8_000_000;

/** JavaScript engines have a limit of their own. */
export const MAX_CALL_OPERANDS = 1024;

/** How many times its own size a binary file's texts may come to, counting each use. */
export const MAX_TEXT_GROWTH = 8;

export function tooLarge(problem: string, line?: number): FileError {
  return new FileError("FILE_TOO_LARGE", `this Inter is too large: ${problem}`, { line });
}

export function checkSize(bytes: number): void {
  if (bytes <= MAX_INTER_BYTES) return;
  throw new FileError("FILE_TOO_LARGE", `the file is larger than the limit of ${MAX_INTER_BYTES >> 20} MB for Inter`);
}

export function checkDepth(level: number, line?: number): void {
  if (level < MAX_INTER_DEPTH) return;
  throw new FileError("FILE_TOO_LARGE", `Inter may be nested at most ${MAX_INTER_DEPTH} levels deep`, { line });
}

export function checkCount(count: number, items: string, line?: number): void {
  if (count > MAX_INTER_ITEMS) throw tooLarge(`it has over ${MAX_INTER_ITEMS} ${items}`, line);
}

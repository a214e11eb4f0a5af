// Reads a file that the user named, within a limit on its size.

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { FileError } from "../base/errors.js";
import { MAX_STORY_BYTES, tooLarge } from "./story-bytes.js";
import { describeSystemError } from "./system-error.js";

/** Reads a whole file. A pipe or device gives no size and may never end, so the limit is also checked as it is read. */
export function readLimited(path: string, limit = MAX_STORY_BYTES): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const { size } = fstatSync(descriptor);
    if (size > limit) throw tooLarge(limit, path);
    let buffer = Buffer.allocUnsafeSlow(size + 1);
    for (let length = 0; ; ) {
      const count = readSync(descriptor, buffer, length, buffer.length - length, null);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
      if (length > limit) throw tooLarge(limit, path);
      if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(length * 4, limit + 1));
    }
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError("FILE_UNREADABLE", `cannot be read: ${describeSystemError(error)}`, { file: path });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

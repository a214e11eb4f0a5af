// Reading and writing the player's files. Every failure is a FileError, which the player reports and carries on from.

import {
  closeSync,
  existsSync,
  fdatasyncSync,
  fstatSync,
  ftruncateSync,
  openSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { FileError } from "../../../src/base/errors.js";
import { type AtomicWriteOptions, writeFileAtomic } from "../../../src/host/atomic-write.js";
import { makeFolder } from "../../../src/host/make-folder.js";
import { readLimited } from "../../../src/host/read-file.js";
import { describeSystemError, systemErrorCode } from "../../../src/host/system-error.js";
import { attempt, type UserFiles } from "../storage.js";

export function writing(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (error instanceof FileError || !systemErrorCode(error)) throw error;
    throw new FileError("FILE_UNWRITABLE", `cannot be written: ${describeSystemError(error)}`, { file: path });
  }
}

/** Reading a named pipe might never return. */
export function readPlainFile(path: string): Uint8Array {
  if (attempt(() => statSync(path).isFile()) === false) {
    throw new FileError("FILE_WRONG_KIND", "this is not a plain file", { file: path });
  }
  return readLimited(path);
}

export function writeFile(path: string, bytes: Uint8Array, options?: AtomicWriteOptions): void {
  writing(path, () => makeFolder(dirname(path)));
  writeFileAtomic(path, bytes, options);
}

/** What was added is taken off again if it did not all fit. */
export function appendFile(path: string, bytes: Uint8Array, { flush = false } = {}): void {
  writing(path, () => {
    makeFolder(dirname(path));
    const descriptor = openSync(path, "a");
    const { size } = fstatSync(descriptor);
    try {
      writeFileSync(descriptor, bytes);
      if (flush) fdatasyncSync(descriptor);
    } catch (error) {
      attempt(() => ftruncateSync(descriptor, size));
      throw error;
    } finally {
      closeSync(descriptor);
    }
  });
}

/** No shell sees what is typed in a game, so its habits are met here: a tilde, and the quotes round a dropped file. */
function placeOf(typed: string): string {
  return resolve(typed.replace(/^(["'])(.*)\1$/, "$2").replace(/^~(?=$|[\\/])/, homedir));
}

export const userFiles: UserFiles = {
  placeOf,
  exists: (path) => existsSync(placeOf(path)),
  read: (path) => readPlainFile(placeOf(path)),
  write: (path, bytes) => writeFile(placeOf(path), bytes, { followLinks: true }),
  append: (path, bytes) => appendFile(placeOf(path), bytes),
};

// Replaces a file in one step, so that a crash or a full disk leaves either the old contents or the new.

import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { FileError } from "../base/errors.js";
import { describeSystemError } from "./system-error.js";
import { removeAbandoned, temporaryName } from "./temporary.js";

export interface AtomicWriteOptions {
  /** Wait until the data is on the disk, so that it survives a power cut too. True unless told otherwise. */
  readonly flush?: boolean;
  /**
   * Write through a symbolic link, device or pipe at `path` instead of replacing it. This is for paths that the user
   * chose: where a story chose the name, a link could lead out of the story's folder.
   */
  readonly followLinks?: boolean;
}

/** Throws a FileError with the code FILE_UNWRITABLE, and then the old file is untouched. */
export function writeFileAtomic(path: string, data: Uint8Array | string, options: AtomicWriteOptions = {}): void {
  const { flush = true, followLinks = false } = options;
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile() && followLinks) writeFileSync(path, data);
    else replace(old && followLinks ? realpathSync(path) : path, data, flush, old?.isFile() ? old : undefined);
  } catch (error) {
    throw new FileError("FILE_UNWRITABLE", `cannot be written: ${describeSystemError(error)}`, { file: path });
  }
}

function replace(path: string, data: Uint8Array | string, flush: boolean, old: Stats | undefined): void {
  // Listing the folder takes too long to do each time that a story rewrites its file.
  if (!old || old.mtimeMs < Date.now() - process.uptime() * 1000) removeAbandoned(dirname(path));
  // A rename is atomic only within one file system, hence the same folder.
  const temporary = join(dirname(path), temporaryName());
  const descriptor = openSync(temporary, "wx");
  try {
    try {
      if (old) fchmodSync(descriptor, old.mode & 0o777);
      writeFileSync(descriptor, data);
      if (flush) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

// Reads the Blorb file that --blorb names.

import { readFileSync, statSync } from "node:fs";
import { FileError, inFile } from "../base/errors.js";
import { type Blorb, MAX_BLORB_BYTES, readBlorb } from "../glk/blorb.js";
import { describeSystemError } from "./system-error.js";

function readBytes(path: string): Uint8Array {
  try {
    const status = statSync(path);
    if (!status.isFile()) throw new Error(status.isDirectory() ? "it is a folder" : "it is not a plain file");
    if (status.size <= MAX_BLORB_BYTES) return readFileSync(path);
  } catch (error) {
    throw new FileError("FILE_UNREADABLE", `cannot be read: ${describeSystemError(error)}`);
  }
  throw new FileError("FILE_TOO_LARGE", `a Blorb file may have at most ${MAX_BLORB_BYTES / 2 ** 20} MB`);
}

export function loadBlorb(path: string): Blorb {
  return inFile(path, () => readBlorb(readBytes(path)));
}

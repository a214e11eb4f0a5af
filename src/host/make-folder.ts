// Makes a folder and those above it.

import { existsSync, mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { systemErrorCode } from "./system-error.js";

/** Node's own recursive `mkdir` reports a full or read-only disk as "no such file". */
export function makeFolder(path: string): void {
  const folder = resolve(path);
  if (existsSync(folder)) return;
  if (dirname(folder) !== folder) makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    // Another process may just have made it.
    if (systemErrorCode(error) !== "EEXIST") throw error;
  }
}

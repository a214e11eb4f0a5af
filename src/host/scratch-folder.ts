// A temporary folder for another program to work in, which is removed however the work ends.

import { mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FileError } from "../base/errors.js";
import { describeSystemError, systemErrorCode } from "./system-error.js";
import { removeAbandoned, temporaryName } from "./temporary.js";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const NO_ROOM: ReadonlySet<string | undefined> = new Set(["ENOSPC", "EDQUOT"]);
/** A folder with less room than this is taken to have filled up. */
const LEAST_ROOM_BYTES = 256 * 1024;

function unusable(error: unknown): FileError {
  const problem = `the temporary folder cannot be used: ${describeSystemError(error)}. Set TMPDIR to use another`;
  return new FileError("FILE_UNWRITABLE", problem, { file: tmpdir() });
}

/** A program that ran out of room may report anything or nothing, so ask before believing what it wrote. */
export function checkRoom(folder: string): void {
  writeFileSync(join(folder, "room"), new Uint8Array(LEAST_ROOM_BYTES));
}

/** Runs `tidy` if the process ends before the returned function is called. */
function beforeEnding(tidy: () => void): () => void {
  const cancel = (): void => {
    process.off("exit", tidy);
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    // Whoever else listens decides whether the signal ends us.
    if (process.listenerCount(signal) > 1) return;
    cancel();
    tidy();
    process.kill(process.pid, signal);
  };
  process.on("exit", tidy);
  for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
  return cancel;
}

/** `work` must stop its program when `ending` is aborted. */
export async function inScratchFolder<T>(work: (folder: string, ending: AbortController) => Promise<T>): Promise<T> {
  const folder = join(tmpdir(), temporaryName());
  removeAbandoned(tmpdir());
  try {
    mkdirSync(folder, { mode: 0o700 });
  } catch (error) {
    throw unusable(error);
  }
  const ending = new AbortController();
  const tidy = (): void => {
    ending.abort();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  const cancel = beforeEnding(tidy);
  try {
    return await work(realpathSync(folder), ending);
  } catch (error) {
    throw NO_ROOM.has(systemErrorCode(error)) ? unusable(error) : error;
  } finally {
    cancel();
    tidy();
  }
}

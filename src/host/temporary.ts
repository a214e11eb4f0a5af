// Temporary files and folders. Each is named after its process, so that what a killed one left can be told and removed.

import { lstatSync, readdirSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { systemErrorCode } from "./system-error.js";

/** Interplay 1.0 wrote no computer's name. */
const TEMPORARY = /^\.interplay-(\d+)-[0-9a-z]+(?:-([\w-]*))?\.tmp$/;
/** By this age it is abandoned, though its process's number is in use again or it is another computer's. */
const MAX_AGE_MS = 24 * 60 * 60 * 1000;

const computerName = (): string => hostname().replace(/\W/g, "-").slice(0, 64);

export function temporaryName(): string {
  return `.interplay-${process.pid}-${Math.random().toString(36).slice(2)}-${computerName()}.tmp`;
}

export function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return systemErrorCode(error) === "ESRCH";
  }
}

function isAbandoned(folder: string, name: string): boolean {
  const match = TEMPORARY.exec(name);
  if (!match) return false;
  const [, pid, computer = computerName()] = match;
  if (computer === computerName() && hasEnded(Number(pid))) return true;
  return Date.now() - lstatSync(join(folder, name)).mtimeMs > MAX_AGE_MS;
}

/** Tidying is never a reason to fail. */
function ignoringErrors(work: () => void): void {
  try {
    work();
  } catch {}
}

export function removeAbandoned(folder: string): void {
  ignoringErrors(() => {
    for (const name of readdirSync(folder)) {
      ignoringErrors(() => isAbandoned(folder, name) && rmSync(join(folder, name), { recursive: true }));
    }
  });
}

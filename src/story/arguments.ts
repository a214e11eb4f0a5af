// Checks what a host passes to the API, which JavaScript callers can get wrong in any way, and adapts it for a session.

import { FileError, UsageError } from "../base/errors.js";
import type { FileStore as GlkFileStore } from "../glk/file-store.js";
import type { Metrics } from "../glk/protocol.js";
import type { SessionOptions } from "./session.js";
import type { External, FileStore, Limits, ScreenSize, StartOptions } from "./story.js";

export const MAX_SCREEN_SIZE = 1000;
export const CELL = { charwidth: 10, charheight: 20 } as const;
/** As many as Glulxe keeps. Each one is in every snapshot. */
const DEFAULT_UNDO = 8;
const START_OPTIONS = ["seed", "screen", "limits", "externals", "files", "clock", "history", "media"] as const;
const LEAST_LIMITS: Limits = { work: 1, depth: 1, memory: 1, output: 1, undo: 0 };

export function badArgument(what: string, expected: string, given: unknown): UsageError {
  return new UsageError("BAD_ARGUMENT", `${what} must be ${expected}, not ${describe(given)}`);
}

function describe(given: unknown): string {
  if (typeof given === "string") return JSON.stringify(given.length > 60 ? `${given.slice(0, 60)}...` : given);
  if (typeof given === "function") return "a function";
  if (Array.isArray(given)) return "an array";
  return typeof given === "object" && given !== null ? "an object" : String(given);
}

export function checkInteger(what: string, given: unknown, least: number, most: number): number {
  if (typeof given === "number" && Number.isInteger(given) && given >= least && given <= most) return given;
  throw badArgument(what, `an integer from ${least} to ${most}`, given);
}

export function checkString(what: string, given: unknown): string {
  if (typeof given !== "string") throw badArgument(what, "a string", given);
  return given;
}

function checkObject<T>(what: string, given: T): T {
  if (typeof given !== "object" || given === null) throw badArgument(what, "an object", given);
  return given;
}

/** A misspelt option would otherwise be ignored, and the game would run without its seed or its limit. */
export function checkOptions<T extends object>(what: string, given: T, names: readonly (keyof T)[]): T {
  const unknown = Object.keys(checkObject(what, given)).find((name) => !names.includes(name as keyof T));
  if (unknown !== undefined) throw badArgument(`a name in ${what}`, `one of ${names.join(", ")}`, unknown);
  return given;
}

function checkFunction<T>(what: string, given: T): T {
  if (typeof given !== "function") throw badArgument(what, "a function", given);
  return given;
}

export function checkFlag(what: string, given: unknown): boolean {
  if (given !== undefined && typeof given !== "boolean") throw badArgument(what, "true or false", given);
  return given === true;
}

export function checkSeed(seed: unknown): number | undefined {
  return seed === undefined ? undefined : checkInteger("seed", seed, -(2 ** 31), 2 ** 32 - 1);
}

/** Pictures are measured in pixels, so a screen that has them is too. */
export function screenMetrics(screen: ScreenSize, hasPictures: boolean): Metrics {
  const width = checkInteger("columns", checkObject("screen", screen).columns, 1, MAX_SCREEN_SIZE);
  const height = checkInteger("rows", screen.rows, 1, MAX_SCREEN_SIZE);
  if (!hasPictures) return { width, height };
  return { width: width * CELL.charwidth, height: height * CELL.charheight, ...CELL };
}

export function sessionOptions(options: StartOptions): SessionOptions {
  const { seed, clock, limits, files, externals } = checkOptions("options", options, START_OPTIONS);
  return {
    seed: checkSeed(seed),
    clock: clock === undefined ? undefined : checkFunction("clock", clock),
    limits: { undo: DEFAULT_UNDO, ...(limits === undefined ? {} : checkLimits(limits)) },
    files: files === undefined ? undefined : adaptFiles(files),
    externals: externals === undefined ? undefined : adaptExternals(externals),
  };
}

function checkLimits(limits: Partial<Limits>): Partial<Limits> {
  const names = Object.keys(LEAST_LIMITS) as (keyof Limits)[];
  const given = Object.entries(checkOptions("limits", limits, names)).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (value !== Number.POSITIVE_INFINITY) {
      checkInteger(`limits.${name}`, value, LEAST_LIMITS[name as keyof Limits], Number.MAX_SAFE_INTEGER);
    }
  }
  return Object.fromEntries(given);
}

/** A store's failure becomes a FileError, which Glk reports and carries on from. */
function adaptFiles(store: FileStore): GlkFileStore {
  checkObject("files", store);
  for (const method of ["get", "set", "delete"] as const) checkFunction(`files.${method}`, store[method]);
  const attempt = <T>(code: "FILE_UNREADABLE" | "FILE_UNWRITABLE", file: string, work: () => T): T => {
    try {
      return synchronous("a file store", work());
    } catch (error) {
      throw new FileError(code, error instanceof Error ? error.message : String(error), { file });
    }
  };
  return {
    read(name) {
      const bytes: unknown = attempt("FILE_UNREADABLE", name, () => store.get(name)) ?? undefined;
      if (bytes === undefined || bytes instanceof Uint8Array) return bytes;
      throw new FileError("FILE_UNREADABLE", "the file store gave something other than bytes", { file: name });
    },
    write: (name, bytes) => void attempt("FILE_UNWRITABLE", name, () => store.set(name, bytes)),
    remove: (name) => void attempt("FILE_UNWRITABLE", name, () => store.delete(name)),
  };
}

function adaptExternals(externals: Readonly<Record<string, External>>): SessionOptions["externals"] {
  // With no prototype, a story that asks for "constructor" finds nothing.
  const adapted: Record<string, (argument: number) => number> = Object.create(null);
  for (const [name, external] of Object.entries(checkObject("externals", externals))) {
    checkFunction(`externals.${name}`, external);
    adapted[name] = (argument) => {
      const result = synchronous("an external function", external(argument)) ?? 0;
      return checkInteger("its result", typeof result === "boolean" ? Number(result) : result, -(2 ** 31), 2 ** 32 - 1);
    };
  }
  return adapted;
}

function synchronous<T>(what: string, result: T): T {
  if (result instanceof Promise) throw new UsageError("BAD_ARGUMENT", `${what} cannot be asynchronous`);
  return result;
}

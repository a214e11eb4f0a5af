// Notes what a story learns from its host during a turn, and gives the same answers when the turn is played again.

import { FileError } from "../base/errors.js";
import type { FileStore } from "../glk/file-store.js";
import type { Externals } from "../machine/host.js";
import type { Outside } from "./history.js";
import { digestOf, fromBase64, toBase64 } from "./plain-data.js";
import type { Services } from "./session.js";

/** What a game knows to be in its host's store: a digest, an empty text for a file that it has added to, or null. */
export type KnownFiles = ReadonlyMap<string, string | null>;

/** What passed between a story and its host in one turn. Of several looks at one file, the first counts. */
export class Exchange {
  readonly clock: [time: number, count: number][] = [];
  readonly externals: [name: string, argument: number, result: number][] = [];
  readonly read = new Map<string, Uint8Array | boolean>();
  /** True for an addition, and false for a deletion. */
  readonly wrote = new Map<string, Uint8Array | boolean>();
  readonly refused = new Map<string, string>();

  /** As a history keeps it: without the files that the game itself had left so. */
  forHistory(known: KnownFiles): Outside | undefined {
    const isNews = (name: string, seen: Uint8Array | boolean): boolean => {
      const digest = known.get(name);
      if (digest === undefined || (digest === null) !== (seen === false)) return true;
      return typeof seen !== "boolean" && digest !== "" && digest !== digestOf(seen);
    };
    const wrote = Array.from(this.wrote, ([name, contents]) => [name, knownAs(contents)] as const);
    return this.describe(isNews, wrote);
  }

  /** For playing the turn again at once. A large file, such as a transcript, is left to be read from the store. */
  forRerun(): Outside | undefined {
    return this.describe((_, seen) => typeof seen === "boolean" || seen.length <= LARGEST_KEPT_FILE, []);
  }

  private describe(keeps: (name: string, seen: Uint8Array | boolean) => boolean, wrote: Outside["wrote"]) {
    const read = [...this.read]
      .filter(([name, seen]) => keeps(name, seen))
      .map(([name, seen]) => [name, typeof seen === "boolean" ? seen : toBase64(seen)] as const);
    const { clock, externals } = this;
    const all = { clock, externals, read, wrote, refused: [...this.refused] };
    const present = Object.entries(all).filter(([, list]) => list?.length);
    return present.length > 0 ? (Object.fromEntries(present) as Outside) : undefined;
  }
}

const LARGEST_KEPT_FILE = 64 * 1024;

function knownAs(contents: Uint8Array | boolean): string | null {
  return typeof contents !== "boolean" ? digestOf(contents) : contents ? "" : null;
}

export function knownAfter(known: KnownFiles, { read = [], wrote = [] }: Outside = {}): KnownFiles {
  if (read.length + wrote.length === 0) return known;
  const seen = read.filter(([, contents]) => contents !== true);
  return new Map([
    ...known,
    ...seen.map(([name, contents]) => [name, knownAs(typeof contents === "string" && fromBase64(contents))] as const),
    ...wrote,
  ]);
}

/** Stands between one game and its host's services. */
export class Recorder {
  readonly services: Services;
  private exchange: Exchange | undefined;

  constructor({ clock = Date.now, externals, files }: Services) {
    this.services = {
      clock: () => this.noteTime(clock()),
      externals: externals && this.recordExternals(externals),
      files: files && this.recordFiles(files),
    };
  }

  /** What has passed since the last call, if anything has. */
  take(): Exchange | undefined {
    const { exchange } = this;
    this.exchange = undefined;
    return exchange;
  }

  private get notes(): Exchange {
    this.exchange ??= new Exchange();
    return this.exchange;
  }

  private noteTime(time: number): number {
    const last = this.notes.clock.at(-1);
    if (last?.[0] === time) last[1]++;
    else this.notes.clock.push([time, 1]);
    return time;
  }

  private recordExternals(externals: Externals): Externals {
    return mapExternals(Object.keys(externals), (name, argument) => {
      const result = externals[name](argument);
      this.notes.externals.push([name, argument, result]);
      return result;
    });
  }

  private recordFiles(store: FileStore): FileStore {
    const attempt = <T>(name: string, work: () => T): T => {
      try {
        return work();
      } catch (error) {
        if (error instanceof FileError) this.notes.refused.set(name, error.problem);
        throw error;
      }
    };
    const look = <T extends Uint8Array | boolean | undefined>(name: string, work: () => T): T => {
      const seen = attempt(name, work);
      const { read, wrote } = this.notes;
      if (!wrote.has(name) && (read.get(name) ?? true) === true) read.set(name, seen ?? false);
      return seen;
    };
    const change = (name: string, contents: Uint8Array | boolean, work: () => void): void => {
      attempt(name, work);
      this.notes.wrote.set(name, contents);
    };
    const { exists, append } = store;
    return {
      read: (name) => look(name, () => store.read(name)),
      write: (name, bytes) => change(name, bytes, () => store.write(name, bytes)),
      remove: (name) => change(name, false, () => store.remove(name)),
      exists: exists && ((name) => look(name, () => exists.call(store, name))),
      append: append && ((name, bytes) => change(name, true, () => append.call(store, name, bytes))),
    };
  }
}

export function mapExternals(names: Iterable<string>, call: (name: string, argument: number) => number): Externals {
  return Object.fromEntries(Array.from(names, (name) => [name, (argument: number) => call(name, argument)]));
}

/** A throwaway copy of a store. Reads fall through to it, and writes never do. */
export class ScratchFiles implements FileStore {
  private readonly changed = new Map<string, Uint8Array | undefined>();
  private refused: ReadonlyMap<string, string> = new Map();

  constructor(private readonly store: FileStore) {}

  /** Makes the files what a story found them to be. */
  arrange({ read = [], refused = [] }: Outside = {}): this {
    for (const [name, contents] of read) {
      if (contents !== true) this.changed.set(name, contents === false ? undefined : fromBase64(contents));
      else if (!this.changed.get(name)) this.changed.set(name, new Uint8Array(0));
    }
    this.refused = new Map(refused);
    return this;
  }

  read(name: string): Uint8Array | undefined {
    return this.changed.has(name) ? this.changed.get(name) : this.unlessRefused(name).store.read(name);
  }

  write(name: string, bytes: Uint8Array): void {
    this.unlessRefused(name).changed.set(name, bytes);
  }

  remove(name: string): void {
    this.unlessRefused(name).changed.set(name, undefined);
  }

  private unlessRefused(name: string): this {
    const problem = this.refused.get(name);
    if (problem !== undefined) throw new FileError("FILE_UNWRITABLE", problem, { file: name });
    return this;
  }
}

/** Gives the recorded times. After them it runs on by a millisecond a look, so that a story that polls it gets on. */
export function recordedClock({ clock = [] }: Outside = {}, fallback: () => number = Date.now): () => number {
  let entry = 0;
  let used = 0;
  let time: number | undefined;
  return () => {
    if (entry < clock.length && used === clock[entry][1]) [entry, used] = [entry + 1, 0];
    used++;
    time = entry < clock.length ? clock[entry][0] : time === undefined ? fallback() : time + 1;
    return time;
  };
}

/** Gives the recorded answers. A call that was not recorded goes to `fallback`, if that has the function. */
export function recordedExternals({ externals = [] }: Outside = {}, fallback: Externals = {}): Externals {
  const unused = [...externals];
  return mapExternals([...externals.map(([name]) => name), ...Object.keys(fallback)], (name, argument) => {
    const position = unused.findIndex((call) => call[0] === name && call[1] === argument);
    if (position >= 0) return unused.splice(position, 1)[0][2];
    if (Object.hasOwn(fallback, name)) return fallback[name](argument);
    throw new Error(`the history has no answer for ${argument}`);
  });
}

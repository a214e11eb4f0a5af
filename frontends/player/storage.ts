// All that the player knows of where things are kept. A method that cannot do its job throws a FileError.

/** One story's files, by relative names such as "saves/one.game". Folders are made as they are needed. */
export interface PlayerStorage {
  /** The names of the files directly in `folder`, without it. "" is the top. Never throws. */
  list(folder: string): string[];
  /** In milliseconds since 1970, or 0 if there is no such file. Never throws. */
  modifiedAt(name: string): number;
  /** Undefined if there is no such file. */
  read(name: string): Uint8Array | undefined;
  /** Creates or replaces a file, all or nothing. */
  write(name: string, bytes: Uint8Array): void;
  /** Creates a file, or adds to its end. */
  append(name: string, bytes: Uint8Array): void;
  rename(from: string, to: string): void;
  /** Does nothing if there is no such file. */
  remove(name: string): void;
  /** Takes an autosave slot until `release`. False if another player has it. Never throws. */
  claim(slot: string): boolean;
  release(): void;
  /** Where to tell the user that a file is. "" is the storage itself. */
  placeOf(name: string): string;
}

/** Files elsewhere, by the paths that the user types. */
export interface UserFiles {
  read(path: string): Uint8Array;
  /** Optional, so that the user is asked before a file is overwritten. */
  exists?(path: string): boolean;
  write(path: string, bytes: Uint8Array): void;
  append(path: string, bytes: Uint8Array): void;
  placeOf(path: string): string;
}

export const GAME_SUFFIX = ".game";
export const SAVES_FOLDER = "saves";
/** The only folder that the story itself can reach. */
export const FILES_FOLDER = "files";

export function textBytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** The local date and time, as "2025-01-31 23:59:59". */
export function localTime(time: number): string {
  const local = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 19).replace("T", " ");
}

/** A name that ends in the date and time, and that no file has yet. */
export function datedName(storage: PlayerStorage, start: string, suffix: string): string {
  const dated = `${start}-${localTime(Date.now()).replace(/[-:]/g, "").replace(" ", "-")}`;
  let name = dated + suffix;
  for (let copy = 2; storage.modifiedAt(name) > 0; copy++) name = `${dated}-${copy}${suffix}`;
  return name;
}

/** For work whose failure does no harm, and then this gives undefined. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

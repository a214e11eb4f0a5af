// The `.game` files of autosaves and /save: snapshots, with the screen and the history that led to them.

import { FileError, inFile } from "../../src/base/errors.js";
import { checkFit, damaged, HEADER_BYTES, MAGIC, type Moment, type SavedGame } from "./format/contents.js";
import { JOURNAL_VERSION, Journal, readJournal } from "./format/journal.js";
import { readVersion1 } from "./format/version-1.js";
import { attempt, type PlayerStorage } from "./storage.js";

const READERS = new Map([
  [1, readVersion1],
  [JOURNAL_VERSION, readJournal],
]);

/** Also true of a file that is cut off within its signature. */
export function isSavedGame(file: Uint8Array): boolean {
  return MAGIC.startsWith(String.fromCharCode(...file.subarray(0, MAGIC.length)));
}

/** Throws a FileError. */
export function writeSavedGame(game: SavedGame): Uint8Array {
  return new Journal().record(game).bytes;
}

/** Throws a FileError. The snapshots are left for the engine to check. */
export function readSavedGame(file: Uint8Array): SavedGame {
  if (!isSavedGame(file)) throw new FileError("FILE_WRONG_KIND", "this is not a saved game");
  if (file.length < HEADER_BYTES) throw damaged("it is cut short");
  const version = (file[MAGIC.length] << 8) | file[MAGIC.length + 1];
  const game = READERS.get(version)?.(file);
  if (!game) {
    const problem = `this saved game has format ${version}; this Interplay reads up to format ${JOURNAL_VERSION}`;
    throw new FileError("FILE_VERSION", problem);
  }
  checkFit(game.moments.length > 0 && game.moments.every((moment) => fits(moment, game)));
  return game;
}

/** Throws a FileError. */
export function loadSavedGame(storage: PlayerStorage, name: string): SavedGame {
  return inFile(storage.placeOf(name), () => readSavedGame(storage.read(name) ?? new Uint8Array()));
}

/** For a file that is only being described. */
export function peekSavedGame(storage: PlayerStorage, name: string): SavedGame | undefined {
  return attempt(() => loadSavedGame(storage, name));
}

function fits({ stepCount, windows }: Moment, { steps }: SavedGame): boolean {
  return (
    stepCount > 0 && stepCount <= steps.length && windows.every(({ lines, pageStart }) => pageStart < lines.length)
  );
}

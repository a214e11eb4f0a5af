// A story's autosaves. Each running player has a slot of its own: two files, of which one is kept a turn behind, so
// that whichever is cut short or damaged, the other is whole.

import { FileError } from "../../src/base/errors.js";
import type { SavedGame } from "./format/contents.js";
import { Journal, type JournalWrite } from "./format/journal.js";
import { loadSavedGame } from "./saved-game.js";
import { attempt, datedName, GAME_SUFFIX, type PlayerStorage, SAVES_FOLDER } from "./storage.js";

export const KEPT_BACKUPS = 20;

const SLOT_FILE = /^(autosave(?:-\d+)?)(?:\.previous)?\.game$/;
const BACKUP_FILE = /^backup-\d{8}-\d{6}(?:-\d+)?\.game$/;

/** The latest autosave, and the one before. */
export function filesOfSlot(slot: string): string[] {
  return ["", ".previous"].map((which) => slot + which + GAME_SUFFIX);
}

/** Most recently played first. */
export function usedSlots(storage: PlayerStorage): string[] {
  const slots = new Set(storage.list("").flatMap((name) => SLOT_FILE.exec(name)?.[1] ?? []));
  const playedAt = (slot: string): number => Math.max(...filesOfSlot(slot).map((name) => storage.modifiedAt(name)));
  return [...slots].sort((a, b) => playedAt(b) - playedAt(a));
}

function claimNewSlot(storage: PlayerStorage): string {
  for (let number = 1; ; number++) {
    const slot = number > 1 ? `autosave-${number}` : "autosave";
    if (storage.claim(slot)) return slot;
  }
}

export class Autosaves {
  private readonly slot: string;
  /** The slot to resume from: ours, or else that of a player who is still running. */
  private readonly source: string;
  /** The latest file, and what was last done to it and has yet to be done to the other. */
  private written: { readonly journal: Journal; readonly last: JournalWrite } | undefined;

  constructor(private readonly storage: PlayerStorage) {
    const used = usedSlots(storage);
    const idle = used.find((slot) => storage.claim(slot));
    this.slot = idle ?? claimNewSlot(storage);
    this.source = idle ?? used[0] ?? this.slot;
  }

  /** Whether `load` gives a copy of a game that another player has open. */
  get isCopy(): boolean {
    return this.source !== this.slot;
  }

  /** The latest autosave that can be read and that `open` accepts. Any other is set aside, and `report` is told. */
  load<T>(open: (game: SavedGame) => T, report: (message: string) => void): T | undefined {
    const { storage } = this;
    for (const name of this.filesIn(this.source)) {
      try {
        return open(loadSavedGame(storage, name));
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        const aside = datedName(storage, "damaged", GAME_SUFFIX);
        if (!this.isCopy) attempt(() => storage.rename(name, aside));
        const kept = storage.modifiedAt(name) > 0 ? name : aside;
        report(`An autosave cannot be used (${error.problem}). It is kept as ${storage.placeOf(kept)}.`);
      }
    }
    return undefined;
  }

  /** Throws a FileError, and then the next write is of the whole game. */
  write(game: SavedGame): void {
    const { storage, written } = this;
    const [latest, previous] = filesOfSlot(this.slot);
    const journal = written?.journal ?? new Journal();
    this.written = undefined;
    const next = journal.record(game);
    if (written) storage[written.last.kind](previous, written.last.bytes);
    storage[next.kind](latest, next.bytes);
    this.written = { journal, last: next };
  }

  /** Empties the slot. With `backUp` its game becomes a save. Says whether it did. Throws a FileError. */
  retire(backUp: boolean): boolean {
    const { storage } = this;
    const [latest, previous] = this.filesIn(this.slot);
    this.written = undefined;
    if (!latest) return false;
    const backup = datedName(storage, `${SAVES_FOLDER}/backup`, GAME_SUFFIX);
    if (previous) storage.remove(previous);
    if (backUp) storage.rename(latest, backup);
    else storage.remove(latest);
    const others = this.backups().filter((name) => name !== backup);
    for (const old of others.slice(KEPT_BACKUPS - 1)) attempt(() => storage.remove(old));
    return backUp;
  }

  /** Newest first. */
  backups(): string[] {
    const { storage } = this;
    const names = storage.list(SAVES_FOLDER).filter((name) => BACKUP_FILE.test(name));
    return names.map((name) => `${SAVES_FOLDER}/${name}`).sort((a, b) => storage.modifiedAt(b) - storage.modifiedAt(a));
  }

  /** The latest autosave in each other slot. */
  others(): string[] {
    return usedSlots(this.storage).flatMap((slot) => (slot === this.slot ? [] : filesOfSlot(slot)[0]));
  }

  private filesIn(slot: string): string[] {
    return filesOfSlot(slot).filter((name) => this.storage.modifiedAt(name) > 0);
  }
}

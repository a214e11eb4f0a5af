// A story's autosaves. Each running player has a slot of its own, holding the latest autosave and the one before.

import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { FileError } from "../../src/base/errors.js";
import { makeFolder } from "../../src/host/make-folder.js";
import { systemErrorCode } from "../../src/host/system-error.js";
import type { SavedGame } from "./saved-game.js";
import {
  datedPath,
  GAME_SUFFIX,
  modifiedAt,
  namesIn,
  readGameFile,
  type StoryFolder,
  writeGameFile,
  writing,
} from "./story-folder.js";

export const KEPT_BACKUPS = 20;

const SLOT_FILE = /^(autosave(?:-\d+)?)(?:\.previous)?\.game$/;
const LOCK_FILE = /^(autosave(?:-\d+)?)\.(\d+)-\w+\.lock$/;
/** What `writeFileAtomic` leaves if its process is killed. */
const TEMPORARY_FILE = /^\.interplay-(\d+)-\w+\.tmp$/;
const BACKUP_FILE = /^backup-\d{8}-\d{6}(?:-\d+)?\.game$/;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return systemErrorCode(error) === "EPERM";
  }
}

/** For tidying up, where failure does no harm. Says whether it worked. */
function attempt(work: () => void): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

export class Autosaves {
  private slot = "autosave";
  private lock: string | undefined;
  /** The slot to resume from: ours, or else that of a player who is still running. */
  private readonly source: string;

  constructor(private readonly folder: StoryFolder) {
    const used = this.usedSlots();
    const isIdle = used.some((slot) => this.claim(slot));
    for (let number = 1; !isIdle; number++) if (this.claim(number > 1 ? `autosave-${number}` : "autosave")) break;
    this.source = isIdle ? this.slot : (used[0] ?? this.slot);
  }

  /** Whether `load` gives a copy of a game that another player has open. */
  get isCopy(): boolean {
    return this.source !== this.slot;
  }

  /** The latest autosave that can be read and that `open` accepts. Any other is set aside, and `report` is told. */
  load<T>(open: (game: SavedGame) => T, report: (message: string) => void): T | undefined {
    for (const path of this.pathsOf(this.source)) {
      if (!existsSync(path)) continue;
      try {
        return open(readGameFile(path));
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        const aside = datedPath(join(this.folder.path, "damaged"), GAME_SUFFIX);
        const kept = !this.isCopy && attempt(() => renameSync(path, aside)) ? aside : path;
        report(`An autosave cannot be used (${error.problem}). It is kept as ${kept}.`);
      }
    }
    return undefined;
  }

  /** Whenever this is cut short, the latest autosave or the one before it is whole. Throws a FileError. */
  write(game: SavedGame): void {
    const [latest, previous] = this.pathsOf(this.slot);
    const next = join(this.folder.path, `${this.slot}.next`);
    writeGameFile(next, game);
    writing(latest, () => {
      if (existsSync(latest)) renameSync(latest, previous);
      renameSync(next, latest);
    });
  }

  /** Empties the slot. With `backUp` its game becomes a save, whose name is returned. Throws a FileError. */
  retire(backUp: boolean): string | undefined {
    const [latest, previous] = this.pathsOf(this.slot).filter((path) => existsSync(path));
    if (!latest) return undefined;
    const backup = datedPath(join(this.folder.saves, "backup"), GAME_SUFFIX);
    writing(latest, () => {
      if (backUp) makeFolder(this.folder.saves);
      if (previous) rmSync(previous);
      if (backUp) renameSync(latest, backup);
      else rmSync(latest);
    });
    const newest = this.backups();
    for (const old of newest.filter((path) => path !== backup).slice(KEPT_BACKUPS - 1)) attempt(() => rmSync(old));
    return backUp ? basename(backup, GAME_SUFFIX) : undefined;
  }

  /** Newest first. */
  backups(): string[] {
    const { saves } = this.folder;
    const paths = namesIn(saves).flatMap((name) => (BACKUP_FILE.test(name) ? join(saves, name) : []));
    return paths.sort((a, b) => modifiedAt(b) - modifiedAt(a));
  }

  /** The latest autosave in each other slot. */
  others(): string[] {
    return this.usedSlots().flatMap((slot) => (slot === this.slot ? [] : this.pathsOf(slot)[0]));
  }

  release(): void {
    const { lock } = this;
    if (lock) attempt(() => rmSync(join(this.folder.path, lock)));
    this.lock = undefined;
  }

  private pathsOf(slot: string): string[] {
    return ["", ".previous"].map((which) => join(this.folder.path, slot + which + GAME_SUFFIX));
  }

  /** Most recently played first. */
  private usedSlots(): string[] {
    const slots = new Set(namesIn(this.folder.path).flatMap((name) => SLOT_FILE.exec(name)?.[1] ?? []));
    const playedAt = (slot: string): number => Math.max(...this.pathsOf(slot).map(modifiedAt));
    return [...slots].sort((a, b) => playedAt(b) - playedAt(a));
  }

  /**
   * Puts our lock down before looking for others, so of two players who start together at least one sees the other.
   * Where no lock can be written no autosave can be either, and `write` will say so.
   */
  private claim(slot: string): boolean {
    const { path } = this.folder;
    const lock = `${slot}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.lock`;
    this.slot = slot;
    this.lock = lock;
    attempt(() => {
      makeFolder(path);
      writeFileSync(join(path, lock), "");
    });
    let isTaken = false;
    for (const name of namesIn(path)) {
      const locked = LOCK_FILE.exec(name);
      const owner = locked?.[2] ?? TEMPORARY_FILE.exec(name)?.[1];
      if (owner && !isRunning(Number(owner))) attempt(() => rmSync(join(path, name)));
      else if (locked?.[1] === slot && name !== lock) isTaken = true;
    }
    if (isTaken) this.release();
    return !isTaken;
  }
}

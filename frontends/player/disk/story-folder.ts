// The folder on disk that holds one story's autosaves, saves, typed lines and own files.

import { readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { makeFolder } from "../../../src/host/make-folder.js";
import { hasEnded } from "../../../src/host/temporary.js";
import { attempt, type PlayerStorage } from "../storage.js";
import { appendFile, readPlainFile, writeFile, writing } from "./files.js";

const LOCK_FILE = /^(autosave(?:-\d+)?)\.(\d+)-\w+\.lock$/;

export class StoryFolder implements PlayerStorage {
  private lock: string | undefined;

  constructor(private readonly path: string) {}

  placeOf(name: string): string {
    return join(this.path, name);
  }

  list(folder: string): string[] {
    return attempt(() => readdirSync(this.placeOf(folder))) ?? [];
  }

  modifiedAt(name: string): number {
    // Some archives date their files to 1970, which must not read as absent.
    return attempt(() => Math.max(1, statSync(this.placeOf(name)).mtimeMs)) ?? 0;
  }

  read(name: string): Uint8Array | undefined {
    return this.modifiedAt(name) === 0 ? undefined : readPlainFile(this.placeOf(name));
  }

  write(name: string, bytes: Uint8Array): void {
    writeFile(this.placeOf(name), bytes);
  }

  append(name: string, bytes: Uint8Array): void {
    // Only a game is worth waiting for the disk.
    appendFile(this.placeOf(name), bytes, { flush: name.endsWith(".game") });
  }

  rename(from: string, to: string): void {
    const target = this.placeOf(to);
    writing(target, () => {
      makeFolder(dirname(target));
      renameSync(this.placeOf(from), target);
    });
  }

  remove(name: string): void {
    const path = this.placeOf(name);
    if (this.modifiedAt(name) > 0) writing(path, () => rmSync(path, { force: true }));
  }

  /**
   * Puts our lock down before looking for others, so of two players who start together at least one sees the other.
   * Where no lock can be written no autosave can be either, and writing one will say so.
   */
  claim(slot: string): boolean {
    const lock = `${slot}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.lock`;
    this.lock = lock;
    attempt(() => {
      makeFolder(this.path);
      writeFileSync(this.placeOf(lock), "");
    });
    let isTaken = false;
    for (const name of this.list("")) {
      const locked = LOCK_FILE.exec(name);
      if (locked && hasEnded(Number(locked[2]))) attempt(() => this.remove(name));
      else if (locked?.[1] === slot && name !== lock) isTaken = true;
    }
    if (isTaken) this.release();
    return !isTaken;
  }

  release(): void {
    const { lock } = this;
    if (lock) attempt(() => this.remove(lock));
    this.lock = undefined;
  }
}

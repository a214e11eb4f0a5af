// Where one story's autosaves, saves, history and own files are kept.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, parse, resolve } from "node:path";
import { FileError, inFile } from "../../src/base/errors.js";
import { writeFileAtomic } from "../../src/host/atomic-write.js";
import { makeFolder } from "../../src/host/make-folder.js";
import { describeSystemError, systemErrorCode } from "../../src/host/system-error.js";
import { MAX_SAVED_GAME_BYTES, readSavedGame, type SavedGame, writeSavedGame } from "./saved-game.js";

export const GAME_SUFFIX = ".game";

export function defaultDataFolder(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): string {
  if (env.XDG_DATA_HOME && isAbsolute(env.XDG_DATA_HOME)) return join(env.XDG_DATA_HOME, "interplay");
  if (platform === "win32") return join(env.LOCALAPPDATA ?? join(homedir(), "AppData", "Local"), "interplay");
  return join(homedir(), platform === "darwin" ? "Library/Application Support" : ".local/share", "interplay");
}

/**
 * Survives a rebuild, and a move too if the story has an `identity`. The file's name is part of it, so that a story
 * cannot reach another's files just by claiming its IFID.
 */
export function storyFolderName(storyPath: string, identity: string | undefined): string {
  const { dir, name } = parse(resolve(storyPath).replace(/(\.inform)[\\/]Source[\\/]story\.ni$/, "$1"));
  const readable = name.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  const digest = createHash("sha256").update(`${name}\0${identity ?? dir}`);
  return `${[...readable].slice(0, 40).join("") || "story"}-${digest.digest("hex").slice(0, 12)}`;
}

/** Turns the system's errors into FileErrors, which the player reports and carries on from. */
export function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof FileError || !systemErrorCode(error)) throw error;
    throw new FileError("FILE_UNWRITABLE", `cannot be written: ${describeSystemError(error)}`, { file: path });
  }
}

/** Like `writeFileAtomic`, and makes the folder first. */
export function writeInFolder(path: string, data: Uint8Array | string): void {
  writing(path, () => makeFolder(dirname(path)));
  writeFileAtomic(path, data);
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** In milliseconds since 1970, or 0 if there is no such file. */
export function modifiedAt(path: string): number {
  try {
    return statSync(path).mtimeMs;
  } catch {
    return 0;
  }
}

export function readGameFile(path: string): SavedGame {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new FileError("FILE_WRONG_KIND", "this is not a saved game", { file: path });
    if (stats.size > MAX_SAVED_GAME_BYTES) {
      throw new FileError("FILE_TOO_LARGE", "this is too large to be a saved game", { file: path });
    }
    return inFile(path, () => readSavedGame(readFileSync(path)));
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError("FILE_UNREADABLE", `cannot be read: ${describeSystemError(error)}`, { file: path });
  }
}

export function writeGameFile(path: string, game: SavedGame): void {
  writeInFolder(path, writeSavedGame(game));
}

/** The local date and time, as "2025-01-31 23:59:59". */
export function localTime(time: number): string {
  const local = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 19).replace("T", " ");
}

/** A path that ends in the date and time, and that no file has yet. */
export function datedPath(start: string, suffix: string): string {
  const dated = `${start}-${localTime(Date.now()).replace(/[-:]/g, "").replace(" ", "-")}`;
  let path = dated + suffix;
  for (let copy = 2; existsSync(path); copy++) path = `${dated}-${copy}${suffix}`;
  return path;
}

export class StoryFolder {
  /** The only folder that the story itself can reach. */
  readonly files: string;
  readonly saves: string;

  constructor(readonly path: string) {
    this.files = join(path, "files");
    this.saves = join(path, "saves");
  }
}

// /export and /import: a save as a file of the player's own, to take to another machine or another interpreter.

import { FileError, inFile } from "../../src/base/errors.js";
import { hasSignature } from "../../src/image/container.js";
import { isQuetzal } from "../../src/lift/quetzal.js";
import type { PlayerContext } from "./context.js";
import { filesIn, nameToRead, nameToWrite, usableName } from "./naming.js";
import { isSavedGame, readSavedGame, writeSavedGame } from "./saved-game.js";
import { openSave, replaceSave, STORY_FILES, savesOf } from "./saves.js";
import { FILES_FOLDER, GAME_SUFFIX } from "./storage.js";
import { tryCommand } from "./trial.js";

/**
 * The game as a `.game` file, or as the story's own SAVE would write it, which is Quetzal for a published game.
 * Undefined if the player cancels. Throws a FileError.
 */
export async function exportSave(player: PlayerContext, kind: "game" | "story"): Promise<Uint8Array | undefined> {
  if (kind === "game") return writeSavedGame(player.game.save());
  const written = tryCommand(player, "save")?.written;
  if (written) return written;
  const listing = filesIn(player.storage, FILES_FOLDER, STORY_FILES.save.suffix);
  const otherwise = listing.size > 0 ? "Pick a save that it has made" : "Save with its own command first";
  player.display.note(`The story does not answer to SAVE here. ${otherwise}, or export a ${GAME_SUFFIX} file.`);
  const name = listing.size > 0 ? await nameToRead(player, { ...STORY_FILES.save, listing }) : undefined;
  const file = name && listing.get(name);
  return file ? player.storage.read(file) : undefined;
}

/** Adds a file of either kind to the saves, under its own name, and opens it. Throws a FileError. */
export async function importSave(player: PlayerContext, bytes: Uint8Array, file: string): Promise<void> {
  const isOurs = bytes.length > 0 && isSavedGame(bytes);
  if (isOurs) inFile(file, () => readSavedGame(bytes));
  else if (!isQuetzal(bytes) && !hasSignature(bytes, "save")) {
    throw new FileError("FILE_WRONG_KIND", "this is not a saved game", { file });
  }
  const given = usableName(file.replace(/^.*[\\/]/s, "").replace(/\.\w+$/, ""));
  const name = await nameToWrite(player, savesOf(player, given));
  if (name === undefined) return player.display.note("Not imported.");
  await openSave(player, name, replaceSave(player, name, isOurs ? "ours" : "storys", bytes));
}

async function askPath(player: PlayerContext, given: string, title: string): Promise<string | undefined> {
  return given || (await player.ask({ title, prompt: "File: " }))?.trim();
}

export async function exportCommand(player: PlayerContext, given: string): Promise<void> {
  const { display, userFiles } = player;
  const path = await askPath(player, given, "Export the game to which file?");
  const place = path ? userFiles.placeOf(path) : "";
  const isWanted = path && (!userFiles.exists?.(path) || (await display.confirm(`Overwrite ${place}?`)));
  const bytes = isWanted && (await exportSave(player, place.toLowerCase().endsWith(GAME_SUFFIX) ? "game" : "story"));
  if (!bytes) return display.note("Not exported.");
  userFiles.write(path, bytes);
  display.note(`Exported${isQuetzal(bytes) ? " as Quetzal" : ""} to ${place}`);
}

export async function importCommand(player: PlayerContext, given: string): Promise<void> {
  const path = await askPath(player, given, "Import which file?");
  if (path) await importSave(player, player.userFiles.read(path), player.userFiles.placeOf(path));
  else player.display.note("Not imported.");
}

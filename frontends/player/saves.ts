// Saving and restoring by name, for the story's SAVE and RESTORE and for /save and /restore alike.
//
// A save is a `.game` file. SAVE also leaves the story's own `.glksave`, which RESTORE prefers, because the story then
// knows that it has been restored. Either command can therefore open what the other wrote.

import { sha256 } from "@noble/hashes/sha2";
import { FileError, inFile } from "../../src/base/errors.js";
import type { FilePrompt } from "../../src/glk/protocol.js";
import type { PlayerContext } from "./context.js";
import { answerFilePrompt } from "./moves.js";
import { filesIn, type Naming, nameToRead, nameToWrite } from "./naming.js";
import { offerReplay } from "./replay.js";
import { loadSavedGame, peekSavedGame, writeSavedGame } from "./saved-game.js";
import { attempt, FILES_FOLDER, GAME_SUFFIX, SAVES_FOLDER } from "./storage.js";
import { tryCommand } from "./trial.js";

export const STORY_FILES = {
  save: { suffix: ".glksave", noun: "saved game" },
  transcript: { suffix: ".txt", noun: "transcript" },
  command: { suffix: ".txt", noun: "command list" },
  data: { suffix: ".glkdata", noun: "data file" },
} as const;

export function savesOf({ storage, autosaves }: PlayerContext, given?: string): Naming {
  const listing = new Map([
    ...filesIn(storage, FILES_FOLDER, STORY_FILES.save.suffix),
    ...filesIn(storage, SAVES_FOLDER, GAME_SUFFIX),
    ...autosaves.others().map((file): [string, string] => [file.slice(0, -GAME_SUFFIX.length), file]),
  ]);
  return { ...STORY_FILES.save, listing, given };
}

function filesOfSave(name: string): { ours: string; storys: string } {
  return { ours: `${SAVES_FOLDER}/${name}${GAME_SUFFIX}`, storys: `${FILES_FOLDER}/${name}${STORY_FILES.save.suffix}` };
}

/** Writes one of a save's two files. The other goes, or it would still hold the game that this one replaces. */
export function replaceSave(
  { storage }: PlayerContext,
  name: string,
  which: "ours" | "storys",
  bytes: Uint8Array,
): string {
  const files = filesOfSave(name);
  storage.write(files[which], bytes);
  storage.remove(which === "ours" ? files.storys : files.ours);
  return files[which];
}

export async function saveCommand(player: PlayerContext, given: string): Promise<void> {
  const name = await nameToWrite(player, savesOf(player, given));
  if (name === undefined) return player.display.note("Not saved.");
  replaceSave(player, name, "ours", writeSavedGame(player.game.save()));
  player.display.note(`Saved as "${name}".`);
}

export async function restoreCommand(player: PlayerContext, given: string): Promise<void> {
  const saves = savesOf(player, given);
  const name = await nameToRead(player, saves);
  const file = name && saves.listing.get(name);
  if (file) await openSave(player, name, file);
  else if (saves.listing.size > 0) player.display.note("Not restored.");
}

/** Says whether the game is now another. */
export async function openSave(player: PlayerContext, name: string, file: string): Promise<boolean> {
  if (!file.endsWith(GAME_SUFFIX)) return restoreThroughStory(player, name);
  const saved = loadSavedGame(player.storage, file);
  if (!player.game.fits(saved)) return offerReplay(player, saved);
  inFile(player.storage.placeOf(file), () => player.game.load(saved));
  player.display.note(`Restored "${name}".`);
  return true;
}

/** Only the story can open its own saves, so RESTORE is typed for the player, if a trial shows that it would work. */
function restoreThroughStory(player: PlayerContext, name: string): boolean {
  const event = tryCommand(player, "restore")?.event;
  if (event && player.send(event)) return player.send(answerFilePrompt(name + STORY_FILES.save.suffix));
  player.display.note(`Only the story can open "${name}". Type RESTORE, or its word for that.`);
  return false;
}

async function answerSave(player: PlayerContext): Promise<void> {
  const { storage, game } = player;
  const name = await nameToWrite(player, savesOf(player));
  if (name === undefined) return void player.send(answerFilePrompt(undefined));
  const { ours, storys } = filesOfSave(name);
  // The time alone would miss a file that is replaced within one tick of the clock.
  const stamp = (): string => `${storage.modifiedAt(storys)} ${attempt(() => sha256(storage.read(storys) ?? ""))}`;
  const before = stamp();
  const isDone = player.send(answerFilePrompt(name + STORY_FILES.save.suffix)) && stamp() !== before;
  if (isDone && game.isLive) storage.write(ours, writeSavedGame(game.save()));
}

async function answerRestore(player: PlayerContext): Promise<void> {
  const { storage, game } = player;
  const cancel = (): void => void player.send(answerFilePrompt(undefined));
  const saves = savesOf(player);
  const name = await nameToRead(player, saves);
  const file = name && saves.listing.get(name);
  if (!file) return cancel();
  const saved = file.endsWith(GAME_SUFFIX) ? peekSavedGame(storage, file) : undefined;
  if (storage.modifiedAt(filesOfSave(name).storys) > 0 && (!saved || game.fits(saved))) {
    if (player.send(answerFilePrompt(name + STORY_FILES.save.suffix)) && saved) game.adoptHistory(saved);
    return;
  }
  // The story cannot read this one, and is told that it failed only if we cannot either.
  try {
    if (!(await openSave(player, name, file))) cancel();
  } catch (error) {
    if (error instanceof FileError) cancel();
    throw error;
  }
}

/** Answers the story's request for a file name. Throws a FileError only once that is done. */
export async function answerStory(player: PlayerContext, { filetype, filemode }: FilePrompt): Promise<void> {
  if (filetype === "save") return filemode === "read" ? answerRestore(player) : answerSave(player);
  const { noun, suffix } = STORY_FILES[filetype];
  const naming = { noun, suffix, listing: filesIn(player.storage, FILES_FOLDER, suffix) };
  const name = await (filemode === "read"
    ? nameToRead(player, naming)
    : nameToWrite(player, naming, filemode === "write"));
  if (player.send(answerFilePrompt(name && name + suffix)) && name && filemode !== "read") {
    player.display.note(`The ${noun} is ${player.storage.placeOf(`${FILES_FOLDER}/${name}${suffix}`)}`);
  }
}

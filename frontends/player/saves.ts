// Saving and restoring by name, for the story's SAVE and RESTORE and for /save and /restore alike.
//
// A save is a `.game` file. SAVE also leaves the story's own `.glksave`, which RESTORE prefers, because the story then
// knows that it has been restored. Either command can therefore open what the other wrote.

import { existsSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { inFile } from "../../src/base/errors.js";
import { singleLine } from "../../src/base/terminal-text.js";
import type { FilePrompt } from "../../src/glk/protocol.js";
import type { Question } from "./display.js";
import { answerFilePrompt } from "./moves.js";
import type { Player } from "./player.js";
import { offerReplay } from "./replay.js";
import type { SavedGame } from "./saved-game.js";
import { GAME_SUFFIX, localTime, modifiedAt, namesIn, readGameFile, writeGameFile, writing } from "./story-folder.js";

const STORY_FILES = {
  save: { suffix: ".glksave", noun: "saved game" },
  transcript: { suffix: ".txt", noun: "transcript" },
  command: { suffix: ".txt", noun: "command list" },
  data: { suffix: ".glkdata", noun: "data file" },
} as const;

const NAME = /^[\p{L}\p{N}][\p{L}\p{N}\p{M} _.,'()+-]{0,49}$/u;
const RESERVED_NAME = /^(autosave(-\d+)?|backup-\d{8}-\d{6}.*)$/;
/** Only this many saves are opened to show where each one is. */
const DESCRIBED_SAVES = 30;

/** Paths by name. */
type Listing = Map<string, string>;

function filesIn(folder: string, suffix: string): [string, string][] {
  const names = namesIn(folder).filter((name) => name.endsWith(suffix));
  return names.map((name) => [name.slice(0, -suffix.length), join(folder, name)]);
}

function listSaves({ folder, autosaves }: Player): Listing {
  return new Map([
    ...filesIn(folder.files, STORY_FILES.save.suffix),
    ...filesIn(folder.saves, GAME_SUFFIX),
    ...autosaves.others().map((path): [string, string] => [basename(path, GAME_SUFFIX), path]),
  ]);
}

function readIfGame(path: string): SavedGame | undefined {
  try {
    return path.endsWith(GAME_SUFFIX) ? readGameFile(path) : undefined;
  } catch {
    return undefined;
  }
}

function choicesOf(listing: Listing): Question["choices"] {
  const files = [...listing].map(([name, path]) => ({ name, path, time: modifiedAt(path) }));
  return files
    .sort((a, b) => b.time - a.time)
    .map(({ name, path, time }, index) => {
      const summary = index < DESCRIBED_SAVES ? readIfGame(path)?.summary : undefined;
      return { name: singleLine(name), detail: singleLine(`${localTime(time).slice(0, 16)}  ${summary ?? ""}`).trim() };
    });
}

interface Naming {
  readonly noun: string;
  readonly suffix: string;
  readonly listing: Listing;
  /** A name that came with the command. */
  readonly given?: string;
}

async function askName(player: Player, naming: Naming, title: string): Promise<string | undefined> {
  const { suffix, listing, given } = naming;
  const typed = given || (await player.ask({ title, prompt: "Name: ", choices: choicesOf(listing) }))?.trim();
  const name = typed?.endsWith(suffix) ? typed.slice(0, -suffix.length) : typed;
  if (!name || listing.has(name)) return name || undefined;
  // Some file systems ignore case, so we always do.
  return [...listing.keys()].find((known) => known.toLowerCase() === name.toLowerCase()) ?? name;
}

async function nameToWrite(player: Player, naming: Naming, overwrites = true): Promise<string | undefined> {
  const listing = new Map([...naming.listing].filter(([name]) => !RESERVED_NAME.test(name)));
  const name = await askName(player, { ...naming, listing }, `Name the ${naming.noun}.`);
  if (name === undefined) return undefined;
  if (RESERVED_NAME.test(name)) player.display.note(`The name "${name}" is kept for autosaves.`);
  else if (!NAME.test(name))
    player.display.note("A name is up to 50 letters, digits, spaces and dashes, with no folder.");
  else if (!overwrites || !listing.has(name) || (await player.display.confirm(`Overwrite "${name}"?`))) return name;
  return undefined;
}

async function nameToRead(player: Player, naming: Naming): Promise<string | undefined> {
  if (naming.listing.size === 0) {
    player.display.note(`There is no ${naming.noun} yet.`);
    return undefined;
  }
  const name = await askName(player, naming, `Which ${naming.noun}?`);
  if (name === undefined || naming.listing.has(name)) return name;
  player.display.note(`There is no ${naming.noun} called "${name}".`);
  return undefined;
}

function pathsOf({ folder }: Player, name: string): { ours: string; storys: string } {
  return { ours: join(folder.saves, name + GAME_SUFFIX), storys: join(folder.files, name + STORY_FILES.save.suffix) };
}

export async function saveCommand(player: Player, given: string): Promise<void> {
  const name = await nameToWrite(player, { ...STORY_FILES.save, listing: listSaves(player), given });
  if (name === undefined) return player.display.note("Not saved.");
  const { ours, storys } = pathsOf(player, name);
  writeGameFile(ours, player.game.save());
  // Otherwise RESTORE would still find the game that this one replaces.
  writing(storys, () => rmSync(storys, { force: true }));
  player.display.note(`Saved as "${name}".`);
}

export async function restoreCommand(player: Player, given: string): Promise<void> {
  const listing = listSaves(player);
  const name = await nameToRead(player, { ...STORY_FILES.save, listing, given });
  const path = name && listing.get(name);
  if (!path) return listing.size > 0 ? player.display.note("Not restored.") : undefined;
  if (path.endsWith(GAME_SUFFIX)) await openSave(player, name, path);
  else player.display.note(`Only the story can open "${name}". Type RESTORE.`);
}

async function openSave(player: Player, name: string, path: string): Promise<void> {
  const saved = readGameFile(path);
  if (!player.game.fits(saved)) {
    await offerReplay(player, saved);
    return;
  }
  inFile(path, () => player.game.load(saved));
  player.display.note(`Restored "${name}".`);
}

/** Changes when a file is replaced, even within one tick of the clock. */
function stampOf(path: string): string {
  return existsSync(path) ? `${statSync(path).ino} ${modifiedAt(path)}` : "";
}

async function answerSave(player: Player): Promise<void> {
  const name = await nameToWrite(player, { ...STORY_FILES.save, listing: listSaves(player) });
  if (name === undefined) return void player.send(answerFilePrompt(undefined));
  const { ours, storys } = pathsOf(player, name);
  const before = stampOf(storys);
  const isDone = player.send(answerFilePrompt(basename(storys))) && stampOf(storys) !== before;
  if (isDone && player.game.isLive) writeGameFile(ours, player.game.save());
}

async function answerRestore(player: Player): Promise<void> {
  const listing = listSaves(player);
  const name = await nameToRead(player, { ...STORY_FILES.save, listing });
  const path = name && listing.get(name);
  if (!path) return void player.send(answerFilePrompt(undefined));
  const { storys } = pathsOf(player, name);
  const saved = readIfGame(path);
  if (existsSync(storys) && (!saved || player.game.fits(saved))) {
    if (player.send(answerFilePrompt(basename(storys))) && saved) player.game.adoptMoves(saved);
    return;
  }
  // The story cannot read this one. Its prompt is cancelled first, so that /undo does not come back to it.
  player.send(answerFilePrompt(undefined));
  await openSave(player, name, path);
}

/** Answers the story's request for a file name. Throws a FileError only once that is done. */
export async function answerStory(player: Player, { filetype, filemode }: FilePrompt): Promise<void> {
  if (filetype === "save") return filemode === "read" ? answerRestore(player) : answerSave(player);
  const { noun, suffix } = STORY_FILES[filetype];
  const naming = { noun, suffix, listing: new Map(filesIn(player.folder.files, suffix)) };
  const name = await (filemode === "read"
    ? nameToRead(player, naming)
    : nameToWrite(player, naming, filemode === "write"));
  if (player.send(answerFilePrompt(name && name + suffix)) && name && filemode !== "read") {
    player.display.note(`The ${noun} is ${join(player.folder.files, name + suffix)}`);
  }
}

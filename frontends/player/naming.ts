// Asks the player for the name of a save or another file, and lists those that there are.

import { singleLine } from "../../src/base/terminal-text.js";
import type { PlayerContext } from "./context.js";
import type { Question } from "./display.js";
import { peekSavedGame } from "./saved-game.js";
import { GAME_SUFFIX, localTime, type PlayerStorage } from "./storage.js";

const NAME = /^[\p{L}\p{N}][\p{L}\p{N}\p{M} _.,'()+-]{0,49}$/u;
const RESERVED_NAME = /^(autosave(-\d+)?|backup-\d{8}-\d{6}.*)$/;
/** Only this many saves are opened to show where each one is. */
const DESCRIBED_SAVES = 30;

/** Files in the storage, by the names that the player sees. */
export type Listing = Map<string, string>;

export interface Naming {
  readonly noun: string;
  readonly suffix: string;
  readonly listing: Listing;
  /** A name that came with the command. */
  readonly given?: string;
}

export function filesIn(storage: PlayerStorage, folder: string, suffix: string): Listing {
  const names = storage.list(folder).filter((name) => name.endsWith(suffix));
  return new Map(names.map((name) => [name.slice(0, -suffix.length), `${folder}/${name}`]));
}

/** The nearest thing to `text` that a save may be called. */
export function usableName(text: string): string {
  const words = text.replace(/[^\p{L}\p{N}\p{M}]+/gu, "-").replace(/^[-\p{M}]+|-$/gu, "");
  const name = [...words].slice(0, 50).join("");
  return NAME.test(name) && !RESERVED_NAME.test(name) ? name : "imported";
}

function choicesOf(storage: PlayerStorage, listing: Listing): Question["choices"] {
  const files = [...listing].map(([name, file]) => ({ name, file, time: storage.modifiedAt(file) }));
  return files
    .sort((a, b) => b.time - a.time)
    .map(({ name, file, time }, index) => {
      const saved = index < DESCRIBED_SAVES && file.endsWith(GAME_SUFFIX) ? peekSavedGame(storage, file) : undefined;
      const detail = `${localTime(time).slice(0, 16)}  ${saved?.summary ?? ""}`;
      return { name: singleLine(name), detail: singleLine(detail).trim() };
    });
}

async function askName(player: PlayerContext, naming: Naming, title: string): Promise<string | undefined> {
  const { suffix, listing, given } = naming;
  const typed =
    given || (await player.ask({ title, prompt: "Name: ", choices: choicesOf(player.storage, listing) }))?.trim();
  const name = typed?.endsWith(suffix) ? typed.slice(0, -suffix.length) : typed;
  if (!name || listing.has(name)) return name || undefined;
  // Some file systems ignore case and how accents are spelt, so we always do.
  const folded = (text: string): string => text.normalize().toLowerCase();
  return [...listing.keys()].find((known) => folded(known) === folded(name)) ?? name;
}

export async function nameToWrite(
  player: PlayerContext,
  naming: Naming,
  overwrites = true,
): Promise<string | undefined> {
  const listing = new Map([...naming.listing].filter(([name]) => !RESERVED_NAME.test(name)));
  const name = await askName(player, { ...naming, listing }, `Name the ${naming.noun}.`);
  if (name === undefined) return undefined;
  if (RESERVED_NAME.test(name)) player.display.note(`The name "${name}" is kept for autosaves.`);
  else if (!NAME.test(name))
    player.display.note("A name is up to 50 letters, digits, spaces and dashes, with no folder.");
  else if (!overwrites || !listing.has(name) || (await player.display.confirm(`Overwrite "${name}"?`))) return name;
  return undefined;
}

export async function nameToRead(player: PlayerContext, naming: Naming): Promise<string | undefined> {
  if (naming.listing.size === 0) {
    player.display.note(`There is no ${naming.noun} yet.`);
    return undefined;
  }
  const name = await askName(player, naming, `Which ${naming.noun}?`);
  if (name === undefined || naming.listing.has(name)) return name;
  player.display.note(`There is no ${naming.noun} called "${name}".`);
  return undefined;
}

// The games that have been played, as the data folder remembers them.

import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { plural } from "../../../src/base/plural.js";
import { singleLine } from "../../../src/base/terminal-text.js";
import { decodeText } from "../../../src/base/text.js";
import { anyText, flag, list, oneOf, optional, record } from "../../../src/glk/shape.js";
import { filesOfSlot, usedSlots } from "../autosave.js";
import { peekSavedGame } from "../saved-game.js";
import { attempt, localTime, type PlayerStorage, SAVES_FOLDER, textBytes } from "../storage.js";
import { StoryFolder } from "./story-folder.js";

const LABEL_FILE = "story.json";
const FOLDER_NAME = /^(.+)-[0-9a-f]{12}$/;
const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

/** The flags that the story was last opened with. */
const opening = record({
  inform: optional(anyText),
  external: optional<readonly string[]>(list(anyText, 1000)),
  wordSize: optional(oneOf([16, 32])),
  release: optional(flag),
  basic: optional(flag),
  blorb: optional(anyText),
});
const label = record({
  path: optional(anyText),
  title: optional(anyText),
  author: optional(anyText),
  /** What tells this story from another of the same name. */
  identity: optional(anyText),
  flags: optional(opening),
  hidden: optional(flag),
});

export type OpeningFlags = Partial<ReturnType<typeof opening>>;
export type Label = Partial<Omit<ReturnType<typeof label>, "flags">> & { readonly flags?: OpeningFlags };

export interface ShelfEntry {
  /** The story's own folder, if it has been played. */
  readonly folder?: string;
  readonly label: Label;
  readonly title: string;
  readonly author: string;
  readonly where: string;
  readonly when: string;
}

/** The shelf is a convenience, so a label that cannot be written is no reason to stop. */
export function writeLabel(storage: PlayerStorage, contents: Label): void {
  attempt(() => storage.write(LABEL_FILE, textBytes(`${JSON.stringify(contents, undefined, 2)}\n`)));
}

function readLabel(storage: PlayerStorage): Label {
  return attempt(() => label(JSON.parse(decodeText(storage.read(LABEL_FILE) ?? new Uint8Array())))) ?? {};
}

function timeAgo(time: number): string {
  const now = Date.now();
  const units = (size: number, name: string): string => `${plural(Math.floor((now - time) / size), name)} ago`;
  if (now - time < MINUTE) return "just now";
  if (now - time < HOUR) return units(MINUTE, "minute");
  if (now - time < DAY) return units(HOUR, "hour");
  return now - time < 14 * DAY ? units(DAY, "day") : localTime(time).slice(0, 10);
}

function progressIn(storage: PlayerStorage): string {
  const [slot] = usedSlots(storage);
  if (!slot) return storage.list(SAVES_FOLDER).length > 0 ? "Ended" : "Not started";
  const saved = filesOfSlot(slot).find((name) => storage.modifiedAt(name) > 0);
  return (saved && peekSavedGame(storage, saved)?.summary) || "In progress";
}

function whereIn(storage: PlayerStorage, { path }: Label): string {
  const trouble = path === undefined ? " (file not known)" : existsSync(path) ? "" : " (file has moved)";
  return progressIn(storage) + trouble;
}

/** A folder from before labels has only its name to go by. */
export function entryOf(folder: string, name: string, known?: Label): ShelfEntry & { readonly playedAt: number } {
  const storage = new StoryFolder(folder);
  const label = { ...readLabel(storage), ...known };
  const games = storage.list("").filter((file) => file.endsWith(".game") || file === LABEL_FILE);
  const playedAt = Math.max(0, ...games.map((file) => storage.modifiedAt(file)));
  let where: string | undefined;
  return {
    folder,
    label,
    playedAt,
    title: singleLine(label.title ?? name),
    author: singleLine(label.author ?? ""),
    when: playedAt > 0 ? timeAgo(playedAt) : "",
    // Only the rows that are shown need their autosaves read.
    get where() {
      where ??= singleLine(whereIn(storage, label));
      return where;
    },
  };
}

/** Most recently played first. */
export function playedGames(data: string): ShelfEntry[] {
  const entries = (attempt(() => readdirSync(data)) ?? []).flatMap((folder) => {
    const name = FOLDER_NAME.exec(folder)?.[1];
    return name ? entryOf(join(data, folder), name) : [];
  });
  return entries.filter(({ label, playedAt }) => playedAt > 0 && !label.hidden).sort((a, b) => b.playedAt - a.playedAt);
}

/** Its saves stay, and it is back the next time that it is played. */
export function hide({ folder, label }: ShelfEntry): void {
  if (folder) writeLabel(new StoryFolder(folder), { ...label, hidden: true });
}

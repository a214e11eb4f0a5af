// Choosing what to play: from the shelf, or from the games in a folder.

import { existsSync, readdirSync, renameSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { FileError, InterplayError } from "../../../src/base/errors.js";
import { singleLine, stripControls } from "../../../src/base/terminal-text.js";
import { isStoryPath } from "../../../src/host/story-path.js";
import { userFiles } from "../../player/disk/files.js";
import { entryOf, hide, type OpeningFlags, playedGames, type ShelfEntry } from "../../player/disk/shelf.js";
import { Leaving } from "../../player/display.js";
import type { Settings } from "../../player/settings.js";
import { attempt } from "../../player/storage.js";
import { loadingReports } from "../compile-progress.js";
import { type Choice, load } from "./load.js";

export interface Chooser {
  readonly data: string;
  readonly settings: Settings;
  readonly isFullScreen: boolean;
  /** From the command line. They go before those that a game was last opened with. */
  readonly flags: OpeningFlags;
}

/** Throws Leaving on an empty line, Ctrl-C or the end of input. */
async function askLine(prompt: string): Promise<string> {
  const lines = createInterface({ input: process.stdin, output: process.stdout, terminal: false });
  const answer = await new Promise<string>((done) => lines.on("close", () => done("")).question(prompt, done));
  lines.close();
  if (answer.trim() === "") throw new Leaving();
  return answer.trim();
}

function listed(entries: readonly ShelfEntry[]): string {
  const rows = entries.map(({ title, author, where, when }, index) => {
    const about = [title + (author && `, by ${author}`), where, when];
    return `${index + 1}. ${about.filter(Boolean).join("; ")}\n`;
  });
  return rows.join("");
}

async function pick(
  { settings, isFullScreen }: Chooser,
  heading: string,
  rows: readonly ShelfEntry[],
  forget?: (entry: ShelfEntry) => boolean,
): Promise<ShelfEntry> {
  const { stdin: input, stdout: output, env } = process;
  if (isFullScreen) {
    const { pickFromShelf } = await import("../../terminal/shelf-view.js");
    return pickFromShelf({ heading, rows, forget }, { input, output, env, settings });
  }
  output.write(`${heading}\n${listed(rows)}`);
  for (;;) {
    const entry = rows[Number(await askLine("Play which number? An empty line leaves. ")) - 1];
    if (entry) return entry;
  }
}

/** The games in the entry's folder follow the story to its new place, if it is the same story. */
async function findMoved({ folder, label, title }: ShelfEntry, flags: OpeningFlags, data: string): Promise<Choice> {
  if (label.path) process.stdout.write(`${title} is no longer at ${singleLine(label.path)}\n`);
  for (;;) {
    const choice = { path: userFiles.placeOf(await askLine(`Where is ${title}? An empty line leaves. `)), flags };
    try {
      const found = await load(choice, data, loadingReports());
      if (!folder || found.folder === folder) return choice;
      if (label.identity !== found.label.identity && label.path) {
        process.stdout.write(`That is another story: ${singleLine(found.label.title ?? "")}.\n`);
        continue;
      }
      if (label.path && !existsSync(found.folder)) attempt(() => renameSync(folder, found.folder));
      return choice;
    } catch (error) {
      if (!(error instanceof InterplayError)) throw error;
      process.stdout.write(`${stripControls(error.message)}\n`);
    }
  }
}

async function choiceOf(entry: ShelfEntry, { data, flags: given }: Chooser): Promise<Choice> {
  const { path } = entry.label;
  const flags = { ...entry.label.flags, ...given };
  return path !== undefined && existsSync(path) ? { path, flags } : findMoved(entry, flags, data);
}

/** Throws Leaving if nothing is chosen. */
export async function chooseFromShelf(chooser: Chooser): Promise<Choice> {
  const root = dirname(createRequire(import.meta.url).resolve("interplay/package.json"));
  const { folder, label } = await load({ path: join(root, "stories", "lighthouse.intert"), flags: {} }, chooser.data);
  const bundled = entryOf(folder, "", label);
  const played = playedGames(chooser.data).map((entry) => (entry.folder === folder ? bundled : entry));
  const forget = (entry: ShelfEntry): boolean => {
    if (entry !== bundled) hide(entry);
    return entry !== bundled;
  };
  const rows = played.includes(bundled) ? played : [...played, bundled];
  return choiceOf(await pick(chooser, "Your games", rows, forget), chooser);
}

/** Where nobody can be asked, a folder stands for the one game in it. Throws Leaving if nothing is chosen. */
export async function chooseFromFolder(folder: string, chooser: Chooser, canAsk: boolean): Promise<Choice> {
  const names = readdirSync(folder)
    .filter((name) => !name.startsWith(".") && isStoryPath(join(folder, name)))
    .sort(new Intl.Collator(undefined, { numeric: true }).compare);
  if (names.length === 1 && !canAsk) return { path: join(folder, names[0]), flags: chooser.flags };
  if (names.length === 0 || !canAsk) {
    const several = `holds several games. Name one:${names.map((name) => `\n  ${join(folder, name)}`).join("")}`;
    throw new FileError("FILE_WRONG_KIND", names.length > 0 ? several : "holds no game or project", { file: folder });
  }
  const played = playedGames(chooser.data);
  const rows = names.map((name): ShelfEntry => {
    const path = resolve(folder, name);
    const entry = played.find(({ label }) => label.path === path);
    if (!entry)
      return { label: { path }, title: singleLine(name), author: "", where: "Not on your shelf yet", when: "" };
    return { ...entry, where: `${singleLine(name)}: ${entry.where}` };
  });
  return choiceOf(await pick(chooser, `Games in ${singleLine(resolve(folder))}`, rows), chooser);
}

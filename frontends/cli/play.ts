// `interplay play`: finds a story, chooses a display, and hands both to the player.

import { statSync } from "node:fs";
import { resolve } from "node:path";
import { UsageError } from "../../src/base/errors.js";
import { singleLine } from "../../src/base/terminal-text.js";
import { decodeText, splitLines } from "../../src/base/text.js";
import { readLimited } from "../../src/host/read-file.js";
import { isInformSource } from "../../src/host/story-path.js";
import { defaultDataFolder, defaultSettingsFile } from "../player/disk/places.js";
import { SettingsFile } from "../player/disk/settings.js";
import { Leaving } from "../player/display.js";
import type { Outcome } from "../player/player.js";
import { LEAST_WIDTH, MOST_WIDTH, THEME_NAMES } from "../player/settings.js";
import { attempt } from "../player/storage.js";
import {
  choiceFlag,
  defineCommand,
  EXIT_FAULT,
  EXIT_OK,
  type ExitStatus,
  integerFlag,
  spellFlag,
  switchFlag,
  textFlag,
} from "./command.js";
import { type Chooser, chooseFromFolder, chooseFromShelf } from "./play/choose.js";
import type { Choice } from "./play/load.js";
import { sitAt } from "./play/sitting.js";
import { seedFlag, storyFlags } from "./story-flags.js";

export const command = defineCommand({
  description: [
    "Plays STORY in the terminal. The game is saved after every turn, and goes on from",
    "there next time. Type /help in the game for its keys and commands. With no STORY",
    "it lists the games that you have played, and with a folder the games in it.",
  ].join("\n"),
  operands: "[STORY]",
  flags: {
    fresh: switchFlag("start over, and keep the game so far as a backup"),
    replay: textFlag("FILE", "start over, and play the commands in FILE first"),
    watch: switchFlag("rebuild and replay whenever the story's files change"),
    plain: switchFlag("play line by line, as for a screen reader"),
    width: integerFlag("N", "keep the text to N columns", LEAST_WIDTH, MOST_WIDTH),
    theme: { ...choiceFlag(THEME_NAMES, THEME_NAMES.join(", ")), placeholder: "NAME" },
    data: textFlag("DIR", "keep saves and history in DIR"),
    config: textFlag("FILE", "keep settings in FILE"),
    seed: { ...seedFlag, help: "make a new game's random numbers repeatable" },
    ...storyFlags,
  },
  async run(story, { fresh, replay, watch, plain, width, theme, data: dataFlag, config, seed, ...flags }, more) {
    if (more.length > 0) throw misuse(`play takes one story, but "${more[0]}" follows it`);
    const { env, platform, stdout } = process;
    const lines = replay === undefined ? undefined : splitLines(decodeText(readLimited(replay)));
    const data = resolve(dataFlag ?? defaultDataFolder(env, platform));
    const settingsFile = new SettingsFile(resolve(config ?? defaultSettingsFile(env, platform)));
    const { settings, mistakes } = settingsFile.read();
    Object.assign(settings, width && { width }, theme && { theme });
    const isFullScreen = !plain && isAtTerminal() && stdout.columns > 0 && stdout.rows > 0 && env.TERM !== "dumb";

    const choice = await choose(story, { data, settings, isFullScreen, flags });
    if (choice instanceof Leaving) return end({ faulted: false, signal: choice.signal });
    const options = { fresh, seed, replay: lines, isWatching: watch, notes: mistakes };
    const outcome = await sitAt(choice, { ...options, data, settings, settingsFile, isFullScreen });
    if (isAtTerminal() && outcome.signal !== "SIGHUP")
      stdout.write(farewell(outcome, choice, { data: dataFlag, config, plain, watch }));
    return end(outcome);
  },
});

function isAtTerminal(): boolean {
  return process.stdin.isTTY === true && process.stdout.isTTY === true;
}

function misuse(problem: string): UsageError {
  return new UsageError("BAD_ARGUMENT", `${problem}\nTry "interplay play --help".`);
}

async function choose(path: string, chooser: Chooser): Promise<Choice | Leaving> {
  if (!path && !isAtTerminal()) throw misuse("play needs a story");
  const isFolder = !isInformSource(path) && attempt(() => statSync(path).isDirectory());
  try {
    if (!path) return await chooseFromShelf(chooser);
    return isFolder ? await chooseFromFolder(path, chooser, isAtTerminal()) : { path, flags: chooser.flags };
  } catch (error) {
    if (error instanceof Leaving) return error;
    throw error;
  }
}

function shellWord(word: string): string {
  if (/^[\p{L}\p{N}_./:+,=@-]+$/u.test(word)) return word;
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

function farewell({ saved }: Outcome, { path, flags }: Choice, more: object): string {
  if (saved === undefined) return "";
  const options = Object.entries({ ...flags, ...more }).flatMap(([key, given]) =>
    [given ?? []].flat().flatMap((value) => (value === true ? spellFlag(key) : [spellFlag(key), String(value)])),
  );
  const state = saved ? "Your game is saved." : "Your latest turns could not be saved.";
  return `${state} To come back: ${singleLine(["interplay", path, ...options].map(shellWord).join(" "))}\n`;
}

function end({ faulted, signal }: Outcome): ExitStatus {
  // Whoever sent the signal expects to see that it ended us.
  if (signal) process.kill(process.pid, signal);
  return faulted ? EXIT_FAULT : EXIT_OK;
}

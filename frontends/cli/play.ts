// `interplay play`: loads a story, chooses a display, and hands both to the player.

import { join, resolve } from "node:path";
import { inFile, PlayError } from "../../src/base/errors.js";
import { stripControls } from "../../src/base/terminal-text.js";
import { decodeText, splitLines } from "../../src/base/text.js";
import { FolderStore } from "../../src/host/folder-store.js";
import { loadBlorb } from "../../src/host/load-blorb.js";
import { loadImageBytes, readLimited } from "../../src/host/story-file.js";
import { decodeBibliography } from "../../src/image/author-index.js";
import { Program } from "../../src/story/program.js";
import { userFiles } from "../player/disk/files.js";
import { defaultDataFolder, storyFolderName } from "../player/disk/places.js";
import { StoryFolder } from "../player/disk/story-folder.js";
import type { PlayerDisplay } from "../player/display.js";
import { engineFor } from "../player/engine.js";
import { type Outcome, Player } from "../player/player.js";
import { ScreenState } from "../player/screen-state.js";
import { FILES_FOLDER } from "../player/storage.js";
import { TypedLines } from "../player/typed-lines.js";
import { defineCommand, EXIT_FAULT, EXIT_OK, integerFlag, switchFlag, textFlag } from "./command.js";
import { showProgress } from "./compile-progress.js";
import { seedFlag, storyFlags } from "./story-flags.js";

export const command = defineCommand({
  description:
    "Plays STORY in the terminal. The game is saved after every turn, and goes on from\nthere next time. Type /help in the game for its keys and commands.",
  flags: {
    fresh: switchFlag("start over, and keep the game so far as a backup"),
    replay: textFlag("FILE", "start over, and play the commands in FILE first"),
    plain: switchFlag("play line by line, as for a screen reader"),
    width: integerFlag("N", "keep the text to N columns", 20, 1000),
    data: textFlag("DIR", "keep saves and history in DIR"),
    seed: { ...seedFlag, help: "make a new game's random numbers repeatable" },
    ...storyFlags,
  },
  async run(story, { fresh, replay, plain, width, data, seed, blorb, ...compiling }) {
    const lines = replay === undefined ? undefined : splitLines(decodeText(readLimited(replay)));
    const resources = blorb === undefined ? undefined : loadBlorb(blorb);
    const bytes = await loadImageBytes(story, { ...compiling, onProgress: showProgress });
    const program = inFile(story, () => Program.fromImage(bytes));
    const name = storyFolderName(
      story,
      inFile(story, () => identityOf(program)),
    );
    const folder = new StoryFolder(join(resolve(data ?? defaultDataFolder(process.env, process.platform)), name));

    const screen = new ScreenState();
    const display = await openDisplay(screen, folder, plain, width);
    const files = new FolderStore(folder.placeOf(FILES_FOLDER));
    const engine = engineFor(program, { files, resources, interrupted: () => display.interrupted() });
    const { faulted, signal } = await playOn(display, () =>
      new Player({ engine, screen, display, storage: folder, userFiles }).play({ fresh, seed, replay: lines }),
    );
    // Whoever sent the signal expects to see that it ended us.
    if (signal) process.kill(process.pid, signal);
    return faulted ? EXIT_FAULT : EXIT_OK;
  },
});

/** Inform gives every story that has no IFID the same one, of zeros. */
function identityOf({ image }: Program): string | undefined {
  const { ifid, title, author } = decodeBibliography(image.authorIndex);
  if (ifid && /[^0-]/.test(ifid)) return ifid;
  return title ? `${title}\0${author}` : undefined;
}

async function openDisplay(
  screen: ScreenState,
  folder: StoryFolder,
  plain = false,
  width?: number,
): Promise<PlayerDisplay> {
  const { stdin: input, stdout: output, env } = process;
  if (plain || !input.isTTY || !output.isTTY || !output.columns || !output.rows || env.TERM === "dumb") {
    const { PlainDisplay } = await import("../plain/plain-display.js");
    return new PlainDisplay(screen, { input, output, width });
  }
  const { TerminalDisplay } = await import("../terminal/terminal-display.js");
  return new TerminalDisplay(screen, {
    input,
    output,
    env,
    width,
    device: "/dev/tty",
    history: new TypedLines(folder),
  });
}

/** Gives the terminal back before anything is said about a failure. */
async function playOn(display: PlayerDisplay, play: () => Promise<Outcome>): Promise<Outcome> {
  try {
    return await play().finally(() => display.close());
  } catch (error) {
    if (error instanceof PlayError && error.output) process.stdout.write(`${stripControls(error.output).trimEnd()}\n`);
    throw error;
  }
}

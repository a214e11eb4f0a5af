// One sitting at a story: joins its folder, a display and the player, and reloads it when asked.

import { setTimeout } from "node:timers/promises";
import { FileError, PlayError } from "../../../src/base/errors.js";
import { stripControls } from "../../../src/base/terminal-text.js";
import { FolderStore } from "../../../src/host/folder-store.js";
import { withStartingFiles } from "../../../src/host/starting-files.js";
import { offeredCommands, SLASH_COMMANDS } from "../../player/commands.js";
import { userFiles } from "../../player/disk/files.js";
import type { SettingsFile } from "../../player/disk/settings.js";
import { writeLabel } from "../../player/disk/shelf.js";
import { StoryFolder } from "../../player/disk/story-folder.js";
import type { PlayerDisplay } from "../../player/display.js";
import type { Engine } from "../../player/engine.js";
import { type Outcome, Player, type PlayOptions } from "../../player/player.js";
import { ScreenState } from "../../player/screen-state.js";
import type { Settings } from "../../player/settings.js";
import { FILES_FOLDER } from "../../player/storage.js";
import { TypedLines } from "../../player/typed-lines.js";
import { loadingReports } from "../compile-progress.js";
import { describeFailure } from "../failure.js";
import { type Choice, type Loaded, load } from "./load.js";
import { POLL_MILLISECONDS, Reloader } from "./reloader.js";
import { settingsCommand } from "./settings-command.js";

export interface Sitting extends PlayOptions {
  readonly data: string;
  readonly settings: Settings;
  readonly settingsFile: SettingsFile;
  readonly isFullScreen: boolean;
}

/** Source that does not compile yet is waited for. Gives the story, and the stamp of what it was built from. */
async function loadWatched(choice: Choice, data: string, stamp: () => string): Promise<[Loaded, string]> {
  for (const reports = loadingReports(); ; ) {
    const built = stamp();
    try {
      return [await load(choice, data, reports), built];
    } catch (error) {
      if (!(error instanceof FileError) || error.code !== "INFORM_FAILED") throw error;
      process.stderr.write(`interplay: ${describeFailure(error).message}\n\nWatching for changes. Ctrl-C stops.\n`);
    }
    while (stamp() === built) await setTimeout(POLL_MILLISECONDS);
  }
}

async function openDisplay(
  screen: ScreenState,
  { settings, isFullScreen }: Sitting,
  storage: StoryFolder,
  commands: () => string[],
): Promise<PlayerDisplay> {
  const { stdin: input, stdout: output, env } = process;
  if (!isFullScreen) {
    const { PlainDisplay } = await import("../../plain/plain-display.js");
    return new PlainDisplay(screen, { input, output, settings });
  }
  const { TerminalDisplay } = await import("../../terminal/terminal-display.js");
  const history = new TypedLines(storage);
  return new TerminalDisplay(screen, { input, output, env, settings, device: "/dev/tty", history, commands });
}

/** The terminal is given back before anything is said about a failure. */
export async function sitAt(choice: Choice, sitting: Sitting): Promise<Outcome> {
  const { data, settings, settingsFile, isWatching } = sitting;
  const inputs = isWatching ? await import("../../../src/host/story-inputs.js") : undefined;
  const stamp = inputs?.watchInputs(choice.path, choice.flags);
  const [loaded, built] = stamp
    ? await loadWatched(choice, data, stamp)
    : [await load(choice, data, loadingReports()), ""];
  const storage = new StoryFolder(loaded.folder);
  writeLabel(storage, loaded.label);

  const screen = new ScreenState();
  const display = await openDisplay(screen, sitting, storage, () => [...offeredCommands(player).keys()]);
  const engineOf = ({ story, files }: Loaded): Engine => {
    const store = withStartingFiles(new FolderStore(storage.placeOf(FILES_FOLDER)), files);
    return { story, options: { files: store, interrupted: () => display.interrupted() } };
  };
  const reloader = new Reloader((reports) => load(choice, data, reports).then(engineOf), process.stdin.isTTY === true);
  const commands = new Map([
    ...SLASH_COMMANDS,
    ...reloader.commands(() => player),
    ["/settings", settingsCommand(settings, settingsFile)],
  ]);
  const player: Player = new Player({ engine: engineOf(loaded), screen, display, storage, userFiles, commands });
  if (stamp) reloader.watch(player, stamp, built);
  try {
    return await player.play(sitting).finally(() => {
      reloader.stop();
      display.close();
    });
  } catch (error) {
    if (error instanceof PlayError && error.output) process.stdout.write(`${stripControls(error.output).trimEnd()}\n`);
    throw error;
  }
}

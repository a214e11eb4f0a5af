// The slash commands of a page: the player's own, less those that need a disk, and with downloads in their place.

import { SLASH_COMMANDS, type SlashCommand } from "../../player/commands.js";
import type { PlayerContext } from "../../player/context.js";
import { exportCommand, importCommand } from "../../player/portable-saves.js";
import { FILES_FOLDER, GAME_SUFFIX } from "../../player/storage.js";

const NEEDING_A_DISK = ["/transcript", "/commands", "/quit"];

async function comment({ display, game }: PlayerContext, given: string): Promise<void> {
  const text = given || (await display.ask({ title: "Add a comment for the author.", prompt: "Comment: " }));
  if (!text) return;
  game.comment(text);
  display.note(`Noted: ${text}`);
}

async function downloadFile({ display, storage, userFiles }: PlayerContext, given: string): Promise<void> {
  const choices = storage.list(FILES_FOLDER).map((name) => ({ name, detail: "" }));
  if (choices.length === 0) return display.note("The story has written no file yet.");
  const name = given || (await display.ask({ title: "Download which file?", prompt: "Name: ", choices }));
  const bytes = name && storage.read(`${FILES_FOLDER}/${name}`);
  if (bytes) userFiles.write(name, bytes);
  else if (name) display.note(`There is no file called "${name}".`);
}

/** `name` is what a save is called unless the player says otherwise. */
export function pageCommands(name: string, downloadTranscript: () => void): ReadonlyMap<string, SlashCommand> {
  const exportSave: SlashCommand["run"] = (player, file) => exportCommand(player, file || name + GAME_SUFFIX);
  const importSave: SlashCommand["run"] = (player, file) => importCommand(player, file || "a save");
  return new Map<string, SlashCommand>([
    ...[...SLASH_COMMANDS].filter(([command]) => !NEEDING_A_DISK.includes(command)),
    ["/export", { operand: "FILE", help: "download a save", run: exportSave }],
    ["/import", { help: "load a save file", run: importSave }],
    ["/download", { help: "get a story's file", run: downloadFile }],
    ["/comment", { operand: "TEXT", help: "tell the author", run: comment }],
    ["/transcript", { help: "download a transcript", run: downloadTranscript }],
  ]);
}

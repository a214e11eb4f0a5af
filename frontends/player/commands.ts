// The player's own commands, which start with a slash and work in any story.

import { plural } from "../../src/base/plural.js";
import { AUTHOR_COMMANDS } from "./author-commands.js";
import type { PlayerContext, SlashCommand } from "./context.js";
import { Leaving } from "./display.js";
import { commandList, countCommands } from "./moves.js";
import { exportCommand, importCommand } from "./portable-saves.js";
import { restoreCommand, saveCommand } from "./saves.js";
import { datedName, textBytes } from "./storage.js";

export type { SlashCommand };

export const SLASH_COMMANDS: ReadonlyMap<string, SlashCommand> = new Map<string, SlashCommand>([
  ["/undo", { operand: "N", help: "take back turns", run: undo }],
  ["/save", { operand: "NAME", help: "save the game", run: saveCommand }],
  ["/restore", { operand: "NAME", help: "go back to a save", run: restoreCommand }],
  ["/export", { operand: "FILE", help: "save to any file", run: exportCommand }],
  ["/import", { operand: "FILE", help: "open a save file", run: importCommand }],
  ["/transcript", { operand: "FILE", help: "start or stop a log", run: transcript }],
  ["/commands", { help: "write your commands", run: writeCommands }],
  ["/status", { help: "read the status line", run: status }],
  ["/new", { help: "start over", run: startOver }],
  ["/quit", { help: "leave; resume later", run: quit }],
  ["/help", { help: "show this", run: help }],
  ...AUTHOR_COMMANDS,
]);

export function offeredCommands({ commands, game }: PlayerContext): Map<string, SlashCommand> {
  return new Map([...commands].filter(([, { isForAuthors }]) => !isForAuthors || game.engine.story.answersQuestions));
}

export async function runSlashCommand(player: PlayerContext, line: string): Promise<void> {
  const [word] = line.split(/\s/, 1);
  const name = word.toLowerCase();
  const command = offeredCommands(player).get(name);
  if (command) await command.run(player, line.slice(word.length).trim());
  else if (player.commands.has(name)) player.display.note(`${name} is for authors. It needs source or a debug build.`);
  else player.display.note(`There is no ${word} command. Try /help, or double the slash to send one to the story.`);
}

function help(player: PlayerContext): void {
  const { display, storage } = player;
  const commands = [...offeredCommands(player)].map(([name, { operand, help }]) => [
    operand ? `${name} [${operand}]` : name,
    help,
  ]);
  const rows = [...commands, ["//", "send the story a /"], ...display.keyHelp];
  const table = rows.map(([left, right]) => `${left.padEnd(18)} ${right}`);
  display.note([...table, "", `The game is saved after every turn, in ${storage.placeOf("")}`].join("\n"));
}

function undo({ game, display }: PlayerContext, operand: string): void {
  if (!/^([1-9]\d*)?$/.test(operand)) {
    display.note("Type /undo for one turn, or /undo 5 for five.");
    return;
  }
  const { turns, command } = game.undo(Number(operand || 1));
  if (turns === 0) display.note("There is nothing to undo.");
  else if (turns > 1) display.note(`Undid ${turns} turns.`);
  else display.note(command === undefined ? "Undone." : `Undid "${command}".`);
}

function transcript({ transcript, game, display, storage, userFiles }: PlayerContext, file: string): void {
  const { place } = transcript;
  if (place !== undefined) {
    transcript.stop();
    display.note(`Transcript off. It is in ${place}`);
    if (!file) return;
  }
  if (file) transcript.start(userFiles, file);
  else transcript.start(storage, datedName(storage, "transcript", ".txt"));
  display.note(`Transcript on, with seed ${game.play.seed}, in ${transcript.place}`);
}

function writeCommands({ game, display, storage }: PlayerContext): void {
  const name = datedName(storage, "commands", ".txt");
  const { seed, steps } = game.history;
  storage.write(name, textBytes(commandList(steps)));
  const again = `--seed ${seed} --replay ${storage.placeOf(name)}`;
  display.note(`Wrote ${plural(countCommands(steps), "command")}. To play them again: ${again}`);
}

function status({ screen, display }: PlayerContext): void {
  display.note(screen.status.join("; ") || "This story has no status line.");
}

async function startOver(player: PlayerContext): Promise<void> {
  const question = "Start over? This game will be kept as a backup.";
  if (!player.game.isLive || (await player.display.confirm(question))) player.startOver();
}

function quit(): never {
  throw new Leaving();
}

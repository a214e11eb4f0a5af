// The player's own commands, which start with a slash and work in any story.

import { Leaving } from "./display.js";
import { commandList, countCommands } from "./moves.js";
import type { Player } from "./player.js";
import { exportCommand, importCommand } from "./portable-saves.js";
import { restoreCommand, saveCommand } from "./saves.js";
import { datedName, textBytes } from "./storage.js";

export interface SlashCommand {
  readonly operand?: string;
  /** Short enough that /help fits 40 columns. */
  readonly help: string;
  run(player: Player, operand: string): void | Promise<void>;
}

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
]);

export async function runSlashCommand(player: Player, line: string): Promise<void> {
  const [word] = line.split(/\s/, 1);
  const command = player.commands.get(word.toLowerCase());
  if (command) await command.run(player, line.slice(word.length).trim());
  else player.display.note(`There is no ${word} command. Try /help, or double the slash to send one to the story.`);
}

function help({ display, storage, commands: offered }: Player): void {
  const commands = [...offered].map(([name, { operand, help }]) => [operand ? `${name} [${operand}]` : name, help]);
  const rows = [...commands, ["//", "send the story a /"], ...display.keyHelp];
  const table = rows.map(([left, right]) => `${left.padEnd(18)} ${right}`);
  display.note([...table, "", `The game is saved after every turn, in ${storage.placeOf("")}`].join("\n"));
}

function undo({ game, display }: Player, operand: string): void {
  if (!/^([1-9]\d*)?$/.test(operand)) {
    display.note("Type /undo for one turn, or /undo 5 for five.");
    return;
  }
  const { turns, move } = game.undo(Number(operand || 1));
  if (turns === 0) display.note("There is nothing to undo.");
  else if (turns > 1) display.note(`Undid ${turns} turns.`);
  else display.note(move?.type === "line" ? `Undid "${move.value}".` : "Undone.");
}

function transcript({ transcript, display, storage, userFiles }: Player, file: string): void {
  const { place } = transcript;
  if (place !== undefined) {
    transcript.stop();
    display.note(`Transcript off. It is in ${place}`);
    if (!file) return;
  }
  if (file) transcript.start(userFiles, file);
  else transcript.start(storage, datedName(storage, "transcript", ".txt"));
  display.note(`Transcript on, in ${transcript.place}`);
}

function writeCommands({ game, display, storage }: Player): void {
  const name = datedName(storage, "commands", ".txt");
  storage.write(name, textBytes(commandList(game.moves)));
  const again = `--seed ${game.seed} --replay ${storage.placeOf(name)}`;
  display.note(`Wrote ${countCommands(game.moves)}. To play them again: ${again}`);
}

function status({ screen, display }: Player): void {
  display.note(screen.status.join("; ") || "This story has no status line.");
}

async function startOver(player: Player): Promise<void> {
  if (await player.display.confirm("Start over? This game will be kept as a backup.")) player.startOver();
}

function quit(): never {
  throw new Leaving();
}

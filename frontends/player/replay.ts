// Plays a saved game's moves again, in a story that has been rebuilt since.

import type { SavedGame } from "./format/contents.js";
import { answerFilePrompt, countCommands, eventFor, type Move } from "./moves.js";
import type { Player } from "./player.js";

/** How many keys and timer events are spent on getting a story to ask for a command. */
export const MAX_NUDGES = 1000;

/** A rebuilt story may stop for a key, a timer or a file where the old one did not. */
async function reachLinePrompt(player: Player): Promise<boolean> {
  const { screen } = player;
  for (let nudges = 0; screen.keyboard?.type !== "line"; nudges++) {
    const event = screen.filePrompt
      ? answerFilePrompt(undefined)
      : (eventFor({ type: "char", value: " " }, screen) ?? eventFor({ type: "timer", count: 1 }, screen));
    if (!event || nudges === MAX_NUDGES || !player.send(event) || !(await player.display.keepReplaying())) return false;
  }
  return true;
}

/** False if the replay cannot go on. A move other than a command is skipped if the story no longer waits for it. */
async function replayMove(player: Player, move: Move): Promise<boolean> {
  if (!player.game.isLive || (move.type === "line" && !(await reachLinePrompt(player)))) return false;
  for (let times = move.type === "timer" ? move.count : 1; times > 0; times--) {
    const event = eventFor(move, player.screen);
    if (!event) break;
    if (!(await player.display.keepReplaying()) || !player.send(event)) return false;
  }
  return true;
}

/** Asks first, and gives false if the answer is no. The game that was in the autosave is kept as a backup. */
export async function offerReplay(player: Player, { seed, moves }: SavedGame): Promise<boolean> {
  const { display, game } = player;
  const all = countCommands(moves);
  if (!(await display.confirm(`The story has changed since this game was saved. Replay its ${all}?`))) return false;
  player.startOver(seed);
  for (const move of moves) {
    if (await replayMove(player, move)) continue;
    display.note(`The replay stopped after ${countCommands(game.moves)}, of ${all}.`);
    return true;
  }
  display.note(`Replayed ${all}.`);
  return true;
}

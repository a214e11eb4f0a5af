// Plays a game's history again, in a story that has been rebuilt since, and says what came out differently.

import { plural } from "../../src/base/plural.js";
import type { Difference, History } from "../../src/story/history.js";
import type { PlayerContext } from "./context.js";
import type { Engine } from "./engine.js";
import { type Comment, historyOf, type SavedGame } from "./format/contents.js";
import { countCommands, isMove } from "./moves.js";
import { describeDeparture, describeRewording } from "./replay-report.js";
import { type Line, textOf } from "./screen-state.js";

/** A game to play again. */
export interface Recording {
  readonly history: History;
  readonly comments: readonly Comment[];
  /** What there is of its text, to tell what is new in a reply. */
  readonly lines: readonly Line[];
}

export interface ReplayPlan {
  readonly engine: Engine;
  /** What to do where the game first goes another way. */
  readonly departure: "ask" | "stop" | "go on";
  /** Shows only where the replay ends, and keeps a backup only if something was lost. */
  readonly isQuiet: boolean;
}

interface Progress {
  /** How many of the history's steps have been played. */
  steps: number;
  readonly differences: Difference[];
  /** The one that has been shown, and perhaps stopped at. */
  departure?: Difference;
}

const ENDS_THE_STORY = "the story now ends there, so that was left out";

function isDeparture(difference: Difference | null): difference is Difference {
  return difference !== null && difference.kind !== "wording";
}

async function playSteps(
  player: PlayerContext,
  recording: Recording,
  plan: ReplayPlan,
  progress: Progress,
): Promise<void> {
  const { game, display } = player;
  const { history, comments } = recording;
  for (const replayed of plan.engine.story.replaying(history, plan.engine.options)) {
    const { index, step, difference, play } = replayed;
    // Following it would leave nothing to play.
    if (index > 0 && play.turn.ended) {
      progress.departure = { step: index, input: step.input, kind: "refused", reply: "", details: [ENDS_THE_STORY] };
      if (plan.departure === "ask") display.note(describeDeparture(progress.departure, history));
      return;
    }
    game.engine = plan.engine;
    game.follow(replayed, comments, plan.isQuiet);
    progress.steps++;
    if (difference) progress.differences.push(difference);
    if (!game.isLive) return;
    if (isDeparture(difference) && !progress.departure) {
      progress.departure = difference;
      const left = countCommands(history.steps.slice(index + 1));
      if (plan.departure === "stop") return;
      if (plan.departure === "ask") display.note(describeDeparture(difference, history));
      const question = `Stop here? If not, the replay goes on with ${plural(left, "more command")}.`;
      if (plan.departure === "ask" && left > 0 && (await display.confirm(question))) return;
    }
    if (!(await display.keepReplaying())) return;
  }
}

function summary({ history }: Recording, { steps, differences, departure }: Progress): string {
  const [all, played] = [history.steps, history.steps.slice(0, steps)].map(countCommands);
  if (played < all) return `The replay stopped after ${plural(played, "command")}, of ${all}.`;
  const more = differences.filter((other) => isDeparture(other) && other !== departure).length;
  const said = [`Replayed ${plural(all, "command")}.`];
  if (more > 0) said.push(`${more} more went another way.`);
  const isUnchecked = history.steps.some(({ input, reply }) => input.type === "line" && reply === undefined);
  if (isUnchecked) said.push("Some were saved without their replies, and could not be checked.");
  return said.join(" ");
}

/** Says whether it played every step. Throws a PlayError if the story fails at its start, and then nothing has changed. */
export async function replay(player: PlayerContext, recording: Recording, plan: ReplayPlan): Promise<boolean> {
  const { game, display } = player;
  const { history, lines } = recording;
  const isWorthKeeping = !game.isLive || game.history.steps.some(isMove);
  const progress: Progress = { steps: 0, differences: [] };
  player.settle();
  try {
    await playSteps(player, recording, plan, progress);
    if (game.isLive) game.endReplay(plan.isQuiet);
  } finally {
    const hasLost = progress.steps < history.steps.length || progress.departure !== undefined;
    if (progress.steps > 0) player.replaced(isWorthKeeping && (hasLost || !plan.isQuiet));
  }
  const reworded = describeRewording(progress.differences, history, lines.map(textOf).join("\n"));
  if (reworded) display.note(reworded);
  if (progress.departure && plan.departure !== "ask") display.note(describeDeparture(progress.departure, history));
  display.note(summary(recording, progress));
  return progress.steps === history.steps.length;
}

export function recordingOf(saved: SavedGame): Recording {
  const lines = saved.moments[saved.moments.length - 1].windows.flatMap((window) => window.lines);
  return { history: historyOf(saved), comments: saved.comments, lines };
}

/** Asks first, and gives false if the answer is no. The game that was in the autosave is kept as a backup. */
export async function offerReplay(player: PlayerContext, saved: SavedGame): Promise<boolean> {
  const recording = recordingOf(saved);
  const all = plural(countCommands(recording.history.steps), "command");
  if (!(await player.display.confirm(`The story has changed since this game was saved. Replay its ${all}?`)))
    return false;
  await replay(player, recording, { engine: player.game.engine, departure: "ask", isQuiet: false });
  return true;
}

// The sections on long play: growth with the number of commands, and memory after 100,000 turns.

import { asInput } from "../conformance/cases.js";
import { inRounds, median, type Repeats, runWhole } from "./measure.js";
import { type BenchStory, playCommand, type Settings } from "./setup.js";
import { figure, printTable, ratio, spread } from "./table.js";

const LONG_GAME_TURNS = 100_000;

/** The story's commands, without those that end the game. */
export function repeatableCommands({ commands }: BenchStory): readonly string[] {
  return commands.includes("quit") ? commands.slice(0, commands.indexOf("quit")) : commands;
}

async function compareLengths(title: string, repeats: Repeats, story: BenchStory, lengths: number[]): Promise<void> {
  const commands = repeatableCommands(story);
  const runs = await inRounds(lengths, repeats, (length) => {
    const input = asInput(Array.from({ length }, (_, turn) => commands[turn % commands.length]));
    const { ms, peakMb, output } = runWhole(playCommand(story), input);
    if (!output.endsWith("<end of input>\n")) throw new Error(`${story.name} ended before its ${length} commands did`);
    return { seconds: ms / 1000, peakMb };
  });
  const times = runs.map((samples) => samples.map(({ seconds }) => seconds));
  const peaks = runs.map((samples) => median(samples.map(({ peakMb }) => peakMb)));
  const rows = lengths.map((length, at) => [
    `${length}`,
    ...[spread(times[at]), ratio(median(times[at]), median(times[0]))],
    ...[figure(peaks[at]), ratio(peaks[at], peaks[0])],
  ]);
  printTable(`${story.name}: ${title}`, ["Commands", "Seconds", "Growth", "Peak MB", "Growth"], rows);
}

export function commandGrowth(settings: Settings, story: BenchStory): Promise<void> {
  const { length } = repeatableCommands(story);
  return compareLengths("ten times the commands", settings, story, [length, 10 * length]);
}

export function longGame(settings: Settings, story: BenchStory): Promise<void> {
  return compareLengths("a long game", { ...settings, runs: 1 }, story, [LONG_GAME_TURNS / 10, LONG_GAME_TURNS]);
}

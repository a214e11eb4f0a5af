// Measures a Z-code file: the whole process against dumb Frotz, or turns and forks through the API.

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { Game, loadStory, Story } from "../../src/index.js";
import { projectRoot } from "../support/paths.js";
import { type Command, inRounds, median, runWhole } from "./measure.js";
import { figure, printTable, ratio, spread } from "./table.js";

const USAGE = `Usage: npm run build && npx tsx test/bench/z-code.ts [options] STORY COMMANDS

COMMANDS is a file with one command on each line.

  --frotz PATH   time the whole process against dumb Frotz, in place of the API
  --seed N       for both sides (default: 1)
  --runs N       of each measurement (default: 5)`;

const BUDGET_MS = 60_000;
const FORKS_AT_EACH_PROMPT = 20;

/** Frotz also prints the upper window, so our words must come among its own, in order. */
function firstMissingWord(ours: string, theirs: string): string | undefined {
  const [wanted, found] = [ours, theirs].map((text): string[] => text.match(/[A-Za-z0-9]+/g) ?? []);
  let at = 0;
  for (const word of wanted) {
    at = found.indexOf(word, at) + 1;
    if (at === 0) return word;
  }
  return undefined;
}

async function wholeProcess(file: string, input: string, frotz: string, seed: string, runs: number): Promise<void> {
  const contenders: Command[] = [
    [frotz, "-m", "-q", "-Z0", "-s", seed, file],
    [process.execPath, join(projectRoot, "bin/interplay"), "run", "--bare", "--seed", seed, file],
  ];
  const samples = await inRounds(contenders, { runs, budgetMs: BUDGET_MS }, (command) =>
    runWhole(command, input, true),
  );
  const missing = firstMissingWord(samples[1][0].output, samples[0][0].output);
  if (missing !== undefined) throw new Error(`the transcripts differ, by the word "${missing}"`);
  const times = samples.map((ofOne) => ofOne.map(({ ms }) => ms));
  const rows = ["Dumb Frotz", "Interplay"].map((name, i) => [
    name,
    spread(times[i]),
    ratio(median(times[0]), median(times[i])),
  ]);
  printTable("The whole process", ["", "ms", "Speed"], rows);
}

/** `atPrompt` plays one command, and says how many things it counts as. Gives their number in a second of CPU. */
function rate(
  story: Story,
  commands: readonly string[],
  seed: number,
  atPrompt: (game: Game, command: string) => number,
): number {
  const game = story.start({ seed });
  const start = process.cpuUsage();
  let count = 0;
  for (const command of commands) if (game.turn.waitingFor === "line") count += atPrompt(game, command);
  const { user, system } = process.cpuUsage(start);
  return (1e6 * count) / (user + system);
}

async function throughApi(file: string, commands: readonly string[], seed: number, runs: number): Promise<void> {
  const library: { loadStory: typeof loadStory } = await import(pathToFileURL(join(projectRoot, "dist/index.js")).href);
  const story = await library.loadStory(file);
  const withForks = (count: number, use: (fork: Game, command: string) => unknown) => (game: Game, command: string) => {
    for (let i = 0; i < count; i++) use(game.fork(), command);
    game.send(command);
    return count || 1;
  };
  const measures = [
    ["Turns", withForks(0, () => {})],
    ["Forks", withForks(100 * FORKS_AT_EACH_PROMPT, () => {})],
    ["Forks that each play a turn", withForks(FORKS_AT_EACH_PROMPT, (fork, command) => fork.send(command))],
  ] as const;
  const samples = await inRounds(measures, { runs, budgetMs: BUDGET_MS }, ([, measure]) =>
    rate(story, commands, seed, measure),
  );
  const rows = measures.map(([name], i) => [name, figure(samples[i][0]), spread(samples[i])]);
  printTable("Through the API, for each second of CPU", ["", "First run", "All runs"], rows);
}

const text = { type: "string" } as const;
const { values, positionals } = parseArgs({ allowPositionals: true, options: { frotz: text, seed: text, runs: text } });
const { frotz, seed = "1", runs = "5" } = values;
if (positionals.length !== 2) {
  console.error(USAGE);
  process.exit(2);
}
const [file, input] = [resolve(positionals[0]), readFileSync(positionals[1], "utf8")];
if (frotz) await wholeProcess(file, input, frotz, seed, Number(runs));
else await throughApi(file, input.trimEnd().split("\n"), Number(seed), Number(runs));

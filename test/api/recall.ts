// Measures `validCommands` along a walkthrough: how often it has the next command's outcome, and what a call costs.
//
//   tsx test/api/recall.ts STORY COMMANDS [SEED]

import { readFileSync } from "node:fs";
import { type Game, loadStory } from "../../src/index.js";

/** Turns are timed again after this many calls, since a computer's speed drifts. */
const CALLS_PER_TIMING = 20;

const [path, commandsPath, seed = "1"] = process.argv.slice(2);
const story = await loadStory(path);
const commands = readFileSync(commandsPath, "utf8").trim().split(/\r?\n/);

function timed<T>(work: () => T): [result: T, microseconds: number] {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return [result, user + system];
}

function after(game: Game, command?: string): Game {
  const next = game.fork();
  if (command !== undefined) next.send(command);
  for (let pauses = 0; next.turn.waitingFor === "key" && pauses < 20; pauses++) next.press(" ");
  return next;
}

const opening = after(story.start({ seed: Number(seed) }));

function turnCost(): number {
  const game = opening.fork();
  const [played, time] = timed(() =>
    commands.filter((command) => game.turn.waitingFor === "line" && game.send(command)),
  );
  return time / played.length;
}

const costs: number[] = [];
const missed: string[] = [];
let turn = Math.min(...Array.from({ length: 5 }, turnCost));
let game = opening;
for (const command of commands) {
  if (game.turn.waitingFor !== "line" || game.turn.ending) break;
  const [before, next] = [game, after(game, command)];
  game = next;
  if (next.world.digest() === before.world.digest()) continue;
  if (costs.length % CALLS_PER_TIMING === 0) turn = turnCost();
  const [valid, time] = timed(() => before.validCommands());
  costs.push(time / turn);
  if (!valid.some((other) => after(before, other).world.digest() === next.world.digest())) missed.push(command);
}
const found = costs.length - missed.length;
console.log(
  `Found ${found} of ${costs.length} (${((100 * found) / costs.length).toFixed(1)}%). Missed: ${missed.join(" / ")}`,
);
console.log(`The median call took as long as ${Math.round(costs.sort((a, b) => a - b)[costs.length >> 1])} turns.`);

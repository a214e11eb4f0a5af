// Measures the embedding API as its users get it, in a process of its own: node embedding-probe.js IMAGE < COMMANDS

import { readFileSync } from "node:fs";
import { loadStory } from "interplay";

const LIVE_GAMES = 1000;
const TURNS_EACH = 20;
const SAMPLED_PROMPTS = 500;

function timed(samples, work) {
  const start = performance.now();
  const result = work();
  samples.push(performance.now() - start);
  return result;
}

const story = await loadStory(process.argv[2]);
const commands = readFileSync(0, "utf8").trimEnd().split("\n");

// A turn comes between the samples, so that each has newly changed memory to deal with.
const samples = { forkMs: [], snapshotMs: [], snapshotKb: [], resumeMs: [], liveTurnMs: [] };
const game = story.start({ seed: 1 });
for (const [turn, command] of commands.slice(0, 2 * SAMPLED_PROMPTS).entries()) {
  game.send(command);
  if (turn % 2 === 0) {
    timed(samples.forkMs, () => game.fork());
    continue;
  }
  const snapshot = timed(samples.snapshotMs, () => game.snapshot());
  samples.snapshotKb.push(snapshot.length / 1024);
  timed(samples.resumeMs, () => story.resume(snapshot));
}

// Each game starts at a different command, so that their states differ.
const games = Array.from({ length: LIVE_GAMES }, (_, index) => story.start({ seed: index + 1 }));
for (let turn = 0; turn < TURNS_EACH; turn++) {
  for (const [index, live] of games.entries()) {
    timed(samples.liveTurnMs, () => live.send(commands[(index + turn) % commands.length]));
  }
}

console.log(JSON.stringify({ samples, games: games.length, turnsEach: TURNS_EACH }));

// Wins a story by search, and prints the commands. From each position it tries every command on a fork, breadth
// first, until the score rises; then it searches again from there.
//
//   node solve.js STORY

import { loadStory } from "interplay";

const VERBS = ["take", "open", "light", "fill", "wind"];

function commandsFor({ world }) {
  const inside = (object) => object.contents.flatMap((thing) => [thing, ...inside(thing)]);
  const things = inside(world.location).filter((thing) => thing !== world.player);
  const moves = world.location.exits.map(({ direction }) => direction);
  return [...moves, ...things.flatMap(({ name }) => VERBS.map((verb) => `${verb} ${name}`)), "yes"];
}

/** Two games that look the same to the player count as one position. */
function positionOf(game) {
  const { text } = game.turn;
  if (/\?\s*>?\s*$/.test(text)) return text;
  const probe = game.fork();
  return ["look", "inventory"].map((command) => probe.send(command).text).join();
}

function scoreMore(start) {
  const { score } = start.game.world;
  const queue = [start];
  const seen = new Set([positionOf(start.game)]);
  for (const { game, commands } of queue) {
    for (const command of commandsFor(game)) {
      const next = { game: game.fork(), commands: [...commands, command] };
      if (next.game.send(command).waitingFor !== "line") continue;
      if (next.game.world.score > score) return next;
      const position = positionOf(next.game);
      if (!seen.has(position)) queue.push(next);
      seen.add(position);
    }
  }
  throw new Error(`no way was found to score more than ${score}`);
}

const story = await loadStory(process.argv[2]);
let best = { game: story.start({ seed: 1 }), commands: [] };
while (best.game.world.score < best.game.world.get("maximum score")) best = scoreMore(best);
console.log(best.commands.join("\n"));

// Wins a story by search, and prints the commands. From each position it tries every command on a fork, breadth
// first, until the score rises; then it searches again from there.
//
//   node solve.js STORY

import { loadStory } from "interplay";

const VERBS = ["take", "open", "light", "fill", "wind"];
const STATES = ["open", "lit"];

function inside(object) {
  return object.contents.flatMap((thing) => [thing, ...inside(thing)]);
}

function commandsFor({ world }) {
  const things = inside(world.location).filter((thing) => thing !== world.player);
  const moves = world.location.exits.map(({ direction }) => direction);
  return [...moves, ...things.flatMap(({ name }) => VERBS.map((verb) => `${verb} ${name}`)), "yes"];
}

/** Two games count as one position if they ask the same question, with things in the same places and states. */
function positionOf({ world, turn }) {
  const question = turn.text.endsWith(">") ? "" : turn.text;
  const places = world.objects.map(({ holder }) => holder?.id);
  const states = inside(world.location).map(({ properties }) => STATES.map((state) => properties.get(state)));
  return JSON.stringify([question, places, states]);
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

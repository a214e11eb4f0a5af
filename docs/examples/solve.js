// Finds a way to a story's ending by search, and prints the commands. It knows nothing about the story, and uses only
// `validCommands`, `digest` and `ending`.
//
//   node solve.js STORY [WORDS]
//
// WORDS are some of the message of the ending to reach. Without them, any that is final or says "won" will do.

import { loadStory } from "interplay";

const [path, words] = process.argv.slice(2);
const story = await loadStory(path);

function isWanted({ final, message }) {
  return words === undefined ? final || /\bwon\b/.test(message) : message?.includes(words);
}

function position(game, commands, before) {
  while (game.turn.waitingFor === "key") game.press(" ");
  return { game, commands, before, digest: game.world.digest() };
}

/** How often each command has turned out to lead to nothing new. */
const staleness = new Map();

/** The more commands that have been possible on the way to a position, the further into the story it is. */
function promise({ commands, before }) {
  return 3 * before.everPossible.size - commands.length - 5 * (staleness.get(commands.at(-1)) ?? 0);
}

function explore({ game, commands, before }) {
  const possible = game.validCommands();
  const everPossible = new Set([...before.everPossible, ...possible]);
  if (everPossible.size === before.everPossible.size) {
    // Walking back through a known room changes much of what is possible. Dropping something hardly does.
    const changed = possible.filter((command) => !before.possible.includes(command)).length;
    staleness.set(commands.at(-1), (staleness.get(commands.at(-1)) ?? 0) + 1 / Math.max(1, changed) ** 2);
  }
  return possible.map((command) => {
    const next = game.fork();
    next.send(command);
    return position(next, [...commands, command], { possible, everPossible });
  });
}

function solve() {
  let open = [position(story.start({ seed: 1, limits: { undo: 0 } }), [], { possible: [], everPossible: new Set() })];
  const seen = new Set();
  while (open.length > 0) {
    const best = open.reduce((best, other) => (promise(other) > promise(best) ? other : best));
    seen.add(best.digest);
    const found = explore(best);
    const end = found.find(({ game }) => game.turn.ending && isWanted(game.turn.ending));
    if (end) return end.commands;
    open = [...open, ...found.filter(({ game }) => !game.turn.ending)].filter(({ digest }) => !seen.has(digest));
  }
  throw new Error("no such ending can be reached");
}

console.log(solve().join("\n"));

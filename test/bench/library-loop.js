// Plays a story as an embedder would, and prints each turn's text: node library-loop.js STORY < COMMANDS

import { readFileSync } from "node:fs";
import { loadStory } from "interplay";

const game = (await loadStory(process.argv[2])).start();
const texts = [game.turn.text];
for (const command of readFileSync(0, "utf8").trimEnd().split("\n")) {
  if (game.turn.ended) break;
  texts.push((game.turn.waitingFor === "key" ? game.press(command[0] ?? "return") : game.send(command)).text);
}
process.stdout.write(texts.join(""));

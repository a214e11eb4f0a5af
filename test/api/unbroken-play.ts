// The property that forks and snapshots must have: breaking play with one changes nothing that comes after.

import fc from "fast-check";
import * as assert from "uvu/assert";
import type { Game, Story, Turn } from "../../src/index.js";
import { codeOf } from "./support.js";

const BREAKS = ["none", "fork", "resume", "resume elsewhere"] as const;
const OPTIONS = { clock: () => 0, limits: { work: 5_000_000 } };

/** Gives whatever input the game wants; `choice` picks among the possibilities. */
function answer(game: Game, choice: number, lines: readonly string[]): Turn | string {
  const { waitingFor, timer } = game.turn;
  const inputs = {
    line: () => (timer !== null && choice % 3 === 0 ? game.tick() : game.send(lines[choice % lines.length])),
    key: () => game.press(["1", "2", "q", "return"][choice % 4]),
    file: () => game.chooseFile(choice % 4 === 0 ? null : "slot"),
    timer: () => game.tick(),
    link: () => game.follow(7),
    click: () => game.click(choice % 10, 0),
    resize: () => game.resize({ columns: 40 + (choice % 40), rows: 24 }),
  };
  return codeOf(inputs[waitingFor ?? "line"]) ?? game.turn;
}

/** `stories` are two loadings of one story, which stand for two processes. */
export function checkUnbrokenPlay(stories: readonly [Story, Story], lines: readonly string[], numRuns: number): void {
  const step = fc.record({ choice: fc.noBias(fc.nat(9999)), interruption: fc.constantFrom(...BREAKS) });
  const property = fc.property(fc.integer(), fc.array(step, { minLength: 10, maxLength: 30 }), (seed, steps) => {
    const unbroken = stories[0].start({ seed, ...OPTIONS });
    let broken = stories[0].start({ seed, ...OPTIONS });
    for (const { choice, interruption } of steps) {
      const original = broken;
      if (interruption === "fork") broken = original.fork();
      else if (interruption !== "none") {
        broken = stories[interruption === "resume" ? 0 : 1].resume(original.snapshot(), OPTIONS);
      }
      // The game that is left behind goes another way, which must not reach its copy.
      if (original !== broken) answer(original, choice + 1, lines);
      assert.equal(broken.turn, unbroken.turn);
      assert.equal(answer(broken, choice, lines), answer(unbroken, choice, lines));
    }
  });
  fc.assert(property, { seed: 5, numRuns });
}

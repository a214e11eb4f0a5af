// Random tangles of jumps, in and out of one another's loops. WebAssembly has to have them as nested scopes.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { Dice } from "../differential/dice.js";
import { buildProgram, play } from "../support/play.js";
import { TIER_OPTIONS } from "./row.js";

const MOST_STEPS = 60;

/** Each place mixes its number into a total, and may jump by the total's bits. Gives the code, and its result. */
function tangle(dice: Dice): readonly [body: string, result: number] {
  const count = 2 + dice.below(12);
  const places = Array.from({ length: count }, () => ({ to: dice.below(count), mask: dice.below(8) }));
  const body = places.map(
    ({ to, mask }, at) => `.L${at} (!store &total (!plus (!times total 33) ${at}))
      (!if (!gt (!preincrement &steps) ${MOST_STEPS}) { (!return total) })
      (!if (!eq (!bitwiseand (!plus total steps) ${mask}) 0) { (!jump .L${to}) })`,
  );
  let total = 0;
  for (let at = 0, steps = 1; at < count; steps++) {
    total = (Math.imul(total, 33) + at) | 0;
    if (steps > MOST_STEPS) break;
    at = ((total + steps) & places[at].mask) === 0 ? places[at].to : at + 1;
  }
  return [`${body.join(" ")} (!return total)`, total];
}

const dice = new Dice(1);
const tangles = Array.from({ length: 150 }, () => tangle(dice));
const story = {
  main: tangles.map((_, i) => `(!printnumber (Tangle${i})) (!printnl)`).join(" "),
  functions: Object.fromEntries(tangles.map(([body], i) => [`Tangle${i} total steps`, body])),
};

for (const [tier, options] of Object.entries(TIER_OPTIONS)) {
  test(`${tier}: every jump goes where it should`, () => {
    const { text } = play(buildProgram(story, 4, options));
    assert.equal(
      text.trimEnd().split("\n").map(Number),
      tangles.map(([, result]) => result),
    );
  });
}

test.run();

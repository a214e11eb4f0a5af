import { test } from "uvu";
import * as assert from "uvu/assert";
import { WORD_32, WORDS } from "../engine/row.js";
import { compare, trialFor } from "./compare.js";
import { UNDO_KEY } from "./generate.js";

const SEEDS = Array.from({ length: 200 }, (_, seed) => seed);

for (const word of WORDS) {
  for (const tier of word.tiers) {
    test(`random ${8 * word.bytes}-bit programs do in ${tier} what the evaluator says`, () => {
      const report = compare(SEEDS, word, tier);
      assert.not(report, report);
    });
  }
}

test("the programs print, wait for keys, undo and fault, and most run to their end", () => {
  const outcomes = SEEDS.map((seed) => trialFor(seed, WORD_32).expected);
  const faulting = outcomes.filter(({ dividesByZero }) => dividesByZero).length;
  assert.ok(faulting > 0 && faulting < SEEDS.length / 5, `${faulting} fault`);
  assert.ok(new Set(outcomes.map(({ printed }) => printed)).size > SEEDS.length * 0.9);
  assert.ok(outcomes.filter(({ keys }) => keys.length > 0).length > SEEDS.length / 3);
  assert.ok(outcomes.some(({ keys }) => keys.includes(UNDO_KEY)));
});

test.run();

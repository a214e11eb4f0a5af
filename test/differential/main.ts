// `npm run differential [-- --count N --seed N]`: compares the engine with the evaluator on many random programs,
// shared among the word sizes and tiers. It stops at the first disagreement.

import { parseArgs } from "node:util";
import { WORDS } from "../engine/row.js";
import { compare } from "./compare.js";

const TARGETS = WORDS.flatMap((word) => word.tiers.map((tier) => ({ word, tier })));
const BATCH = 25;
const PROGRESS_EVERY = 5000;

const { values } = parseArgs({
  options: { count: { type: "string", default: "100000" }, seed: { type: "string", default: "0" } },
});
const [count, firstSeed] = [Number(values.count), Number(values.seed)];
if (!Number.isInteger(count) || !Number.isInteger(firstSeed)) throw new Error("--count and --seed take whole numbers");

for (let done = 0; done < count; ) {
  const { word, tier } = TARGETS[(done / BATCH) % TARGETS.length];
  const seeds = Array.from({ length: Math.min(BATCH, count - done) }, (_, index) => firstSeed + done + index);
  const report = compare(seeds, word, tier);
  if (report) {
    console.log(report);
    process.exit(1);
  }
  done += seeds.length;
  if (done % PROGRESS_EVERY === 0 || done === count) console.log(`${done} programs agree`);
}

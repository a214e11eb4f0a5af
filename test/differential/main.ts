// `npm run differential [-- --count N --seed N]`: compares the engine with the evaluator on many random programs,
// shared between the word sizes. It stops at the first disagreement.

import { parseArgs } from "node:util";
import { WORDS } from "../engine/row.js";
import { compare } from "./compare.js";

const PROGRESS_EVERY = 5000;

const { values } = parseArgs({
  options: { count: { type: "string", default: "100000" }, seed: { type: "string", default: "0" } },
});
const [count, firstSeed] = [Number(values.count), Number(values.seed)];
if (!Number.isInteger(count) || !Number.isInteger(firstSeed)) throw new Error("--count and --seed take whole numbers");

for (let done = 0; done < count; done++) {
  const report = compare(firstSeed + Math.floor(done / WORDS.length), WORDS[done % WORDS.length]);
  if (report) {
    console.log(report);
    process.exit(1);
  }
  if ((done + 1) % PROGRESS_EVERY === 0 || done + 1 === count) console.log(`${done + 1} programs agree`);
}

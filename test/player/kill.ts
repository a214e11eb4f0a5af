// `npm run kill-test [-- KILLS [SEED]]`: the long form of kill.test.ts. It takes a minute or two.

import { killAtRandom } from "./killing.js";

const [kills = 200, seed = 1] = process.argv.slice(2).map(Number);
const { turns, level, behind, failures } = await killAtRandom(kills, seed);
for (const failure of failures) console.log(failure);
console.log(
  `${kills} kills in ${turns} turns: ${level} lost nothing, ${behind} lost one turn, ${failures.length} failed`,
);
process.exitCode = failures.length > 0 ? 1 : 0;

// A short run of `npm run kill-test`.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { killAtRandom } from "./killing.js";

const KILLS = 4;

test("after kill -9 the game resumes at most one turn behind", async () => {
  const { level, behind, failures } = await killAtRandom(KILLS, 2);
  assert.equal(failures, []);
  assert.is(level + behind, KILLS);
});

test.run();

// A short seeded run of each target. `npm run fuzz` does a long one.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { campaign, TARGETS } from "./campaign.js";

const RUNS = 60;

for (const [name, makeTarget] of Object.entries(TARGETS)) {
  test(`${RUNS} mutants of ${name} are refused or played, and some get as far as play`, () => {
    const faults: string[] = [];
    const fault = (run: number, error: unknown): number => faults.push(`--from ${run}: ${(error as Error).stack}`);
    const accepted = campaign(makeTarget(), { seed: 1, from: 0, to: RUNS }, fault);
    assert.equal(faults, []);
    assert.ok(accepted >= RUNS / 20, `only ${accepted} were accepted`);
  });
}

test.run();

// Runs each row of Z-code in each of its versions, and in the last of them on each back end.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { writeStoryImage } from "../../../src/image/story-image.js";
import { Program } from "../../../src/story/program.js";
import { TIER_OPTIONS, WORD_16 } from "../../engine/row.js";
import { play } from "../../support/play.js";
import { assemble } from "./assembler.js";
import { Z_ROWS } from "./rows.js";
import { spaced } from "./support.js";

for (const row of Z_ROWS) {
  for (const version of row.versions) {
    test(`version ${version}: ${row.name}`, () => {
      const image = writeStoryImage(assemble({ ...row, version }));
      for (const tier of WORD_16.tiers.slice(0, version === row.versions.at(-1) ? undefined : 1)) {
        const program = Program.fromImage(image, TIER_OPTIONS[tier]);
        for (const throughSnapshots of row.answers ? [false, true] : [false]) {
          const { text, error, ended } = play(program, row.answers, { throughSnapshots });
          assert.is(error?.code, row.fault?.[0], `${tier}: ${error?.message}`);
          assert.equal([tier, spaced(text), ended], [tier, row.prints, row.fault === undefined]);
          if (row.fault) assert.match(error?.message ?? "", row.fault[1]);
        }
      }
    });
  }
}

test.run();

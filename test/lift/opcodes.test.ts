// Runs each hand-made Glulx file in every back end, and again by way of a snapshot at every prompt.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { PlayError } from "../../src/base/errors.js";
import type { MachineOptions } from "../../src/machine/machine.js";
import { publishedStory } from "./play.js";
import { ROWS, type Row, storyFile } from "./rows.js";

const OPTIONS = { limits: { work: 2_000_000, depth: 500 } };

/** What it prints, or the code of its fault. A snapshot is resumed on a machine that has lifted nothing yet. */
function outcome({ input = [], ...code }: Row, tier: MachineOptions, viaSnapshots: boolean): string {
  const file = storyFile(code);
  try {
    let game = publishedStory(file, tier).start(OPTIONS);
    let printed = game.turn.text;
    for (const line of input) {
      if (viaSnapshots) game = publishedStory(file, tier).resume(game.snapshot(), OPTIONS);
      printed += game.send(line).text;
    }
    return printed;
  } catch (error) {
    if (error instanceof PlayError) return error.code;
    throw error;
  }
}

for (const row of ROWS) {
  test(row.name, () => {
    const expected = row.fault ?? row.prints;
    assert.is(outcome(row, { patience: Number.POSITIVE_INFINITY }, false), expected);
    assert.is(outcome(row, { withoutWasm: true }, false), expected);
    assert.is(outcome(row, { eager: true }, true), expected);
  });
}

test.run();

// The digest has two implementations, and a file that one has sealed may be opened by the other.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { mix } from "../../src/image/digest.js";
import { mixQuickly } from "../../src/image/digest-module.js";
import { Dice } from "../differential/dice.js";

test("WebAssembly mixes words as JavaScript does, on either side of a chunk's end and at any alignment", () => {
  const dice = new Dice(1);
  const bytes = Uint8Array.from({ length: 50_000 }, () => dice.below(256));
  for (const length of [0, 4, 16_380, 16_384, 16_388, 49_152]) {
    for (const offset of [0, 1]) {
      const words = bytes.subarray(offset, offset + length);
      assert.equal(mixQuickly(words, [-5, length]), mix(words, [-5, length]));
    }
  }
});

test.run();

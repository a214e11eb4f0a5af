// Runs the case for each Glk function, and fails if a function or its case is missing.

import { test } from "uvu";
import * as assert from "uvu/assert";
import type { DataResource } from "../../src/glk/file-store.js";
import { GLK_FUNCTIONS } from "../../src/glk/functions/table.js";
import { inputCases } from "./cases/input.js";
import { streamCases } from "./cases/streams.js";
import { START_TIME, systemCases, TIME_ZONE } from "./cases/system.js";
import { textCases } from "./cases/text.js";
import { windowCases } from "./cases/windows.js";
import { Rig } from "./rig.js";

process.env.TZ = TIME_ZONE;

const CASES = { ...windowCases, ...streamCases, ...textCases, ...inputCases, ...systemCases };

/** The selectors in the appendix of the Glk 0.7.6 specification, then those of Gargoyle's text extension. */
const SELECTOR_RANGES = [
  [0x01, 0x05],
  [0x20, 0x30],
  [0x40, 0x49],
  [0x60, 0x68],
  [0x80, 0x87],
  [0x90, 0x92],
  [0xa0, 0xa1],
  [0xb0, 0xb3],
  [0xc0, 0xc1],
  [0xd0, 0xd6],
  [0xe0, 0xe2],
  [0xe8, 0xec],
  [0xf0, 0xf4],
  [0xf7, 0x103],
  [0x120, 0x124],
  [0x128, 0x12d],
  [0x130, 0x132],
  [0x138, 0x13a],
  [0x140, 0x141],
  [0x150, 0x151],
  [0x160, 0x161],
  [0x168, 0x16f],
  [0x1100, 0x1104],
];

const RESOURCES = new Map<number, DataResource>([
  [1, { bytes: new TextEncoder().encode("é\nb"), isText: true }],
  [2, { bytes: Uint8Array.of(0, 1, 0xf6, 0, 9), isText: false }],
]);

for (const [name, check] of Object.entries(CASES)) {
  test(name, () => {
    let readings = 0;
    const rig = new Rig({ clock: () => START_TIME + 1000 * readings++, resources: { data: (n) => RESOURCES.get(n) } });
    check(rig);
    assert.ok(rig.called.has(name), "the case never called its function");
  });
}

test("every function has a case", () => {
  assert.equal(Object.keys(CASES).sort(), GLK_FUNCTIONS.map(([, name]) => name).sort());
});

test("every selector of the specification has one function", () => {
  const wanted = SELECTOR_RANGES.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, n) => first + n),
  );
  assert.equal(
    GLK_FUNCTIONS.map(([selector]) => selector).sort((a, b) => a - b),
    wanted,
  );
});

test.run();

// Input past each stated limit is refused, by a process that has a cap on its memory and its time.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CASES } from "./past-limits.js";

const HEAP_MB = 256;
const RESIDENT_MB = 1024;

const script = fileURLToPath(new URL("try-limits.ts", import.meta.url));
const { stdout, stderr } = spawnSync(
  process.execPath,
  [`--max-old-space-size=${HEAP_MB}`, "--import", import.meta.resolve("tsx"), script],
  { encoding: "utf8", timeout: 280_000 },
);
const lines = stdout.split("\n").filter(Boolean);

for (const [index, [name, outcome]] of CASES.entries()) {
  test(name, () => {
    const found = index < lines.length ? JSON.parse(lines[index]) : `no answer: ${stderr}`;
    assert.match(found, outcome, found);
  });
}

test(`all of that fits in ${RESIDENT_MB} MB`, () => {
  assert.ok(Number(lines[CASES.length]) < RESIDENT_MB, `it took ${lines[CASES.length]} MB`);
});

test.run();

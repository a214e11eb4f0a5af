import { test } from "uvu";
import * as assert from "uvu/assert";
import { primitives } from "../../src/codegen/primitives/index.js";
import { assertComplete, testTable } from "./check-row.js";
import { primitiveRows } from "./primitives/index.js";
import { WORDS } from "./row.js";

test("all 97 primitives are in the table", () => assert.is(Object.keys(primitives).length, 97));

for (const word of WORDS) {
  const table = primitiveRows(word);
  test(`every primitive has a ${word.bytes * 8}-bit row`, () => assertComplete(table, Object.keys(primitives)));
  testTable(table, word);
}

test.run();

import { test } from "uvu";
import { testRows } from "./check-row.js";
import { WORDS } from "./row.js";
import { suspensionRows } from "./suspension-rows.js";

for (const word of WORDS) testRows(suspensionRows(word), word);

test.run();

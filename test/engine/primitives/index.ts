// The rows of every primitive.

import type { RowTable, Word } from "../row.js";
import { calls } from "./calls.js";
import { conditions, loops, transfers } from "./control.js";
import { arithmetic, logic } from "./expressions.js";
import { properties, tree } from "./objects.js";
import { printing } from "./printing.js";
import { storage } from "./storage.js";

export function primitiveRows(word: Word): RowTable {
  const topics = [arithmetic, logic, printing, storage, calls, conditions, loops, transfers, tree, properties];
  return Object.assign({}, ...topics.map((topic) => topic(word)));
}

// Every primitive, one row each.

import type { Image } from "../../image/image.js";
import { arithmetic } from "./arithmetic.js";
import { calls } from "./calls.js";
import { control } from "./control.js";
import { logic } from "./logic.js";
import { objectLoops } from "./object-loops.js";
import { objects } from "./objects.js";
import { printing } from "./printing.js";
import type { Primitive, PrimitiveTable } from "./row.js";
import { storage } from "./storage.js";
import { support } from "./support.js";

export const primitives: PrimitiveTable = {
  ...arithmetic,
  ...logic,
  ...printing,
  ...storage,
  ...calls,
  ...control,
  ...objectLoops,
  ...objects,
};

const ROWS: PrimitiveTable = { ...primitives, ...support };

/** The row for each of an image's operations that has one. */
export function primitiveRows({ operations }: Image): (Primitive | undefined)[] {
  return operations.map((op) => (Object.hasOwn(ROWS, op) ? ROWS[op] : undefined));
}

// Every primitive, one row each.

import type { PrimitiveTable } from "../operation.js";
import { arithmetic } from "./arithmetic.js";
import { calls } from "./calls.js";
import { control } from "./control.js";
import { logic } from "./logic.js";
import { objects } from "./objects.js";
import { printing } from "./printing.js";
import { storage } from "./storage.js";

export { support } from "./support.js";

export const primitives: PrimitiveTable = {
  ...arithmetic,
  ...logic,
  ...printing,
  ...storage,
  ...calls,
  ...control,
  ...objects,
};

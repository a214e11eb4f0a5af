// Every opcode, one row each.

import { glulxCore } from "./glulx.js";
import { glulxFloats } from "./glulx-floats.js";
import type { OpcodeTable } from "./opcode.js";
import { zCore } from "./z.js";
import { zInputOutput } from "./z-io.js";

export const glulxOpcodes = { ...glulxCore, ...glulxFloats } satisfies OpcodeTable;
export const zOpcodes = { ...zCore, ...zInputOutput } satisfies OpcodeTable;

// The rows of every Glulx opcode.

import type { RowTable } from "../row.js";
import { arithmetic, jumps, memory, searches } from "./integers.js";
import { calls, heap, output, stack, states, system } from "./machine.js";
import { reals } from "./reals.js";

const TOPICS = [arithmetic, jumps, memory, searches, reals, stack, calls, output, system, heap, states];

export const opcodeRows: RowTable = Object.assign({}, ...TOPICS);

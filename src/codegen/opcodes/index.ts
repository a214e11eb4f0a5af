// Assembly language, which Inter passes through from kits and Inform 6 inclusions.

import type { DecodedNode } from "../../image/code.js";
import type { WordSize } from "../../image/image.js";
import type { Emitter } from "../emitter.js";
import { glulxCore } from "./glulx.js";
import { glulxFloats } from "./glulx-floats.js";
import { assemble, type OpcodeTable } from "./opcode.js";

export const glulxOpcodes: OpcodeTable = { ...glulxCore, ...glulxFloats };

const TABLES: Readonly<Record<WordSize, OpcodeTable>> = { 4: glulxOpcodes, 2: {} };

/** An opcode that cannot work is a fault only when it is reached. */
export function emitOpcode(node: DecodedNode, emitter: Emitter): void {
  const { wordSize, operations } = emitter.image;
  const row = Object.hasOwn(TABLES[wordSize], node.op) ? TABLES[wordSize][node.op] : undefined;
  if (!row || !assemble(row, node, emitter)) emitter.write(`badOpcode(${operations.indexOf(node.op)},${row ? 1 : 0})`);
}

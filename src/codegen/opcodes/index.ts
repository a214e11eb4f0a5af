// Assembly language, which Inter passes through from kits and Inform 6 inclusions.

import type { DecodedNode } from "../../image/code.js";
import type { WordSize } from "../../image/image.js";
import type { Emitter } from "../emitter.js";
import { glulxCore } from "./glulx.js";
import { glulxFloats } from "./glulx-floats.js";
import { assemble, type OpcodeTable } from "./opcode.js";
import { type VariantTable, zCore } from "./z.js";
import { zInputOutput } from "./z-io.js";

export const glulxOpcodes: OpcodeTable = { ...glulxCore, ...glulxFloats };
export const zOpcodes: VariantTable = { ...zCore, ...zInputOutput };

const TABLES: Readonly<Record<WordSize, VariantTable>> = { 4: glulxOpcodes, 2: zOpcodes };

/** An opcode that cannot work is a fault only when it is reached. */
export function emitOpcode(node: DecodedNode, emitter: Emitter): void {
  const { wordSize, operations } = emitter.image;
  const rows = Object.hasOwn(TABLES[wordSize], node.op) ? [TABLES[wordSize][node.op]].flat() : [];
  if (rows.some((row) => assemble(row, node, emitter))) return;
  emitter.write(`badOpcode(${operations.indexOf(node.op)},${rows.length > 0 ? 1 : 0})`);
}

// In a debug build, Inform 6 checks each index into an array that is named where it is used. A bad index is reported,
// and then a read gives 0 and a write does nothing.

import type { CodeNode } from "../image/code.js";
import type { InterSymbol } from "../inter/tree.js";
import { finalName } from "./inventory.js";
import { node, number } from "./nodes.js";
import type { Plan } from "./plan.js";

export interface Access {
  readonly ofBytes: boolean;
  readonly isWrite: boolean;
}

/** Gives `index` itself if there is nothing to check. The operands are those of machine/array-bounds.ts. */
export function checkedIndex(plan: Plan, symbol: InterSymbol, index: CodeNode, access: Access): CodeNode {
  const { values, arrays, dialect } = plan;
  const { wordSize } = dialect;
  const array = arrays.bySymbol.get(symbol);
  const globals = values.builtIns.get("#globals_array");
  if (!array || globals === undefined) return index;
  const [entrySize, step] = [array, access].map(({ ofBytes }) => (ofBytes ? 1 : wordSize));
  const bytes = (array.bounded ? wordSize : 0) + entrySize * (array.entries.length + values.of(array.blanks));
  const lowest = access.isWrite && array.bounded && !array.ofBytes ? wordSize / step : 0;
  const end = Math.floor(bytes / step);
  if (index.op === "number" && index.value >= lowest && index.value < end) return index;
  // Nothing else uses the memory where Inform 6 keeps variables, so a bad index is turned into one that lands there.
  const harmless = Math.ceil((values.of(globals) + (access.isWrite ? 2 * wordSize : 0) - array.value) / step);
  const operands = [
    ...[lowest, end, harmless],
    Number(access.isWrite) * 2 + Number(access.ofBytes),
    Number(array.bounded) * 2 + Number(array.ofBytes),
    bytes / entrySize - 1,
    values.text(finalName(symbol)),
  ];
  return node("#checkedIndex", index, ...operands.map((operand) => number(values.of(operand))));
}

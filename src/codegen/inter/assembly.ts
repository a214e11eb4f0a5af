// Assembly language, which Inter passes through from kits and Inform 6 inclusions: how its operands are read, stored
// and branched on.

import type { DecodedNode } from "../../image/code.js";
import type { WordSize } from "../../image/image.js";
import { not } from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import { glulxOpcodes, zOpcodes } from "../opcodes/index.js";
import { carryOut, type Instruction, type Opcode, type OpcodeTable } from "../opcodes/opcode.js";
import { isVariable, setVariable } from "../primitives/places.js";
import type { TreeWalk } from "../primitives/row.js";

const TABLES: Readonly<Record<WordSize, OpcodeTable>> = { 4: glulxOpcodes, 2: zOpcodes };

const isBranch = ({ op }: DecodedNode): boolean => op === "lab" || op === "returns";

/** An opcode that cannot work is a fault only when it is reached. */
export function assemble(node: DecodedNode, walk: TreeWalk): void {
  const table = TABLES[walk.ir.image.wordSize];
  const rows = Object.hasOwn(table, node.op) ? [table[node.op]].flat() : [];
  if (!rows.some((row) => assembleWith(row, node, walk)))
    walk.ir.helper("badOpcode", [node.code, Number(rows.length > 0)]);
}

/** False if the operands do not fit the row. */
function assembleWith(row: Opcode, node: DecodedNode, walk: TreeWalk): boolean {
  const { ir } = walk;
  const target = node.children.find(isBranch);
  const operands = node.children.filter((child) => !isBranch(child) && child.op !== "unless");
  const letters = [...row.shape.replace("B", "")];
  while (letters.length > operands.length && letters.includes("l")) letters.splice(letters.lastIndexOf("l"), 1);
  if (letters.length !== operands.length || row.shape.includes("B") !== (target !== undefined)) return false;

  const stores = operands.filter((_, i) => letters[i] === "S");
  const named = operands[letters.indexOf("V")];
  const instruction: Instruction = {
    site: node.site,
    secondSite: node.children.at(-1)?.site ?? node.site,
    store: (position, value) => storeTo(stores[position], value, walk),
    branch(condition) {
      const reversed = node.children.some(({ op }) => op === "unless");
      branchTo(target as DecodedNode, reversed ? not(condition) : condition, walk);
    },
    getVariable() {
      if (named.op !== "stack") return walk.value(named);
      const top = ir.pull();
      ir.push(top);
      return top;
    },
    setVariable(value) {
      if (named.op === "stack") ir.discard(ir.pull());
      storeTo(named, value, walk);
    },
  };
  const loaded = operands.filter((_, i) => letters[i].toUpperCase() === "L");
  carryOut(row, ir, load(loaded, walk), instruction);
  return true;
}

/** Stack operands are pulled from left to right. */
function load(operands: readonly DecodedNode[], walk: TreeWalk): Expression[] {
  const values = walk.operands(operands.filter(({ op }) => op !== "stack"));
  return operands.map(({ op }) => (op === "stack" ? walk.ir.pull() : (values.shift() as Expression)));
}

function storeTo(operand: DecodedNode, value: Expression, { ir }: TreeWalk): void {
  if (operand.op === "stack") ir.push(value);
  else if (isVariable(operand)) setVariable(ir, operand, value);
  // A constant, which should be 0, discards the result. The row may yet branch on it.
  else ir.hold(value);
}

function branchTo(target: DecodedNode, condition: Expression, walk: TreeWalk): void {
  const { ir } = walk;
  if (target.op === "lab") ir.branch(condition, walk.label(target));
  else ir.when(condition, () => ir.return(target.value));
}

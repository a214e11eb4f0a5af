// Storage that can be read and written: variables, array entries and properties.

import { damaged } from "../../image/bytes.js";
import type { DecodedNode } from "../../image/code.js";
import { load, read } from "../../ir/expressions.js";
import type { Access, Expression } from "../../ir/nodes.js";
import type { FunctionBuilder } from "../function-builder.js";
import { ask, attributeOf } from "../object-access.js";
import { writeEntry } from "../routines/memory.js";
import { setAttribute } from "../routines/objects.js";
import { getAnyProperty, getProperty, setAnyProperty, setProperty } from "../routines/properties.js";

export interface Place {
  /** What has to be evaluated to find the place. */
  readonly operands: readonly DecodedNode[];
  get(operands: readonly Expression[]): Expression;
  /** Gives what Inform 6 gives for the assignment, if that is not the value. */
  set(operands: readonly Expression[], value: Expression): Expression | undefined;
}

export function globalAt({ layout }: FunctionBuilder, index: number): Access {
  return load(4, layout.globals + 4 * index);
}

export function isVariable({ op }: DecodedNode): boolean {
  return op === "local" || op === "global";
}

export function setVariable(ir: FunctionBuilder, { op, value: index }: DecodedNode, value: Expression): void {
  if (op === "local") ir.set(ir.locals[index], value);
  else ir.store(globalAt(ir, index), value);
}

/** The operands of these two are an array and an index. */
export function wordAt({ words }: FunctionBuilder, of: readonly Expression[]): Expression {
  return words.read(words.entry(of[0], of[1], words.size));
}

export function byteAt({ words }: FunctionBuilder, of: readonly Expression[]): Expression {
  return read(1, words.entry(of[0], of[1], 1));
}

export function placeOf(node: DecodedNode, ir: FunctionBuilder): Place {
  const { op, children } = node;
  if (isVariable(node)) {
    return {
      operands: [],
      get: () => (op === "local" ? ir.locals[node.value] : globalAt(ir, node.value)),
      set: (_, value) => void setVariable(ir, node, value),
    };
  }
  if ((op === "!lookup" || op === "!lookupbyte") && children.length === 2) {
    const size = op === "!lookup" ? ir.words.size : 1;
    return {
      operands: children,
      get: (of) => (size === 1 ? byteAt(ir, of) : wordAt(ir, of)),
      set: (of, value) => void writeEntry(ir, size, ir.words.entry(of[0], of[1], size), value),
    };
  }
  if (op === "!propertyvalue" && children.length === 3) return propertyPlace(children, ir);
  throw damaged(`${JSON.stringify(op)} is used as storage`);
}

function propertyPlace(children: readonly DecodedNode[], ir: FunctionBuilder): Place {
  const { op, value: number } = children[2];
  if (op !== "attribute" && op !== "property") {
    return {
      operands: children,
      get: (of) => ask(ir, getAnyProperty, of),
      set: (of, value) => ask(ir, setAnyProperty, [of[0], of[1], of[2], value]),
    };
  }
  return {
    operands: [children[1]],
    get: (of) => (op === "attribute" ? attributeOf(ir, of[0], number) : ask(ir, getProperty, [of[0], number])),
    set: (of, value) => ask(ir, op === "attribute" ? setAttribute : setProperty, [of[0], number, value]),
  };
}

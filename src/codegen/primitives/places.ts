// Storage that can be read and written: variables, array entries and properties.

import { damaged } from "../../image/bytes.js";
import type { DecodedNode } from "../../image/code.js";
import type { Emitter } from "../emitter.js";
import { getAttribute } from "../object-access.js";
import type { Words } from "../words.js";

export interface Place {
  /** What has to be evaluated to find the place. */
  readonly operands: readonly DecodedNode[];
  get(operands: readonly string[]): string;
  /** An expression whose value is what Inform 6 gives for the assignment. */
  set(operands: readonly string[], value: string): string;
}

/** The operands of these two are an array and an index. */
export function wordAt(operands: readonly string[], words: Words): string {
  return words.readWord(words.address(operands[0], operands[1], words.shift));
}

export function byteAt(operands: readonly string[], words: Words): string {
  return words.readByte(words.address(operands[0], operands[1], 0));
}

export function placeOf(node: DecodedNode, emitter: Emitter): Place {
  const { op, children } = node;
  const { words } = emitter;
  if (op === "local" || op === "global") {
    const name = emitter.value(node);
    return { operands: [], get: () => name, set: (_, value) => `(${name}=${value})` };
  }
  if (op === "!lookup" && children.length === 2) {
    return {
      operands: children,
      get: (operands) => wordAt(operands, words),
      set: ([base, index], value) => `setWord(${words.address(base, index, words.shift)},${value})`,
    };
  }
  if (op === "!lookupbyte" && children.length === 2) {
    return {
      operands: children,
      get: (operands) => byteAt(operands, words),
      set: ([base, index], value) => `setByte(${words.address(base, index, 0)},${value})`,
    };
  }
  if (op === "!propertyvalue" && children.length === 3) return propertyPlace(children, emitter);
  throw damaged(`${JSON.stringify(op)} is used as storage`);
}

function propertyPlace(children: readonly DecodedNode[], { image }: Emitter): Place {
  const { op, value: number } = children[2];
  if (op !== "attribute" && op !== "property") {
    return {
      operands: children,
      get: (operands) => `getAnyProperty(${operands})`,
      set: (operands, value) => `setAnyProperty(${operands},${value})`,
    };
  }
  const suffix = op === "attribute" ? "Attribute" : "Property";
  return {
    operands: [children[1]],
    get: ([owner]) => (op === "attribute" ? getAttribute(owner, number, image) : `getProperty(${owner},${number})`),
    set: ([owner], value) => `set${suffix}(${owner},${number},${value})`,
  };
}

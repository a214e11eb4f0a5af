// Variables, memory, properties and the stack.

import type { DecodedNode } from "../../image/code.js";
import type { Emitter } from "../emitter.js";
import { ANYTHING, helper, type Primitive, type PrimitiveTable, READS, vals } from "../operation.js";
import { byteAt, placeOf, wordAt } from "./places.js";

function reads(count: number): Primitive {
  return {
    takes: vals(count),
    gives: "val",
    effects: READS,
    lower: (node, emitter) => {
      const place = placeOf(node, emitter);
      return place.get(emitter.operands(place.operands));
    },
  };
}

function looksUp(read: typeof wordAt): Primitive {
  return { takes: vals(2), gives: "val", effects: READS, emit: (operands, { words }) => read(operands, words) };
}

function store({ children }: DecodedNode, emitter: Emitter, unused: boolean): string {
  const target = children[0];
  const value = children[1];
  if (target.op === "local" || target.op === "global") {
    const assignment = `${emitter.value(target)}=${emitter.value(value)}`;
    return unused ? assignment : `(${assignment})`;
  }
  const place = placeOf(target, emitter);
  const operands = emitter.operands([...place.operands, value]);
  return place.set(operands.slice(0, -1), operands[operands.length - 1]);
}

function pull({ children: [target] }: DecodedNode, emitter: Emitter): string {
  const place = placeOf(target, emitter);
  return place.set(emitter.operands(place.operands), "pull(b)");
}

function step(operator: "+" | "-", gives: "old" | "new"): Primitive {
  return {
    takes: ["ref"],
    gives: "val",
    lower: ({ children: [target] }, emitter, unused) => {
      const place = placeOf(target, emitter);
      const at = emitter.operands(place.operands).map((source) => emitter.reusable(source));
      const stepped = (source: string): string => emitter.words.wrap(`${source}${operator}1`);
      if (unused) return place.set(at, stepped(place.get(at)));
      const kept = emitter.temporary();
      if (gives === "old") return `(${kept}=${place.get(at)},${place.set(at, stepped(kept))},${kept})`;
      return `(${kept}=${stepped(place.get(at))},${place.set(at, kept)},${kept})`;
    },
  };
}

function masks(operator: "|" | "&~"): Primitive {
  return {
    takes: ["ref", "val"],
    gives: "void",
    lower: ({ children: [target, mask] }, emitter) => {
      const place = placeOf(target, emitter);
      const at = emitter.operands([...place.operands, mask]).map((source) => emitter.reusable(source));
      const bits = at.pop();
      return place.set(at, `(${place.get(at)}${operator}${bits})`);
    },
  };
}

/** `known` and `any` name the helpers for a property that the linker resolved, and for one that it could not. */
function asksOfProperty(known: string, any: string, ofAttribute: (owner: string) => string): Primitive {
  return {
    takes: vals(3),
    gives: "val",
    effects: READS,
    lower: ({ children }, emitter) => {
      const [, owner, { op, value }] = children;
      if (op === "attribute") return ofAttribute(emitter.value(owner));
      return op === "property" ? `${known}(${emitter.value(owner)},${value})` : `${any}(${emitter.operands(children)})`;
    },
  };
}

export const storage = {
  "!push": helper("push", 1, "void"),
  "!pull": { takes: ["ref"], gives: "void", effects: ANYTHING, lower: pull },
  "!store": { takes: ["ref", "val"], gives: "val", lower: store },
  "!setbit": masks("|"),
  "!clearbit": masks("&~"),
  "!preincrement": step("+", "new"),
  "!postincrement": step("+", "old"),
  "!predecrement": step("-", "new"),
  "!postdecrement": step("-", "old"),
  "!lookup": looksUp(wordAt),
  "!lookupbyte": looksUp(byteAt),
  "!propertyvalue": reads(3),
  "!propertyarray": asksOfProperty("propertyAddress", "anyPropertyAddress", (owner) => `(${owner},0)`),
  "!propertylength": asksOfProperty("propertyLength", "anyPropertyLength", (owner) => `(${owner},0)`),
  "!propertyexists": asksOfProperty("provides", "providesAny", (owner) => `(isInstance(${owner})?1:0)`),
} satisfies PrimitiveTable;

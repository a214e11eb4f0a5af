// Logic, comparison and sequence.

import { damaged } from "../../image/bytes.js";
import type { DecodedNode } from "../../image/code.js";
import type { Image } from "../../image/image.js";
import type { Emitter } from "../emitter.js";
import { Block } from "../flow.js";
import { helper, type Primitive, type PrimitiveTable, vals } from "../operation.js";
import { negate } from "../structure.js";

/** The leaves of a tree of `op`, such as the three values of `a or b or c`. */
export function alternatives(node: DecodedNode, op: string): DecodedNode[] {
  if (node.op !== op) return [node];
  if (node.children.length !== 2) throw damaged(`${op} takes 2 operands`);
  return node.children.flatMap((child) => alternatives(child, op));
}

/** A row that only another row can make sense of. */
export function part(takes: Primitive["takes"]): Primitive {
  return {
    takes,
    gives: "part",
    lower: ({ op }) => {
      throw damaged(`${op} is out of place`);
    },
  };
}

/**
 * A condition whose right operand may be `!alternative`s, of which any may match. Inform 6 treats `~=`, `<=`, `>=`
 * and `notin` as negations, so with those every one must.
 */
export function comparison(
  compare: (a: string, b: string, image: Image) => string,
  join: "||" | "&&",
  effects = 0,
): Primitive {
  return {
    takes: vals(2),
    gives: "test",
    effects,
    lower: ({ children }, emitter) => {
      if (children[1].op !== "!alternative") {
        const operands = emitter.operands(children);
        return compare(operands[0], operands[1], emitter.image);
      }
      const operands = emitter.operands([children[0], ...alternatives(children[1], "!alternative")]);
      const [subject, ...others] = operands.map((source) => emitter.reusable(source));
      return `(${others.map((other) => compare(subject, other, emitter.image)).join(join)})`;
    },
  };
}

function operator(symbol: string, join: "||" | "&&"): Primitive {
  return comparison((a, b) => `(${a}${symbol}${b})`, join);
}

/** Unoptimised code tests a number for truth sooner than it compares one with 0. */
function equality(equal: boolean): Primitive {
  const [symbol, prefix] = equal ? ["===", "!"] : ["!==", ""];
  return comparison((a, b) => (b === "0" ? prefix + a : `(${a}${symbol}${b})`), equal ? "||" : "&&");
}

function shortCircuit(symbol: "&&" | "||"): Primitive {
  return {
    takes: vals(2),
    gives: "test",
    lower: ({ children }, emitter) => {
      const left = emitter.test(children[0]);
      const { expression: right, before } = emitter.flow.attempt(() => emitter.test(children[1]));
      if (!before) return `(${left}${symbol}${right})`;
      // The right operand needed statements, which must be jumped over.
      const result = emitter.temporary();
      before.code += `${result}=${symbol === "||" ? 1 : 0};`;
      before.condition = symbol === "||" ? left : negate(left);
      before.taken = new Block();
      emitter.write(`${result}=${right}?1:0`);
      emitter.flow.place(before.taken);
      return `(${result}!==0)`;
    },
  };
}

function sequence(nodes: readonly DecodedNode[], emitter: Emitter, unused: boolean): string {
  if (nodes.length === 1) return unused ? emitter.unused(nodes[0]) : emitter.value(nodes[0]);
  const first = emitter.unused(nodes[0]);
  const { expression: rest, before } = emitter.flow.attempt(() => sequence(nodes.slice(1), emitter, unused));
  if (first === "") return rest;
  if (!before) return rest === "" ? first : `(${first},${rest})`;
  before.code += `${first};`;
  return rest;
}

function sequential(count: number): Primitive {
  return {
    takes: vals(count),
    gives: "val",
    lower: (node, emitter, unused) => sequence(node.children, emitter, unused),
  };
}

export const logic = {
  "!not": { takes: vals(1), gives: "test", lower: ({ children }, emitter) => negate(emitter.test(children[0])) },
  "!and": shortCircuit("&&"),
  "!or": shortCircuit("||"),
  "!bitwiseand": { takes: vals(2), gives: "val", emit: ([a, b]) => `(${a}&${b})` },
  "!bitwiseor": { takes: vals(2), gives: "val", emit: ([a, b]) => `(${a}|${b})` },
  "!bitwisenot": { takes: vals(1), gives: "val", emit: ([a]) => `(~${a})` },
  "!eq": equality(true),
  "!ne": equality(false),
  "!gt": operator(">", "||"),
  "!ge": operator(">=", "&&"),
  "!lt": operator("<", "||"),
  "!le": operator("<=", "&&"),
  "!alternative": part(vals(2)),
  "!sequential": sequential(2),
  "!ternarysequential": sequential(3),
  "!random": helper("randomFromOne", 1, "val"),
} satisfies PrimitiveTable;

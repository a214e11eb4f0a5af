// Logic, comparison and sequence.

import { damaged } from "../../image/bytes.js";
import type { DecodedNode } from "../../image/code.js";
import { not, operate } from "../../ir/expressions.js";
import type { Expression, Label } from "../../ir/nodes.js";
import type { Operator } from "../../ir/operators.js";
import type { FunctionBuilder } from "../function-builder.js";
import { helper, type Primitive, type PrimitiveTable, part, vals } from "./row.js";

type Compare = (ir: FunctionBuilder, a: Expression, b: Expression) => Expression;

/** The leaves of a tree of `op`, such as the three values of `a or b or c`. */
export function alternatives(node: DecodedNode, op: string): DecodedNode[] {
  if (node.op !== op) return [node];
  if (node.children.length !== 2) throw damaged(`${op} takes 2 operands`);
  return node.children.flatMap((child) => alternatives(child, op));
}

/** Makes tests in turn, until one comes out as `decisive`, which is then the truth of the whole. */
function untilDecided(
  ir: FunctionBuilder,
  count: number,
  decisive: boolean,
  sense: boolean,
  label: Label,
  test: (position: number, sense: boolean, label: Label) => void,
): void {
  const decided = sense === decisive ? label : ir.label();
  for (let position = 0; position < count - 1; position++) test(position, decisive, decided);
  test(count - 1, sense, label);
  if (sense !== decisive) ir.place(decided);
}

/**
 * A condition whose right operand may be `!alternative`s, of which any may match. Inform 6 treats `~=`, `<=`, `>=`
 * and `notin` as negations, so with those every one must.
 */
export function comparison(compare: Compare, needs: "any" | "every"): Primitive {
  return {
    takes: vals(2),
    gives: "val",
    branch: ({ children }, walk, sense, label) => {
      const { ir } = walk;
      if (children[1].op !== "!alternative") {
        const operands = walk.operands(children);
        const holds = compare(ir, operands[0], operands[1]);
        ir.branch(sense ? holds : not(holds), label);
        return;
      }
      const nodes = [children[0], ...alternatives(children[1], "!alternative")];
      const operands = walk.operands(nodes).map((operand) => ir.reusable(operand));
      untilDecided(ir, operands.length - 1, needs === "any", sense, label, (position, wanted, target) => {
        const holds = compare(ir, operands[0], operands[position + 1]);
        ir.branch(wanted ? holds : not(holds), target);
      });
    },
  };
}

function compares(operator: Operator, needs: "any" | "every"): Primitive {
  return comparison((_, a, b) => operate(operator, a, b), needs);
}

function shortCircuit(decisive: boolean): Primitive {
  return {
    takes: vals(2),
    gives: "val",
    branch: ({ children }, walk, sense, label) =>
      untilDecided(walk.ir, 2, decisive, sense, label, (position, wanted, target) =>
        walk.branch(children[position], wanted, target),
      ),
  };
}

function sequential(count: number): Primitive {
  return {
    takes: vals(count),
    gives: "val",
    lower: ({ children }, walk, unused) => {
      for (let i = 0; i < count - 1; i++) walk.statement(children[i]);
      return unused ? void walk.statement(children[count - 1]) : walk.value(children[count - 1]);
    },
  };
}

export const logic = {
  "!not": {
    takes: vals(1),
    gives: "val",
    branch: ({ children }, walk, sense, label) => walk.branch(children[0], !sense, label),
  },
  "!and": shortCircuit(false),
  "!or": shortCircuit(true),
  "!eq": compares("equal", "any"),
  "!ne": compares("unequal", "every"),
  "!gt": compares("greater", "any"),
  "!ge": compares("atLeast", "every"),
  "!lt": compares("less", "any"),
  "!le": compares("atMost", "every"),
  "!alternative": part(vals(2)),
  "!sequential": sequential(2),
  "!ternarysequential": sequential(3),
  "!random": helper("randomFromOne", 1, "val"),
} satisfies PrimitiveTable;

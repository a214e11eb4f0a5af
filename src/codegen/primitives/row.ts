// What a row of the primitive table is, and what it may ask of the walk over a function's tree.

import { damaged } from "../../image/bytes.js";
import type { DecodedNode } from "../../image/code.js";
import type { Expression, Label } from "../../ir/nodes.js";
import type { FunctionBuilder } from "../function-builder.js";

export interface TreeWalk {
  readonly ir: FunctionBuilder;
  /** Where `!break` and `!continue` go. */
  breakTo: Label | undefined;
  continueAt: Label | undefined;
  statement(node: DecodedNode): void;
  value(node: DecodedNode): Expression;
  /** Jumps if the node's truth is `sense`. */
  branch(node: DecodedNode, sense: boolean, label: Label): void;
  /** Evaluates operands in Inform 6's order. Variables from position `eagerFrom` on are read in their turn. */
  operands(nodes: readonly DecodedNode[], eagerFrom?: number): Expression[];
  /** For the operands of a call, of which `leading` come before the arguments. */
  callOperands(nodes: readonly DecodedNode[], leading: number): Expression[];
  /** Whether the node is one that Inform 6 reads only as the operation itself runs. */
  isPlainVariable(node: DecodedNode): boolean;
  label(node: DecodedNode): Label;
}

export type Category = "val" | "ref" | "lab" | "code";

interface Shape {
  readonly takes: readonly Category[];
  /** A "part" has a meaning only inside another primitive. */
  readonly gives: "val" | "void" | "part";
}

/** A row that needs only the values of its operands. */
interface Formula extends Shape {
  readonly build: (ir: FunctionBuilder, operands: readonly Expression[]) => Expression;
}

/** A row that decides how its operands are evaluated. It need give nothing if its value is unused. */
interface Form extends Shape {
  readonly lower: (node: DecodedNode, walk: TreeWalk, unused: boolean) => Expression | undefined;
}

/** A row whose value is 1 or 0 by where it jumps. */
interface Test extends Shape {
  readonly branch: (node: DecodedNode, walk: TreeWalk, sense: boolean, label: Label) => void;
}

export type Primitive = Formula | Form | Test;
export type PrimitiveTable = Readonly<Record<string, Primitive>>;

export function vals(count: number): Category[] {
  return new Array<Category>(count).fill("val");
}

export function formula(count: number, build: Formula["build"], gives: Shape["gives"] = "val"): Primitive {
  return { takes: vals(count), gives, build };
}

/** A row that hands its operands to one of the machine's helpers. */
export function helper(name: string, count: number, gives: Shape["gives"]): Primitive {
  return formula(count, (ir, operands) => ir.helper(name, operands), gives);
}

/** A row that has no value. */
export function statement(takes: readonly Category[], write: (node: DecodedNode, walk: TreeWalk) => void): Primitive {
  return { takes, gives: "void", lower: (node, walk) => void write(node, walk) };
}

/** A row that only another row can make sense of. */
export function part(takes: readonly Category[]): Primitive {
  return {
    takes,
    gives: "part",
    lower: ({ op }) => {
      throw damaged(`${op} is out of place`);
    },
  };
}

// The IR that stands between a story's code and the back ends. Every value is a 32-bit integer. An expression changes
// nothing, and is evaluated by the statement that holds it. A procedure is a list of statements, with labels and jumps.
// Nodes never change once a procedure is finished, so they are shared freely.

import type { Operator } from "./operators.js";

/** In bytes. A value of under four is unsigned. */
export type Size = 1 | 2 | 4;

export interface Constant {
  readonly kind: "constant";
  readonly value: number;
}

export interface Variable {
  readonly kind: "variable";
  /** Its position among the procedure's variables. */
  readonly value: number;
}

export interface Operation {
  readonly kind: "operation";
  readonly operator: Operator;
  /** The operator's definition. */
  readonly apply: (left: number, right: number) => number;
  readonly left: Expression;
  /** An operator of one operand ignores this. */
  readonly right: Expression;
}

/**
 * A "load" is from the arena, at an address that is ours and so is known to be good. A "read" is from the story's
 * memory, and is a fault if there is no such address.
 */
export interface Access {
  readonly kind: "load" | "read";
  readonly size: Size;
  readonly address: Expression;
  /** Added to a load's address. */
  readonly offset: number;
}

export type Expression = Constant | Variable | Operation | Access;

/** Labels are numbered from 0 within a procedure. */
export type Label = number;

export type Callee =
  /** One of the machine's own functions. */
  | { readonly kind: "helper"; readonly name: string }
  | { readonly kind: "routine"; readonly procedure: Procedure }
  /** One of the story's functions. */
  | { readonly kind: "function"; readonly index: number }
  | { readonly kind: "indirect"; readonly index: Variable };

/** If the callee comes back because the call chain is being unwound, control leaves, and it is `variable` that is set. */
export interface Site {
  readonly id: number;
  readonly variable: Variable;
  readonly leaveFor: Label;
}

export interface Call {
  readonly kind: "call";
  readonly callee: Callee;
  readonly operands: readonly Expression[];
  result: Variable | undefined;
  readonly site: Site | undefined;
}

export interface Branch {
  readonly kind: "branch";
  /** Without one, the branch is always taken. */
  readonly condition: Expression | undefined;
  readonly label: Label;
}

/** To the arena. */
export interface Store {
  readonly kind: "store";
  readonly target: Access;
  readonly value: Expression;
}

/** Fields that are always undefined give the statements only three shapes between them, which V8 is quicker with. */
export type Statement =
  | { readonly kind: "set"; readonly target: Variable; readonly value: Expression }
  | Store
  | Call
  | { readonly kind: "label"; readonly condition: undefined; readonly label: Label }
  | Branch
  /** With no value, the procedure is unwinding. */
  | { readonly kind: "return"; readonly target: undefined; readonly value: Expression | undefined };

export interface Procedure {
  /** Ours, never the story's. */
  readonly name: string;
  /** The first variables hold the arguments. Those from there up to `zeroed` start as 0, and the rest as anything. */
  readonly parameters: number;
  readonly zeroed: number;
  readonly variables: number;
  readonly labels: number;
  /** Control never runs off their end. */
  readonly statements: readonly Statement[];
}

/** Where a statement may send control, other than to the next. -1 if nowhere. */
export function targetOf(statement: Statement): Label {
  if (statement.kind === "branch") return statement.label;
  return statement.kind === "call" && statement.site ? statement.site.leaveFor : -1;
}

export function fallsThrough(statement: Statement): boolean {
  return statement.kind === "branch" ? statement.condition !== undefined : statement.kind !== "return";
}

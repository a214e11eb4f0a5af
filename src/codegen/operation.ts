// What a row of the primitive and opcode tables is. Rows build JavaScript from the source of their operands and the
// names of the machine's helpers (see machine/runtime.ts). Every expression is safe to use as an operand.

import type { DecodedNode } from "../image/code.js";
import type { Emitter } from "./emitter.js";

/** What evaluating something may do. Operands whose effects do not clash can run in JavaScript's order. */
export const READS_LOCAL = 1;
export const WRITES_LOCAL = 2;
export const READS = 4;
export const WRITES = 8;
export const SUSPENDS = 16;
export const USES_STACK = 32;
export const ANYTHING = READS | WRITES;

export type Category = "val" | "ref" | "lab" | "code";

interface Signature {
  readonly takes: readonly Category[];
  /** "test" is a value too, but its JavaScript is only a condition. "part" has a meaning only inside another primitive. */
  readonly gives: "val" | "test" | "void" | "part";
  readonly effects?: number;
  /** A helper that does the whole job, given the values of the operands. */
  readonly helper?: string;
}

/** A row that needs only the values of its operands. */
interface Template extends Signature {
  readonly emit: (operands: readonly string[], emitter: Emitter) => string;
}

/** A row that decides how its operands are evaluated. It returns an expression, or "" if it wrote statements. */
interface Lowering extends Signature {
  readonly lower: (node: DecodedNode, emitter: Emitter, unused: boolean) => string;
}

export type Primitive = Template | Lowering;
export type PrimitiveTable = Readonly<Record<string, Primitive>>;

/** `join` is slow enough to show in start-up. */
export function commas(sources: readonly string[]): string {
  let list = sources[0] ?? "";
  for (let i = 1; i < sources.length; i++) list += `,${sources[i]}`;
  return list;
}

export function vals(count: number): Category[] {
  return new Array<Category>(count).fill("val");
}

/** A row that hands its operands to one helper. */
export function helper(name: string, count: number, gives: Signature["gives"], effects = ANYTHING): Primitive {
  return { takes: vals(count), gives, effects, helper: name, emit: (operands) => `${name}(${commas(operands)})` };
}

/** A row that writes statements and has no value. */
export function statement(takes: readonly Category[], write: (node: DecodedNode, emitter: Emitter) => void): Primitive {
  return {
    takes,
    gives: "void",
    lower: (node, emitter) => {
      write(node, emitter);
      return "";
    },
  };
}

export function literal(value: number): string {
  return value < 0 ? `(${value})` : `${value}`;
}

/** The number that `source` spells, if it is a literal. */
export function constantIn(source: string): number | undefined {
  const first = source.charCodeAt(0);
  const number = first >= 48 && first <= 57 ? +source : source.startsWith("(-") ? +source.slice(1, -1) : Number.NaN;
  return Number.isNaN(number) ? undefined : number;
}

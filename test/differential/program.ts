// A generated program as a tree, the world that every such program runs in, and its spelling as a snippet of Inter.

import { snippetOf, type Word } from "../engine/row.js";
import type { Snippet } from "../support/notation.js";

/** A number, a name (a label's begins with a dot), or an operation. */
export type Node = number | string | Operation;
/** A primitive, a function or "code", and then its operands. */
export type Operation = readonly [string, ...Node[]];

export interface Routine {
  readonly name: string;
  readonly locals: readonly string[];
  readonly body: Operation;
}

export interface Program {
  readonly word: Word;
  /** The first is the entry point. The last `RULE_COUNT` are also in the array `rules`, and answer messages. */
  readonly routines: readonly Routine[];
}

export const RULE_COUNT = 4;
export const CELL_BYTES = 32;
export const THINGS = ["coin", "lamp", "cat", "box"];
export const ROOMS = ["hall", "yard"];
export const PROPERTIES = ["weight", "size"];
export const SELF = "architectural/self";
export const NUMBER_GLOBALS = ["g", "h"];

const TAKE_REFERENCE = /^!(store|pull|setbit|clearbit|(pre|post)(in|de)crement|objectloopx?)$/;

export function isOperation(node: Node): node is Operation {
  return typeof node === "object";
}

export function rulesOf({ routines }: Program): string[] {
  return routines.slice(-RULE_COUNT).map(({ name }) => name);
}

function spell(node: Node): string {
  if (!isOperation(node)) return `${node}`;
  const [operator, ...operands] = node;
  const spelt = operands.map(spell).join(" ");
  if (operator === "code") return `{ ${spelt} }`;
  return `(${operator} ${TAKE_REFERENCE.test(operator) ? "&" : ""}${spelt})`;
}

function declareWorld(rules: readonly string[]): string {
  return [
    "constant OBJECT_TY = 1",
    "typename K_object = enum",
    "typename room <= K_object",
    "typename thing <= K_object",
    ...ROOMS.map((name) => `instance (room) ${name}`),
    ...THINGS.map((name) => `instance (thing) ${name}`),
    "property (int2) lit",
    ...[...PROPERTIES, "react"].map((name) => `property ${name}`),
    ...[...PROPERTIES, "react", "lit"].map((name) => `permission for thing to have ${name}`),
    ...PROPERTIES.map((name) => `propertyvalue ${name} of thing = 0`),
    ...THINGS.map((name, index) => `propertyvalue react of ${name} = /main/${rules[index]}`),
    `constant cells = list of ${CELL_BYTES} bytes`,
    `constant things = { ${THINGS.join(", ")} }`,
    `constant properties = { ${PROPERTIES.join(", ")} }`,
    `constant rules = { ${rules.map((name) => `/main/${name}`).join(", ")} }`,
    "variable fuel = 0 __assimilated",
    `variable it = ${THINGS[0]} __assimilated`,
    `variable rule = /main/${rules[0]} __assimilated`,
  ].join("\n");
}

export function spellRoutines({ routines }: Program): Record<string, string> {
  return Object.fromEntries(
    routines.map(({ name, locals, body: [, ...statements] }) => [
      [name, ...locals].join(" "),
      statements.map(spell).join("\n    "),
    ]),
  );
}

export function toSnippet(program: Program): Snippet {
  const main = `(${program.routines[0].name})`;
  return snippetOf({ main, data: declareWorld(rulesOf(program)), functions: spellRoutines(program) }, program.word);
}

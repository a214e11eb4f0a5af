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

const OWN_NAME = /^(F\d+|rules)$/;
const TAKE_REFERENCE = /^!(store|pull|setbit|clearbit|(pre|post)(in|de)crement|objectloopx?)$/;

export function isOperation(node: Node): node is Operation {
  return typeof node === "object";
}

export function rulesOf({ routines }: Program): string[] {
  return routines.slice(-RULE_COUNT).map(({ name }) => name);
}

/** `suffix` keeps apart the names of programs that share a story. */
function spell(node: Node, suffix: string): string {
  if (!isOperation(node)) return OWN_NAME.test(`${node}`) ? node + suffix : `${node}`;
  const [operator, ...operands] = node.map((part) => spell(part, suffix));
  if (operator === "code") return `{ ${operands.join(" ")} }`;
  return `(${operator} ${TAKE_REFERENCE.test(operator) ? "&" : ""}${operands.join(" ")})`;
}

export function spellRoutines({ routines }: Program, suffix = ""): [head: string, body: string][] {
  return routines.map(({ name, locals, body: [, ...statements] }) => [
    [name + suffix, ...locals].join(" "),
    statements.map((statement) => spell(statement, suffix)).join("\n    "),
  ]);
}

const WORLD = [
  "constant OBJECT_TY = 1",
  "typename K_object = enum",
  "typename room <= K_object",
  "typename thing <= K_object",
  ...ROOMS.map((name) => `instance (room) ${name}`),
  ...THINGS.map((name) => `instance (thing) ${name}`),
  "property (int2) lit",
  "permission for thing to have lit",
  ...[...PROPERTIES, "react"].flatMap((name) => [
    `property ${name}`,
    `permission for thing to have ${name}`,
    `propertyvalue ${name} of thing = 0`,
  ]),
  `constant cells = list of ${CELL_BYTES} bytes`,
  `constant things = { ${THINGS.join(", ")} }`,
  `constant properties = { ${PROPERTIES.join(", ")} }`,
  "variable fuel = 0",
  `variable it = ${THINGS[0]}`,
  "variable rule = 0",
];

/**
 * One story that holds all the programs, since making a story costs more than running a program. Each game of it asks
 * the external function "which" for the one to run.
 */
export function toSnippet(programs: readonly Program[]): Snippet {
  const list = (name: string, routines: readonly string[]): string =>
    `constant ${name} = { ${routines.map((routine) => `/main/${routine}`).join(", ")}, 0 }`;
  const data = [
    ...WORLD,
    ...programs.map((program, index) =>
      list(
        `rules_${index}`,
        rulesOf(program).map((name) => `${name}_${index}`),
      ),
    ),
    list(
      "tables",
      programs.map((_, index) => `rules_${index}`),
    ),
    list(
      "starts",
      programs.map(({ routines }, index) => `${routines[0].name}_${index}`),
    ),
  ];
  const main = `(!store &i (!externalcall "which" 0)) (!store &x (!lookup tables i)) (!store &rule (!lookup x 0))
    ${THINGS.map((name, index) => `(!store &(!propertyvalue OBJECT_TY ${name} react) (!lookup x ${index}))`).join(" ")}
    (!indirect0v (!lookup starts i))`;
  const functions = Object.fromEntries(programs.flatMap((program, index) => spellRoutines(program, `_${index}`)));
  return snippetOf({ main, data: data.join("\n"), functions }, programs[0].word);
}

// A generated program as a tree, the world that every such program runs in, and its spelling as a snippet of Inter.

import { snippetOf, type Word } from "../engine/row.js";
import { expandFunction, type Snippet } from "../support/notation.js";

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
export const CELL_BYTES = 24;
export const THINGS = ["coin", "lamp", "cat", "box"];
export const ROOMS = ["hall", "yard"];
export const PROPERTIES = ["weight", "size"];
export const SELF = "architectural/self";
export const NUMBER_GLOBALS = ["g", "h"];

const OWN_NAME = /^(F\d+|rules)$/;
const TAKE_REFERENCE = /^!(store|pull|setbit|clearbit|(pre|post)(in|de)crement|objectloopx?)$/;

const say = (node: Node): Node => ["Say", node];
const SHOW_THING = [...PROPERTIES, "lit"].map((name) => say(["!propertyvalue", "OBJECT_TY", "i", name]));

/** Every program ends by calling this, which prints all that it could have changed. */
export const SHOW: Routine = {
  name: "Show",
  locals: ["i"],
  body: [
    "code",
    ...NUMBER_GLOBALS.map(say),
    ["!while", ["!lt", "i", CELL_BYTES], ["code", say(["!lookupbyte", "cells", ["!postincrement", "i"]])]],
    ["!objectloopx", "i", "thing", ["code", ...SHOW_THING, ...ROOMS.map((room) => say(["!in", "i", room]))]],
  ],
};

export function isOperation(node: Node): node is Operation {
  return typeof node === "object";
}

export function rulesOf({ routines }: Program): string[] {
  return routines.slice(-RULE_COUNT).map(({ name }) => name);
}

function spell(node: Node, rename: (name: string) => string): string {
  if (!isOperation(node)) return OWN_NAME.test(`${node}`) ? rename(`${node}`) : `${node}`;
  const [operator, ...operands] = node.map((part) => spell(part, rename));
  if (operator === "code") return `{ ${operands.join(" ")} }`;
  return `(${operator} ${TAKE_REFERENCE.test(operator) ? "&" : ""}${operands.join(" ")})`;
}

export function spellBody({ body: [, ...statements] }: Routine, rename = (name: string): string => name): string {
  return statements.map((statement) => spell(statement, rename)).join("\n    ");
}

function list(name: string, entries: readonly string[]): string {
  return `constant ${name} = { ${entries.map((entry) => `/main/${entry}`).join(", ")}, 0 }`;
}

/** Only the functions of kits are ever inlined. */
function asKit(program: Program, kit: string): string[] {
  const rename = (name: string): string => `${kit}/${name}`;
  const functions = program.routines.flatMap((routine) =>
    expandFunction([routine.name, ...routine.locals].join(" "), spellBody(routine, rename)),
  );
  const lines = [list("rules", rulesOf(program).map(rename)), ...functions];
  return [`package ${kit} _plain`, ...lines.map((line) => `\t${line}`)];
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
  const kits = programs.map((_, index) => `Program${index}Kit`);
  const data = [
    ...WORLD,
    ...programs.flatMap((program, index) => asKit(program, kits[index])),
    list(
      "tables",
      kits.map((kit) => `${kit}/rules`),
    ),
    list(
      "starts",
      programs.map(({ routines }, index) => `${kits[index]}/${routines[0].name}`),
    ),
  ];
  const main = `(!store &i (!externalcall "which" 0)) (!store &x (!lookup tables i)) (!store &rule (!lookup x 0))
    ${THINGS.map((name, index) => `(!store &(!propertyvalue OBJECT_TY ${name} react) (!lookup x ${index}))`).join(" ")}
    (!indirect0v (!lookup starts i))`;
  return snippetOf({ main, data: data.join("\n"), functions: { "Show i": spellBody(SHOW) } }, programs[0].word);
}

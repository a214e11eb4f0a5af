// Runs one seed's program through the engine and the evaluator, and cuts it down if they disagree.

import type { Word } from "../engine/row.js";
import { buildProgram, play } from "../support/play.js";
import { Dice } from "./dice.js";
import { evaluate, type Outcome } from "./evaluate.js";
import { generateProgram } from "./generate.js";
import { isOperation, type Node, type Operation, type Program, spellRoutines, toSnippet } from "./program.js";

const MOST_KEYS = 40;
/** Far more than the evaluator allows, so that it stops only an engine that has gone astray. */
const LIMITS = { work: 10_000_000 };

function expectedOf(program: Program, seed: number): Outcome | undefined {
  const expected = evaluate(program, new Dice(~seed));
  return expected && expected.keys.length <= MOST_KEYS ? expected : undefined;
}

/** Half of the programs are put through a snapshot at every key. */
function observe(program: Program, keys: readonly number[], seed: number): string {
  try {
    const built = buildProgram(toSnippet(program), program.word.bytes);
    const { text, error, ended } = play(built, keys.map(String), { throughSnapshots: seed % 2 === 1, limits: LIMITS });
    return text + (error?.code ?? (ended ? "END" : "WAITING"));
  } catch (error) {
    return `${error}`;
  }
}

function disagreement(program: Program, expected: Outcome | undefined, seed: number): string | undefined {
  if (!expected) return undefined;
  const wanted = expected.printed + (expected.dividesByZero ? "DIVISION_BY_ZERO" : "END");
  const seen = observe(program, expected.keys, seed);
  return seen === wanted
    ? undefined
    : `keys:      ${expected.keys.join(" ")}\nevaluator: ${wanted}\nengine:    ${seen}`;
}

function hasLabel(node: Node): boolean {
  return isOperation(node) ? node[0] !== "!jump" && node.some(hasLabel) : `${node}`.startsWith(".");
}

/** Each way to drop one statement. Labels stay, since a jump may need them. */
function* smaller(node: Operation): Generator<Operation> {
  for (const [index, part] of node.entries()) {
    if (!isOperation(part)) continue;
    if (node[0] === "code" && !hasLabel(part)) yield [node[0], ...node.slice(1).toSpliced(index - 1, 1)];
    for (const lesser of smaller(part)) yield [node[0], ...node.slice(1).with(index - 1, lesser)];
  }
}

function shrink(program: Program, fails: (candidate: Program) => boolean): Program {
  for (const [index, routine] of program.routines.entries()) {
    for (const body of smaller(routine.body)) {
      const candidate = { ...program, routines: program.routines.with(index, { ...routine, body }) };
      if (fails(candidate)) return shrink(candidate, fails);
    }
  }
  return program;
}

/** A seed's program is the first of its series that the evaluator can finish. */
export function programFor(seed: number, word: Word): { program: Program; expected: Outcome } {
  const dice = new Dice(Math.imul(seed, 0x9e3779b1) + word.bytes);
  for (;;) {
    const program = generateProgram(dice, word);
    const expected = expectedOf(program, seed);
    if (expected) return { program, expected };
  }
}

/** Undefined if the two agree, and otherwise a report with a small program on which they do not. */
export function compare(seed: number, word: Word): string | undefined {
  const { program, expected } = programFor(seed, word);
  if (!disagreement(program, expected, seed)) return undefined;
  const check = (candidate: Program): string | undefined => disagreement(candidate, expectedOf(candidate, seed), seed);
  const small = shrink(program, (candidate) => check(candidate) !== undefined);
  const listing = Object.entries(spellRoutines(small)).map(([head, body]) => `${head}:${body && `\n    ${body}`}`);
  return [`${8 * word.bytes}-bit seed ${seed}`, ...listing, check(small)].join("\n");
}

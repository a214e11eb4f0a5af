// Runs programs through the engine and the evaluator, and cuts down one on which they disagree.

import type { Program as Story } from "../../src/story/program.js";
import { TIER_OPTIONS, type Tier, type Word } from "../engine/row.js";
import { buildProgram, play } from "../support/play.js";
import { Dice } from "./dice.js";
import { evaluate, type Outcome } from "./evaluate.js";
import { generateProgram } from "./generate.js";
import { isOperation, type Node, type Operation, type Program, spellBody, toSnippet } from "./program.js";

const MOST_KEYS = 40;
/** Far more than the evaluator allows, so that it stops only an engine that has gone astray. */
const LIMITS = { work: 10_000_000 };

interface Trial {
  readonly seed: number;
  readonly program: Program;
  readonly expected: Outcome;
}

function trialOf(program: Program, seed: number): Trial | undefined {
  const expected = evaluate(program, new Dice(~seed));
  return expected && expected.keys.length <= MOST_KEYS ? { seed, program, expected } : undefined;
}

/** Runs the trials as games of one story. Half of them are put through a snapshot at every key. */
function disagreements(trials: readonly Trial[], tier: Tier): (string | undefined)[] {
  let story: Story | undefined;
  const observe = ({ seed, program, expected }: Trial, index: number): string => {
    try {
      story ??= buildProgram(toSnippet(trials.map((trial) => trial.program)), program.word.bytes, TIER_OPTIONS[tier]);
      const options = { throughSnapshots: seed % 2 === 1, limits: LIMITS, externals: { which: () => index } };
      const { text, error, ended } = play(story, expected.keys.map(String), options);
      return text + (error?.code ?? (ended ? "END" : "WAITING"));
    } catch (error) {
      return `${error}`;
    }
  };
  return trials.map((trial, index) => {
    const { printed, keys, dividesByZero } = trial.expected;
    const wanted = printed + (dividesByZero ? "DIVISION_BY_ZERO" : "END");
    const seen = observe(trial, index);
    return seen === wanted ? undefined : `keys:      ${keys.join(" ")}\nevaluator: ${wanted}\nengine:    ${seen}`;
  });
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
export function trialFor(seed: number, word: Word): Trial {
  const dice = new Dice(Math.imul(seed, 0x9e3779b1) + word.bytes);
  for (;;) {
    const trial = trialOf(generateProgram(dice, word), seed);
    if (trial) return trial;
  }
}

/** Undefined if all the seeds' programs agree, and otherwise a report with a small program that does not. */
export function compare(seeds: readonly number[], word: Word, tier: Tier): string | undefined {
  const trials = seeds.map((seed) => trialFor(seed, word));
  const found = disagreements(trials, tier);
  const index = found.findIndex(Boolean);
  if (index < 0) return undefined;
  const { seed, program } = trials[index];
  const checkAlone = (candidate: Program): string | undefined => {
    const trial = trialOf(candidate, seed);
    return trial && disagreements([trial], tier)[0];
  };
  const small = shrink(program, (candidate) => checkAlone(candidate) !== undefined);
  const listing = small.routines.map(
    (routine) => `${[routine.name, ...routine.locals].join(" ")}:\n    ${spellBody(routine)}`,
  );
  const verdict = checkAlone(small) ?? `only in one story with seeds ${seeds}:\n${found[index]}`;
  return [`${8 * program.word.bytes}-bit ${tier}, seed ${seed}`, ...listing, verdict].join("\n");
}

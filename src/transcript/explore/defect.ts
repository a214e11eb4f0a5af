// Recognises what went wrong in a turn, shrinks the way to it, and writes it as a test.

import { LimitError, PlayError, UsageError } from "../../base/errors.js";
import type { Game, Limits } from "../../story/story.js";
import { formatInput } from "../input-line.js";
import type { Find } from "../options.js";
import { sendEvent } from "../play.js";
import { findRuntimeProblem, spellControls } from "../story-text.js";
import { DEFAULT_CLOCK, DEFAULT_SEED, type WrittenInput } from "../test-case.js";
import { describeStop, failureAt, outputBefore } from "../verdict.js";
import { shrink } from "./shrink.js";

const SHRINK_ATTEMPTS = 1000;
/** How many of a find's commands we try to say more plainly. */
const MAX_PLAINER = 50;
/** Under the usual limit, a hang takes seconds each time that it is reached. */
const SHRINKING_WORK = 50_000_000;

export interface Defect {
  readonly kind: Find["kind"];
  /** The same whichever command or object brought it about. */
  readonly identity: string;
  readonly message: string;
  readonly output: string;
}

/** A defect, and the inputs that lead to it from the opening. */
export type Sighting = readonly [Defect, readonly WrittenInput[]];

export function defectInText(output: string): Defect | undefined {
  const problem = findRuntimeProblem(output);
  if (problem === undefined) return undefined;
  // What follows the first colon names the values involved.
  const identity = /^\*\*\* [^:\n]*/.exec(problem)?.[0] ?? problem.replace(/\d+/g, "");
  return { kind: "problem", identity, message: problem, output };
}

export function defectInError(error: unknown): Defect {
  if (!(error instanceof PlayError)) throw error;
  const isHang = error instanceof LimitError;
  // A loop is stopped at any point of its body, so only the calls that led into it are the same each time.
  const named = error.trace.filter(({ name }) => name !== undefined).map(({ name }) => name);
  const place = isHang ? [...new Set(named.reverse())].slice(0, 4) : [named[0], error.trace[0]?.identifier];
  const identity = [error.code, ...place].join(" in ");
  return { kind: isHang ? "hang" : "fault", identity, message: describeStop(error), output: outputBefore(error) };
}

/** Plays one input. Throws a UsageError if the story is not waiting for it. */
export function defectAfter(game: Game, input: WrittenInput): Defect | undefined {
  try {
    sendEvent(game, input);
    return defectInText(game.turn.text);
  } catch (error) {
    return defectInError(error);
  }
}

/** Plays until a defect shows. */
function replay(game: Game, inputs: readonly WrittenInput[]): Sighting | undefined {
  try {
    for (const [index, input] of inputs.entries()) {
      const defect = defectAfter(game, input);
      if (defect) return [defect, inputs.slice(0, index + 1)];
    }
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
  }
  return undefined;
}

export interface TestHeading {
  readonly seed: number;
  /** The story's path, from the folder where the test will be kept. */
  readonly game: string | undefined;
}

export function describeFind(defect: Defect, inputs: readonly WrittenInput[], { seed, game }: TestHeading): Find {
  const commands = inputs.map(formatInput);
  const test = [
    "# Found by interplay test --explore:",
    `# ${spellControls(defect.message.split("\n")[0])}`,
    ...(game === undefined ? [] : [`** game: ${game}`]),
    ...(seed === DEFAULT_SEED ? [] : [`** seed: ${seed}`]),
    "",
    `* ${defect.kind}`,
    ...commands,
    "!Run-time problem",
    "!Programming error",
    "",
  ];
  const step = { input: inputs.at(-1) ?? null, line: null, checks: [] };
  const failure = failureAt(step, null, defect.output, { message: defect.message });
  return { kind: defect.kind, commands, failure, test: test.join("\n") };
}

/** Plainer commands that might do as well: many a strange one matters only for what it picks up on the way. */
function plainer(input: WrittenInput): WrittenInput[] {
  if (input.kind !== "line" || input.text.startsWith("take ")) return [];
  const words = input.text.split(" ").slice(1);
  return words.map((word) => ({ kind: "line", text: `take ${word}` }));
}

/** The same game, but quicker to give up on a turn. */
function impatient(game: Game, limits: Partial<Limits> | undefined): Game {
  const work = Math.min(limits?.work ?? SHRINKING_WORK, SHRINKING_WORK);
  return game.story.resume(game.snapshot(), { clock: () => DEFAULT_CLOCK, limits: { ...limits, work } });
}

/** The fewest of `inputs` that still lead from `opening` to the same defect. */
export function shrinkDefect(opening: Game, whole: Sighting, limits: Partial<Limits> | undefined): Sighting {
  const [found, inputs] = whole;
  const meet = (game: Game, candidate: readonly WrittenInput[]): Sighting | undefined => {
    const sighting = replay(game.fork(), candidate);
    return sighting?.[0].identity === found.identity ? sighting : undefined;
  };
  const start = found.kind === "hang" ? impatient(opening, limits) : opening;
  let best = shrink(inputs, (candidate) => meet(start, candidate)?.[1], SHRINK_ATTEMPTS);
  for (let index = 0; index < Math.min(best.length - 1, MAX_PLAINER); index++) {
    for (const input of plainer(best[index])) {
      const played = meet(start, best.with(index, input))?.[1];
      if (!played) continue;
      best = played;
      break;
    }
  }
  // An impatient game can take a slow turn for an endless one.
  return meet(opening, best) ?? whole;
}

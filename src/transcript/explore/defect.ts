// Recognises what went wrong in a turn, shrinks the way to it, and writes it as a test.

import { LimitError, PlayError, UsageError } from "../../base/errors.js";
import type { Game } from "../../story/story.js";
import { formatInput } from "../input-line.js";
import type { Find } from "../options.js";
import { sendEvent } from "../play.js";
import { findRuntimeProblem, spellControls } from "../story-text.js";
import { DEFAULT_SEED, excerpt, type WrittenInput } from "../test-case.js";
import { describeStop, failureAt, outputBefore } from "../verdict.js";
import { shrink } from "./shrink.js";

/** A hang is slow each time that it is reached, so it gets fewer tries. */
const SHRINK_ATTEMPTS = { problem: 1000, fault: 1000, hang: 200 } as const;

export interface Defect {
  readonly kind: Find["kind"];
  /** The same whichever command or object brought it about. */
  readonly identity: string;
  readonly message: string;
  readonly output: string;
}

export function defectInText(output: string): Defect | undefined {
  const problem = findRuntimeProblem(output);
  if (problem === undefined) return undefined;
  // What follows the first colon names the values involved.
  const identity = /^\*\*\* [^:\n]*/.exec(problem)?.[0] ?? problem.replace(/\d+/g, "");
  return { kind: "problem", identity, message: excerpt(problem, 200), output };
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

/** Plays until a defect shows, and gives it with the inputs that it took. */
function replay(game: Game, inputs: readonly WrittenInput[]): [Defect, readonly WrittenInput[]] | undefined {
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

/** The fewest of `inputs` that still lead from `opening` to the same defect. */
export function shrinkDefect(
  opening: Game,
  found: Defect,
  inputs: readonly WrittenInput[],
): [Defect, readonly WrittenInput[]] {
  let defect = found;
  const attempt = (candidate: readonly WrittenInput[]): readonly WrittenInput[] | undefined => {
    const [met, played] = replay(opening.fork(), candidate) ?? [];
    if (met?.identity !== found.identity) return undefined;
    defect = met;
    return played;
  };
  const shortest = shrink(inputs, attempt, SHRINK_ATTEMPTS[found.kind]);
  return [defect, shortest];
}

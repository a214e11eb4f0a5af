// Recognises what went wrong in a turn, shrinks the way to it, and writes it as a test.

import { LimitError, PlayError, UsageError } from "../../base/errors.js";
import { formatInput } from "../input-line.js";
import type { Find } from "../options.js";
import { Play } from "../play.js";
import { formatRegtest } from "../regtest/write.js";
import { ifKnown } from "../run-time-problem.js";
import type { WrittenInput } from "../test-case.js";
import { describeStop, failureAt, outputBefore } from "../verdict.js";
import { shrink } from "./shrink.js";

const SHRINK_ATTEMPTS = 1000;
/** The way to a find may be a long test, of which only so much can be played again and again. */
const SHRINK_TURNS = 20_000;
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

export function defectIn({ reply: { problem, text } }: Play): Defect | undefined {
  if (problem === undefined) return undefined;
  const [message, innermost = ""] = problem.split("\n");
  // What follows the first colon names the values involved.
  const name = /^\*\*\* [^:\n]*/.exec(message)?.[0] ?? message.replace(/\d+/g, "");
  return { kind: "problem", identity: name + innermost, message: problem, output: text };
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
export function defectAfter(play: Play, input: WrittenInput): Defect | undefined {
  try {
    play.give(input);
    return defectIn(play);
  } catch (error) {
    return defectInError(error);
  }
}

/** Plays lists of inputs in search of one defect. Each starts from where it parts from the last. */
class Replayer {
  turns = 0;
  private readonly played: { readonly input: WrittenInput; readonly after: Play }[] = [];

  constructor(
    private readonly opening: Play,
    private readonly identity: string,
    private readonly onTurn?: () => void,
  ) {}

  /** Other problems on the way are for the tests that met them to report. */
  meet(inputs: readonly WrittenInput[]): Sighting | undefined {
    const { played } = this;
    const parting = played.findIndex(({ input }, index) => input !== inputs[index]);
    if (parting >= 0) played.length = parting;
    const play = (played.at(-1)?.after ?? this.opening).fork();
    try {
      for (const input of inputs.slice(played.length)) {
        const defect = defectAfter(play, input);
        this.turns++;
        this.onTurn?.();
        if (defect?.identity === this.identity) return [defect, inputs.slice(0, played.length + 1)];
        if (defect && defect.kind !== "problem") break;
        played.push({ input, after: play.fork() });
      }
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
    return undefined;
  }
}

export function describeFind([defect, inputs]: Sighting, seed: number, game: string | undefined): Find {
  const comments = ["Found by interplay test --explore:", defect.message.split("\n")[0]];
  const body = [...inputs, "!Run-time problem", "!Programming error"];
  const step = { input: inputs.at(-1) ?? null, line: null, checks: [] };
  return {
    kind: defect.kind,
    commands: inputs.map(formatInput),
    failure: failureAt(step, null, defect.output, { message: defect.message }),
    test: formatRegtest({ comments, game, seed, name: defect.kind, body }),
  };
}

/** Plainer commands that might do as well: many a strange one matters only for what it picks up on the way. */
function plainer(input: WrittenInput): WrittenInput[] {
  if (input.kind !== "line" || input.text.startsWith("take ")) return [];
  const words = input.text.split(" ").slice(1);
  return words.map((word) => ({ kind: "line", text: `take ${word}` }));
}

/** The same opening, but quicker to give up on a turn. */
function impatient(opening: Play): Play {
  const { conditions } = opening;
  const work = Math.min(conditions.limits?.work ?? SHRINKING_WORK, SHRINKING_WORK);
  return ifKnown(() => Play.start({ ...conditions, limits: { ...conditions.limits, work } })) ?? opening;
}

/** The fewest of the inputs that still lead from `opening` to the same defect. */
export function shrinkDefect(opening: Play, whole: Sighting, onTurn?: () => void): Sighting {
  const [found, inputs] = whole;
  const replayer = new Replayer(found.kind === "hang" ? impatient(opening) : opening, found.identity, onTurn);
  const meet = (candidate: readonly WrittenInput[]): readonly WrittenInput[] | undefined =>
    replayer.turns < SHRINK_TURNS ? replayer.meet(candidate)?.[1] : undefined;
  let best = shrink(inputs, meet, SHRINK_ATTEMPTS);
  for (let index = 0; index < Math.min(best.length - 1, MAX_PLAINER); index++) {
    for (const input of plainer(best[index])) {
      const played = meet(best.with(index, input));
      if (!played) continue;
      best = played;
      break;
    }
  }
  // An impatient game can take a slow turn for an endless one.
  return new Replayer(opening, found.identity).meet(best) ?? whole;
}

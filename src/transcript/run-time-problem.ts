// Finds Inform's run-time problems and programming errors in a reply, and says where they arose.

import { PlayError, UsageError } from "../base/errors.js";
import type { Game } from "../story/story.js";
import { type Check, excerpt } from "./test-case.js";

// Inform 10.2 gives a name, perhaps a folder of its own, and then the explanation on a second line.
const EXPLAINED_PROBLEM = /^(\*\*\* Run-time problem \w+).*\n\*\*\* /;
// The first form is Inform 7's, and the other is Inform 6's.
const PROBLEM = /\*\*\* Run-time problem.*(\n\*\*\* (?!Run-time problem).*)?|\[\*\* Programming error.*/;

export function findRuntimeProblem(text: string): string | undefined {
  const problem = PROBLEM.exec(text)?.[0].replace(EXPLAINED_PROBLEM, "$1: ");
  return problem && excerpt(problem, 200);
}

/** A story need not have names or a model world, and a damaged one must not spoil a test's verdict. */
export function ifKnown<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof UsageError || error instanceof PlayError) return undefined;
    throw error;
  }
}

/** The last turn's first problem, then a line for each rule that was in progress. */
export function describeProblem(game: Game): string | undefined {
  const problem = findRuntimeProblem(game.turn.text);
  if (problem === undefined) return undefined;
  const rules = ifKnown(() => game.ask.problems()[0]?.rules) ?? [];
  return [problem, ...rules.map(({ name, source }) => `  in ${name}${source ? ` (${source})` : ""}`)].join("\n");
}

export const NO_RUNTIME_PROBLEM: Check = {
  judgesProblem: true,
  test: ({ problem }) => (problem === undefined ? undefined : { message: problem }),
};

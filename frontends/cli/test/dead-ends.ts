// `interplay test --dead-ends`: reports each suspect as a failed test, and saves it as a regtest file.

import { FileError } from "../../../src/base/errors.js";
import { plural } from "../../../src/base/plural.js";
import {
  type Case,
  DEFAULT_BUDGET,
  type DeadEnds,
  findDeadEnds,
  type Tally,
} from "../../../src/transcript/dead-ends/dead-ends.js";
import type { TestWarning } from "../../../src/transcript/results.js";
import type { Subject } from "../../../src/transcript/subject.js";
import type { PlayedTest } from "../../../src/transcript/suite.js";
import { inputsOf } from "../../../src/transcript/test-case.js";
import { Finds } from "./finds.js";
import type { TestFlags } from "./flags.js";
import type { Printer } from "./printer.js";

/** Of the tests that end the story, the longest of those that end it finally, or else the longest. */
function chooseWalkthrough({ path }: Subject, tests: readonly PlayedTest[]): PlayedTest {
  const rank = ({ ending }: PlayedTest): number => Number(ending?.final === true);
  const [best] = tests
    .filter(({ ending, result }) => ending && result.status !== "failed")
    .sort((a, b) => rank(b) - rank(a) || b.test.steps.length - a.test.steps.length);
  if (best) return best;
  const isUnknown = tests.length > 0 && tests.every(({ ending }) => ending === undefined);
  const problem = isUnknown
    ? "--dead-ends needs to know when the story has ended, which this file does not show"
    : "--dead-ends needs a test that passes and ends the story, such as a recorded walkthrough";
  throw new FileError("FILE_WRONG_KIND", problem, { file: path });
}

/** Such as `"drop key" after moves 3, 4, 9`, a line for each command. */
function describeCases(cases: readonly Case[]): string[] {
  return [...new Set(cases.map(({ command }) => command))].map((command) => {
    const positions = cases.filter((each) => each.command === command).map(({ position }) => position);
    return `  "${command}" after move${positions.length > 1 ? "s" : ""} ${positions.join(", ")}`;
  });
}

function leftUnchecked({ checked, steps, undecided }: DeadEnds, budget: number): TestWarning[] {
  const short = `moves ${checked + 1} to ${steps} are unchecked: the budget of ${plural(budget, "second")} ran out, so raise --budget`;
  const fragile = "these are unchecked, since the walkthrough fails there after two wasted turns too:";
  const messages = [
    ...(checked < steps ? [short] : []),
    ...(undecided.length > 0 ? [[fragile, ...describeCases(undecided)].join("\n")] : []),
  ];
  return messages.map((message) => ({ line: null, command: "(the search)", message }));
}

export function searchForDeadEnds(
  subject: Subject,
  tests: readonly PlayedTest[],
  flags: TestFlags,
  printer: Printer,
): void {
  const { conditions, trail, result } = chooseWalkthrough(subject, tests);
  const { budget = DEFAULT_BUDGET } = flags;
  const { progress } = printer;
  const saved = new Finds(flags);
  const started = performance.now();
  let tally: Tally = { checked: 0, steps: 0, suspects: [] };
  progress.begin(() => {
    const spent = `${Math.floor((performance.now() - started) / 1000)} of at most ${budget} s`;
    if (tally.steps === 0) return "Dead ends: playing the walkthrough";
    return `Dead ends: move ${tally.checked + 1} of ${tally.steps}, ${plural(tally.suspects.length, "suspect")}, ${spent}`;
  });
  const found = findDeadEnds(conditions, inputsOf(trail), {
    budget,
    game: saved.pathTo(subject.path),
    onProgress(sofar) {
      tally = sofar;
      progress.turn();
    },
  });
  if (!found) {
    const problem = `--dead-ends cannot follow "${result.name}", since a player could not: it starts elsewhere, or holding things`;
    throw new FileError("FILE_WRONG_KIND", problem, { file: result.file });
  }
  const { ending, suspects, checked, steps, tried } = found;
  const goal = ending.message === null ? "the ending" : `"${ending.message}"`;
  const common = { file: result.file, line: null, milliseconds: 0 };
  for (const { cause, cases, test } of suspects) {
    const [{ command, reply, position }] = cases;
    const heading = `no way to ${goal} was found after this; a suspect, not a proof (saved as ${saved.add("dead-end", test)}):`;
    const message = [heading, ...describeCases(cases)].join("\n");
    const failures = [{ line: null, command: `> ${command}`, message, expected: null, actual: reply }];
    printer.result({
      ...common,
      name: `suspected dead end after move ${position}: ${cause}`,
      status: "failed",
      failures,
    });
  }
  const warnings = leftUnchecked(found, budget);
  printer.result({
    ...common,
    name: `dead ends: tried ${plural(tried, "command")} at ${checked} of the ${plural(steps, "move")} of "${result.name}"`,
    status: "passed",
    failures: [],
    ...(warnings.length > 0 ? { warnings } : {}),
    milliseconds: performance.now() - started,
  });
  saved.save();
}

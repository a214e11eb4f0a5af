// Which rooms a story's tests take the player to, for a map to shade the rest.

import type { SubjectOptions } from "./subject.js";
import { Suite } from "./suite.js";

/** The ids of the rooms, whether the tests pass or not. Throws if a file is unusable or there are no tests. */
export async function roomsVisited(
  paths: readonly string[],
  game: string,
  loading: SubjectOptions = {},
): Promise<ReadonlySet<number>> {
  const suite = new Suite({ game, loading, coverage: true });
  const found = await suite.find(paths);
  suite.requireTests(found, paths);
  const tests = await suite.prepare(found);
  for (const error of suite.errors) throw error;
  for (const test of tests) suite.run(test);
  return (await suite.open(game)).coverage?.entered ?? new Set();
}

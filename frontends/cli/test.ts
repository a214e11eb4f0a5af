// `interplay test`: runs, lists, records or watches transcript tests.

import { UsageError } from "../../src/base/errors.js";
import { defineCommand, spellFlag } from "./command.js";
import { type TestFlags, testFlags } from "./test/flags.js";
import { listTests, runTests } from "./test/run-tests.js";

const COVERAGE = ["coverage", "minCoverage", "coverageFile"] as const;
const OF_A_RUN = ["update", "watch", "explore", "deadEnds", ...COVERAGE, "profile", "reporter", "output"] as const;

/** Flags that cannot be used together. */
const CONFLICTS: readonly (readonly [keyof TestFlags, readonly (keyof TestFlags)[]])[] = [
  ["record", ["list", ...OF_A_RUN]],
  ["list", OF_A_RUN],
  ["profile", COVERAGE],
];

function checkConflicts(flags: TestFlags): void {
  for (const [flag, others] of CONFLICTS) {
    const other = flags[flag] === undefined ? undefined : others.find((name) => flags[name] !== undefined);
    if (other) throw new UsageError("BAD_ARGUMENT", `${spellFlag(flag)} cannot be used with ${spellFlag(other)}`);
  }
  if (flags.budget !== undefined && !flags.deadEnds) throw new UsageError("BAD_ARGUMENT", "--budget needs --dead-ends");
}

export const command = defineCommand({
  description: `Runs the regtest files, golden transcripts and skeins that it finds, and the Test
scripts of any story or project that is named. The exit status is 0 when no test
fails, 1 when one does, and 2 for an unusable file or when there are no tests.`,
  operands: "FILE_OR_FOLDER...",
  flags: testFlags,
  async run(first, flags, more) {
    checkConflicts(flags);
    const given = first ? [first, ...more] : more;
    if (flags.record !== undefined) return (await import("./test/record.js")).record(flags.record, given, flags);
    const paths = given.length === 0 && flags.game !== undefined ? [flags.game] : given;
    if (paths.length === 0) {
      throw new UsageError("BAD_ARGUMENT", 'test needs a file or a folder\nTry "interplay test --help".');
    }
    if (flags.list) return listTests(paths, flags);
    if (flags.watch) return (await import("./test/watch.js")).watch(paths, flags);
    return (await runTests(paths, flags)).status;
  },
});

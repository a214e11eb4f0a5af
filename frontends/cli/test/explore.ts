// `interplay test --explore`: reports each find as a failed test, and saves it as a regtest file.

import { plural } from "../../../src/base/plural.js";
import { exploreStory } from "../../../src/transcript/explore/explore.js";
import type { Subject } from "../../../src/transcript/subject.js";
import type { PlayedTest } from "../../../src/transcript/suite.js";
import { inputsOf } from "../../../src/transcript/test-case.js";
import { Finds } from "./finds.js";
import type { TestFlags } from "./flags.js";
import type { Printer } from "./printer.js";

export function exploreSubject(
  subject: Subject,
  tests: readonly PlayedTest[],
  flags: TestFlags,
  printer: Printer,
): void {
  const { story, files, path, observe } = subject;
  const { seed, explore: commands = 0 } = flags;
  const { progress } = printer;
  const saved = new Finds(flags);
  const started = performance.now();
  let tally = { commands: 0, finds: 0 };
  progress.begin(() => `Exploring: ${tally.commands} of ${commands} commands, ${plural(tally.finds, "find")}`);
  const finds = exploreStory(story, {
    commands,
    seed,
    files,
    observe,
    routes: tests.map(({ conditions, trail }) => ({ seed: conditions.seed, inputs: inputsOf(trail) })),
    game: saved.pathTo(path),
    onProgress(sofar) {
      tally = sofar;
      progress.turn();
    },
  });
  const common = { file: path, line: null, milliseconds: (performance.now() - started) / (finds.length || 1) };
  const name = `explore ${plural(commands, "command")}`;
  if (finds.length === 0) printer.result({ ...common, name, status: "passed", failures: [] });
  for (const { kind, commands: route, failure, test } of finds) {
    const steps = [`to get here (saved as ${saved.add(kind, test)}):`, ...route.map((command) => `  ${command}`)];
    const failures = [{ ...failure, message: [failure.message, ...steps].join("\n") }];
    const title = `explore: a ${kind} after ${plural(route.length, "command")}`;
    printer.result({ ...common, name: title, status: "failed", failures });
  }
  saved.save();
}

// `interplay test --explore`: reports each find as a failed test, and saves it as a regtest file.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { writeFileAtomic } from "../../../src/host/atomic-write.js";
import { exploreStory } from "../../../src/transcript/explore/explore.js";
import { plural } from "../../../src/transcript/report/text.js";
import type { Subject } from "../../../src/transcript/subject.js";
import { storyPathFrom, type TestFlags } from "./flags.js";
import type { Printer } from "./printer.js";

export function exploreSubject(subject: Subject, commands: number, flags: TestFlags, printer: Printer): void {
  const { story, path, observe } = subject;
  const { seed, finds: folder = "." } = flags;
  const started = performance.now();
  printer.progress.begin(`Exploring with ${plural(commands, "command")}`);
  const finds = exploreStory(story, { commands, seed, observe, game: storyPathFrom(join(folder, "find"), path) });
  const common = { file: path, line: null, milliseconds: (performance.now() - started) / (finds.length || 1) };
  const name = `explore ${plural(commands, "command")}`;
  if (finds.length === 0) printer.result({ ...common, name, status: "passed", failures: [] });
  const saves = finds.map(({ kind, commands: route, failure, test }) => {
    // The same find gets the same name, so a second run adds nothing and keeps the author's edits.
    const file = join(folder, `${kind}-${createHash("sha256").update(test).digest("hex").slice(0, 8)}.regtest`);
    const steps = [`to get here (saved as ${file}):`, ...route.map((command) => `  ${command}`)];
    const failures = [{ ...failure, message: [failure.message, ...steps].join("\n") }];
    const title = `explore: a ${kind} after ${plural(route.length, "command")}`;
    printer.result({ ...common, name: title, status: "failed", failures });
    return { file, test };
  });
  for (const { file, test } of saves.filter(({ file }) => !existsSync(file))) {
    mkdirSync(folder, { recursive: true });
    writeFileAtomic(file, test);
  }
}

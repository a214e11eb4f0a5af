// Turns a story's `Test ... with "..."` scripts into tests. We play them ourselves, a command at a time.

import type { TestEntry } from "../image/author-index.js";
import type { LoadedStory } from "../story/loaded-story.js";
import { NO_RUNTIME_PROBLEM } from "./run-time-problem.js";
import { type Input, MAX_STEPS, malformed, type Step, type TestCase } from "./test-case.js";

/** As deep as Inform's own TEST command goes. */
const MAX_NESTING = 32;

/** A slash divides commands, and "[/]" is a slash within one. */
function commandsOf(script: string): string[] {
  const commands = script.split(/(?<!\[)\/|\/(?!\])/).map((command) => command.replaceAll("[/]", "/").trim());
  return commands.at(-1) === "" ? commands.slice(0, -1) : commands;
}

export function whyNoScripts({ isPublished, program }: LoadedStory): string {
  if (isPublished)
    return "a published game has no Test scripts, so name a regtest file or a transcript, or use --explore";
  const { debug, interVersion } = program.image;
  // Handwritten Inter names no version, and is neither kind of build.
  if (!debug && interVersion !== "") return "this is a release build, and Inform leaves Test scripts out of those";
  return 'the story has no Test scripts, such as Test me with "look / wait"';
}

export function scriptTests(entries: readonly TestEntry[]): TestCase[] {
  const byName = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  let stepsLeft = MAX_STEPS;
  const step = (input: Input | null): Step => ({ input, line: null, checks: [NO_RUNTIME_PROBLEM] });
  const expand = ({ name, script, place, holding }: TestEntry, steps: Step[], depth: number): Step[] => {
    if (depth > MAX_NESTING) throw malformed(`the script "Test ${name}" calls itself, or is nested too deeply`);
    if (place !== null || holding.length > 0) steps.push(step({ kind: "setup", place, holding }));
    for (const text of commandsOf(script)) {
      if (--stepsLeft < 0) throw malformed(`the Test scripts come to over ${MAX_STEPS} commands`);
      const called = /^test\s+(\S+)$/i.exec(text)?.[1];
      const entry = called === undefined ? undefined : byName.get(called.toLowerCase());
      if (entry) expand(entry, steps, depth + 1);
      else steps.push(step({ kind: "scripted", text }));
    }
    return steps;
  };
  return entries.map((entry) => ({ name: `test ${entry.name}`, line: null, steps: expand(entry, [step(null)], 0) }));
}

// `interplay test --watch`. It polls, since editors and Inform replace files in ways that defeat change events.

import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InterplayError } from "../../../src/base/errors.js";
import { materialsOf, openProject } from "../../../src/host/inform-project.js";
import { isInformSource } from "../../../src/host/story-file.js";
import { discover } from "../../../src/transcript/discover.js";
import { describeFailure } from "../failure.js";
import type { RunEnd } from "./run-tests.js";

const POLL_MILLISECONDS = 300;

/** A path that cannot be read just now is still watched, for its return. */
function orItself(path: string, list: (path: string) => string[]): string[] {
  try {
    return list(path);
  } catch {
    return [path];
  }
}

function filesUnder(path: string): string[] {
  return readdirSync(path, { recursive: true, encoding: "utf8" }).map((name) => join(path, name));
}

function storyFiles(path: string): string[] {
  if (!isInformSource(path)) return [path];
  const project = openProject(path);
  return [project.sourcePath, ...materialsOf(project).flatMap((entry) => orItself(entry, filesUnder))];
}

function testFiles(path: string): string[] {
  return discover(path).flatMap((file) => (file.kind === "story" ? storyFiles(file.path) : [file.path]));
}

/** A folder counts only through its files, since reports may be written there. */
function changeTime(path: string): number {
  try {
    const status = statSync(path);
    return status.isFile() ? status.ctimeMs : 0;
  } catch {
    return -1;
  }
}

/** When each watched file last changed. */
function survey(paths: readonly string[], stories: readonly string[]): Map<string, number> {
  const files = [
    ...paths.flatMap((path) => orItself(path, testFiles)),
    ...stories.flatMap((path) => orItself(path, storyFiles)),
  ];
  return new Map(files.map((file) => [file, changeTime(file)]));
}

function isSame(first: ReadonlyMap<string, number>, second: ReadonlyMap<string, number>): boolean {
  return first.size === second.size && [...first].every(([file, time]) => second.get(file) === time);
}

/** Runs until the process is interrupted. */
export async function watch(paths: readonly string[], run: () => Promise<RunEnd>): Promise<never> {
  let stories: readonly string[] = [];
  for (;;) {
    const started = Date.now();
    try {
      stories = (await run()).storyPaths;
    } catch (error) {
      if (!(error instanceof InterplayError)) throw error;
      process.stderr.write(`interplay: ${describeFailure(error).message}\n`);
    }
    let before = survey(paths, stories);
    process.stderr.write("\nWatching for changes. Press Ctrl-C to stop.\n");
    let hasChanged = [...before.values()].some((time) => time > started + 1 && time <= Date.now() + 1);
    // Wait for a change, and then for the writing to stop.
    for (let isStill = false; !(hasChanged && isStill); ) {
      await sleep(POLL_MILLISECONDS);
      const now = survey(paths, stories);
      isStill = isSame(before, now);
      hasChanged ||= !isStill;
      before = now;
    }
    process.stderr.write("\n");
  }
}

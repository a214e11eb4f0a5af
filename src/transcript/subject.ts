// A story under test, with what its tests share.

import { inFile, UsageError } from "../base/errors.js";
import { loadBlorb } from "../host/load-blorb.js";
import { loadImageBytes, type StoryFileOptions } from "../host/story-file.js";
import { LoadedStory } from "../story/loaded-story.js";
import { Program } from "../story/program.js";
import type { Game, Story } from "../story/story.js";
import { CoverageTracker } from "./coverage.js";
import { SharedOpenings } from "./shared-openings.js";

export interface SubjectOptions extends StoryFileOptions {
  readonly blorb?: string | undefined;
  readonly instrument?: "coverage" | "profile" | undefined;
}

export interface Subject {
  readonly path: string;
  readonly story: Story;
  readonly coverage: CoverageTracker | undefined;
  /** To be called after each turn that is played. */
  readonly observe: (game: Game) => void;
  readonly openings: SharedOpenings;
}

async function load(source: Story | string, options: SubjectOptions): Promise<Story> {
  const { blorb, instrument } = options;
  if (typeof source !== "string") {
    if (!(source instanceof LoadedStory)) throw new UsageError("BAD_ARGUMENT", "the game must be a path or a story");
    if (instrument) throw new UsageError("BAD_ARGUMENT", `for ${instrument}, the game must be given as a path`);
    return source;
  }
  const bytes = await loadImageBytes(source, options);
  const program = inFile(source, () => Program.fromImage(bytes, { instrument }));
  return new LoadedStory(program, blorb === undefined ? undefined : loadBlorb(blorb));
}

export async function openSubject(
  source: Story | string,
  options: SubjectOptions,
  onTurn?: () => void,
): Promise<Subject> {
  const story = await load(source, options);
  const path = typeof source === "string" ? source : (story.title ?? "the story");
  const coverage = options.instrument === "coverage" ? new CoverageTracker(story, path) : undefined;
  const observe = (game: Game): void => {
    coverage?.observe(game);
    onTurn?.();
  };
  return { path, story, coverage, observe, openings: new SharedOpenings(observe) };
}

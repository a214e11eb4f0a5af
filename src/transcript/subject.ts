// A story under test, with what its tests share.

import { FileError, inFile, UsageError } from "../base/errors.js";
import { openStoryFile, type StoryFileOptions } from "../host/story-file.js";
import { LoadedStory } from "../story/loaded-story.js";
import { Program } from "../story/program.js";
import type { Game, Story } from "../story/story.js";
import { CoverageTracker } from "./coverage.js";
import type { Conditions } from "./play.js";
import { SharedOpenings } from "./shared-openings.js";

export interface SubjectOptions extends StoryFileOptions {
  readonly instrument?: "coverage" | "profile" | undefined;
  /** Tallies what is reached, for a report. */
  readonly coverage?: boolean | undefined;
  readonly onTurn?: (() => void) | undefined;
}

export interface Subject extends Pick<Conditions, "story" | "files"> {
  readonly path: string;
  readonly coverage: CoverageTracker | undefined;
  /** To be called after each turn that is played. */
  readonly observe: (game: Game) => void;
  readonly openings: SharedOpenings;
}

async function load(source: Story | string, options: SubjectOptions): Promise<Pick<Subject, "story" | "files">> {
  const instrument = options.coverage ? "coverage" : options.instrument;
  if (typeof source !== "string") {
    if (!(source instanceof LoadedStory)) throw new UsageError("BAD_ARGUMENT", "the game must be a path or a story");
    if (instrument) throw new UsageError("BAD_ARGUMENT", `for ${instrument}, the game must be given as a path`);
    return { story: source };
  }
  const { image, resources, files } = await openStoryFile(source, options);
  const program = inFile(source, () => Program.fromImage(image, { instrument }));
  return { story: new LoadedStory(program, resources), files };
}

/** The error for asking a published game what only its author's names can tell. */
export function needsNames(what: string, file: string): FileError {
  const problem = `${what} needs the author's names, which a published game lacks: give its source, Inter or image`;
  return new FileError("FILE_WRONG_KIND", problem, { file });
}

export async function openSubject(source: Story | string, options: SubjectOptions): Promise<Subject> {
  const { story, files } = await load(source, options);
  const path = typeof source === "string" ? source : (story.title ?? "the story");
  if (options.coverage && story.isPublished) throw needsNames("coverage", path);
  const coverage = options.coverage ? new CoverageTracker(story, path) : undefined;
  const observe = (game: Game): void => {
    coverage?.observe(game);
    options.onTurn?.();
  };
  return { path, story, files, coverage, observe, openings: new SharedOpenings(observe) };
}

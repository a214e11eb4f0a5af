// Loads hand-assembled Z-code.

import { spawnSync } from "node:child_process";
import { writeStoryImage } from "../../../src/image/story-image.js";
import type { Game, StartOptions } from "../../../src/index.js";
import { storyOf } from "../../safety/stories.js";
import { assemble, type StorySource } from "./assembler.js";
import { withSay } from "./rows.js";

/** Debian keeps it out of the usual path. */
export const dumbFrotz: string | undefined = ["dfrotz", "/usr/games/dfrotz"].find(
  (program) => spawnSync(program, ["-v"]).error === undefined,
);

export function fileOf(story: StorySource): Uint8Array {
  return assemble({ ...story, code: withSay(story.code) });
}

export function startFile(file: Uint8Array, options: StartOptions = {}): Game {
  return storyOf(writeStoryImage(file)).start(options);
}

export function start(story: StorySource, options: StartOptions = {}): Game {
  return startFile(fileOf(story), options);
}

export function spaced(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

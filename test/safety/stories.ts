// Builds stories in memory, for the tests of what a story can and cannot do.

import { writeImage } from "../../src/image/write.js";
import { readInter } from "../../src/inter/read.js";
import { link } from "../../src/link/link.js";
import type { MachineOptions } from "../../src/machine/machine.js";
import { LoadedStory } from "../../src/story/loaded-story.js";
import { Program } from "../../src/story/program.js";
import type { Story } from "../../src/story/story.js";
import { type Snippet, toInter } from "../support/notation.js";

export function imageOf(inter: Snippet | string | Uint8Array): Uint8Array {
  if (inter instanceof Uint8Array) return writeImage(link(readInter(inter)));
  return imageOf(Buffer.from(typeof inter === "string" ? inter : toInter(inter)));
}

export function storyOf(image: Uint8Array, options: MachineOptions = {}): Story {
  return new LoadedStory(Program.fromImage(image, options));
}

// Plays a story file in this process.

import { writeStoryImage } from "../../src/image/story-image.js";
import type { MachineOptions } from "../../src/machine/machine.js";
import type { Story } from "../../src/story/story.js";
import { storyOf } from "../safety/stories.js";

export function publishedStory(file: Uint8Array, options: MachineOptions = {}): Story {
  return storyOf(writeStoryImage(file), options);
}

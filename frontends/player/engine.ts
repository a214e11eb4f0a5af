// A story, with what its games are lent. The player reaches the engine only through the play layer that the API uses.

import { type HostOptions, LoadedStory } from "../../src/story/loaded-story.js";
import type { Program } from "../../src/story/program.js";

export interface Engine {
  readonly story: LoadedStory;
  readonly options: HostOptions;
}

export function engineFor(story: LoadedStory | Program, options: HostOptions): Engine {
  return { story: story instanceof LoadedStory ? story : new LoadedStory(story), options };
}

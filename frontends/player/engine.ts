// A story, with what its games are lent. The player reaches the engine only through the play layer that the API uses.

import type { HostOptions, LoadedStory } from "../../src/story/loaded-story.js";

export interface Engine {
  readonly story: LoadedStory;
  readonly options: HostOptions;
}

// `interplay/browser`. Everything exported here is kept for ever; docs/browser.md describes it.

export * from "../../src/story/public.js";
export { loadStory } from "./load.js";
export { type MountedPlayer, type MountOptions, mount } from "./mount.js";

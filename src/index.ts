// The public API. Everything exported here is kept for ever; docs/embedding.md describes it.

export { loadStory } from "./story/load.js";
export * from "./story/public.js";

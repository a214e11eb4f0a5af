// The public API. Everything exported here is kept for ever; docs/embedding.md describes it.

export type { FaultCode, FileErrorCode, LimitCode, TraceEntry, UsageErrorCode } from "./base/errors.js";
export { FileError, InterplayError, LimitError, PlayError, StoryFault, UsageError } from "./base/errors.js";
export { loadStory } from "./story/load.js";
export type {
  External,
  FileStore,
  Game,
  GameOptions,
  InputOptions,
  Limits,
  LoadOptions,
  ScreenSize,
  StartOptions,
  Story,
} from "./story/story.js";
export type { FileRequest, InputKind, Span, StoryWindow, Style, Turn } from "./story/turn.js";
export type { Exit, Relation, World, WorldObject, WorldValue } from "./story/world.js";

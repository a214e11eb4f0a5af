// The public API, but for `loadStory`, which each entry point has in its own way. All of it is kept for ever.

export type {
  FaultCode,
  FileErrorCode,
  LimitCode,
  SourcePosition,
  TraceEntry,
  UsageErrorCode,
} from "../base/errors.js";
export { FileError, InterplayError, LimitError, PlayError, StoryFault, UsageError } from "../base/errors.js";
export type { Change, Explanation, LastChange, Printed, Problem, Questions, RulePlace } from "./answers.js";
export type { Difference, History, HistoryInput, HistoryStep } from "./history.js";
export type {
  External,
  FileStore,
  Game,
  GameOptions,
  GrammarLine,
  InputOptions,
  Limits,
  LoadOptions,
  Media,
  Replayed,
  ScreenSize,
  StartOptions,
  Story,
  Verb,
  Vocabulary,
} from "./story.js";
export type {
  Canvas,
  Drawing,
  Ending,
  FileRequest,
  InputKind,
  ParserReport,
  ShownPicture,
  SoundChannel,
  Span,
  StoryWindow,
  Style,
  TriedAction,
  Turn,
} from "./turn.js";
export type { Exit, Relation, TableRow, World, WorldObject, WorldValue } from "./world.js";

// The errors that Interplay throws on purpose. Each has a stable `code`; its message is written for people.

export abstract class InterplayError extends Error {
  abstract readonly code: string;

  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = new.target.name;
  }
}

export type FileErrorCode =
  | "FILE_UNREADABLE"
  | "FILE_UNWRITABLE"
  /** Not the kind of file that was asked for. */
  | "FILE_WRONG_KIND"
  | "FILE_DAMAGED"
  | "FILE_VERSION"
  | "FILE_TOO_LARGE"
  /** A save or snapshot of another story, or of another build of this one. */
  | "FILE_OTHER_STORY"
  /** Well-formed Inter that does not make a program. */
  | "LINK_FAILED"
  | "INFORM_NOT_FOUND"
  | "INFORM_FAILED";

export interface FilePlace {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

/** A story, image, save or other file that cannot be used. */
export class FileError extends InterplayError {
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(
    readonly code: FileErrorCode,
    /** The message, without the place. */
    readonly problem: string,
    { file, line }: FilePlace = {},
  ) {
    const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean).join(", ");
    super(place ? `${place}: ${problem}` : problem);
    this.file = file;
    this.line = line;
  }
}

/** The same error, with the file's name added if it is about a file and names none. */
export function namingFile(file: string | undefined, error: unknown): unknown {
  if (!(error instanceof FileError) || error.file !== undefined) return error;
  return new FileError(error.code, error.problem, { file, line: error.line });
}

/** Runs code that sees only bytes, and adds the file's name to what it throws. */
export function inFile<T>(file: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw namingFile(file, error);
  }
}

export type UsageErrorCode =
  | "BAD_ARGUMENT"
  | "WRONG_INPUT"
  | "GAME_ENDED"
  | "GAME_BUSY"
  | "UNKNOWN_NAME"
  /** This kind of story cannot answer that, as a published game has no names. */
  | "UNAVAILABLE";

/** The caller asked for something that cannot be done. Nothing has changed. */
export class UsageError extends InterplayError {
  constructor(
    readonly code: UsageErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** A line of an author's source. */
export interface SourcePosition {
  /** From the folder that holds the project, with forward slashes: "Cave.inform/Source/story.ni". */
  readonly path: string;
  readonly line: number;
}

/** One call in the chain that led to an error. */
export interface TraceEntry {
  /** The function's name in the Inter. */
  readonly identifier: string;
  /** The rule or phrase as its author wrote it, where the story records that. */
  readonly name?: string;
  /** Where that is written, if it is in the project and this is a debug build. */
  readonly position?: SourcePosition;
}

/** A turn that could not be finished. The game is back at its last prompt. */
export abstract class PlayError extends InterplayError {
  /** The calls in progress, innermost first. */
  trace: readonly TraceEntry[] = [];
  /** The line that the player had just entered, if any. */
  command: string | undefined;
  /** What the story printed in this turn before it stopped. */
  output = "";
}

export type FaultCode =
  | "DIVISION_BY_ZERO"
  | "BAD_ADDRESS"
  | "NOT_A_FUNCTION"
  | "BAD_OPERATION"
  | "UNSUPPORTED_OPCODE"
  | "GLK_MISUSE"
  | "MISSING_EXTERNAL"
  | "EXTERNAL_FAILED";

/** The story did something that has no meaning. */
export class StoryFault extends PlayError {
  constructor(
    readonly code: FaultCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export type LimitCode = "LIMIT_WORK" | "LIMIT_DEPTH" | "LIMIT_MEMORY" | "LIMIT_OUTPUT" | "INTERRUPTED";

/** The story used more than it is allowed, or the host interrupted it. */
export class LimitError extends PlayError {
  constructor(
    readonly code: LimitCode,
    message: string,
  ) {
    super(message);
  }
}

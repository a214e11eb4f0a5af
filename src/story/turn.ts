// What a game shows between two inputs. A turn is plain, frozen data: it can be compared, cloned or sent as JSON.

/** The eleven styles of Glk. */
export type Style =
  | "normal"
  | "emphasized"
  | "preformatted"
  | "header"
  | "subheader"
  | "alert"
  | "note"
  | "blockquote"
  | "input"
  | "user1"
  | "user2";

/** A run of text in one style. It may hold line breaks. */
export interface Span {
  readonly text: string;
  readonly style: Style;
  /** Present on a hyperlink: the value to give to `game.follow`. */
  readonly link?: number;
}

/** In the order of `send`, `press`, `chooseFile`, `tick`, `follow`, `click` and `resize`. */
export type InputKind = "line" | "key" | "file" | "timer" | "link" | "click" | "resize";

export interface StoryWindow {
  readonly id: number;
  /** A buffer scrolls, like the main text. A grid is redrawn in place, like the status line. */
  readonly type: "buffer" | "grid";
  /** For a buffer, what was printed in this turn. For a grid, all its rows as they now stand. */
  readonly text: string;
  readonly spans: readonly Span[];
  /** Whether the story wiped this buffer before printing `text`. */
  readonly cleared: boolean;
  /** Any of "line", "key", "link" and "click". */
  readonly accepts: readonly InputKind[];
}

export interface FileRequest {
  readonly usage: "save" | "transcript" | "command" | "data";
  readonly mode: "read" | "write" | "readwrite" | "writeappend";
}

export interface Turn {
  /** What the story printed in its buffer windows, up to and including its prompt, without the player's input. */
  readonly text: string;
  /** The same text, with its styles. */
  readonly spans: readonly Span[];
  /** The rows of the grid windows, without trailing spaces. Empty if there is no status line. */
  readonly status: string;
  readonly windows: readonly StoryWindow[];
  /** The input that the story chiefly waits for, or null once it has ended. */
  readonly waitingFor: InputKind | null;
  /** The milliseconds between the ticks that the story wants, or null. A timer can run beside other input. */
  readonly timer: number | null;
  /** Set when `waitingFor` is "file". */
  readonly file: FileRequest | null;
  /** Things that went wrong but did not stop the story, such as a file that could not be written. */
  readonly warnings: readonly string[];
  /** Whether the program has stopped. A story that offers to RESTART after its ending has not. */
  readonly ended: boolean;
}

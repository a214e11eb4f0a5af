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
  /** Present on a picture, whose `text` is empty. Only a game started with `media` has any. */
  readonly picture?: ShownPicture;
}

export interface ShownPicture {
  /** The value to give to `story.picture`. */
  readonly image: number;
  readonly alignment: "inlineup" | "inlinedown" | "inlinecenter" | "marginleft" | "marginright";
  readonly description: string | null;
  /** In pixels, or null where the size follows the window's. */
  readonly width: number | null;
  readonly height: number | null;
}

/** In pixels. A fill with no place covers the window, and one with no colour uses that of the last "setcolor". */
export interface Drawing {
  readonly special: "fill" | "setcolor" | "image";
  readonly color?: string;
  readonly image?: number;
  readonly x?: number;
  readonly y?: number;
  readonly width?: number;
  readonly height?: number;
}

export interface SoundChannel {
  readonly id: number;
  /** What to do on it now. `snd` is the value to give to `story.sound`, and `vol` is 1 at full volume. */
  readonly ops?: readonly {
    readonly op: "play" | "stop" | "pause" | "unpause" | "volume";
    readonly snd?: number;
    readonly repeats?: number;
    readonly vol?: number;
    readonly dur?: number;
    readonly notify?: number;
  }[];
}

/** In the order of `send`, `press`, `chooseFile`, `tick`, `follow`, `click` and `resize`. */
export type InputKind = "line" | "key" | "file" | "timer" | "link" | "click" | "resize";

export interface StoryWindow {
  readonly id: number;
  /** A buffer scrolls, like the main text. A grid is redrawn in place, like the status line. */
  readonly type: "buffer" | "grid";
  /** For a buffer, what was printed in this turn and not wiped. For a grid, all its rows as they now stand. */
  readonly text: string;
  readonly spans: readonly Span[];
  /** Whether the story wiped this buffer before printing `text`. */
  readonly cleared: boolean;
  /** Any of "line", "key", "link" and "click". */
  readonly accepts: readonly InputKind[];
}

/** A graphics window. */
export interface Canvas {
  readonly id: number;
  readonly width: number;
  readonly height: number;
  /** What to paint over it in this turn, in order. */
  readonly drawing: readonly Drawing[];
  readonly accepts: readonly InputKind[];
}

export interface Ending {
  /** Inform's "ended finally". Null for a published game, which does not show it. */
  readonly final: boolean | null;
  /** Such as "You have won". Null if the story gives none. */
  readonly message: string | null;
}

export interface TriedAction {
  /** Such as "taking" or "putting it on". */
  readonly name: string;
  readonly actor: string;
  /** An object's name, or any other value as the story would print it. */
  readonly noun: string | null;
  readonly second: string | null;
  /** Null if the action is still under way, waiting for input, or if the story has no notion of success. */
  readonly succeeded: boolean | null;
  /** The name of the rule that stopped it. */
  readonly stoppedBy: string | null;
}

/** Why the parser made no action of the command. */
export type ParserReport =
  | { readonly kind: "error"; readonly name: string }
  /** `choices` is empty when the parser asks for a missing noun. */
  | { readonly kind: "question"; readonly choices: readonly string[] };

export interface FileRequest {
  readonly usage: "save" | "transcript" | "command" | "data";
  readonly mode: "read" | "write" | "readwrite" | "writeappend";
}

export interface Turn {
  /** What the story printed in its buffer windows, up to and including its prompt, without the player's input. */
  readonly text: string;
  /** `text` without its closing prompt, and without blank lines at either end. */
  readonly reply: string;
  /** Such as ">". Empty if there is none. */
  readonly prompt: string;
  /** The same as `text`, with its styles. */
  readonly spans: readonly Span[];
  /** The rows of the grid windows, without trailing spaces. Empty if there is no status line. */
  readonly status: string;
  /** The pieces of `status`, without their padding. */
  readonly statusParts: readonly string[];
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
  /** Null until the story has ended, even if it then asks a final question. Undefined where that cannot be known. */
  readonly ending?: Ending | null;
  /** The actions tried in this turn, in the order in which they began. Undefined where they cannot be known. */
  readonly actions?: readonly TriedAction[];
  /** Null if the parser had no complaint. Undefined where that cannot be known. */
  readonly parser?: ParserReport | null;
  /** Present while the story has graphics windows. */
  readonly canvases?: readonly Canvas[];
  /** Every sound channel, in a turn in which any has changed. One that is left out has been closed. */
  readonly sounds?: readonly SoundChannel[];
}

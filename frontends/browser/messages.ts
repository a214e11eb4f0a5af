// What the page and its worker say to each other. The worker runs the story and the player; the page only draws.

import type {
  DrawOperation,
  GlkOteEvent,
  InputRequest,
  Metrics,
  SoundChannelUpdate,
  SpecialKey,
  WindowColors,
  WindowUpdate,
} from "../../src/glk/protocol.js";
import type { StoryContents } from "../../src/host/story-bytes.js";
import type { Question } from "../player/display.js";
import type { Line } from "../player/screen-state.js";
import type { FileChange, StoredFiles } from "./storage/file-table.js";

/** A window, and its lines from the first that has changed. Lines are numbered from the window's opening. */
export interface WindowPatch {
  readonly frame: WindowUpdate;
  /** Whether this is the buffer window that holds the story's main text. */
  readonly isMain: boolean;
  /** Whether the text that the page has is of another moment, and must all go. */
  readonly isNew: boolean;
  readonly from: number;
  /** Empty if nothing has changed. */
  readonly lines: readonly Line[];
  /** The first line since the window was cleared. */
  readonly pageStart: number;
  /** Where reading should start, if it skips ahead: at the last command of a resumed game or a pasted list. */
  readonly unread?: number;
  readonly colors: WindowColors;
  readonly draw: readonly DrawOperation[];
}

export interface ScreenPatch {
  /** Every open window, in reading order. */
  readonly windows: readonly WindowPatch[];
  readonly inputs: readonly InputRequest[];
  /** The request that typing answers. */
  readonly keyboard: InputRequest | undefined;
  /** The sound channels, at each change. */
  readonly sounds: readonly (readonly SoundChannelUpdate[])[];
  /** What a screen reader should say. */
  readonly speech: string;
}

export interface PlayableStory extends StoryContents {
  /** What the story finds in a file that it has not written itself. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** The autosave slots that other tabs have, or else the one that this tab had before its worker was replaced. */
export type Slots = { readonly taken: readonly string[] } | { readonly ours: string };

export interface Opening {
  readonly contents: PlayableStory;
  /** What downloaded files are called, without a suffix. */
  readonly name: string;
  readonly stored: StoredFiles;
  readonly slots: Slots;
  readonly metrics: Metrics;
  readonly seed: number | undefined;
  /** Whether the last worker was stopped in the middle of a turn. */
  readonly wasStopped: boolean;
}

export type FromWorker =
  | { readonly type: "claimed"; readonly slot: string }
  | { readonly type: "screen"; readonly patch: ScreenPatch }
  /** The story is at a prompt, or at its end. Its timer, if it has one, is due in `timerIn` milliseconds. */
  | { readonly type: "waiting"; readonly timerIn: number | undefined; readonly hasEnded: boolean }
  /** The story is part of the way through a replay or a pasted list. */
  | { readonly type: "replaying" }
  | { readonly type: "retype"; readonly text: string }
  | { readonly type: "ask"; readonly question: Question }
  | { readonly type: "confirm"; readonly question: string }
  | { readonly type: "banner"; readonly text: string }
  | { readonly type: "files"; readonly changes: readonly FileChange[] }
  | { readonly type: "download"; readonly name: string; readonly bytes: Uint8Array }
  | { readonly type: "failed"; readonly message: string };

/** A slash command that was not typed, and so is not echoed. */
export interface ButtonCommand {
  readonly type: "command";
  readonly line: string;
  /** The contents of the file that it names. */
  readonly file?: Uint8Array;
}

export type Input =
  | { readonly type: "typed"; readonly text: string; readonly terminator?: SpecialKey }
  | { readonly type: "key"; readonly key: string }
  | ButtonCommand
  | Extract<GlkOteEvent, { type: "hyperlink" | "mouse" | "sound" | "volume" | "arrange" | "timer" }>;

export type ToWorker =
  | { readonly type: "open"; readonly opening: Opening }
  /** Sent only while the story waits. `typing` is what is in the command field. */
  | { readonly type: "inputs"; readonly inputs: readonly Input[]; readonly typing: string }
  | { readonly type: "answer"; readonly value: string | boolean | undefined }
  /** What another tab has stored. */
  | { readonly type: "files"; readonly changes: readonly FileChange[] }
  | { readonly type: "transcript" };

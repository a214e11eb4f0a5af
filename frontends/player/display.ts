// What the player needs from a display. Each one reads the shared ScreenState.

import type { GlkOteEvent, GlkOteUpdate, Metrics } from "../../src/glk/protocol.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Question {
  /** What is being asked, as a sentence. */
  readonly title: string;
  readonly prompt: string;
  /** Answers to pick from. Any other may be typed. */
  readonly choices?: readonly { readonly name: string; readonly detail: string }[];
}

/** Thrown by a display's waiting methods when the player, a signal or the end of input says to stop. */
export class Leaving extends Error {
  constructor(readonly signal?: string) {
    super("the player left");
  }
}

export interface PlayerDisplay {
  /** For the "init" event. */
  readonly support: readonly string[];
  /** Rows for /help. */
  readonly keyHelp: readonly (readonly [keys: string, meaning: string])[];
  size(): Metrics;
  /** The screen state is about to take in an update. */
  expectText?(): void;
  /** The screen state has taken in an update. */
  show(update: GlkOteUpdate): void;
  /** The screen state is now that of another moment. With `keptText`, only the prompt is new in the main window. */
  showRestored(keptText: boolean, redraw: GlkOteUpdate): void;
  /** Shows a line that the story did not get, and so did not echo. */
  echo(line: string): void;
  /** Says something to the player, and keeps it with the story's text. */
  note(text: string): void;
  /** Says something in passing. */
  banner(text: string): void;
  /** Waits for the player, or until `timerDue` on the `performance.now()` clock. */
  next(timerDue: number | undefined): Promise<GlkOteEvent>;
  /** Makes a `next` that is waiting give a "refresh" event. What has been typed so far stays. */
  wake?(): void;
  /** Whether `next` has its answer ready. The autosave then waits for a lull. */
  hasTypeAhead?(): boolean;
  /** Gives undefined if the player cancels. */
  ask(question: Question): Promise<string | undefined>;
  confirm(question: string): Promise<boolean>;
  /** Between replayed commands: moves past the text so far, and lets signals in. False if told to stop the replay. */
  keepReplaying(): Promise<boolean>;
  /** Whether Ctrl-C has been pressed. This is called while the story runs, when no events can be delivered. */
  interrupted(): boolean;
  /** Lets the story's last words be read. */
  finish(): Promise<void>;
  close(): void;
}

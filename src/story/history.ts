// The record of how a game was played. It is plain data, and speaks of the story by names, so it outlives a build.

import type { Relation } from "./world.js";

export interface History {
  readonly version: 1;
  readonly seed: number;
  /** The first is the start of the game. */
  readonly steps: readonly HistoryStep[];
}

export interface HistoryStep {
  readonly input: HistoryInput;
  readonly outside?: Outside;
  /** A digest of the reply. */
  readonly reply?: string;
  readonly outcome?: Outcome;
}

/** What an input changed in the world, by what was changed: `{ "lamp: place": "yourself" }`. */
export type Outcome = Readonly<Record<string, string>>;

export type HistoryInput = PlayerInput | WorldChange | { readonly type: "seed"; readonly seed: number };

/** The events of the GlkOte protocol. "init" starts a game, or moves it to another display. */
export type PlayerInput = (
  | { readonly type: "init"; readonly metrics: DisplaySize; readonly support?: readonly string[] }
  | { readonly type: "arrange"; readonly metrics: DisplaySize }
  | { readonly type: "line"; readonly value: string; readonly terminator?: string }
  | { readonly type: "char"; readonly value: string }
  | { readonly type: "hyperlink"; readonly value: number }
  | { readonly type: "mouse"; readonly x: number; readonly y: number }
  | { readonly type: "timer" | "redraw" | "external" }
  | { readonly type: "file"; readonly value?: string }
  | { readonly type: "sound"; readonly snd: number; readonly notify: number }
  | { readonly type: "volume"; readonly notify: number }
) & {
  /** Given only if an earlier window would have taken the input too. */
  readonly window?: number;
  /** What had been typed so far, by window. */
  readonly partial?: Readonly<Record<string, string>>;
};

export interface DisplaySize {
  readonly width: number;
  readonly height: number;
}

/** An object goes by its name. `nth` counts the earlier objects that have the same name. */
export interface ObjectName {
  readonly name: string;
  readonly nth?: number;
}

export type StoredValue = number | boolean | string | ObjectName | null | readonly StoredValue[];

/** A change that the host made through `game.world`. Without an `object`, "set" is of a variable. */
export type WorldChange =
  | { readonly type: "set"; readonly object?: ObjectName; readonly name: string; readonly value: StoredValue }
  | {
      readonly type: "move";
      readonly object: ObjectName;
      readonly holder: ObjectName | null;
      readonly relation?: Relation;
    };

/** What the story learned from its host during one input. */
export interface Outside {
  /** Each time that the clock gave, and how many times in a row. */
  readonly clock?: readonly (readonly [time: number, count: number])[];
  readonly externals?: readonly (readonly [name: string, argument: number, result: number])[];
  /** Files that were not as the game had left them: in base 64, or only whether they were there. */
  readonly read?: readonly (readonly [name: string, contents: string | boolean])[];
  /** A digest of each file that the game wrote: empty if it only added to it, and null if it deleted it. */
  readonly wrote?: readonly (readonly [name: string, digest: string | null])[];
  /** Files that the store would not read or write. */
  readonly refused?: readonly (readonly [name: string, problem: string])[];
}

/** An input that no longer does what it did. */
export interface Difference {
  /** A position in the history's `steps`. */
  readonly step: number;
  readonly input: HistoryInput;
  /**
   * "wording": the reply reads differently, but the world changed as before. "outcome": the game has gone another
   * way. "refused": the input could not be given, or the story failed on it, and so it was left out.
   */
  readonly kind: "wording" | "outcome" | "refused";
  /** The reply as it now is. */
  readonly reply: string;
  /** In words, what went another way, or why the input was refused. Empty for a change of wording. */
  readonly details: readonly string[];
}

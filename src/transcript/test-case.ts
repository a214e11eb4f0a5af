// The one shape that every kind of test file is read into: inputs, each with checks on the story's reply.

import { FileError } from "../base/errors.js";
import type { ScreenSize } from "../story/story.js";
import type { Turn } from "../story/turn.js";
import type { PatternMatcher } from "./regtest/pattern-matcher.js";
import type { Screen } from "./regtest/screen.js";

export const DEFAULT_SEED = 1;
/** Noon, UTC, on 1 January 2000. */
export const DEFAULT_CLOCK = 946_728_000_000;
/** The most steps that one file may hold, once its includes or threads are spelled out. */
export const MAX_STEPS = 2_000_000;

/** The inputs that a test file can spell. */
export type WrittenInput =
  | { readonly kind: "line"; readonly text: string }
  | { readonly kind: "char"; readonly key: string }
  | { readonly kind: "timer" }
  | { readonly kind: "hyperlink"; readonly link: number }
  | { readonly kind: "mouse"; readonly x: number; readonly y: number }
  | { readonly kind: "fileref_prompt"; readonly name: string }
  | { readonly kind: "arrange"; readonly width: number; readonly height: number }
  | { readonly kind: "refresh" }
  | { readonly kind: "debug"; readonly text: string };

export type Input =
  | WrittenInput
  /** A skein's command, which may not say whether it was a line or a key. `key` is what it would be as a key. */
  | { readonly kind: "knot"; readonly text: string; readonly key: string | null }
  /** Return at each pause, if there are any. The reply is what follows the last. */
  | { readonly kind: "unpause" }
  /** A Test script's command. Scripts run on past any pause for a key. */
  | { readonly kind: "scripted"; readonly text: string }
  /** A Test script's "in the Kitchen holding the lamp", as object ids. */
  | { readonly kind: "setup"; readonly place: number | null; readonly holding: readonly number[] };

/** The inputs that led to a state of play, newest first. Forks share what they have in common. Null at the opening. */
export type Trail = { readonly input: WrittenInput; readonly earlier: Trail } | null;

export function inputsOf(trail: Trail): WrittenInput[] {
  const inputs: WrittenInput[] = [];
  for (let step = trail; step; step = step.earlier) inputs.push(step.input);
  return inputs.reverse();
}

export interface Reply {
  readonly text: string;
  readonly screen: Screen;
  /** The last of the turns that made up the reply. */
  readonly turn: Turn;
  /** A run-time problem or programming error in the text, as a report words it. */
  readonly problem: string | undefined;
  /** Undefined if no inputs could lead here, since a Test script moved things. */
  readonly trail: Trail | undefined;
}

export interface Mismatch {
  readonly message: string;
  readonly expected?: string;
  /** The part of the reply that was looked at, if not its text. */
  readonly actual?: string;
}

export interface Check {
  /** Where it is written, if not on its step's line. */
  readonly line?: number;
  /** Whether a mismatch ends the test. */
  readonly vital?: boolean;
  /** Whether it settles what a run-time problem in the reply means, so that none needs a warning. */
  readonly judgesProblem?: boolean;
  test(reply: Reply, patterns: PatternMatcher): Mismatch | undefined;
}

export interface Step {
  /** Null for the opening. */
  readonly input: Input | null;
  readonly line: number | null;
  readonly checks: readonly Check[];
}

/** What a story is told of its display. */
export interface TestDisplay {
  readonly screen?: ScreenSize | undefined;
  /** Whether it has pictures and sound, or pictures alone. */
  readonly media?: boolean | "graphics" | undefined;
}

export interface TestCase extends TestDisplay {
  readonly name: string;
  readonly line: number | null;
  /** The opening, then each input. */
  readonly steps: readonly Step[];
  /** The story that the file names, as it is written there. */
  readonly game?: string | undefined;
  readonly seed?: number | undefined;
  readonly clock?: number | undefined;
  /** Words of the message with which the story must have ended by the last step. */
  readonly ending?: string | undefined;
  /** A regtest subtest, which runs only when asked for by name. */
  readonly partial?: boolean;
  readonly unchecked?: boolean;
}

export function malformed(problem: string, line?: number): FileError {
  return new FileError("FILE_DAMAGED", problem, { line });
}

export function parseSeed(text: string, line: number): number {
  if (!/^-?\d{1,10}$/.test(text)) throw malformed(`the seed must be a whole number, not "${text}"`, line);
  return Number(text);
}

/** The start of a text, on one line, for a message or a name. */
export function excerpt(text: string, length = 70): string {
  const characters = [...text.replace(/\s+/g, " ").trim()];
  return characters.length > length ? `${characters.slice(0, length - 3).join("")}...` : characters.join("");
}

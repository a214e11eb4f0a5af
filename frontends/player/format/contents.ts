// What a saved game holds, whichever version of the `.game` format it is in, and the checks that both versions make.

import { FileError } from "../../../src/base/errors.js";
import { screenFromMetrics } from "../../../src/glk/metrics.js";
import { IMAGE_ALIGNMENTS, type ImageRun, type Metrics, STYLE_NAMES } from "../../../src/glk/protocol.js";
import {
  anyText,
  count,
  decimal,
  field,
  flag,
  integer,
  list,
  object,
  oneOf,
  optional,
  record,
  type Shape,
  ShapeError,
} from "../../../src/glk/shape.js";
import type { History } from "../../../src/story/history.js";
import { HISTORY_VERSION } from "../../../src/story/history-check.js";
import type { StepList } from "../../../src/story/step-list.js";
import type { Line, Run, SavedWindow } from "../screen-state.js";

/** The game at one prompt. */
export interface Moment {
  readonly snapshot: Uint8Array;
  /** How many steps its history had. */
  readonly stepCount: number;
  /** The size that the story takes the screen to be. */
  readonly size: Metrics;
  readonly windows: readonly SavedWindow[];
}

/** A tester's remark, which the story does not see. */
export interface Comment {
  readonly stepCount: number;
  readonly text: string;
}

export interface SavedGame {
  /** The build of the story that the snapshots fit. */
  readonly build: string;
  readonly seed: number;
  readonly steps: StepList;
  readonly comments: readonly Comment[];
  /** The status line, for lists of saves. */
  readonly summary: string;
  /** Oldest first. The last is where play goes on; the others are for /undo. */
  readonly moments: readonly Moment[];
}

/** The game's history, or as much of it as led to one of its moments. */
export function historyOf({ seed, steps }: SavedGame, stepCount = steps.length): History {
  return { version: HISTORY_VERSION, seed, steps: steps.slice().slice(0, stepCount) };
}

export const MAX_SAVED_GAME_BYTES = 256 * 2 ** 20;

export const MAGIC = "IPLYGAME";
/** The signature, and the version in two bytes. */
export const HEADER_BYTES = MAGIC.length + 2;

export function listOf<T>(item: Shape<T>): Shape<T[]> {
  return list(item, MAX_SAVED_GAME_BYTES);
}

export const anyWord = integer(-(2 ** 31), 2 ** 32 - 1);
const measure = optional(decimal(0, 2 ** 32));

const textRun = record<Run>({
  style: oneOf(STYLE_NAMES),
  text: anyText,
  hyperlink: optional(anyWord),
  fg: optional(anyText),
  bg: optional(anyText),
  reverse: optional(flag),
  aside: optional(flag),
  flowbreak: optional(flag),
});

const picture = record<Omit<ImageRun, keyof Run>>({
  special: oneOf(["image"]),
  image: anyWord,
  alignment: oneOf(IMAGE_ALIGNMENTS),
  alttext: optional(anyText),
  width: measure,
  widthratio: measure,
  height: measure,
  aspectwidth: measure,
  aspectheight: measure,
  winmaxwidth: (value) => (value === null ? null : measure(value)),
});

export const line: Shape<Line> = listOf((value) =>
  object(value).special === undefined ? textRun(value) : { ...textRun(value), ...picture(value) },
);

export function metrics(value: unknown): Metrics {
  const { size } = screenFromMetrics(value);
  const measures = Object.entries(object(value)).map(([key, given]) => [key, field(key, given, measure)]);
  return { ...Object.fromEntries(measures), width: size.x, height: size.y };
}

export const comment = record<Comment>({ stepCount: count, text: anyText });

export function parseDescription<T>(json: Uint8Array, shape: Shape<T>): T {
  try {
    return shape(JSON.parse(new TextDecoder().decode(json)));
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw damaged(error instanceof ShapeError ? error.describe("its description") : "its description is not JSON");
  }
}

export function checkFit(isFitting: boolean): asserts isFitting {
  if (!isFitting) throw damaged("its parts do not fit together");
}

export function damaged(cause: string): FileError {
  return new FileError("FILE_DAMAGED", `this saved game is damaged: ${cause}`);
}

// The `.game` format of autosaves and /save: snapshots, with the screen and the moves that led to them.
//
//   "IPLYGAME" | u16 version | SHA-256 of the rest | u32 length | JSON of that length | the snapshots
//
// Numbers are big-endian. In the JSON, each moment's `snapshot` is the length of its bytes, which follow in order.

import { createHash } from "node:crypto";
import { FileError } from "../../src/base/errors.js";
import { MAX_WINDOW_CELLS } from "../../src/glk/constants.js";
import { type SpecialKey, STYLE_NAMES } from "../../src/glk/protocol.js";
import {
  anyText,
  count,
  expect,
  flag,
  integer,
  list,
  object,
  oneOf,
  optional,
  record,
  type Shape,
  ShapeError,
} from "../../src/glk/shape.js";
import type { Size } from "./display.js";
import { isSpecialKey } from "./keys.js";
import { keyForLine, type Move } from "./moves.js";
import type { Run, SavedWindow } from "./screen-state.js";

/** The game at one prompt. */
export interface Moment<Snapshot = Uint8Array> {
  readonly snapshot: Snapshot;
  /** How many of the game's moves had been made. */
  readonly moveCount: number;
  /** The size that the story takes the screen to be. */
  readonly size: Size;
  readonly windows: readonly SavedWindow[];
}

export interface SavedGame<Snapshot = Uint8Array> {
  /** The build of the story that the snapshots fit. */
  readonly build: string;
  readonly seed: number;
  readonly moves: readonly Move[];
  /** The status line, for lists of saves. */
  readonly summary: string;
  /** Oldest first. The last is where play goes on; the others are for /undo. */
  readonly moments: readonly Moment<Snapshot>[];
}

export const MAX_SAVED_GAME_BYTES = 256 * 2 ** 20;

const MAGIC = "IPLYGAME";
const VERSION = 1;
const DIGEST_AT = MAGIC.length + 2;
const LENGTH_AT = DIGEST_AT + 32;
const JSON_AT = LENGTH_AT + 4;

function listOf<T>(item: Shape<T>): Shape<T[]> {
  return list(item, MAX_SAVED_GAME_BYTES);
}

function specialKey(value: unknown): SpecialKey {
  const name = anyText(value);
  expect(isSpecialKey(name), "the name of a key");
  return name;
}

const cell = integer(0, MAX_WINDOW_CELLS);
const extent = integer(1, 0xffff);
const link = integer(1, 2 ** 32 - 1);

const MOVES: { readonly [Type in Move["type"]]: Shape<Move & { type: Type }> } = {
  line: record({ type: oneOf(["line"]), value: anyText, terminator: optional(specialKey) }),
  char: record({ type: oneOf(["char"]), value: (value) => keyForLine(anyText(value)) }),
  hyperlink: record({ type: oneOf(["hyperlink"]), value: link }),
  mouse: record({ type: oneOf(["mouse"]), x: cell, y: cell }),
  timer: record({ type: oneOf(["timer"]), count }),
  file: record({ type: oneOf(["file"]) }),
};
const moveType = oneOf(Object.keys(MOVES) as Move["type"][]);

const run = record<Run>({
  style: oneOf(STYLE_NAMES),
  text: anyText,
  hyperlink: optional(link),
  fg: optional(anyText),
  bg: optional(anyText),
  reverse: optional(flag),
  aside: optional(flag),
});

const moment = record<Moment<number>>({
  snapshot: count,
  moveCount: count,
  size: record({ width: extent, height: extent }),
  windows: listOf(record<SavedWindow>({ id: count, lines: listOf(listOf(run)), pageStart: count })),
});

const description = record<SavedGame<number>>({
  build: anyText,
  seed: integer(-(2 ** 31), 2 ** 32 - 1),
  moves: listOf((value): Move => MOVES[moveType(object(value).type)](value)),
  summary: anyText,
  moments: listOf(moment),
});

function digestOf(file: Buffer): Buffer {
  return createHash("sha256").update(file.subarray(LENGTH_AT)).digest();
}

export function writeSavedGame(game: SavedGame): Uint8Array {
  const moments = game.moments.map((moment) => ({ ...moment, snapshot: moment.snapshot.length }));
  const json = Buffer.from(JSON.stringify({ ...game, moments }));
  const file = Buffer.concat([Buffer.alloc(JSON_AT), json, ...game.moments.map(({ snapshot }) => snapshot)]);
  file.write(MAGIC, "latin1");
  file.writeUInt16BE(VERSION, MAGIC.length);
  file.writeUInt32BE(json.length, LENGTH_AT);
  digestOf(file).copy(file, DIGEST_AT);
  return file;
}

/** Throws a FileError. The snapshots are left for the engine to check. */
export function readSavedGame(bytes: Uint8Array): SavedGame {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!MAGIC.startsWith(file.toString("latin1", 0, MAGIC.length))) {
    throw new FileError("FILE_WRONG_KIND", "this is not a saved game");
  }
  if (file.length < JSON_AT) throw damaged("it is cut short");
  const version = file.readUInt16BE(MAGIC.length);
  if (version !== VERSION) {
    throw new FileError(
      "FILE_VERSION",
      `this saved game has format ${version}; this Interplay reads format ${VERSION}`,
    );
  }
  if (!digestOf(file).equals(file.subarray(DIGEST_AT, LENGTH_AT))) throw damaged("its checksum is wrong");

  let at = JSON_AT + file.readUInt32BE(LENGTH_AT);
  const game = parseGame(file.toString("utf8", JSON_AT, at));
  const moments = game.moments.map((moment) => {
    at += moment.snapshot;
    return { ...moment, snapshot: file.subarray(at - moment.snapshot, at) };
  });
  if (at !== file.length || moments.length === 0 || !moments.every((moment) => fits(moment, game))) {
    throw damaged("its parts do not fit together");
  }
  return { ...game, moments };
}

function fits({ moveCount, windows }: Moment, { moves }: SavedGame<number>): boolean {
  return moveCount <= moves.length && windows.every(({ lines, pageStart }) => pageStart < lines.length);
}

function parseGame(json: string): SavedGame<number> {
  try {
    return description(JSON.parse(json));
  } catch (error) {
    throw damaged(error instanceof ShapeError ? error.describe("its description") : "its description is not JSON");
  }
}

function damaged(cause: string): FileError {
  return new FileError("FILE_DAMAGED", `this saved game is damaged: ${cause}`);
}

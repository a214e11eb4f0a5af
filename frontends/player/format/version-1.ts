// Reads version 1 of the `.game` format, which held the whole game in one piece.
//
//   header | SHA-256 of the rest | u32 length | JSON of that length | the snapshots

import { sha256 } from "@noble/hashes/sha2";
import { anyText, count, record } from "../../../src/glk/shape.js";
import { move } from "../moves.js";
import type { SavedWindow } from "../screen-state.js";
import {
  anyWord,
  checkFit,
  damaged,
  HEADER_BYTES,
  line,
  listOf,
  metrics,
  parseDescription,
  type SavedGame,
} from "./contents.js";

const LENGTH_AT = HEADER_BYTES + 32;
const JSON_AT = LENGTH_AT + 4;

const window = record<SavedWindow>({ id: count, lines: listOf(line), pageStart: count });
/** `snapshot` is the length of its bytes, which follow in order. */
const moment = record({ snapshot: count, moveCount: count, size: metrics, windows: listOf(window) });
const description = record({
  build: anyText,
  seed: anyWord,
  moves: listOf(move),
  summary: anyText,
  moments: listOf(moment),
});

export function readVersion1(file: Uint8Array): SavedGame {
  if (file.length < JSON_AT) throw damaged("it is cut short");
  if (sha256(file.subarray(LENGTH_AT)).some((byte, index) => byte !== file[HEADER_BYTES + index])) {
    throw damaged("its checksum is wrong");
  }
  let at = JSON_AT + new DataView(file.buffer, file.byteOffset).getUint32(LENGTH_AT);
  const game = parseDescription(file.subarray(JSON_AT, at), description);
  const moments = game.moments.map((stored) => {
    at += stored.snapshot;
    return { ...stored, snapshot: file.subarray(at - stored.snapshot, at) };
  });
  checkFit(at === file.length);
  return { ...game, comments: [], moments };
}

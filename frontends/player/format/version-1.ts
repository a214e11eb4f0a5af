// Reads version 1 of the `.game` format, which held the whole game in one piece.
//
//   header | SHA-256 of the rest | u32 length | JSON of that length | the snapshots

import { sha256 } from "@noble/hashes/sha2";
import { anyText, count, field, object, record } from "../../../src/glk/shape.js";
import type { HistoryStep } from "../../../src/story/history.js";
import { checkStep } from "../../../src/story/history-check.js";
import { StepList } from "../../../src/story/step-list.js";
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

/** Version 1 did not say which display a game began on. This is what the terminal had. */
const SUPPORT = ["timer", "hyperlinks", "mouse", "colors"];
/** A few bytes could ask for any number of timer ticks. Those past this many are left out of the history. */
const MAX_TICKS = 1_000_000;

/** A move is a step's input, except that ticks of the timer were counted together. */
function move(input: unknown): { step: HistoryStep; times: number } {
  const { type, count: ticks } = object(input);
  return { step: checkStep({ input }), times: type === "timer" ? field("count", ticks, count) : 1 };
}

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
  checkFit(game.moments.length > 0);
  const steps = [checkStep({ input: { type: "init", metrics: game.moments[0].size, support: SUPPORT } })];
  const stepsAfter = [steps.length];
  for (const [index, { step, times }] of game.moves.entries()) {
    const end = Math.min(steps.length + times, MAX_TICKS + index + 2);
    while (steps.length < end) steps.push(step);
    stepsAfter.push(steps.length);
  }
  const moments = game.moments.map(({ snapshot, moveCount, size, windows }) => {
    at += snapshot;
    return { snapshot: file.subarray(at - snapshot, at), stepCount: stepsAfter[moveCount] ?? 0, size, windows };
  });
  checkFit(at === file.length);
  const { build, seed, summary } = game;
  return { build, seed, summary, steps: StepList.of(steps), comments: [], moments };
}

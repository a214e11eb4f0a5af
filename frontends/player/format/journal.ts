// Version 2 of the `.game` format: a header, then entries, each of which changes the game that those before it make.
// So an autosave grows by what a turn changed, however long the game is.
//
//   entry: checksum of the rest | u32 length | u32 length | JSON of the first length | deltas of the second

import { sha256 } from "@noble/hashes/sha2";
import { FileError } from "../../../src/base/errors.js";
import { MAX_WINDOWS } from "../../../src/glk/constants.js";
import { anyText, count, list, record, type Shape } from "../../../src/glk/shape.js";
import { ByteReader, ByteWriter, packWords, unpackWords } from "../../../src/image/bytes.js";
import type { HistoryStep } from "../../../src/story/history.js";
import { checkStep } from "../../../src/story/history-check.js";
import { StepList } from "../../../src/story/step-list.js";
import { textBytes } from "../storage.js";
import { readDelta, writeDelta } from "./byte-delta.js";
import {
  anyWord,
  type Comment,
  checkFit,
  comment,
  damaged,
  HEADER_BYTES,
  line,
  listOf,
  MAGIC,
  MAX_SAVED_GAME_BYTES,
  type Moment,
  metrics,
  parseDescription,
  type SavedGame,
} from "./contents.js";

export const JOURNAL_VERSION = 2;

const CHECKSUM_BYTES = 8;
const JSON_AT = CHECKSUM_BYTES + 8;
/** A few bytes can copy a whole snapshot or list, so there is a limit to the work of unpacking a file. */
const MAX_UNPACKED_BYTES = 2 * MAX_SAVED_GAME_BYTES;
const ITEM_BYTES = 8;
/** A file is written anew once it is this many times its first size, so that costs a fixed share of each turn. */
const GROWTH = 5;
const LEAST_TO_REWRITE = 512 * 1024;

/** A list, as `keep` items of an earlier one that start at `from`, and then some more. */
interface Splice<T> {
  readonly from: number;
  readonly keep: number;
  readonly add: readonly T[];
}

function splice<T>(item: Shape<T>): Shape<Splice<T>> {
  return record<Splice<T>>({ from: count, keep: count, add: listOf(item) });
}

const windowChange = record({ id: count, pageStart: count, lines: splice(line) });
/** Its windows and its snapshot, of which this is the length, are changes to those of the last moment written. */
const momentChange = record({
  snapshot: count,
  stepCount: count,
  size: metrics,
  windows: list(windowChange, MAX_WINDOWS),
});
const entry = record({
  build: anyText,
  seed: anyWord,
  summary: anyText,
  steps: splice(checkStep),
  comments: splice(comment),
  moments: splice(momentChange),
});
type MomentChange = ReturnType<typeof momentChange>;
type Entry = ReturnType<typeof entry>;

const NO_MOMENT: Pick<Moment, "snapshot" | "windows"> = { snapshot: new Uint8Array(), windows: [] };

/** Items never change, so one that is the same object is the same. */
function difference<T>(before: readonly T[], after: readonly T[]): Splice<T> {
  const from = Math.max(0, before.indexOf(after[0]));
  let keep = 0;
  while (keep < after.length && before[from + keep] === after[keep]) keep++;
  return { from, keep, add: after.slice(keep) };
}

/** Looks only at the ends of the lists, since a step that both have was reached by the same steps in each. */
function newSteps(before: StepList | undefined, after: StepList): Splice<HistoryStep> {
  let keep = Math.min(before?.length ?? 0, after.length);
  for (let back = 1; keep > 0 && before?.slice(keep - 1)[0] !== after.slice(keep - 1)[0]; back *= 2) {
    keep = Math.max(0, keep - back);
  }
  return { from: 0, keep, add: after.slice(keep) };
}

/** Changes `items`, so that keeping the start of a long list costs nothing. */
function apply<T>(items: T[], { from, keep, add }: Splice<T>): T[] {
  checkFit(from + keep <= items.length);
  items.length = from + keep;
  if (from > 0) items.splice(0, from);
  for (const item of add) items.push(item);
  return items;
}

function linesIn({ windows }: typeof NO_MOMENT, id: number) {
  return windows.find((window) => window.id === id)?.lines ?? [];
}

function unpackedSize({ steps, comments, moments }: Entry): number {
  let items = [steps, comments, moments].reduce((sum, { from, keep }) => sum + (from > 0 ? keep : 0), 0);
  let bytes = 0;
  for (const { snapshot, windows } of moments.add) {
    bytes += snapshot;
    for (const { lines } of windows) items += lines.keep;
  }
  return bytes + items * ITEM_BYTES;
}

function checksumOf(bytes: Uint8Array): Uint8Array {
  return sha256(bytes).subarray(0, CHECKSUM_BYTES);
}

function joined(...parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function packEntry(before: SavedGame | undefined, game: SavedGame): { bytes: Uint8Array; unpacked: number } {
  const deltas = new ByteWriter();
  const moments = difference(before?.moments ?? [], game.moments);
  let base = before?.moments.at(-1) ?? NO_MOMENT;
  const add = moments.add.map((moment): MomentChange => {
    writeDelta(deltas, base.snapshot, moment.snapshot);
    const windows = moment.windows.map((window) => ({
      ...window,
      lines: difference(linesIn(base, window.id), window.lines),
    }));
    base = moment;
    return { ...moment, snapshot: moment.snapshot.length, windows };
  });
  const changes: Entry = {
    ...game,
    steps: newSteps(before?.steps, game.steps),
    comments: difference(before?.comments ?? [], game.comments),
    moments: { ...moments, add },
  };
  const json = textBytes(JSON.stringify(changes));
  // What the reader would refuse must never replace a file that it accepts.
  parseDescription(json, entry);
  const rest = joined(packWords([json.length, deltas.length]), json, deltas.finish());
  return { bytes: joined(checksumOf(rest), rest), unpacked: unpackedSize(changes) };
}

/** Throws a FileError. */
export function readJournal(file: Uint8Array): SavedGame {
  const lists = { steps: [] as HistoryStep[], comments: [] as Comment[], moments: [] as Moment[] };
  let last: Entry;
  let unpacked = 0;
  let at = HEADER_BYTES;
  do {
    const { changes, deltas, end } = readEntry(file, at);
    unpacked += unpackedSize(changes);
    if (unpacked > MAX_UNPACKED_BYTES) throw new FileError("FILE_TOO_LARGE", "this is too large to be a saved game");
    let base = lists.moments.at(-1) ?? NO_MOMENT;
    const add = changes.moments.add.map((change) => {
      const moment = unpackMoment(change, base, deltas);
      base = moment;
      return moment;
    });
    checkFit(deltas.remaining === 0);
    apply(lists.steps, changes.steps);
    apply(lists.comments, changes.comments);
    apply(lists.moments, { ...changes.moments, add });
    last = changes;
    at = end;
  } while (at < file.length);
  checkFit(lists.steps[0]?.input.type === "init");
  return { ...last, ...lists, steps: StepList.of(lists.steps) };
}

function readEntry(file: Uint8Array, at: number): { changes: Entry; deltas: ByteReader; end: number } {
  const jsonAt = at + JSON_AT;
  if (jsonAt > file.length) throw damaged("it is cut short");
  const [jsonLength, deltasLength] = unpackWords(file.subarray(at + CHECKSUM_BYTES, jsonAt));
  const deltasAt = jsonAt + (jsonLength >>> 0);
  const end = deltasAt + (deltasLength >>> 0);
  if (end > file.length) throw damaged("it is cut short");
  if (checksumOf(file.subarray(at + CHECKSUM_BYTES, end)).some((byte, index) => byte !== file[at + index])) {
    throw damaged("its checksum is wrong");
  }
  const changes = parseDescription(file.subarray(jsonAt, deltasAt), entry);
  return { changes, deltas: new ByteReader(file.subarray(deltasAt, end)), end };
}

function unpackMoment(change: MomentChange, base: typeof NO_MOMENT, deltas: ByteReader): Moment {
  const windows = change.windows.map(({ lines, ...window }) => {
    const kept = linesIn(base, window.id).slice(lines.from, lines.from + lines.keep);
    return { ...window, lines: apply(kept, { ...lines, from: 0 }) };
  });
  return { ...change, snapshot: readDelta(deltas, base.snapshot, change.snapshot), windows };
}

/** What to do to a file to bring it up to date. */
export interface JournalWrite {
  readonly kind: "write" | "append";
  readonly bytes: Uint8Array;
}

/** Follows one file from a game to the next. The file never passes a limit of the reader's. */
export class Journal {
  private game: SavedGame | undefined;
  private bytesLeft = 0;
  private unpackedLeft = 0;

  constructor(private readonly maxBytes = MAX_SAVED_GAME_BYTES) {}

  /** Throws a FileError if the game does not fit a file, even without its turns to undo. */
  record(game: SavedGame): JournalWrite {
    if (!this.game) return this.begin(game);
    const { bytes, unpacked } = packEntry(this.game, game);
    if (bytes.length > this.bytesLeft || unpacked > this.unpackedLeft) return this.begin(game);
    this.game = game;
    this.bytesLeft -= bytes.length;
    this.unpackedLeft -= unpacked;
    return { kind: "append", bytes };
  }

  private begin(game: SavedGame): JournalWrite {
    const { bytes, unpacked } = packEntry(undefined, game);
    const size = HEADER_BYTES + bytes.length;
    if (size > this.maxBytes || unpacked > MAX_UNPACKED_BYTES) {
      if (game.moments.length > 1) return this.begin({ ...game, moments: game.moments.slice(-1) });
      throw new FileError("FILE_TOO_LARGE", `cannot hold a game of over ${MAX_SAVED_GAME_BYTES >> 20} MB`);
    }
    this.game = game;
    this.bytesLeft = Math.min(this.maxBytes, Math.max(LEAST_TO_REWRITE, GROWTH * size)) - size;
    this.unpackedLeft = MAX_UNPACKED_BYTES - unpacked;
    return { kind: "write", bytes: joined(textBytes(MAGIC), Uint8Array.of(0, JOURNAL_VERSION), bytes) };
  }
}

// Finds the one game in a zip archive, which is untrusted. The archive's directory is read here because fflate's own
// reader believes the sizes that it claims, checks no CRC and cannot look at just the start of a file.

import { Inflate } from "fflate";
import { viewOf } from "../base/data-view.js";
import { FileError } from "../base/errors.js";
import { singleLine } from "../base/terminal-text.js";
import { decodeText } from "../base/text.js";
import { readBlorb } from "../glk/blorb.js";
import { KIND_BYTES, storyKind } from "./story-kind.js";

const MAX_ENTRIES = 2000;
const MAX_NAMES_SHOWN = 5;

const END_SIGNATURE = 0x06054b50;
const END_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;
const ENTRY_SIGNATURE = 0x02014b50;
const ENTRY_BYTES = 46;
const LOCAL_HEADER_BYTES = 30;
const STORED = 0;
const DEFLATED = 8;
/** A byte can inflate to a thousand, so they go in a few at a time, and fewer still when few are wanted. */
const SLICE_BYTES = 16384;
/** A file's first bytes come out of this many packed ones, unless it was made to waste time. */
const START_BYTES = 1024;

interface Entry {
  readonly name: string;
  /** Undefined if it is encrypted, or packed by a method that we do not have. */
  readonly method: typeof STORED | typeof DEFLATED | undefined;
  readonly crc: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

export interface ZippedStory {
  readonly story: Uint8Array;
  /** A Blorb file with no story in it, if the archive has just one. */
  readonly resources: Uint8Array | undefined;
}

function damaged(problem: string): never {
  throw new FileError("FILE_DAMAGED", `this zip archive is damaged: ${problem}`);
}

function findEnd(zip: DataView): number {
  const last = zip.byteLength - END_BYTES;
  for (let at = last; at >= Math.max(0, last - MAX_COMMENT_BYTES); at--) {
    if (zip.getUint32(at, true) === END_SIGNATURE) return at;
  }
  return damaged("it is cut short");
}

function readDirectory(zip: Uint8Array): Entry[] {
  const view = viewOf(zip);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const end = findEnd(view);
  const count = short(end + 10);
  if (count > MAX_ENTRIES) throw new FileError("FILE_TOO_LARGE", `a zip archive may hold at most ${MAX_ENTRIES} files`);
  const entries: Entry[] = [];
  for (let at = long(end + 16); entries.length < count; ) {
    if (at + ENTRY_BYTES > end || long(at) !== ENTRY_SIGNATURE) damaged("its list of files cannot be read");
    const header = long(at + 42);
    if (header + LOCAL_HEADER_BYTES > end) damaged("one of its files lies outside it");
    const start = header + LOCAL_HEADER_BYTES + short(header + 26) + short(header + 28);
    const [isEncrypted, method, nameBytes] = [short(at + 8) & 1, short(at + 10), short(at + 28)];
    entries.push({
      name: singleLine(decodeText(zip.subarray(at + ENTRY_BYTES, at + ENTRY_BYTES + Math.min(nameBytes, 200)))),
      method: !isEncrypted && (method === STORED || method === DEFLATED) ? method : undefined,
      crc: long(at + 16),
      size: long(at + 24),
      packed: zip.subarray(start, start + long(at + 20)),
    });
    at += ENTRY_BYTES + nameBytes + short(at + 30) + short(at + 32);
  }
  // Files that overlap would make a small archive endless work.
  if (entries.reduce((sum, { packed }) => sum + packed.length, 0) > zip.length) damaged("its files overlap");
  return entries;
}

/** At most the first `length` bytes of a file. */
function unpack({ name, method, packed }: Entry, length: number): Uint8Array {
  if (method === STORED) return packed.subarray(0, length);
  const bytes = new Uint8Array(length);
  const sliceBytes = Math.min(length, SLICE_BYTES);
  let filled = 0;
  const inflater = new Inflate((chunk) => {
    const wanted = chunk.subarray(0, length - filled);
    bytes.set(wanted, filled);
    filled += wanted.length;
  });
  try {
    for (let at = 0; at < packed.length && filled < length; at += sliceBytes) {
      inflater.push(packed.subarray(at, at + sliceBytes));
    }
  } catch {
    damaged(`${name} cannot be unpacked`);
  }
  return bytes.subarray(0, filled);
}

function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function unpackWhole(entry: Entry): Uint8Array {
  const bytes = unpack(entry, entry.size);
  return crc32(bytes) === entry.crc ? bytes : damaged(`the checksum of ${entry.name} is wrong`);
}

function refuse(games: readonly string[], entries: readonly Entry[]): never {
  const shown = games.slice(0, MAX_NAMES_SHOWN).join(", ") + (games.length > MAX_NAMES_SHOWN ? ", ..." : "");
  const locked = entries.find(({ method }) => method === undefined);
  let problem = "holds no Glulx, Z-code or Blorb game";
  if (games.length > 0) problem = `holds ${games.length} games (${shown}): unpack it, and choose one`;
  else if (locked) problem = `has ${locked.name} encrypted or packed by an unusual method: unpack it first`;
  throw new FileError("FILE_WRONG_KIND", `this zip archive ${problem}`);
}

/** `limit` is for all the games and Blorb files in the archive together, once unpacked. */
export function storyInZip(zip: Uint8Array, limit: number): ZippedStory {
  const entries = readDirectory(zip);
  const candidates = entries.filter((entry) => {
    if (entry.method === undefined) return false;
    const kind = storyKind(unpack({ ...entry, packed: entry.packed.subarray(0, START_BYTES) }, KIND_BYTES));
    return kind !== undefined && kind !== "zip";
  });
  if (candidates.reduce((sum, { size }) => sum + size, 0) > limit) {
    throw new FileError("FILE_TOO_LARGE", `the games in this zip archive are over the limit of ${limit >> 20} MB`);
  }
  const files = candidates.map((entry) => ({ name: entry.name, bytes: unpackWhole(entry) }));
  const resources = files.filter(({ bytes }) => storyKind(bytes) === "blorb" && !readBlorb(bytes).executable);
  const games = files.filter((file) => !resources.includes(file));
  if (games.length !== 1)
    refuse(
      games.map(({ name }) => name),
      entries,
    );
  return { story: games[0].bytes, resources: resources.length === 1 ? resources[0].bytes : undefined };
}

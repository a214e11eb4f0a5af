// Walks untrusted msgpack before it is decoded. The decoder would allocate whatever a length claims, recurse to any
// depth and run its extensions (records, shared references), none of which our formats use.

import { FileError } from "../base/errors.js";
import { damaged } from "./bytes.js";

const MAX_NESTING = 32;
/** One byte can stand for a list or map, which takes fifty in memory. Bulk is kept in binaries, which count as one. */
const MAX_VALUES = 4_000_000;

/** For the tags from 0xc0 on: the bytes of a fixed value, or of the length of a binary, string, array or map. */
const TAGS: Readonly<Record<number, readonly [kind: "fixed" | "bytes" | "array" | "map", size: number]>> = {
  192: ["fixed", 0],
  194: ["fixed", 0],
  195: ["fixed", 0],
  196: ["bytes", 1],
  197: ["bytes", 2],
  198: ["bytes", 4],
  202: ["fixed", 4],
  203: ["fixed", 8],
  204: ["fixed", 1],
  205: ["fixed", 2],
  206: ["fixed", 4],
  208: ["fixed", 1],
  209: ["fixed", 2],
  210: ["fixed", 4],
  217: ["bytes", 1],
  218: ["bytes", 2],
  219: ["bytes", 4],
  220: ["array", 2],
  221: ["array", 4],
  222: ["map", 2],
  223: ["map", 4],
};

/** msgpackr writes `undefined` as this one-byte extension. */
const UNDEFINED = [0xd4, 0, 0];

export function checkPlainMsgpack(bytes: Uint8Array): void {
  let at = 0;
  let values = 0;

  function items(count: number, depth: number, keyed: boolean): void {
    for (let i = 0; i < count; i++) {
      const key = bytes[at];
      if (keyed && !((key >= 0xa0 && key <= 0xbf) || key === 0xd9)) throw damaged("a field has no name");
      if (keyed) item(depth);
      item(depth);
    }
  }

  function item(depth: number): void {
    if (at >= bytes.length) throw damaged("its contents are cut short");
    if (depth > MAX_NESTING) throw damaged("its contents are nested too deeply");
    if (++values > MAX_VALUES) throw new FileError("FILE_TOO_LARGE", `the file holds over ${MAX_VALUES} values`);
    const tag = bytes[at++];
    if (tag < 0x80 || tag >= 0xe0) return;
    if (tag < 0xa0) items(tag & 15, depth + 1, tag < 0x90);
    else if (tag < 0xc0) at += tag & 31;
    else if (UNDEFINED.every((byte, i) => bytes[at - 1 + i] === byte)) at += 2;
    else longItem(tag, depth);
  }

  function longItem(tag: number, depth: number): void {
    if (!(tag in TAGS)) throw damaged("it holds a kind of value that the format does not use");
    const [kind, size] = TAGS[tag];
    const length = bytes.subarray(at, at + size).reduce((sum, byte) => sum * 256 + byte, 0);
    at += size;
    if (kind === "bytes") at += length;
    else if (kind !== "fixed") items(length, depth + 1, kind === "map");
  }

  item(0);
  if (at !== bytes.length) throw damaged("its contents do not fill it");
}

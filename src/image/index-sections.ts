// The index of names is lines of JSON. The first two are in every image. Any after them are sections, which start with
// their name and a colon, so that a later linker can add some and an earlier image can lack them.

import { decodeStored, encodeStored, type StoredFormat } from "../base/codec.js";

const LINE_END = 0x0a;
const FIXED_LINES = 2;
/** Far more than there are kinds of section. */
const MAX_LINES = 32;

function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function joinIndexLines(lines: readonly Uint8Array[]): Uint8Array {
  return concatenate(lines.flatMap((line, position) => (position === 0 ? [line] : [Uint8Array.of(LINE_END), line])));
}

export function indexLines(index: Uint8Array, most = MAX_LINES): Uint8Array[] {
  const lines: Uint8Array[] = [];
  for (let start = 0; lines.length < most && start <= index.length; ) {
    const found = index.indexOf(LINE_END, start);
    const end = found < 0 ? index.length : found;
    lines.push(index.subarray(start, end));
    start = end + 1;
  }
  return lines;
}

const labelOf = ({ name }: { readonly name: string }): Uint8Array => new TextEncoder().encode(`${name}:`);

export function encodeSection<T>(format: StoredFormat<T>, value: T): Uint8Array {
  return concatenate([labelOf(format), encodeStored(format, value)]);
}

/** Undefined if the index has no such section. */
export function decodeSection<T>(format: StoredFormat<T>, index: Uint8Array): T | undefined {
  const label = labelOf(format);
  const sections = indexLines(index).slice(FIXED_LINES);
  const section = sections.find((line) => label.every((byte, at) => line[at] === byte));
  return section && decodeStored(format, section.subarray(label.length));
}

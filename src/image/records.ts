// Many small items in one binary field, so that loading an image decodes none of them.

import { ByteWriter, damaged } from "./bytes.js";

export interface Records {
  /** Where each record ends in `bytes`. */
  readonly ends: Int32Array;
  readonly bytes: Uint8Array;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function buildRecords<T>(items: readonly T[], write: (item: T, writer: ByteWriter) => void): Records {
  const writer = new ByteWriter();
  const ends = Int32Array.from(items, (item) => {
    write(item, writer);
    return writer.length;
  });
  return { ends, bytes: writer.finish() };
}

export function recordAt({ ends, bytes }: Records, index: number): Uint8Array {
  const start = index === 0 ? 0 : ends[index - 1];
  const end = ends[index];
  if (!(start >= 0 && start <= end && end <= bytes.length)) throw damaged(`record ${index} is out of place`);
  return bytes.subarray(start, end);
}

export function buildTexts(texts: readonly string[]): Records {
  return buildRecords(texts, (text, writer) => writer.bytes(encoder.encode(text)));
}

export function textAt(records: Records, index: number): string {
  return decoder.decode(recordAt(records, index));
}

/** A list of identifiers, one a line. */
export function packNames(names: readonly string[]): Uint8Array {
  return encoder.encode(names.map((name) => name.replaceAll("\n", " ")).join("\n"));
}

export function unpackNames(bytes: Uint8Array): string[] {
  return bytes.length === 0 ? [] : decoder.decode(bytes).split("\n");
}

// Memory as its differences from a base: for each run, the gap since the last one, its length and its bytes.

import { ByteReader, ByteWriter, damaged } from "./bytes.js";

/** A gap shorter than this costs more to describe than to copy. */
const SHORTEST_GAP = 3;

export class RunWriter {
  private readonly writer = new ByteWriter();
  private end = 0;

  /** Adds the bytes that differ from `base` (zeros if there is none). Addresses must rise from call to call. */
  add(address: number, bytes: Uint8Array, base?: Uint8Array): void {
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] === (base ? base[at] : 0)) continue;
      const start = at;
      for (let next = at + 1; next < bytes.length && next <= at + SHORTEST_GAP; next++) {
        if (bytes[next] !== (base ? base[next] : 0)) at = next;
      }
      this.writer.unsigned(address + start - this.end);
      this.writer.unsigned(at + 1 - start);
      this.writer.bytes(bytes.subarray(start, at + 1));
      this.end = address + at + 1;
    }
  }

  finish(): Uint8Array {
    return this.writer.finish();
  }
}

export function forEachRun(runs: Uint8Array, size: number, visit: (address: number, bytes: Uint8Array) => void): void {
  const reader = new ByteReader(runs);
  for (let end = 0; reader.remaining > 0; ) {
    const address = end + reader.unsigned();
    const bytes = reader.bytes(reader.unsigned());
    end = address + bytes.length;
    if (end > size) throw damaged("it has data beyond the end of memory");
    visit(address, bytes);
  }
}

export function expandRuns(runs: Uint8Array, size: number): Uint8Array {
  const memory = new Uint8Array(size);
  forEachRun(runs, size, (address, bytes) => memory.set(bytes, address));
  return memory;
}

// Memory as its differences from a base: for each run, the gap since the last one, its length and its bytes.

import { ByteReader, ByteWriter, damaged } from "./bytes.js";

/** A gap shorter than this costs more to describe than to copy. */
const SHORTEST_GAP = 3;
const LONGEST_COPIED_BY_HAND = 8;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export class RunWriter {
  private readonly writer = new ByteWriter();
  private end = 0;

  /** Adds the bytes that differ from `base` (zeros if there is none). Addresses must rise from call to call. */
  add(address: number, bytes: Uint8Array, base?: Uint8Array): void {
    const [view, baseView] = [viewOf(bytes), base && viewOf(base)];
    for (let at = 0; at < bytes.length; at++) {
      while (at + 4 < bytes.length && view.getInt32(at, true) === (baseView ? baseView.getInt32(at, true) : 0)) at += 4;
      if (bytes[at] === (base ? base[at] : 0)) continue;
      const start = at;
      for (let next = at + 1; next < bytes.length && next <= at + SHORTEST_GAP; next++) {
        if (bytes[next] !== (base ? base[next] : 0)) at = next;
      }
      this.writer.unsigned(address + start - this.end);
      this.writer.unsigned(at + 1 - start);
      this.writer.part(bytes, start, at + 1);
      this.end = address + at + 1;
    }
  }

  finish(): Uint8Array {
    return this.writer.finish();
  }
}

/** A run's bytes are at `start` in `runs`. Most are too short to be worth a view of their own. */
type RunVisitor = (address: number, start: number, length: number) => void;

export function forEachRun(runs: Uint8Array, size: number, visit: RunVisitor): void {
  const reader = new ByteReader(runs);
  for (let end = 0; reader.remaining > 0; ) {
    const address = end + reader.unsigned();
    const length = reader.unsigned();
    const start = reader.skip(length);
    end = address + length;
    if (end > size) throw damaged("it has data beyond the end of memory");
    visit(address, start, length);
  }
}

export function expandRuns(runs: Uint8Array, size: number): Uint8Array {
  const memory = new Uint8Array(size);
  forEachRun(runs, size, (address, start, length) => {
    if (length > LONGEST_COPIED_BY_HAND) memory.set(runs.subarray(start, start + length), address);
    else for (let i = 0; i < length; i++) memory[address + i] = runs[start + i];
  });
  return memory;
}

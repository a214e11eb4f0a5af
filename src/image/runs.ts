// Memory as its differences from a base: for each run, the gap since the last one, its length and its bytes.

import { ByteReader, ByteWriter, damaged } from "./bytes.js";

/** A gap shorter than this costs more to describe than to copy. */
const SHORTEST_GAP = 3;
const LONGEST_COPIED_BY_HAND = 8;

export class RunWriter {
  private readonly writer = new ByteWriter();
  private end = 0;

  /** Adds the bytes that are not zero. Addresses must rise from call to call. */
  add(address: number, bytes: Uint8Array): void {
    const mirrored = new Uint8Array(4 * Math.ceil(bytes.length / 4));
    mirrored.set(bytes);
    this.addMirrored(address, new Int32Array(mirrored.reverse().buffer), new Int32Array(mirrored.length / 4));
  }

  /** Adds the bytes that differ from `base`. Both have their last byte first, as the machine's pages do. */
  addMirrored(address: number, words: Int32Array, base: Int32Array): void {
    const last = words.length - 1;
    const length = 4 * words.length;
    const differs = (at: number): boolean =>
      ((words[last - (at >> 2)] ^ base[last - (at >> 2)]) << (8 * (at & 3))) >>> 24 !== 0;
    for (let at = 0; at < length; at++) {
      if (words[last - (at >> 2)] === base[last - (at >> 2)]) at |= 3;
      else if (differs(at)) {
        const start = at;
        for (let next = at + 1; next < length && next <= at + SHORTEST_GAP; next++) if (differs(next)) at = next;
        this.writer.unsigned(address + start - this.end);
        this.writer.unsigned(at + 1 - start);
        for (let each = start; each <= at; each++) this.writer.byte(words[last - (each >> 2)] >> (24 - 8 * (each & 3)));
        this.end = address + at + 1;
      }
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

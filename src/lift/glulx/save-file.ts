// A Glulx game in Quetzal's chunks (section 1.8).

import { FileError } from "../../base/errors.js";
import { damaged, packWords, unpackWords } from "../../image/bytes.js";
import { HeaderField, headerWord, SEGMENT_STEP } from "../../image/glulx-header.js";
import { EMPTY_HEAP, type HeapState } from "../../machine/state.js";
import { compressMemory, expandMemory, otherStory, readQuetzal, writeQuetzal } from "../quetzal.js";
import { readStack, type StackFrame, writeStack } from "./stack-image.js";

export interface SavedGame {
  /** From the start of RAM to the end of memory. */
  readonly ram: Uint8Array;
  readonly heap: HeapState;
  readonly frames: readonly StackFrame[];
}

const IDENTIFYING_BYTES = 128;

export function writeSavedGame(file: Uint8Array, { ram, heap, frames }: SavedGame): Uint8Array {
  const ramStart = headerWord(file, HeaderField.ramStart);
  const compressed = compressMemory(ram, file.subarray(ramStart));
  const memory = new Uint8Array(4 + compressed.length);
  memory.set(packWords([ramStart + ram.length]));
  memory.set(compressed, 4);
  return writeQuetzal([
    ["IFhd", file.subarray(0, IDENTIFYING_BYTES)],
    ["CMem", memory],
    ["MAll", packWords(heap.start === 0 ? [] : [heap.start, heap.blocks.length / 2, ...heap.blocks])],
    ["Stks", writeStack(frames)],
  ]);
}

function readRam(file: Uint8Array, chunks: ReadonlyMap<string, Uint8Array>, largestSize: number): Uint8Array {
  const chunk = chunks.get("CMem") ?? chunks.get("UMem");
  if (!chunk || chunk.length < 4) throw damaged("it holds no memory");
  const [size, ramStart] = [headerWord(chunk, 0), headerWord(file, HeaderField.ramStart)];
  if (size < headerWord(file, HeaderField.memoryEnd) || size % SEGMENT_STEP !== 0) {
    throw damaged("its memory has an impossible size");
  }
  if (size > largestSize) {
    throw new FileError("FILE_TOO_LARGE", `it needs ${size} bytes of memory, and the limit is ${largestSize}`);
  }
  if (chunks.has("CMem")) return expandMemory(chunk.subarray(4), file.subarray(ramStart), size - ramStart);
  if (chunk.length - 4 !== size - ramStart) throw damaged("its memory is not of the size that it gives");
  return chunk.subarray(4);
}

/** Other interpreters may list the blocks in any order. */
function readHeap(chunk: Uint8Array | undefined, firstSize: number, size: number): HeapState {
  const [start = 0, count = 0, ...words] = unpackWords(chunk ?? new Uint8Array(0));
  if (count === 0) return EMPTY_HEAP;
  const badHeap = (): FileError => damaged("its heap is not one that a Glulx story can have");
  if (words.length !== 2 * count || start < firstSize || start % SEGMENT_STEP !== 0) throw badHeap();
  const blocks = Array.from({ length: count }, (_, index) => [words[2 * index], words[2 * index + 1]]);
  let end = start;
  for (const [address, length] of blocks.sort((a, b) => a[0] - b[0])) {
    if (address < end || length <= 0 || address + length > size) throw badHeap();
    end = address + length;
  }
  return { start, blocks: blocks.flat() };
}

export function readSavedGame(file: Uint8Array, saved: Uint8Array, largestSize: number): SavedGame {
  const chunks = readQuetzal(saved);
  const header = chunks.get("IFhd");
  if (!header) throw damaged("it does not say which story it is from");
  if (header.length !== IDENTIFYING_BYTES || header.some((byte, at) => byte !== file[at])) throw otherStory();
  const ram = readRam(file, chunks, largestSize);
  const size = headerWord(file, HeaderField.ramStart) + ram.length;
  const frames = readStack(chunks.get("Stks") ?? new Uint8Array(0));
  if (frames.length === 0) throw damaged("it holds no stack");
  return { ram, heap: readHeap(chunks.get("MAll"), headerWord(file, HeaderField.memoryEnd), size), frames };
}

// Block copies and searches.

import { StoryFault } from "../../base/errors.js";
import type { MachineCore } from "../core.js";

const KEY_INDIRECT = 1;
const ZERO_KEY_ENDS = 2;
const RETURN_INDEX = 4;

export function bulkMemory(machine: MachineCore): object {
  const { memory, charge } = machine;
  return {
    zeroMemory(length: number, address: number): void {
      memory.fill(address, length >>> 0);
      charge(length >> 4);
    },
    copyMemory(length: number, from: number, to: number): void {
      memory.copy(from, to, length);
      charge(4 + (length >> 4));
    },
    ...searches(machine),
  };
}

function searches(machine: MachineCore): object {
  const { memory, charge } = machine;
  const { byte, word } = machine.access;

  function checkKey(key: number, size: number, options: number): void {
    if (options & KEY_INDIRECT) memory.checkRange(key, size);
    else if (size !== 1 && size !== 2 && size !== 4) {
      throw new StoryFault("BAD_OPERATION", `a search key given as a value cannot be ${size} bytes long`);
    }
  }

  /** Below zero if what is at `address` sorts before the key. */
  function compare(address: number, key: number, size: number, options: number): number {
    charge(1 + size);
    for (let i = 0; i < size; i++) {
      const wanted = options & KEY_INDIRECT ? byte(key + i) : (key >> (8 * (size - 1 - i))) & 0xff;
      const difference = byte((address + i) | 0) - wanted;
      if (difference !== 0) return difference;
    }
    return 0;
  }

  function endsAt(address: number, size: number, options: number): boolean {
    return (options & ZERO_KEY_ENDS) !== 0 && compare(address, 0, size, 0) === 0;
  }

  const entryAt = (start: number, stride: number, index: number): number => (start + Math.imul(index, stride)) | 0;
  const found = (entry: number, index: number, options: number): number => (options & RETURN_INDEX ? index : entry);

  return {
    linearSearch(
      key: number,
      size: number,
      start: number,
      stride: number,
      count: number,
      offset: number,
      options: number,
    ) {
      checkKey(key, size, options);
      for (let index = 0; index !== count; index = (index + 1) | 0) {
        const entry = entryAt(start, stride, index);
        if (compare(entry + offset, key, size, options) === 0) return found(entry, index, options);
        if (endsAt(entry + offset, size, options)) break;
      }
      return found(0, -1, options);
    },
    binarySearch(
      key: number,
      size: number,
      start: number,
      stride: number,
      count: number,
      offset: number,
      options: number,
    ) {
      checkKey(key, size, options);
      for (let low = 0, high = count; low < high; ) {
        const index = (low + high) >>> 1;
        const entry = entryAt(start, stride, index);
        const order = compare(entry + offset, key, size, options);
        if (order === 0) return found(entry, index, options);
        if (order < 0) low = index + 1;
        else high = index;
      }
      return found(0, -1, options);
    },
    linkedSearch(key: number, size: number, start: number, offset: number, nextOffset: number, options: number) {
      checkKey(key, size, options);
      for (let entry = start; entry !== 0; entry = word((entry + nextOffset) | 0)) {
        if (compare(entry + offset, key, size, options) === 0) return entry;
        if (endsAt(entry + offset, size, options)) break;
      }
      return 0;
    },
  };
}

// Memory that grows: @setmemsize, and the heap behind @malloc and @mfree. Blocks are placed as Glulxe places them.

import { LimitError, StoryFault } from "../../base/errors.js";
import { MAX_MEMORY } from "../../image/image.js";
import type { MachineCore } from "../core.js";
import { EMPTY_HEAP } from "../state.js";

const SIZE_STEP = 256;

export function heap(machine: MachineCore): object {
  const { memory } = machine;
  const largestSize = (): number => Math.min(MAX_MEMORY, memory.initial.size + machine.host.limits.memory);

  /** Gives `result` to the story. */
  function resize(size: number, result = 0): number {
    if (size > largestSize()) {
      throw new LimitError(
        "LIMIT_MEMORY",
        `the story wants ${size} bytes of memory, and the limit is ${largestSize()}`,
      );
    }
    machine.charge(1000 + (size >> 4));
    if (size <= machine.arena.layout.capacity) {
      memory.resize(size);
      return result;
    }
    if (!machine.chain.canUnwindAll)
      throw new LimitError("LIMIT_MEMORY", "memory cannot grow so far while the story prints");
    return machine.chain.suspend((frames) => {
      memory.resize(size);
      return { frames, result };
    });
  }

  function refuse(problem: string): never {
    throw new StoryFault("BAD_OPERATION", problem);
  }

  return {
    setMemorySize(word: number): number {
      const size = word >>> 0;
      if (size === memory.size) return 0;
      if (machine.heap.start !== 0) refuse("cannot resize memory while the heap is in use");
      if (size < memory.initial.size) refuse(`cannot shrink memory to ${size}, below its first size`);
      if (size % SIZE_STEP !== 0) refuse(`cannot resize memory to ${size}, which is not a multiple of ${SIZE_STEP}`);
      return resize(size);
    },
    allocate(word: number): number {
      const length = word >>> 0;
      if (length === 0) refuse("cannot allocate 0 bytes");
      const { blocks } = machine.heap;
      const start = machine.heap.start || memory.size;
      machine.charge(blocks.length);
      let [at, address] = [0, start];
      for (; at < blocks.length && blocks[at] - address < length; at += 2) address = blocks[at] + blocks[at + 1];
      machine.heap = { start, blocks: blocks.toSpliced(at, 0, address, length) };
      if (address + length <= memory.size) return address;
      const roundUp = (size: number): number => Math.ceil(size / SIZE_STEP) * SIZE_STEP;
      const doubled = memory.size + roundUp(Math.max(length, memory.size - start));
      return resize(doubled <= largestSize() ? doubled : roundUp(address + length), address);
    },
    free(address: number): void {
      const { start, blocks } = machine.heap;
      machine.charge(blocks.length);
      const at = blocks.findIndex((value, i) => i % 2 === 0 && value === address);
      if (at < 0) refuse(`cannot free ${address}, which is not an allocated block`);
      machine.heap = blocks.length > 2 ? { start, blocks: blocks.toSpliced(at, 2) } : EMPTY_HEAP;
      if (blocks.length === 2) resize(start);
    },
  };
}

// The value stack. A function may take only what lies above its `base`, and returning drops what it left there.

import { LimitError, StoryFault } from "../base/errors.js";
import { STACK_WORDS } from "../codegen/shared-memory.js";
import { STACK_TOP } from "./host.js";

export interface Stack {
  push(value: number): void;
  pull(base: number): number;
  leave(base: number, result: number): number;
  peek(depth: number, base: number): number;
  roll(count: number, places: number, base: number): void;
  duplicate(count: number, base: number): void;
  /** Leaves the first argument on top, and gives their number. */
  pushArguments(values: readonly number[]): number;
  pullArguments(count: number, base: number): number[];
}

export function valueStack(values: Int32Array, registers: Int32Array, charge: (work: number) => void): Stack {
  /** Where the top `count` values start. */
  function top(count: number, base: number): number {
    const held = registers[STACK_TOP] - base;
    if (count >= 0 && count <= held) return registers[STACK_TOP] - count;
    throw new StoryFault("BAD_OPERATION", `cannot take ${count} from the stack: this function has ${held} there`);
  }

  function push(value: number): void {
    const at = registers[STACK_TOP];
    if (at >= STACK_WORDS) throw new LimitError("LIMIT_DEPTH", `the stack is full, at ${STACK_WORDS} values`);
    values[at] = value;
    registers[STACK_TOP] = at + 1;
  }

  function pull(base: number): number {
    const at = registers[STACK_TOP] - 1;
    if (at < base) top(1, base);
    registers[STACK_TOP] = at;
    return values[at];
  }

  return {
    push,
    pull,
    leave(base: number, result: number): number {
      // Glk can pop from under `base`, and what lies above the top may be another game's.
      if (base < registers[STACK_TOP]) registers[STACK_TOP] = base;
      return result;
    },
    peek: (depth, base) => values[top(depth < 0 ? depth : depth + 1, base)],
    roll(count: number, places: number, base: number): void {
      const start = top(count, base);
      charge(count);
      const rolled = values.slice(start, start + count);
      for (let i = 0; i < count; i++) values[start + ((i + (places % count) + count) % count)] = rolled[i];
    },
    duplicate(count: number, base: number): void {
      const start = top(count, base);
      charge(count);
      for (let i = 0; i < count; i++) push(values[start + i]);
    },
    pushArguments(list: readonly number[]): number {
      for (let i = list.length - 1; i >= 0; i--) push(list[i]);
      return list.length;
    },
    pullArguments(count: number, base: number): number[] {
      top(count, base);
      const list: number[] = [];
      for (let i = 0; i < count; i++) list.push(pull(base));
      return list;
    },
  };
}

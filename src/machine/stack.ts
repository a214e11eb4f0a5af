// The value stack, for helpers and for the faults of codegen/routines/stack.ts. A function may take only what lies
// above its `base`.

import { LimitError, StoryFault } from "../base/errors.js";
import { Register, STACK_WORDS } from "../codegen/arena-layout.js";
import type { Arena } from "./arena.js";

export interface Stack {
  height(): number;
  /** A view of all that it holds. */
  values(): Int32Array;
  replace(values: Int32Array): void;
  /** Never makes it taller: what lies above the top may be another game's. */
  dropTo(height: number): void;
  push(value: number): void;
  pull(base: number): number;
  peek(depth: number, base: number): number;
  roll(count: number, places: number, base: number): void;
  duplicate(count: number, base: number): void;
  /** The first was on top. */
  pullArguments(count: number, base: number): number[];
}

export function valueStack(arena: Arena, charge: (work: number) => void): Stack {
  const first = arena.layout.stack >> 2;
  const height = (): number => arena.words[Register.stackTop];
  const values = (): Int32Array => arena.words.subarray(first, first + height());

  /** Where the top `count` values start among the arena's words. */
  function top(count: number, base: number): number {
    const held = height() - base;
    if (count >= 0 && count <= held) return first + height() - count;
    throw new StoryFault("BAD_OPERATION", `cannot take ${count} from the stack: this function has ${held} there`);
  }

  function push(value: number): void {
    if (height() >= STACK_WORDS) throw new LimitError("LIMIT_DEPTH", `the stack is full, at ${STACK_WORDS} values`);
    arena.words[first + arena.words[Register.stackTop]++] = value;
  }

  function pull(base: number): number {
    const value = arena.words[top(1, base)];
    arena.words[Register.stackTop]--;
    return value;
  }

  return {
    ...{ height, values, push, pull },
    replace(list: Int32Array): void {
      arena.words.set(list, first);
      arena.words[Register.stackTop] = list.length;
    },
    dropTo(wanted: number): void {
      arena.words[Register.stackTop] = Math.min(wanted, height());
    },
    peek: (depth, base) => arena.words[top(depth < 0 ? depth : depth + 1, base)],
    roll(count: number, places: number, base: number): void {
      const start = top(count, base);
      charge(count);
      const rolled = arena.words.slice(start, start + count);
      for (let i = 0; i < count; i++) arena.words[start + ((i + (places % count) + count) % count)] = rolled[i];
    },
    duplicate(count: number, base: number): void {
      const start = top(count, base);
      charge(count);
      for (let i = 0; i < count; i++) push(arena.words[start + i]);
    },
    pullArguments(count: number, base: number): number[] {
      top(count, base);
      const list: number[] = [];
      for (let i = 0; i < count; i++) list.push(pull(base));
      return list;
    },
  };
}

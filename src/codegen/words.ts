// The JavaScript for arithmetic and memory access at each word size. Values are always signed.

import { MAX_MEMORY, type WordSize } from "../image/image.js";
import { constantIn, literal } from "./operation.js";

export interface Words {
  /** Wraps an additive or multiplicative expression round to a word. */
  wrap(source: string): string;
  multiply(a: string, b: string): string;
  /** The address of entry `index` in an array of `1 << shift`-byte entries. */
  address(base: string, index: string, shift: number): string;
  readonly shift: number;
  readWord(address: string): string;
  readByte(address: string): string;
}

function offset(base: string, index: string, shift: number, cut: (sum: string) => string, mask: number): string {
  const step = constantIn(index);
  if (step === undefined) return cut(shift === 0 ? `${base}+${index}` : `${base}+(${index}<<${shift})`);
  const start = constantIn(base);
  if (start !== undefined) return literal((start + (step << shift)) & mask);
  const sum = `${base}+${literal(step << shift)}`;
  if (mask !== -1 || Math.abs(step << shift) > MAX_MEMORY) return cut(sum);
  // A sum that would wrap round is out of range either way.
  return step === 0 ? base : `(${sum})`;
}

function multiply32(a: string, b: string): string {
  const factor = constantIn(b) ?? constantIn(a) ?? 0;
  if (factor <= 0 || (factor & (factor - 1)) !== 0) return `imul(${a},${b})`;
  return `(${constantIn(b) === undefined ? b : a}<<${31 - Math.clz32(factor)})`;
}

const wrap32 = (source: string): string => `(${source}|0)`;
const wrap16 = (source: string): string => `(${source}<<16>>16)`;

export const WORDS: Readonly<Record<WordSize, Words>> = {
  4: {
    wrap: wrap32,
    multiply: multiply32,
    address: (base, index, shift) => offset(base, index, shift, wrap32, -1),
    shift: 2,
    readWord: (address) => `word(${address})`,
    readByte: (address) => `byte(${address})`,
  },
  2: {
    wrap: wrap16,
    multiply: (a, b) => wrap16(`imul(${a},${b})`),
    address: (base, index, shift) => offset(base, index, shift, (sum) => `(${sum}&65535)`, 0xffff),
    shift: 1,
    readWord: (address) => `word(${address})`,
    readByte: (address) => `byte(${address})`,
  },
};

// Finds a library's variables by what its code does with them. No file names its variables.

import { Header } from "../../../image/z-layout.js";
import { FIRST_GLOBAL } from "../decode.js";
import type { ZTables } from "./tables.js";

/** In a pattern, where the number of a global variable goes. */
export const ANY = -1;
/** The first bytes of instructions, by their opcode and the kinds of their operands. */
export const Start = {
  equalsSmall: [0x41],
  equalsLarge: [0xc1, 0x8f],
  equalsVariable: [0x61],
  storeSmall: [0x0d],
  storeLarge: [0xcd, 0x4f],
  storeVariable: [0x2d],
  moveToVariable: [0x6e],
  parentOf: [0xa3],
} as const;

export function addressOf({ short }: ZTables, variable: number): number {
  return short(Header.globals) + 2 * (variable - FIRST_GLOBAL);
}

/** How often each global variable completes the bytes of a pattern. */
export function usesOf({ file, short }: ZTables, ...patterns: (readonly number[])[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const pattern of patterns) {
    const place = pattern.indexOf(ANY);
    const next = (from: number): number => file.indexOf(pattern[0], from);
    for (let at = next(short(Header.highMemory)); at >= 0; at = next(at + 1)) {
      const variable = file[at + place];
      if (variable < FIRST_GLOBAL || !pattern.every((byte, i) => byte === ANY || byte === file[at + i])) continue;
      counts.set(variable, (counts.get(variable) ?? 0) + 1);
    }
  }
  return counts;
}

/** Inform keeps the last few variables for values in passing. */
const FIRST_TEMPORARY = 249;

/**
 * Every Inform library asks again and again whether `location == thedark`, and whether `player == selfobj`, and also
 * makes them so. Gives the address of such a variable, if it is compared far more often than any other.
 */
export function comparedWith(tables: ZTables, object: number | undefined): number | null {
  if (object === undefined) return null;
  const large = [ANY, object >> 8, object & 0xff];
  const compared = usesOf(tables, [...Start.equalsLarge, ...large], [...Start.equalsSmall, ANY, object]);
  const stored = usesOf(tables, [...Start.storeLarge, ...large], [...Start.storeSmall, ANY, object]);
  const [best, second] = [...compared]
    .filter(([variable]) => variable < FIRST_TEMPORARY && stored.has(variable))
    .sort((a, b) => b[1] - a[1]);
  return best && best[1] > 2 * (second?.[1] ?? 1) ? addressOf(tables, best[0]) : null;
}

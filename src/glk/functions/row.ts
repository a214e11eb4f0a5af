// The form of a row in the table of Glk functions.

import type { GlkContext } from "../context.js";

/** Arguments are signed words. An array counts as two, its address and its length. */
export type Implementation = (glk: GlkContext, ...args: number[]) => unknown;

/** The selector, the name without "glk_", the number of arguments, and the code. A boolean result is 1 or 0. */
export type GlkRow = readonly [selector: number, name: string, arity: number, run: Implementation];

/** One step of an iterate call. Like the C libraries, it starts from the newest object. */
export function iterate<T extends { readonly id: number; readonly rock: number }>(
  glk: GlkContext,
  objects: readonly T[],
  previous: T | undefined,
  rockReference: number,
): number {
  const next: T | undefined = objects[(previous ? objects.indexOf(previous) : objects.length) - 1];
  glk.giveBack(rockReference, next?.rock ?? 0);
  return next?.id ?? 0;
}

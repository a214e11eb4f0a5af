// Special keys: their protocol names and their Glk key codes, which are negative as signed words.

import { EDITING_KEYS, type SpecialKey } from "./protocol.js";

const FIRST_FUNCTION_KEY = -17;

const KEY_CODES: ReadonlyMap<string, number> = new Map([
  ...EDITING_KEYS.map((name, index) => [name, -1 - index] as const),
  ...Array.from({ length: 12 }, (_, index) => [`func${index + 1}`, FIRST_FUNCTION_KEY - index] as const),
]);

export const KEY_UNKNOWN = -1;
export const KEY_RETURN = -6;

export function keyCode(name: string): number | undefined {
  return KEY_CODES.get(name);
}

export function keyName(code: number): SpecialKey | undefined {
  for (const [name, known] of KEY_CODES) if (known === code) return name as SpecialKey;
  return undefined;
}

/** Escape and the function keys. Displays need the others for editing the line. */
export function canEndLine(code: number): boolean {
  const name = keyName(code);
  return name !== undefined && (name === "escape" || name.startsWith("func"));
}

// What a story tells Inform 6 about how it is to be built. Inform 10.1 and 10.2 choose differently.

import type { WordSize } from "../image/image.js";
import type { InterTree } from "../inter/tree.js";
import type { Inventory } from "./inventory.js";
import { linkError } from "./link-error.js";
import { isFromInform, resolve } from "./metadata.js";

export interface Dialect {
  /** False for handwritten Inter. */
  readonly isFromInform: boolean;
  /** Inform 10.2 or later, which asks for Inform 6.42's dictionary and `random`. */
  readonly isModern: boolean;
  readonly wordSize: WordSize;
  readonly debug: boolean;
  /** One of Inform 6's memory settings, such as DICT_WORD_SIZE, kept within the given bounds. */
  setting(name: string, otherwise: number, most: number): number;
}

export function dialectOf(tree: InterTree, inventory: Inventory, defaultWordSize: WordSize): Dialect {
  const isArchitectural = (name: string): boolean => inventory.named(name)?.owner?.name === "architectural";
  const settings = new Map<string, number>();
  for (const { target, text } of tree.pragmas) {
    const match = target === "Inform6" ? /^\s*\$(\w+)\s*=\s*(\d+)/.exec(text) : null;
    if (match) settings.set(match[1].toUpperCase(), Number(match[2]));
  }
  return {
    isFromInform: isFromInform(tree),
    isModern: isArchitectural("CHARSIZE"),
    wordSize: declaredWordSize(inventory) ?? defaultWordSize,
    debug: isArchitectural("DEBUG"),
    setting(name, otherwise, most) {
      const value = settings.get(name) ?? otherwise;
      if (value < 1 || value > most) throw linkError(`$${name} is ${value}, but must be from 1 to ${most}`);
      return value;
    },
  };
}

function declaredWordSize(inventory: Inventory): WordSize | undefined {
  const symbol = inventory.named("WORDSIZE");
  const value = symbol?.name === "WORDSIZE" ? resolve({ kind: "symbol", symbol }) : undefined;
  if (!value) return undefined;
  if (value.kind === "number" && (value.value === 2 || value.value === 4)) return value.value;
  throw linkError("WORDSIZE must be 2 or 4");
}

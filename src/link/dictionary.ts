// Collects the dictionary. Words that are the same once cut to length share an entry, and pool their flags.

import { codePointsOf } from "../base/code-points.js";
import type { Value } from "../inter/tree.js";
import type { Placed } from "./placed.js";

export const WordFlag = {
  verb: 1,
  meta: 2,
  plural: 4,
  preposition: 8,
  singular: 16,
  /** Before Inform 6.42, set for every verb instead. */
  truncated: 64,
  noun: 128,
} as const;

export interface DictionaryEntry extends Placed {
  /** The word as the target stores it, one number for each character. Entries sort by this. */
  readonly key: string;
  flags: number;
  /** The position of its grammar, if it is a verb. */
  verb: number | undefined;
}

/** How a target stores a word. */
export type WordEncoder = (word: string) => { readonly key: string; readonly truncated: boolean };

export type WordValue = Extract<Value, { text: string }>;

export function isWord(value: Value): value is WordValue {
  return value.kind === "word" || value.kind === "pluralWord";
}

export class Dictionary {
  private readonly entries = new Map<string, DictionaryEntry>();

  constructor(
    private readonly encode: WordEncoder,
    private readonly isModern: boolean,
  ) {}

  add({ kind, text }: WordValue, usage: number): DictionaryEntry {
    const [word, suffix = ""] = text.split("//", 2);
    const { key, truncated } = this.encode(word);
    const entry = this.entries.get(key) ?? { key, flags: 0, verb: undefined, value: 0 };
    this.entries.set(key, entry);
    // Older versions of Inform 6 stop reading a word when it is full, and so miss the mark of a plural.
    const plural = (kind === "pluralWord" || suffix.includes("p")) && (this.isModern || !truncated);
    entry.flags |= usage | (plural ? WordFlag.plural : 0);
    if (this.isModern ? truncated : usage & WordFlag.verb) entry.flags |= WordFlag.truncated;
    if (this.isModern && usage === WordFlag.noun && !plural) entry.flags |= WordFlag.singular;
    return entry;
  }

  find(value: WordValue): DictionaryEntry {
    return this.add({ kind: "word", text: value.text.split("//", 1)[0] }, 0);
  }

  sorted(): DictionaryEntry[] {
    return Array.from(this.entries.values(), (entry) => ({ entry, codes: codePointsOf(entry.key) }))
      .sort((a, b) => {
        const at = a.codes.findIndex((code, i) => code !== b.codes[i]);
        return at < 0 ? -1 : a.codes[at] - (b.codes[at] ?? 0);
      })
      .map(({ entry }) => entry);
  }
}

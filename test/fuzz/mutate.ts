// One small change to bytes, to text, or to plain data. None of these changes its argument.

import type { Random } from "./random.js";

const EDGES = [0, 1, 2, 3, 4, 127, 128, 255, 256, 1023, 1024, 0x7fff, 0x8000, 0xffff, 0x10000, 0x110000, 0x7fffffff];
const ODD_NUMBERS = [...EDGES, -1, -2, -0x8000, -0x80000000];
// biome-ignore lint/suspicious/noTemplateCurlyInString: text that would be harmful as JavaScript source
const ODD_WORDS = ["${1+1}", "*/", "__proto__", "constructor", "../x", "\x1b[2J", "\0", "😀", "\ud800", "\u2028", ""];
const PUNCTUATION = [...'"\\{}()[]<>*#!/:,=^.@-&;?+|$ \t\r\n'];
const ODD_VALUES = [null, true, false, 0.5, 2 ** 32, 2 ** 53, -1e300, [], {}, [[]], ...ODD_WORDS];

const TOKEN = /[!@^#/]*[\w/]+|"[^"\n]*"/g;

export function mutateNumber(random: Random, value: number): number {
  return random.pick([random.pick(ODD_NUMBERS), value + random.below(9) - 4, value ^ (1 << random.below(32))]);
}

/** Drops, repeats or moves a few items. */
export function mutateList<T>(random: Random, items: readonly T[]): T[] {
  const [from, to, count] = [random.below(items.length), random.below(items.length), 1 + random.below(3)];
  const some = items.slice(from, from + count);
  const rest = items.toSpliced(from, count);
  return random.pick([rest, rest.toSpliced(to, 0, ...some), items.toSpliced(random.pick([from, to]), 0, ...some)]);
}

export function mutateBytes(random: Random, bytes: Uint8Array): Uint8Array {
  const copy = Buffer.from(bytes);
  const [at, from, count] = [random.below(copy.length), random.below(copy.length), 1 + random.below(8)];
  const choice = random.below(16);
  if (choice === 0) return copy.subarray(0, at);
  if (choice === 1) return Buffer.concat([copy.subarray(0, at), copy.subarray(at + count)]);
  if (choice === 2) return Buffer.concat([copy.subarray(0, at), copy.subarray(from, from + count), copy.subarray(at)]);
  if (choice < 5) copy.copy(copy, at, from, from + count);
  else if (choice < 8 && copy.length >= (at | 3) + 1) copy.writeInt32BE(random.pick(ODD_NUMBERS), at & ~3);
  else copy[at] = random.oneIn(3) ? random.below(256) : mutateNumber(random, copy[at]);
  return copy;
}

/** Mostly swaps a token for one of its own sort, which leaves the text well formed. */
function mutateToken(random: Random, text: string, words: readonly string[]): string {
  const tokens = [...text.matchAll(TOKEN)];
  if (tokens.length === 0) return random.pick(ODD_WORDS);
  const { 0: old, index } = random.pick(tokens);
  const others = [...tokens.map(([token]) => token), ...words];
  let token = random.pick(others.filter((other) => other[0] === old[0]));
  if (random.oneIn(3)) token = random.pick(others);
  else if (random.oneIn(6)) token = random.pick(ODD_WORDS);
  else if (/^\d/.test(old)) token = String(mutateNumber(random, Number(old)));
  else if (old[0] === '"') token = `"${random.pick(ODD_WORDS)}"`;
  return text.slice(0, index) + token + text.slice(index + old.length);
}

/** `words` are more tokens of the text's language. */
export function mutateText(random: Random, text: string, words: readonly string[] = []): string {
  const choice = random.below(10);
  const at = random.below(text.length);
  if (choice === 0) return text.slice(0, at) + random.pick(PUNCTUATION) + text.slice(at + random.below(2));
  if (choice === 1) return Buffer.from(mutateBytes(random, Buffer.from(text))).toString();
  if (choice < 4) return mutateList(random, text.split("\n")).join("\n");
  return mutateToken(random, text, words);
}

function partsOf(value: unknown): [string, unknown][] {
  return typeof value === "object" && value !== null && !(value instanceof Uint8Array) ? Object.entries(value) : [];
}

/** Each part's chance of being chosen goes by how much there is in it. */
function weightOf(value: unknown): number {
  if (value instanceof Uint8Array) return 1 + Math.ceil(value.length / 8);
  return partsOf(value).reduce((sum, [, part]) => sum + weightOf(part), 1);
}

function mutateWhole(random: Random, value: unknown): unknown {
  if (random.oneIn(8)) return random.pick(ODD_VALUES);
  if (typeof value === "number") return mutateNumber(random, value);
  if (typeof value === "string") return mutateText(random, value);
  if (typeof value === "boolean") return !value;
  if (value instanceof Uint8Array) return mutateBytes(random, value);
  if (Array.isArray(value)) return mutateList(random, value);
  return Object.fromEntries(mutateList(random, partsOf(value)));
}

export function mutateData(random: Random, value: unknown): unknown {
  let chosen = random.below(weightOf(value));
  for (const [key, part] of partsOf(value)) {
    chosen -= weightOf(part);
    if (chosen >= 0) continue;
    const changed = mutateData(random, part);
    return Array.isArray(value) ? value.with(Number(key), changed) : { ...(value as object), [key]: changed };
  }
  return mutateWhole(random, value);
}

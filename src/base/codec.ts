// Describes the shape of stored data once, and gets from it both a compact JSON encoding and a checking decoder.

import { FileError } from "./errors.js";

/** JSON can take ten times its size in memory. */
const MAX_STORED_JSON = 32 * 2 ** 20;

export interface Codec<T> {
  pack(value: T): unknown;
  /** Throws a TypeError if `raw` has another shape. */
  unpack(raw: unknown): T;
}

function mismatch(expected: string): never {
  throw new TypeError(`expected ${expected}`);
}

function scalar<T>(expected: string, accepts: (raw: unknown) => boolean): Codec<T> {
  return { pack: (value) => value, unpack: (raw) => (accepts(raw) ? (raw as T) : mismatch(expected)) };
}

export const integer: Codec<number> = scalar("an integer", Number.isSafeInteger);
export const text: Codec<string> = scalar("a text", (raw) => typeof raw === "string");

export const flag: Codec<boolean> = {
  pack: Number,
  unpack: (raw) => (raw === 0 || raw === 1 ? raw === 1 : mismatch("0 or 1")),
};

/** Stored by position, so new choices go at the end. */
export function oneOf<T extends string>(choices: readonly T[]): Codec<T> {
  return {
    pack: (value) => choices.indexOf(value),
    unpack: (raw) => choices[integer.unpack(raw)] ?? mismatch(`one of ${choices.length} choices`),
  };
}

export function orNull<T>(codec: Codec<T>): Codec<T | null> {
  return {
    pack: (value) => (value === null ? null : codec.pack(value)),
    unpack: (raw) => (raw === null ? null : codec.unpack(raw)),
  };
}

export function listOf<T>(item: Codec<T>): Codec<readonly T[]> {
  return {
    pack: (values) => values.map((value) => item.pack(value)),
    unpack: (raw) => (Array.isArray(raw) ? raw.map((entry) => item.unpack(entry)) : mismatch("a list")),
  };
}

/** Stored as a list, in the order in which `fields` is written. */
export function recordOf<T extends object>(fields: { readonly [Key in keyof T]: Codec<T[Key]> }): Codec<T> {
  const keys = Object.keys(fields) as (keyof T)[];
  return {
    pack: (value) => keys.map((key) => fields[key].pack(value[key])),
    unpack(raw) {
      if (!Array.isArray(raw) || raw.length !== keys.length) mismatch(`${keys.length} fields`);
      const record = {} as T;
      for (const [position, key] of keys.entries()) record[key] = fields[key].unpack(raw[position]);
      return record;
    },
  };
}

export interface StoredFormat<T> {
  /** For messages, such as "index of names". */
  readonly name: string;
  readonly version: number;
  readonly codec: Codec<T>;
}

export function encodeStored<T>({ version, codec }: StoredFormat<T>, value: T): Uint8Array {
  return new TextEncoder().encode(JSON.stringify([version, codec.pack(value)]));
}

export function decodeStored<T>({ name, version, codec }: StoredFormat<T>, bytes: Uint8Array): T {
  if (bytes.length > MAX_STORED_JSON) {
    throw new FileError("FILE_TOO_LARGE", `its ${name} is larger than the limit of ${MAX_STORED_JSON >> 20} MB`);
  }
  try {
    const raw: unknown = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
    if (!Array.isArray(raw)) mismatch("a list");
    if (integer.unpack(raw[0]) !== version) {
      throw new FileError("FILE_VERSION", `its ${name} has version ${raw[0]}, and this Interplay reads ${version}`);
    }
    return codec.unpack(raw[1]);
  } catch (error) {
    if (error instanceof TypeError) throw new FileError("FILE_DAMAGED", `its ${name} is damaged: ${error.message}`);
    if (error instanceof SyntaxError) throw new FileError("FILE_DAMAGED", `its ${name} is damaged: it is not JSON`);
    throw error;
  }
}

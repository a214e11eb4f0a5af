// What the API hands out is plain, frozen data, which JSON carries without loss.

import { digest, toHex } from "../image/digest.js";

/** A deep copy, without the fields that are undefined. */
export function frozenCopy<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return Object.freeze(value.map(frozenCopy)) as T;
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.freeze(Object.fromEntries(fields.map(([name, field]) => [name, frozenCopy(field)]))) as T;
}

export function digestOf(contents: string | Uint8Array): string {
  return toHex(digest(typeof contents === "string" ? new TextEncoder().encode(contents) : contents));
}

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (const byte of bytes) binary += String.fromCharCode(byte);
  return btoa(binary);
}

export function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
}

// Typed access to a decoded map whose shape cannot be trusted.

import { damaged, unpackWords } from "./bytes.js";

export class Fields {
  private readonly map: Readonly<Record<string, unknown>>;

  constructor(value: unknown) {
    if (typeof value !== "object" || value === null) throw damaged("a group of fields is missing");
    this.map = value as Record<string, unknown>;
  }

  raw(name: string): unknown {
    return Object.hasOwn(this.map, name) ? this.map[name] : undefined;
  }

  has(name: string): boolean {
    return (this.raw(name) ?? undefined) !== undefined;
  }

  integer(name: string, least = -0x80000000, most = 0x7fffffff): number {
    const value = this.raw(name);
    const fits = typeof value === "number" && Number.isInteger(value) && value >= least && value <= most;
    return fits ? value | 0 : this.refuse(name);
  }

  boolean(name: string): boolean {
    const value = this.raw(name);
    return typeof value === "boolean" ? value : this.refuse(name);
  }

  text(name: string): string {
    const value = this.raw(name);
    return typeof value === "string" ? value : this.refuse(name);
  }

  bytes(name: string): Uint8Array {
    const value = this.raw(name);
    return value instanceof Uint8Array ? value : this.refuse(name);
  }

  /** `count`, if given, is how many there must be. */
  words(name: string, count?: number): Int32Array {
    const words = unpackWords(this.bytes(name));
    return count === undefined || words.length === count ? words : this.refuse(name);
  }

  list(name: string): readonly unknown[] {
    const value = this.raw(name);
    return Array.isArray(value) ? value : this.refuse(name);
  }

  group(name: string): Fields {
    return new Fields(this.raw(name));
  }

  refuse(name: string): never {
    throw damaged(`its "${name}" is missing or impossible`);
  }
}

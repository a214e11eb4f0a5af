// Checks that untrusted plain data has the shape we expect, and copies out just that.

/** Says what was wanted, and where. */
export class ShapeError extends Error {
  private readonly path: string[] = [];

  within(key: string | number): this {
    this.path.unshift(String(key));
    return this;
  }

  describe(whole: string): string {
    return `${this.path.length > 0 ? `"${this.path.join(".")}" in ${whole}` : whole} must be ${this.message}`;
  }
}

export type Shape<T> = (value: unknown) => T;

export function expect(condition: unknown, wanted: string): asserts condition {
  if (!condition) throw new ShapeError(wanted);
}

export function field<T>(key: string | number, value: unknown, shape: Shape<T>): T {
  try {
    return shape(value);
  } catch (error) {
    throw error instanceof ShapeError ? error.within(key) : error;
  }
}

export function matching<T>(wanted: string, test: (value: unknown) => boolean): Shape<T> {
  return (value) => {
    expect(test(value), wanted);
    return value as T;
  };
}

export function decimal(min: number, max: number): Shape<number> {
  return matching(
    `a number from ${min} to ${max}`,
    (value) => typeof value === "number" && value >= min && value <= max,
  );
}

export function integer(min: number, max: number): Shape<number> {
  const test = (value: unknown): boolean =>
    Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
  return matching(`a whole number from ${min} to ${max}`, test);
}

export const word = integer(-(2 ** 31), 2 ** 31 - 1);
export const count = integer(0, Number.MAX_SAFE_INTEGER);
export const flag = matching<boolean>("true or false", (value) => typeof value === "boolean");
export const bytes = matching<Uint8Array>("binary data", (value) => value instanceof Uint8Array);
export const anyText = matching<string>("a string", (value) => typeof value === "string");
export const object = matching<Record<string, unknown>>(
  "an object",
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
);

export function text(maxLength: number): Shape<string> {
  const test = (value: unknown): boolean => typeof value === "string" && value.length <= maxLength;
  return matching(`a string of at most ${maxLength} characters`, test);
}

export function oneOf<const T>(choices: readonly T[]): Shape<T> {
  return matching(`one of ${choices.join(", ")}`, (value) => choices.includes(value as T));
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value) => (value === undefined || value === null ? undefined : shape(value));
}

/** For a field that earlier versions did not have. */
export function orElse<T>(shape: Shape<T>, usual: T): Shape<T> {
  return (value) => optional(shape)(value) ?? usual;
}

export function list<T>(shape: Shape<T>, maxLength: number): Shape<T[]> {
  const wanted = `a list of at most ${maxLength}`;
  return (value) => {
    expect(Array.isArray(value) && value.length <= maxLength, wanted);
    return Array.from(value, (item, index) => field(index, item, shape));
  };
}

export function record<T extends object>(fields: { [Key in keyof T]: Shape<T[Key]> }): Shape<T> {
  const keys = Object.keys(fields) as (keyof T & string)[];
  return (value) => {
    const given = object(value);
    const copy = {} as T;
    for (const key of keys) copy[key] = field(key, given[key], fields[key]);
    return copy;
  };
}

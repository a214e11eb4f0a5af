// Checks a history that has come from outside, and gives a frozen copy.

import { FileError } from "../base/errors.js";
import {
  anyText,
  count,
  decimal,
  expect,
  field,
  integer,
  list,
  object,
  oneOf,
  optional,
  record,
  type Shape,
  ShapeError,
} from "../glk/shape.js";
import type { History, HistoryInput, HistoryStep, ObjectName, Outside, StoredValue } from "./history.js";
import { frozenCopy } from "./plain-data.js";
import { RELATIONS } from "./world/positions.js";

export const HISTORY_VERSION = 1;
const MAX_LIST_DEPTH = 100;

const anyWord = integer(-(2 ** 31), 2 ** 32 - 1);
const anyNumber = decimal(-Infinity, Infinity);
const listOf = <T>(item: Shape<T>): Shape<T[]> => list(item, Number.MAX_SAFE_INTEGER);
const orNull =
  <T>(shape: Shape<T>): Shape<T | null> =>
  (value) =>
    value === null ? null : shape(value);

function tuple<T extends unknown[]>(...shapes: { [Index in keyof T]: Shape<T[Index]> }): Shape<T> {
  return (value) => {
    expect(Array.isArray(value) && value.length === shapes.length, `a list of ${shapes.length}`);
    return shapes.map((shape, index) => field(index, value[index], shape)) as T;
  };
}

function mapOf<T>(item: Shape<T>): Shape<Record<string, T>> {
  return (value) => Object.fromEntries(Object.entries(object(value)).map(([key, raw]) => [key, field(key, raw, item)]));
}

function fileContents(value: unknown): string | boolean {
  if (typeof value === "boolean") return value;
  const encoded = anyText(value);
  expect(encoded.length % 4 === 0 && !/[^A-Za-z0-9+/]/.test(encoded.replace(/==?$/, "")), "base 64");
  return encoded;
}

const objectName = record<ObjectName>({ name: anyText, nth: optional(count) });

function storedValue(value: unknown, depth = 0): StoredValue {
  expect(depth <= MAX_LIST_DEPTH, "nested less deeply");
  if (Array.isArray(value)) return value.map((entry) => storedValue(entry, depth + 1));
  const isSimple = value === null || ["number", "boolean", "string"].includes(typeof value);
  return isSimple ? (value as StoredValue) : objectName(value);
}

/** Glk checks the sizes themselves. */
const metrics = mapOf(anyNumber);

const INPUT_FIELDS: Readonly<Record<HistoryInput["type"], Record<string, Shape<unknown>>>> = {
  init: { metrics, support: optional(listOf(anyText)) },
  arrange: { metrics },
  line: { value: anyText, terminator: optional(anyText) },
  char: { value: anyText },
  hyperlink: { value: anyWord },
  mouse: { x: count, y: count },
  timer: {},
  redraw: {},
  external: {},
  file: { value: optional(anyText) },
  sound: { snd: anyWord, notify: anyWord },
  volume: { notify: anyWord },
  seed: { seed: anyWord },
  set: { object: optional(objectName), name: anyText, value: storedValue },
  move: { object: objectName, holder: orNull(objectName), relation: optional(oneOf(RELATIONS)) },
};
const inputType = oneOf(Object.keys(INPUT_FIELDS) as HistoryInput["type"][]);
const COMMON_FIELDS = { type: inputType, window: optional(count), partial: optional(mapOf(anyText)) };

function input(value: unknown): HistoryInput {
  const fields = INPUT_FIELDS[field("type", object(value).type, inputType)];
  return record<Record<string, unknown>>({ ...COMMON_FIELDS, ...fields })(value) as HistoryInput;
}

export const checkOutside = record<Outside>({
  clock: optional(listOf(tuple(anyNumber, integer(1, Number.MAX_SAFE_INTEGER)))),
  externals: optional(listOf(tuple(anyText, anyWord, anyWord))),
  read: optional(listOf(tuple(anyText, fileContents))),
  wrote: optional(listOf(tuple(anyText, orNull(anyText)))),
  refused: optional(listOf(tuple(anyText, anyText))),
});

const step = record<HistoryStep>({
  input,
  outside: optional(checkOutside),
  reply: optional(anyText),
  outcome: optional(mapOf(anyText)),
});

function history(value: unknown): History {
  const given = object(value);
  const version = field("version", given.version, count);
  if (version !== HISTORY_VERSION) {
    throw new FileError(
      "FILE_VERSION",
      `the history has version ${version}, and this Interplay reads ${HISTORY_VERSION}`,
    );
  }
  const steps = field("steps", given.steps, listOf(step));
  field("steps", steps, () => expect(steps[0]?.input.type === "init", 'a list that starts with an "init"'));
  return { version, seed: field("seed", given.seed, anyWord), steps };
}

function checked<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof SyntaxError) throw new FileError("FILE_DAMAGED", "the history is not JSON");
    throw error instanceof ShapeError ? new FileError("FILE_DAMAGED", error.describe("the history")) : error;
  }
}

export function checkHistory(value: unknown): History {
  return checked(() => frozenCopy(history(value)));
}

export function checkStep(value: unknown): HistoryStep {
  return checked(() => frozenCopy(step(value)));
}

/** For what a snapshot holds as JSON. */
export function parseStored<T>(json: string, shape: Shape<T>): T {
  return checked(() => shape(JSON.parse(json)));
}

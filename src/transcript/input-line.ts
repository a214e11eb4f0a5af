// The "> command" and ">{form} value" lines, which regtest files and golden transcripts spell alike.

import { EDITING_KEYS } from "../glk/protocol.js";
import { type Input, malformed, type WrittenInput } from "./test-case.js";

/** regtest's display, in pixels. */
export const DISPLAY = { width: 800, height: 480, characterWidth: 10, characterHeight: 12 } as const;

const MAX_CODE_POINT = 0x10ffff;

export function isKeyName(name: string): boolean {
  return /^func([1-9]|1[0-2])$/.test(name) || EDITING_KEYS.some((key) => key === name && key !== "unknown");
}

/** A key as regtest spells it: a character, a name, or a code in decimal or hexadecimal. */
export function parseKey(value: string): string | undefined {
  if (value === "") return "return";
  if ([...value].length === 1) return value;
  const name = value.toLowerCase();
  if (name === "space") return " ";
  if (isKeyName(name)) return name;
  if (!/^(\d+|0x[\da-f]+)$/.test(name) || Number(name) > MAX_CODE_POINT) return undefined;
  return Number(name) === 10 ? "return" : String.fromCodePoint(Number(name));
}

function numbers(value: string): number[] {
  const words = value.split(/\s+/);
  const end = words.findIndex((word) => !/^[-+]?\d{1,10}$/.test(word));
  return words.slice(0, end < 0 ? words.length : end).map(Number);
}

type FormReader = (value: string) => WrittenInput | string;

/** Each reader gives the input, or says what the form needs. */
const FORMS: ReadonlyMap<string, FormReader> = new Map(
  Object.entries<FormReader>({
    line: (text) => ({ kind: "line", text }),
    char: (value) => {
      const key = parseKey(value);
      return key === undefined ? "one character, a key's name or a character code" : { kind: "char", key };
    },
    timer: () => ({ kind: "timer" }),
    hyperlink: (value) => {
      const [link] = numbers(value);
      return link === undefined ? "a number" : { kind: "hyperlink", link };
    },
    mouse: (value) => {
      const [x, y] = numbers(value);
      return x === undefined || y === undefined ? "two numbers, x and y" : { kind: "mouse", x, y };
    },
    fileref_prompt: (name) => ({ kind: "fileref_prompt", name }),
    arrange: (value) => {
      const [width, height] = numbers(value);
      return { kind: "arrange", width: width || DISPLAY.width, height: height || DISPLAY.height };
    },
    refresh: () => ({ kind: "refresh" }),
    debug: (text) => ({ kind: "debug", text }),
  }),
);

/** Reads what follows the ">". A space before a brace makes the brace part of an ordinary command. */
export function parseInput(source: string, line?: number): WrittenInput {
  const [prefix = "", form = "line"] = /^\{([a-z_]*)\}/.exec(source) ?? [];
  const read = FORMS.get(form);
  if (!read) throw malformed(`${prefix} is not a kind of input; the kinds are ${[...FORMS.keys()].join(", ")}`, line);
  const value = source.slice(prefix.length).trim().normalize("NFC");
  const input = read(value);
  if (typeof input === "string") throw malformed(`${prefix} needs ${input}, not "${value}"`, line);
  return input;
}

function formatKey(key: string): string {
  if (key === " ") return "space";
  return /^[\s\p{C}]$/u.test(key) ? `0x${key.codePointAt(0)?.toString(16)}` : key;
}

/** The whole line, ">" included. */
export function formatInput(input: Input): string {
  if (input.kind === "line" || input.kind === "knot" || input.kind === "scripted") return `> ${input.text}`.trimEnd();
  if (input.kind === "unpause") return "(the opening, past any pauses)";
  if (input.kind === "setup") return "(moving to the script's place and taking its things)";
  const { kind, ...values } = input;
  const value = input.kind === "char" ? formatKey(input.key) : Object.values(values).join(" ");
  return `>{${kind}} ${value}`.trimEnd();
}

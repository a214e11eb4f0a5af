// Makes Glulx files from a little assembly language, for tests that need only Node.
//
// A line is `name:`, an instruction such as `add l0 1 sp`, or data: `function 2`, `stackFunction 1`, `bytes 1 2`,
// `words a 2` or `text hello`. Lines may also be divided by ";". An operand is a number, a name (its address), `*name` or
// `*12` (what is there), `l0` (a local, by position), `o2` (a local, by offset), `sp` or `?name` (a branch).

import { packWords } from "../../src/image/bytes.js";
import { HeaderField, SEGMENT_STEP } from "../../src/image/glulx-header.js";
import { HEADER_SIZE, TypeByte } from "../../src/image/glulx-layout.js";
import { OPCODE_NUMBERS } from "../../src/lift/glulx/opcodes.js";

export interface Program {
  /** Starts at `main`. */
  readonly rom: string;
  readonly ram?: string;
}

type Names = (name: string) => number;

const wordBytes = (...words: number[]): number[] => [...packWords(words)];

function numberFor(token: string, names: Names): number {
  const [name, offset = "0"] = token.split("+");
  return (/^-?\d/.test(name) ? Number(name) : name[0] === "'" ? name.charCodeAt(1) : names(name)) + Number(offset);
}

/** Its mode and its bytes. Only a number is ever shortened, so that sizes do not depend on names. */
function operand(token: string, names: Names, end: number): [number, number[]] {
  if (token === "sp") return [8, []];
  if (token === "0") return [0, []];
  if (/^[lo]\d+$/.test(token)) return [10, wordBytes(Number(token.slice(1)) * (token[0] === "l" ? 4 : 1)).slice(2)];
  if (token[0] === "*") return [7, wordBytes(numberFor(token.slice(1), names))];
  if (token[0] === "?") return [3, wordBytes(numberFor(token.slice(1), names) - end + 2)];
  const size = /^-?\d{1,2}$/.test(token) ? 1 : /^-?\d{1,4}$/.test(token) ? 2 : 4;
  return [Math.min(size, 3), wordBytes(numberFor(token, names)).slice(4 - size)];
}

function instruction(name: string, tokens: readonly string[], names: Names, address: number): number[] {
  const number = OPCODE_NUMBERS.get(`@${name}`);
  if (number === undefined) throw new Error(`there is no opcode ${name}`);
  const endingAt = (end: number): number[] => {
    const operands = tokens.map((token) => operand(token, names, end));
    const modes = operands.flatMap(([mode], i) => (i % 2 === 0 ? mode | ((operands[i + 1]?.[0] ?? 0) << 4) : []));
    const opcode = number < 0x80 ? [number] : [0x80 | (number >> 8), number & 0xff];
    return [...opcode, ...modes, ...operands.flatMap(([, bytes]) => bytes)];
  };
  return endingAt(address + endingAt(0).length);
}

function encode(line: string, names: Names, address: number): number[] {
  const [head, ...tokens] = line.split(/\s+/);
  const values = (): number[] => tokens.map((token) => numberFor(token, names));
  const locals = (): number[] => [...(tokens[0] === "0" ? [] : [4, ...values()]), 0, 0];
  if (head === "function") return [TypeByte.function, ...locals()];
  if (head === "stackFunction") return [TypeByte.stackFunction, ...locals()];
  if (head === "bytes") return values();
  if (head === "words") return wordBytes(...values());
  if (head === "text") return [TypeByte.latin1String, ...Buffer.from(line.slice(5), "latin1"), 0];
  return instruction(head, tokens, names, address);
}

function layOut({ rom, ram = "" }: Program, names: Names, found: Map<string, number>): Uint8Array {
  const bytes: number[] = new Array(HEADER_SIZE).fill(0);
  const ends = [rom, ram].map((source) => {
    for (const line of source.replace(/(\w+:)/g, "$1;").split(/[;\n]/)) {
      if (line.endsWith(":")) found.set(line.trim().slice(0, -1), bytes.length);
      else if (line.trim()) bytes.push(...encode(line.trim(), names, bytes.length));
    }
    while (bytes.length % SEGMENT_STEP !== 0) bytes.push(0);
    return bytes.length;
  });
  const file = Uint8Array.from(bytes);
  const table = found.has("table") ? names("table") : 0;
  file.set(Buffer.from("Glul"));
  file.set(packWords([0x30103, ...ends, ends[1] + SEGMENT_STEP, 0x10000, names("main"), table]), HeaderField.version);
  return withChecksum(file);
}

export function withChecksum(file: Uint8Array): Uint8Array {
  const copy = Buffer.from(file);
  copy.writeInt32BE(0, HeaderField.checksum);
  let sum = 0;
  for (let at = 0; at + 4 <= copy.length; at += 4) sum = (sum + copy.readInt32BE(at)) | 0;
  copy.writeInt32BE(sum, HeaderField.checksum);
  return new Uint8Array(copy);
}

/** The name `table`, if there is one, becomes the story's decoding table. */
export function assemble(program: Program): Uint8Array {
  const found = new Map<string, number>();
  layOut(program, () => 0, found);
  const addressOf: Names = (name) => found.get(name) ?? assertKnown(name);
  return layOut(program, addressOf, found);
}

function assertKnown(name: string): never {
  throw new Error(`nothing is called ${name}`);
}

// Assembles small Z-code files, so that the tests need nothing but Node.
//
// Statements end with `;` or a new line: `name:`, `add l1 g0 -> sp`, `je sp 3 ?~name`, `jz l1 ?rtrue`, `print "text"`,
// `.routine name 2 [defaults]`, `.string name "text"`, `.text "text"`, `.bytes 1 2`, `.words name` and `.space 9`.

import { Header, objectFormat } from "../../../src/image/z-layout.js";
import { pack, type Spelling, spellingOf, toZCharacters, wordLength, zsciiOf } from "../../../src/image/z-text.js";
import { FirstOf, opcodesOf } from "../../../src/lift/z/opcodes.js";

export interface ObjectSource {
  readonly name: string;
  /** Its parent, sibling and child. */
  readonly tree?: readonly number[];
  /** Each property's number, and a `.bytes` or `.words` statement. From the highest number down. */
  readonly properties?: readonly (readonly [number, string])[];
}

export interface StorySource {
  readonly version: number;
  /** Play starts at its first statement. */
  readonly code: string;
  /** In dynamic memory, as are `text` and `parse`, which are buffers for input. */
  readonly data?: string;
  /** At the start of static memory. */
  readonly tables?: string;
  readonly globals?: string;
  readonly objects?: readonly ObjectSource[];
  /** Each word, and its three bytes of data. The label of "take" is `w_take`. */
  readonly words?: Readonly<Record<string, readonly number[]>>;
  /** Words of the header, as numbers or labels. */
  readonly header?: Partial<Record<keyof typeof Header, number | string>>;
}

const TOKEN = /"[^"]*"|[^\s";]+|[;\n]/g;
/** In version 7, which adds it to packed addresses. */
const OFFSET = 0x200;

function variableIn(token: string): number | undefined {
  const [, kind, number] = /^([lg])(\d+)$/.exec(token) ?? [];
  return token === "sp" ? 0 : kind ? Number(number) + (kind === "g" ? 16 : 0) : undefined;
}

function packText(text: string, spelling: Spelling, length?: number): number[] {
  return pack(toZCharacters(zsciiOf(text.replaceAll("^", "\n")), spelling), length);
}

class Assembler {
  readonly bytes: number[] = [];

  constructor(
    private readonly spelling: Spelling,
    private readonly symbols: Map<string, number>,
    private readonly isLastPass: boolean,
  ) {}

  value(token: string): number {
    const value = /^-?\d/.test(token) ? Number(token) : this.symbols.get(token);
    if (value === undefined && this.isLastPass) throw new Error(`nothing is called ${token}`);
    return value ?? 0;
  }

  assemble(source: string): void {
    let tokens: string[] = [];
    for (const token of [...(source.match(TOKEN) ?? []), ";"]) {
      if (token.endsWith(":")) this.symbols.set(token.slice(0, -1), this.bytes.length);
      else if (token !== ";" && token !== "\n") tokens.push(token);
      else if (tokens.length > 0) {
        this.statement(tokens[0], tokens.slice(1));
        tokens = [];
      }
    }
  }

  private words(...words: number[]): void {
    for (const word of words) this.bytes.push((word >> 8) & 0xff, word & 0xff);
  }

  private text(quoted: string): void {
    this.words(...packText(quoted.slice(1, -1), this.spelling));
  }

  private packedLabel(name: string): void {
    const { version } = this.spelling;
    this.statement(".align", []);
    const scale = version <= 3 ? 2 : version <= 7 ? 4 : 8;
    this.symbols.set(name, (this.bytes.length - (version === 7 ? OFFSET : 0)) / scale);
  }

  private statement(name: string, rest: readonly string[]): void {
    const { bytes } = this;
    if (name === ".bytes") bytes.push(...rest.map((token) => this.value(token) & 0xff));
    else if (name === ".words") this.words(...rest.map((token) => this.value(token)));
    else if (name === ".space") for (let i = Number(rest[0]); i > 0; i--) bytes.push(0);
    else if (name === ".align") while (bytes.length % 8 !== 0) bytes.push(0);
    else if (name === ".text") this.text(rest[0]);
    else if (name === ".string") {
      this.packedLabel(rest[0]);
      this.text(rest[1]);
    } else if (name === ".routine") {
      this.packedLabel(rest[0]);
      const count = Number(rest[1] ?? 0);
      bytes.push(count);
      if (this.spelling.version <= 4) for (let i = 0; i < count; i++) this.words(this.value(rest[2 + i] ?? "0"));
    } else this.instruction(name, rest);
  }

  private instruction(name: string, rest: readonly string[]): void {
    const { bytes } = this;
    const { version } = this.spelling;
    const opcodes = opcodesOf(version).map((opcode) => opcode?.name);
    const number = version >= 5 && name !== "nop" ? opcodes.lastIndexOf(`@${name}`) : opcodes.indexOf(`@${name}`);
    if (number < 0) throw new Error(`there is no opcode ${name}`);
    const end = rest.findIndex((token) => /^(->|\?|")/.test(token));
    const isJump = name === "jump" && variableIn(rest[0]) === undefined;
    const operands = isJump ? [`${this.value(rest[0]) - bytes.length - 1}`] : end < 0 ? rest : rest.slice(0, end);
    const kinds = operands.map((token) =>
      variableIn(token) !== undefined ? 2 : /^\d\d?$/.test(token) && !isJump ? 1 : 0,
    );
    if (number >= FirstOf.none && number < FirstOf.variable) bytes.push(number);
    else if (number >= FirstOf.one && number < FirstOf.none) bytes.push(number | (kinds[0] << 4));
    else if (number < FirstOf.one && kinds.length === 2 && !kinds.includes(0)) {
      bytes.push(number | ((kinds[0] - 1) << 6) | ((kinds[1] - 1) << 5));
    } else {
      bytes.push(...(number >= FirstOf.extended ? [0xbe, number & 0xff] : [number | 0xc0]));
      for (const first of name.endsWith("2") ? [0, 4] : [0]) {
        bytes.push([0, 1, 2, 3].reduce((byte, i) => (byte << 2) | (kinds[first + i] ?? 3), 0));
      }
    }
    for (const [i, token] of operands.entries()) {
      if (kinds[i] === 0) this.words(this.value(token));
      else bytes.push(variableIn(token) ?? Number(token));
    }
    for (const [i, token] of rest.entries()) {
      if (rest[i - 1] === "->") bytes.push(variableIn(token) as number);
      else if (token.startsWith('"')) this.text(token);
      else if (token.startsWith("?")) this.branch(token.replace(/^\?~?/, ""), token[1] !== "~");
    }
  }

  private branch(label: string, condition: boolean): void {
    const returned = ["rfalse", "rtrue"].indexOf(label);
    if (returned >= 0) this.bytes.push((condition ? 0xc0 : 0x40) | returned);
    else this.words((condition ? 0x8000 : 0) | ((this.value(label) - this.bytes.length) & 0x3fff));
  }
}

function objectTable(objects: readonly ObjectSource[], spelling: Spelling): string {
  const { isSmall, fields, lastProperty } = objectFormat(spelling.version);
  const entries = objects.map(
    ({ tree = [0, 0, 0] }, i) =>
      `.space ${fields.parent}; ${isSmall ? ".bytes" : ".words"} ${tree.join(" ")}; .words table${i}`,
  );
  const tables = objects.map(({ name, properties = [] }, i) => {
    const stored = properties.map(([number, values]) => {
      const length = (values.split(" ").length - 1) * (values.startsWith(".words") ? 2 : 1);
      const large = length > 2 ? `${0x80 | number} ${0x80 | length}` : number | (0x40 * (length - 1));
      return `.bytes ${isSmall ? 32 * (length - 1) + number : large}; ${values};`;
    });
    const words = name === "" ? [] : packText(name, spelling);
    return `table${i}: .bytes ${words.length}; .words ${words.join(" ")}; ${stored.join(" ")} .bytes 0`;
  });
  const defaults = Array.from({ length: lastProperty }, (_, i) => 101 + i);
  return [`.words ${defaults.join(" ")}`, ...entries, ...tables].join("\n");
}

function dictionary(words: NonNullable<StorySource["words"]>, spelling: Spelling): string {
  const entries = Object.entries(words)
    .map(([word, data]) => ({ word, data, packed: packText(word, spelling, wordLength(spelling)) }))
    .sort((a, b) => a.packed.reduce((order, part, i) => order || part - b.packed[i], 0))
    .map(({ word, data, packed }) => `w_${word}: .words ${packed.join(" ")}; .bytes ${data.join(" ")}`);
  return `.bytes 1 44 ${(2 * wordLength(spelling)) / 3 + 3}; .words ${entries.length}; ${entries.join("\n")}`;
}

export function assemble(story: StorySource): Uint8Array {
  const { version, code, data = "", tables = "", globals = "", objects = [], words = {} } = story;
  const spelling = spellingOf(Uint8Array.of(version));
  const source = `.bytes ${version} 0 0 1; .space 14; .bytes 50 52 48 49 48 49; .space 40
    abbreviations: .space 192; objects: ${objectTable(objects, spelling)}
    globals: .words ${globals}; .space 480; text: .bytes 20; .space 23; parse: .bytes 4; .space 17; ${data}
    staticMemory: ${tables}; dictionary: ${dictionary(words, spelling)}; highMemory: start: ${code}; .align`;
  const symbols = new Map<string, number>();
  new Assembler(spelling, symbols, false).assemble(source);
  const assembler = new Assembler(spelling, symbols, true);
  assembler.assemble(source);
  const file = Uint8Array.from(assembler.bytes);
  const named = ["abbreviations", "objects", "globals", "staticMemory", "dictionary", "highMemory", "start"];
  const fields = {
    ...Object.fromEntries(named.map((name) => [name, name])),
    ...(version === 7 && { routinesOffset: OFFSET / 8, stringsOffset: OFFSET / 8 }),
    fileLength: file.length / (version <= 3 ? 2 : version <= 5 ? 4 : 8),
    checksum: file.subarray(Header.end).reduce((sum, byte) => sum + byte, 0),
    ...story.header,
  };
  for (const [name, value] of Object.entries(fields)) {
    new DataView(file.buffer).setUint16(Header[name as keyof typeof Header], assembler.value(`${value}`));
  }
  return file;
}

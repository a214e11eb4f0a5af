// Reads a story's strings, a piece at a time (Glulx 3.1.3, section 1.6.1).

import { StoryFault } from "../../base/errors.js";
import { TypeByte } from "../../image/glulx-layout.js";

/** Reads fault beyond the end of memory. */
export interface Bytes {
  byte(address: number): number;
  word(address: number): number;
}

/** The nodes of a decoding table. */
export const Node = {
  branch: 0,
  end: 1,
  character: 2,
  latin1String: 3,
  unicodeCharacter: 4,
  unicodeString: 5,
  reference: 8,
  doubleReference: 9,
  call: 10,
  doubleCall: 11,
} as const;

const ROOT_FIELD = 8;
const LAST_CODE_POINT = 0x10ffff;

/** A place in a compressed string. */
export class BitReader {
  constructor(
    private readonly memory: Bytes,
    public address: number,
    public bit: number,
  ) {}

  /** Gives the address of the next leaf. Each branch uses up a bit, so even a table with a circle in it ends. */
  nextLeaf(table: number): number {
    const { byte, word } = this.memory;
    if (table === 0) throw new StoryFault("BAD_OPERATION", "cannot print a compressed string with no decoding table");
    let node = word((table + ROOT_FIELD) | 0);
    while (byte(node) === Node.branch) {
      node = word(node + 1 + 4 * ((byte(this.address) >> this.bit) & 1));
      this.address += this.bit === 7 ? 1 : 0;
      this.bit = (this.bit + 1) & 7;
    }
    return node;
  }
}

/** Whether a JavaScript string holds the code as it is, whatever is beside it. */
function isCharacter(code: number): boolean {
  return code >= 0 && code <= LAST_CODE_POINT && code >> 11 !== 0xd800 >> 11;
}

function unencodedText({ byte, word }: Bytes, start: number, size: 1 | 4, most: number): string | undefined {
  const read = size === 1 ? byte : word;
  let text = "";
  for (let at = start, code = read(at); code !== 0; at += size, code = read(at)) {
    if (!isCharacter(code) || text.length > most) return undefined;
    text += String.fromCodePoint(code);
  }
  return text;
}

function leafText(memory: Bytes, leaf: number, most: number): string | undefined {
  const type = memory.byte(leaf);
  if (type === Node.character) return String.fromCharCode(memory.byte(leaf + 1));
  if (type === Node.latin1String) return unencodedText(memory, leaf + 1, 1, most);
  if (type === Node.unicodeString) return unencodedText(memory, leaf + 1, 4, most);
  const code = type === Node.unicodeCharacter ? memory.word(leaf + 1) : -1;
  return isCharacter(code) ? String.fromCodePoint(code) : undefined;
}

/** The text of a string, unless it refers to others, holds what is no character, or is longer than `most`. */
export function plainText(memory: Bytes, address: number, table: number, most: number): string | undefined {
  const type = memory.byte(address);
  if (type === TypeByte.latin1String) return unencodedText(memory, address + 1, 1, most);
  if (type === TypeByte.unicodeString) return unencodedText(memory, address + 4, 4, most);
  if (type !== TypeByte.string) return undefined;
  const reader = new BitReader(memory, address + 1, 0);
  let text = "";
  for (let leaves = 0; leaves <= most && text.length <= most; leaves++) {
    const leaf = reader.nextLeaf(table);
    if (memory.byte(leaf) === Node.end) return text;
    const piece = leafText(memory, leaf, most);
    if (piece === undefined) break;
    text += piece;
  }
  return undefined;
}

/** Part of a file as memory. Reading beyond it throws a RangeError. */
export function bytesOf(file: Uint8Array, end = file.length): Bytes {
  const view = new DataView(file.buffer, file.byteOffset, end);
  return { byte: (address) => view.getUint8(address), word: (address) => view.getInt32(address) };
}

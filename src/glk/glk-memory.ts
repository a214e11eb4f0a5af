// What Glk needs of the machine that calls it.

/** The story's memory and stack, in 32-bit words. A bad address throws. */
export interface GlkMemory {
  readByte(address: number): number;
  readWord(address: number): number;
  writeByte(address: number, value: number): void;
  writeWord(address: number, value: number): void;
  push(value: number): void;
  /** For a time or date that is passed on the stack. */
  pop?(): number;
  /** The code points of the Glulx string object at an address. */
  readString(address: number): number[];
}

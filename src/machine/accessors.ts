// Reading and writing memory, as the small closures that V8 inlines into generated code.

import type { WordSize } from "../image/image.js";
import { type Memory, PAGE_SHIFT } from "./memory.js";

export interface Accessors {
  byte(address: number): number;
  /** Unsigned. */
  short(address: number): number;
  /** Signed, and of the story's word size. */
  word(address: number): number;
  /** Each of these gives back `value`. */
  setByte(address: number, value: number): number;
  setShort(address: number, value: number): number;
  setWord(address: number, value: number): number;
}

/** The view does the bounds check. The handlers only put the address into the message. */
export function accessors(memory: Memory, wordSize: WordSize): Accessors {
  const { open } = memory;

  function byte(address: number): number {
    try {
      return memory.view.getUint8(address);
    } catch {
      throw memory.badRead(address);
    }
  }

  function short(address: number): number {
    try {
      return memory.view.getUint16(address);
    } catch {
      throw memory.badRead(address);
    }
  }

  function long(address: number): number {
    try {
      return memory.view.getInt32(address);
    } catch {
      throw memory.badRead(address);
    }
  }

  function setByte(address: number, value: number): number {
    if (open[address >> PAGE_SHIFT] !== 1) memory.touch(address);
    memory.view.setUint8(address, value);
    return value;
  }

  function setShort(address: number, value: number): number {
    if (open[address >> PAGE_SHIFT] !== 1) memory.touch(address);
    memory.view.setUint16(address, value);
    return value;
  }

  function setLong(address: number, value: number): number {
    if (open[address >> PAGE_SHIFT] === 1 || changes(address, value)) memory.view.setInt32(address, value);
    return value;
  }

  /** Kits store much that is already there, and a page that is left closed need not be copied. */
  function changes(address: number, value: number): boolean {
    if (address >= memory.ramStart && address <= memory.size - 4 && memory.view.getInt32(address) === value)
      return false;
    memory.touch(address);
    return true;
  }

  const signedShort = (address: number): number => (short(address) << 16) >> 16;
  const [word, setWord] = wordSize === 4 ? [long, setLong] : [signedShort, setShort];
  return { byte, short, word, setByte, setShort, setWord };
}

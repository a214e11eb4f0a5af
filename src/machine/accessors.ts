// Reading and writing story memory from JavaScript.

import type { WordSize } from "../image/image.js";
import type { Arena } from "./arena.js";
import type { Memory } from "./memory.js";

export interface Accessors {
  /** These two are unsigned. */
  byte(address: number): number;
  short(address: number): number;
  long(address: number): number;
  /** Signed, and of the story's word size. */
  word(address: number): number;
  /** Each of these gives back `value`. */
  setByte(address: number, value: number): number;
  setShort(address: number, value: number): number;
  setLong(address: number, value: number): number;
  setWord(address: number, value: number): number;
}

export function accessors(memory: Memory, arena: Arena, wordSize: WordSize): Accessors {
  const { getUint8: byte, getUint16: short, getInt16: signedShort, getInt32: long } = memory.view;

  function setByte(address: number, value: number): number {
    arena.bytes[memory.writable(address, 1)] = value;
    return value;
  }

  function setShort(address: number, value: number): number {
    arena.view.setUint16(memory.writable(address, 2), value, true);
    return value;
  }

  function setLong(address: number, value: number): number {
    arena.view.setInt32(memory.writable(address, 4), value, true);
    return value;
  }

  const [word, setWord] = wordSize === 4 ? [long, setLong] : [signedShort, setShort];
  return { byte, short, long, word, setByte, setShort, setLong, setWord };
}

// The packed text in a story's memory, or further on in its file.

import { Header, shortAt } from "../../image/z-layout.js";
import { FIRST_ABBREVIATION, isAscii, spellingOf, unpack, wordsBefore, ZSCII_NEWLINE } from "../../image/z-text.js";
import type { MachineCore } from "../core.js";
import type { ZOutput } from "./output.js";
import { ZSetting } from "./settings.js";

export interface PackedText {
  print(address: number): void;
  read(address: number): string;
}

/** Unpacking a character takes as long as this many steps. */
const CODE_WORK = 4;
/** Several times what the largest file can hold, unless its texts overlap. */
const MOST_REMEMBERED = 2_000_000;

export function packedText(machine: MachineCore, output: ZOutput): PackedText {
  const { charge, settings, memory } = machine;
  const { short } = machine.access;
  const file = machine.image.storyFile?.bytes;
  const spelling = spellingOf(memory.initialBytes);
  const fixedFrom = file ? shortAt(file, Header.staticMemory) : Infinity;
  const fixedWord = file ? wordsBefore(file.length, file) : short;
  const wordAt = (address: number): number => (address < fixedFrom ? short(address) : fixedWord(address));
  /** For texts that cannot change: a string, unless it depends on abbreviations or on the Unicode table, which can. */
  const remembered = new Map<number, string | readonly number[]>();
  let room = MOST_REMEMBERED;

  function codesAt(address: number): number[] {
    const codes = unpack(wordAt, address, spelling);
    charge(CODE_WORK * (codes.length + 1));
    return codes;
  }

  /** An abbreviation may not hold another. */
  function forEachCode(codes: readonly number[], take: (code: number) => void): void {
    for (const code of codes) {
      if (code < FIRST_ABBREVIATION) take(code);
      else {
        const entry = short(Header.abbreviations) + 2 * (code - FIRST_ABBREVIATION);
        for (const inner of codesAt(2 * wordAt(entry))) if (inner < FIRST_ABBREVIATION) take(inner);
      }
    }
  }

  function spell(codes: readonly number[]): string {
    let text = "";
    forEachCode(codes, (code) => {
      if (code !== 0) text += String.fromCharCode(output.codePointFor(code));
    });
    return text;
  }

  function lookUp(address: number): string | readonly number[] {
    const codes = codesAt(address);
    if (address < fixedFrom || codes.length >= room) return codes;
    const text = codes.every((code) => isAscii(code) || code === ZSCII_NEWLINE) ? spell(codes) : codes;
    room -= codes.length + 1;
    remembered.set(address, text);
    return text;
  }

  return {
    read: (address) => spell(codesAt(address)),
    print(address: number): void {
      const text = remembered.get(address) ?? lookUp(address);
      if (typeof text === "string") output.streamText(text);
      else if (settings[ZSetting.tableCount] > 0) forEachCode(text, output.printZscii);
      else output.streamText(spell(text));
    },
  };
}

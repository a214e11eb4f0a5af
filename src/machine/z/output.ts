// Printing on the Z-machine. Text goes to a table in memory if one is selected, and otherwise to Glk's current stream.

import { ADDRESS_MASK, Header, UNICODE_TABLE_WORD } from "../../image/z-layout.js";
import { DEFAULT_EXTRAS, fromZscii, isAscii, MOST_EXTRAS, toZscii } from "../../image/z-text.js";
import type { Machine } from "../machine.js";
import type { Output } from "../output.js";
import { ZSetting } from "./settings.js";

export interface ZOutput extends Output {
  printZscii(code: number): void;
  /** These two use the story's own Unicode table, if it has one. */
  zsciiFor(codePoint: number): number;
  codePointFor(code: number): number;
}

/** Printing a few characters takes as long as this many steps. */
const PRINT_WORK = 4;
const NEWLINE = 10;
const SPACE = 32;

export function zOutput(machine: Machine): ZOutput {
  const { settings, charge, coverage } = machine;
  const { byte, short, setByte, setShort } = machine.access;

  function extras(): readonly number[] {
    const extension = short(Header.extension);
    const table =
      extension !== 0 && short(extension) >= UNICODE_TABLE_WORD ? short(extension + 2 * UNICODE_TABLE_WORD) : 0;
    if (table === 0) return DEFAULT_EXTRAS;
    charge(MOST_EXTRAS);
    return Array.from({ length: Math.min(byte(table), MOST_EXTRAS) }, (_, i) => short(table + 1 + 2 * i));
  }

  const zsciiFor = (codePoint: number): number => (isAscii(codePoint) ? codePoint : toZscii(codePoint, extras()));
  const codePointFor = (code: number): number => (isAscii(code) ? code : fromZscii(code, extras()));

  /** A table starts with the number of characters that it has been sent. */
  function store(code: number): void {
    const table = settings[ZSetting.tables + settings[ZSetting.tableCount] - 1] & ADDRESS_MASK;
    const count = short(table);
    setByte((table + 2 + count) & ADDRESS_MASK, code);
    setShort(table, count + 1);
  }

  function advanceCursor(codePoint: number): void {
    if (codePoint === NEWLINE) {
      settings[ZSetting.cursorRow]++;
      settings[ZSetting.cursorColumn] = 0;
    } else {
      settings[ZSetting.cursorColumn]++;
      settings[ZSetting.unseenRows] = Math.max(settings[ZSetting.unseenRows], settings[ZSetting.cursorRow] + 1);
    }
  }

  function streamChar(codePoint: number): void {
    charge(PRINT_WORK);
    if (settings[ZSetting.tableCount] > 0) {
      store(zsciiFor(codePoint));
      return;
    }
    if (settings[ZSetting.inUpperWindow] !== 0 && settings[ZSetting.screenOff] === 0) advanceCursor(codePoint);
    machine.host.io.putChar(codePoint);
  }

  function streamText(text: string): void {
    charge(PRINT_WORK + text.length);
    if (settings[ZSetting.tableCount] <= 0 && settings[ZSetting.inUpperWindow] === 0) machine.host.io.putText(text);
    else for (const character of text) streamChar(character.codePointAt(0) as number);
  }

  return {
    ...{ streamChar, streamText, zsciiFor, codePointFor },
    printZscii(code: number): void {
      charge(1);
      if (code === 0) return;
      if (settings[ZSetting.tableCount] > 0) store(code);
      else streamChar(codePointFor(code));
    },
    printText(index: number): void {
      coverage?.coverText(index);
      streamText(machine.text(index));
    },
    printNumber: (value) => streamText(`${value}`),
    printNewline: () => streamChar(NEWLINE),
    printSpaces(count: number): void {
      for (let i = 0; i < count; i++) streamChar(SPACE);
    },
  };
}

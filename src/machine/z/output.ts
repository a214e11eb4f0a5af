// Printing on the Z-machine. Text goes to a table in memory if one is selected, and otherwise to Glk's current stream.

import { ADDRESS_MASK } from "../../image/z-layout.js";
import { DEFAULT_EXTRAS, fromZscii, isAscii, readExtras, toZscii, ZSCII_NEWLINE } from "../../image/z-text.js";
import type { MachineCore } from "../core.js";
import type { Output } from "../output.js";
import { Screen } from "./screen.js";
import { ZSetting } from "./settings.js";

export interface ZOutput extends Output {
  readonly screen: Screen;
  printZscii(code: number): void;
  /** These two use the story's own Unicode table, if it has one. */
  zsciiFor(codePoint: number): number;
  codePointFor(code: number): number;
}

/** Printing a few characters takes as long as this many steps. */
const PRINT_WORK = 4;
const NEWLINE = 10;
const SPACE = 32;
const LAST_CODE_POINT = 0x10ffff;

export function zOutput(machine: MachineCore): ZOutput {
  const { settings, charge, coverage } = machine;
  const { byte, short, setByte, setShort } = machine.access;
  const screen = new Screen(machine);

  function extras(): readonly number[] {
    const table = readExtras(byte, short);
    if (table !== DEFAULT_EXTRAS) charge(table.length);
    return table;
  }

  function zsciiFor(codePoint: number): number {
    return isAscii(codePoint) ? codePoint : codePoint === NEWLINE ? ZSCII_NEWLINE : toZscii(codePoint, extras());
  }

  function codePointFor(code: number): number {
    return isAscii(code) ? code : code === ZSCII_NEWLINE ? NEWLINE : fromZscii(code, extras());
  }

  /** A table starts with the number of characters that it has been sent. */
  function store(code: number): void {
    const table = settings[ZSetting.tables + settings[ZSetting.tableCount] - 1] & ADDRESS_MASK;
    const count = short(table);
    setByte((table + 2 + count) & ADDRESS_MASK, code);
    setShort(table, count + 1);
  }

  const isInUpper = (): boolean => settings[ZSetting.inUpperWindow] !== 0 && settings[ZSetting.screenOff] === 0;

  function streamChar(codePoint: number): void {
    charge(PRINT_WORK);
    if (settings[ZSetting.tableCount] > 0) store(zsciiFor(codePoint));
    else if (isInUpper()) screen.write(String.fromCodePoint(Math.min(codePoint >>> 0, LAST_CODE_POINT)));
    else machine.host.io.putChar(codePoint);
  }

  function streamText(text: string): void {
    charge(PRINT_WORK + text.length);
    if (settings[ZSetting.tableCount] > 0) for (const character of text) streamChar(character.codePointAt(0) as number);
    else if (isInUpper()) screen.write(text);
    else machine.host.io.putText(text);
  }

  return {
    ...{ screen, streamChar, streamText, zsciiFor, codePointFor },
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

// Strings, packed text, styles and the screen's opcodes on the Z-machine.

import { StoryFault } from "../../base/errors.js";
import { stringIndex } from "../../image/image.js";
import { ADDRESS_MASK, ATTRIBUTE_BYTES, Header } from "../../image/z-layout.js";
import { FIRST_EXTRA, isAscii, MOST_EXTRAS, ZSCII_NEWLINE } from "../../image/z-text.js";
import type { MachineCore } from "../core.js";
import { textOf } from "../output.js";
import type { ProgrammingErrors } from "../programming-errors.js";
import type { TargetPrinting } from "../target.js";
import { Gestalt, type ZGlk } from "./glk.js";
import type { ZOutput } from "./output.js";
import type { PackedText } from "./packed-text.js";
import { Font, type Screen, TextStyle } from "./screen.js";
import { ZSetting } from "./settings.js";

/** What Inter calls styles 0 to 3. */
const INTER_STYLES: readonly number[] = [TextStyle.roman, TextStyle.bold, TextStyle.italic, TextStyle.reverse];
/** Nothing, a tab, a wide space and a new line. */
const PRINTABLE_CONTROLS = [0, 9, 11, ZSCII_NEWLINE];

function isPrintable(code: number): boolean {
  return (
    isAscii(code) || PRINTABLE_CONTROLS.includes(code) || (code >= FIRST_EXTRA && code < FIRST_EXTRA + MOST_EXTRAS)
  );
}

export function zPrinting(
  machine: MachineCore,
  { printZscii, printText, screen }: ZOutput,
  text: PackedText,
  errors: () => ProgrammingErrors,
): TargetPrinting {
  const { image } = machine;
  const { word } = machine.access;

  function checkedChar(code: number): void {
    if (isPrintable(code)) printZscii(code);
    else errors().triedTo(`print (char) ${code}, which is not a valid ZSCII character code for output`);
  }

  return {
    printChar: image.debug ? checkedChar : printZscii,
    printString(value: number): void {
      const index = stringIndex(image, value);
      if (index < 0) throw new StoryFault("BAD_OPERATION", `cannot print ${value}, which is not a string`);
      printText(index);
    },
    printWord: (address) => text.print(address & ADDRESS_MASK),
    setFont: (proportional) => void screen.setFont(proportional === 0 ? Font.fixed : Font.normal),
    // As in a 32-bit story, bold and italic take each other's place.
    setStyle: (style) => screen.setStyle(INTER_STYLES[style] ?? TextStyle.roman, TextStyle.bold | TextStyle.italic),
    identifier(list, number): string | undefined {
      const { identifiers, actions, dictionary } = image.tables;
      const [properties, attributes] = [image.layout.propertyCount, 8 * ATTRIBUTE_BYTES];
      const [start, count] = {
        property: [0, properties],
        attribute: [properties, attributes],
        action: [properties + attributes, (dictionary - actions) / 2],
      }[list];
      return number >= 0 && number < count ? textOf(machine, word(identifiers + 2 * (start + number))) : undefined;
    },
  };
}

export function screenOpcodes(machine: MachineCore, glk: ZGlk, output: ZOutput, screen: Screen): object {
  const { settings } = machine;
  const { byte, setShort } = machine.access;
  return {
    enablePrinting: () => screen.open(),
    splitWindow(rows: number): void {
      screen.split(rows);
      if (screen.hasStatusLine && rows > 0) screen.erase(1);
    },
    setWindow: (window: number) => screen.select(window),
    eraseWindow: (window: number) => screen.erase(window),
    setTextStyle: (style: number) => screen.setStyle(style),
    chooseFont: (font: number) => screen.setFont(font),
    setColour: (foreground: number, background: number) => screen.setColours(foreground, background),
    setTrueColour: (foreground: number, background: number) => screen.setTrueColours(foreground, background),
    eraseLine(value: number): void {
      if (value === 1) screen.eraseLine();
    },
    setCursor(row: number, column: number): void {
      // As on Frotz, a column that is off the screen means the first.
      if (screen.inUpper)
        screen.moveCursor(Math.max(0, row - 1), column < 1 || column > screen.columns ? 0 : column - 1);
    },
    /** A display wraps the lower window's text itself, so there the cursor is said to be at the bottom left. */
    getCursor(array: number): void {
      setShort(array & ADDRESS_MASK, screen.inUpper ? settings[ZSetting.cursorRow] + 1 : byte(Header.rows));
      setShort((array + 2) & ADDRESS_MASK, screen.inUpper ? settings[ZSetting.cursorColumn] + 1 : 1);
    },
    printTable(text: number, width: number, height = 1, skip = 0): void {
      const [row, column] = [settings[ZSetting.cursorRow], settings[ZSetting.cursorColumn]];
      for (let y = 0; y < height; y++) {
        if (y > 0 && screen.inUpper) screen.moveCursor(row + y, column);
        else if (y > 0) output.printNewline();
        for (let x = 0; x < width; x++) output.printZscii(byte((text + y * (width + skip) + x) & ADDRESS_MASK));
      }
    },
    /** 1 if the character can be printed, and 2 if it can be typed. */
    checkUnicode(value: number): number {
      const codePoint = value & 0xffff;
      const canType =
        output.codePointFor(output.zsciiFor(codePoint)) === codePoint && glk.has(Gestalt.charInput, codePoint);
      return Number(glk.has(Gestalt.charOutput, codePoint)) | (canType ? 2 : 0);
    },
  };
}

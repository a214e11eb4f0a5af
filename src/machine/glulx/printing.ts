// Strings, dictionary words and styles on Glulx.

import { codePointsOf } from "../../base/code-points.js";
import { StoryFault } from "../../base/errors.js";
import { INDIVIDUAL_PROPERTIES, TypeByte } from "../../image/glulx-layout.js";
import { stringIndex } from "../../image/image.js";
import type { MachineCore } from "../core.js";
import { type Output, textOf } from "../output.js";
import { triedTo } from "../programming-errors.js";
import type { TargetPrinting } from "../target.js";

const NEWLINE = 10;
const GLK_SET_STYLE = 0x86;
const Style = { normal: 0, emphasized: 1, preformatted: 2, subheader: 4, alert: 5 } as const;
/** What Inform 6 uses for roman, bold, underline and reverse. */
const INTER_STYLES: readonly number[] = [Style.normal, Style.subheader, Style.emphasized, Style.alert];

/** Where each list's address is in the table of identifiers. Its length comes next. */
const IdentifierList = { common: 0, individual: 2, attribute: 4, action: 6 } as const;

/** The code points of a string: one of the image's, or one that the story has made in memory. */
export function readString(machine: MachineCore, address: number): number[] {
  const text = textOf(machine, address);
  if (text !== undefined) return codePointsOf(text);
  const { byte, word } = machine.access;
  const type = byte(address);
  if (type !== TypeByte.latin1String && type !== TypeByte.unicodeString) {
    throw new StoryFault("BAD_OPERATION", `cannot print ${address}, which is not a string`);
  }
  const [size, read] = type === TypeByte.latin1String ? [1, byte] : [4, word];
  const codes: number[] = [];
  for (let at = address + size; read(at) !== 0; at += size) codes.push(read(at));
  machine.charge(codes.length);
  return codes;
}

export function glulxPrinting(machine: MachineCore, { streamChar, streamText, printText }: Output): TargetPrinting {
  const { image } = machine;
  const { byte, word } = machine.access;

  function useStyle(style: number): void {
    machine.charge(10);
    machine.host.io.call(GLK_SET_STYLE, [style]);
  }

  function listed(list: number, number: number): string | undefined {
    const at = image.tables.identifiers + 4 * list;
    return number >= 0 && number < word(at + 4) ? textOf(machine, word(word(at) + 4 * number)) : undefined;
  }

  function checkedChar(code: number): void {
    if (code === NEWLINE || (code >= 32 && code <= 126) || code >= 160) streamChar(code);
    else streamText(triedTo(`print (char) ${code}, which is not a valid Glk character code for output`));
  }

  return {
    printChar: image.debug ? checkedChar : streamChar,
    printString(value: number): void {
      const index = stringIndex(image, value);
      if (index >= 0) printText(index);
      else for (const code of readString(machine, value)) streamChar(code);
    },
    printWord(address: number): void {
      if ((image.debug && address >>> 0 >= machine.memory.size) || byte(address) !== TypeByte.dictionaryWord) {
        const complaint = triedTo("print (address) on something not the address of a dict word");
        streamText(image.debug ? complaint : `(${address}: not dict word)`);
        return;
      }
      const { wordLength, wordCharSize } = image.layout;
      const read = wordCharSize === 1 ? byte : word;
      for (let i = 1; i <= wordLength && read(address + i * wordCharSize) !== 0; i++) {
        streamChar(read(address + i * wordCharSize));
      }
    },
    setFont: (proportional) => useStyle(proportional === 0 ? Style.preformatted : Style.normal),
    setStyle: (style) => useStyle(INTER_STYLES[style] ?? Style.normal),
    identifier(list, number): string | undefined {
      if (list !== "property") return listed(IdentifierList[list], number);
      return listed(IdentifierList.common, number) ?? listed(IdentifierList.individual, number - INDIVIDUAL_PROPERTIES);
    },
  };
}

// Printing. Everything goes by way of the story's chosen I/O system: nowhere, a filter function, or Glk.

import { stringIndex } from "../image/image.js";
import type { MachineCore } from "./core.js";
import { Setting } from "./state.js";

export const IoSystem = { none: 0, filter: 1, glk: 2 } as const;

export interface Output {
  streamChar(code: number): void;
  streamText(text: string): void;
  /** Prints one of the image's strings. */
  printText(index: number): void;
  printNumber(value: number): void;
  printNewline(): void;
  printSpaces(count: number): void;
}

/** Printing a few characters takes as long as this many steps. */
const PRINT_WORK = 4;

export function output(machine: MachineCore): Output {
  const { settings, charge, coverage } = machine;

  function streamChar(code: number): void {
    charge(PRINT_WORK);
    if (settings[Setting.ioSystem] === IoSystem.glk) machine.host.io.putChar(code);
    else if (settings[Setting.ioSystem] === IoSystem.filter) machine.call(settings[Setting.ioRock], code);
  }

  function streamText(text: string): void {
    charge(PRINT_WORK + text.length);
    if (settings[Setting.ioSystem] === IoSystem.glk) machine.host.io.putText(text);
    else for (const character of text) streamChar(character.codePointAt(0) as number);
  }

  return {
    streamChar,
    streamText,
    printText(index: number): void {
      coverage?.coverText(index);
      streamText(machine.text(index));
    },
    printNumber: (value) => streamText(`${value}`),
    printNewline: () => streamChar(10),
    printSpaces(count: number): void {
      for (let i = 0; i < count; i++) streamChar(32);
    },
  };
}

/** The text of a value, if it is one of the image's strings. */
export function textOf(machine: MachineCore, value: number): string | undefined {
  const index = stringIndex(machine.image, value);
  return index < 0 ? undefined : machine.text(index);
}

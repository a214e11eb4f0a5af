// Printing, which may call the story at any character: its filter, or a function that a string refers to. So it is
// done by a function of our own in the story's chain of calls, whose frame holds just what Glulx's call stub would. That
// lets the story wait, save or throw from there.

import { StoryFault } from "../../base/errors.js";
import type { FunctionBuilder } from "../../codegen/function-builder.js";
import { HeaderField, headerWord } from "../../image/glulx-header.js";
import { TypeByte } from "../../image/glulx-layout.js";
import { equal, not, ZERO } from "../../ir/expressions.js";
import type { MachineCore } from "../../machine/core.js";
import { IoSystem, type Output } from "../../machine/output.js";
import { Setting } from "../../machine/state.js";
import { Destination } from "./stack-image.js";
import { BitReader, bytesOf, Node, plainText } from "./strings.js";

/** The printer's index. Its locals are a `Job`, a place in what it prints, and a bit or a digit there. */
export const PRINTER = 0;
export const PRINTER_LOCALS = 3;
export const PRINTER_SITE = 0;

/** The rest of its jobs are the types of the stubs that go on with a string or a number. */
export const Job = { finished: 0, character: 1, string: 2 } as const;

/** What the printer does when its helper stops. It finds its new locals on the stack, and then the call to make. */
const Next = { finish: 0, callFunction: 1, printString: 2 } as const;

const LONGEST_KEPT = 0x8000;
const CHARACTERS_KEPT_PER_BYTE = 4;

export function buildPrinter(ir: FunctionBuilder): void {
  ir.begin();
  ir.loop(() => {
    const next = ir.helper("printOn", ir.locals);
    ir.when(not(next), () => ir.return(0));
    for (const local of ir.locals) ir.set(local, ir.pull());
    const [first, second] = [ir.pull(), ir.pull()];
    ir.when(
      equal(next, Next.printString),
      () => ir.discard(ir.callFunction(PRINTER, [first, second, ZERO], PRINTER_SITE)),
      () => ir.discard(ir.callWithStack(first, second, PRINTER_SITE)),
    );
  });
}

/** The text of each string that is all in ROM, with its table, and refers to no other. */
function romTexts(machine: MachineCore, file: Uint8Array): (address: number) => string | undefined {
  const rom = bytesOf(file, machine.memory.ramStart);
  const table = headerWord(file, HeaderField.stringTable);
  const texts = new Map<number, string | null>();
  let kept = 0;

  function decode(address: number): string | null {
    try {
      return plainText(rom, address, table, LONGEST_KEPT) ?? null;
    } catch (error) {
      if (error instanceof RangeError) return null;
      throw error;
    }
  }

  return (address) => {
    let text = texts.get(address);
    if (text === undefined && address >>> 0 < machine.memory.ramStart) {
      text = decode(address);
      machine.charge(text?.length ?? LONGEST_KEPT);
      kept += text?.length ?? 0;
      if (kept <= CHARACTERS_KEPT_PER_BYTE * file.length) texts.set(address, text);
    }
    return text ?? undefined;
  };
}

export class Printing {
  private readonly romText: (address: number) => string | undefined;
  private readonly firstTable: number;

  constructor(
    private readonly machine: MachineCore,
    private readonly output: Output,
    file: Uint8Array,
  ) {
    this.romText = romTexts(machine, file);
    this.firstTable = headerWord(file, HeaderField.stringTable);
  }

  /** The setting is kept as its difference from the header's, so that a new game's is 0. */
  readonly getStringTable = (): number => this.machine.settings[Setting.stringTable] ^ this.firstTable;

  readonly setStringTable = (table: number): void => {
    this.machine.settings[Setting.stringTable] = table ^ this.firstTable;
  };

  /** Prints as much as it can by itself. */
  readonly printOn = (job: number, place: number, bit: number): number => {
    if (job === Job.string) return this.string(place);
    if (job === Job.character) return this.character(place, Job.finished, 0, 0);
    if (job === Destination.number) return this.number(place, bit);
    if (job === Destination.compressedString) return this.compressed(place, bit & 7);
    return job === Job.finished ? Next.finish : this.unencoded(job, place);
  };

  private get isFiltered(): boolean {
    return this.machine.settings[Setting.ioSystem] === IoSystem.filter;
  }

  private stop(next: number, values: readonly number[]): number {
    for (let i = values.length - 1; i >= 0; i--) this.machine.stack.push(values[i]);
    return next;
  }

  /** The last three say how to go on, if the filter has to be called. */
  private character(code: number, job: number, place: number, bit: number): number {
    if (this.isFiltered) {
      return this.stop(Next.callFunction, [job, place, bit, this.machine.settings[Setting.ioRock], 1, code]);
    }
    this.output.streamChar(code);
    return Next.finish;
  }

  private number(value: number, printed: number): number {
    const digits = `${value}`.slice(printed);
    if (this.isFiltered && digits) return this.character(digits.charCodeAt(0), Destination.number, value, printed + 1);
    this.output.streamText(digits);
    return Next.finish;
  }

  private string(address: number): number {
    const { settings, access } = this.machine;
    const text = settings[Setting.stringTable] === 0 && !this.isFiltered ? this.romText(address) : undefined;
    if (text !== undefined) {
      this.output.streamText(text);
      return Next.finish;
    }
    const type = access.byte(address);
    if (type === TypeByte.string) return this.compressed(address + 1, 0);
    if (type === TypeByte.latin1String) return this.unencoded(Destination.latin1String, address + 1);
    if (type === TypeByte.unicodeString) return this.unencoded(Destination.unicodeString, address + 4);
    throw new StoryFault("BAD_OPERATION", `cannot print ${address}, which is not a string`);
  }

  private unencoded(job: number, start: number): number {
    const { byte, word } = this.machine.access;
    const [size, read] = job === Destination.latin1String ? [1, byte] : [4, word];
    let next: number = Next.finish;
    for (let at = start; next === Next.finish && read(at) !== 0; at += size) {
      next = this.character(read(at), job, at + size, 0);
    }
    return next;
  }

  private compressed(start: number, bit: number): number {
    const { access, charge } = this.machine;
    const reader = new BitReader(access, start, bit);
    const job = Destination.compressedString;
    for (;;) {
      const from = reader.address;
      const leaf = reader.nextLeaf(this.getStringTable());
      charge(8 * (reader.address - from));
      const type = access.byte(leaf);
      if (type === Node.end) return Next.finish;
      if (type !== Node.character && type !== Node.unicodeCharacter) {
        const [next, ...call] = this.callFor(type, leaf + 1);
        return this.stop(next, [job, reader.address, reader.bit, ...call]);
      }
      const code = type === Node.character ? access.byte(leaf + 1) : access.word(leaf + 1);
      const next = this.character(code, job, reader.address, reader.bit);
      if (next !== Next.finish) return next;
    }
  }

  /** For a leaf that holds or refers to more than a character. */
  private callFor(type: number, contents: number): number[] {
    const { access, memory, charge } = this.machine;
    if (type === Node.latin1String) return [Next.printString, Destination.latin1String, contents];
    if (type === Node.unicodeString) return [Next.printString, Destination.unicodeString, contents];
    if (type < Node.reference || type > Node.doubleCall) {
      throw new StoryFault("BAD_OPERATION", `the decoding table has a node of the unknown type ${type}`);
    }
    const reference = access.word(contents);
    const target = type === Node.doubleReference || type === Node.doubleCall ? access.word(reference) : reference;
    if (access.byte(target) >= TypeByte.latin1String) return [Next.printString, Job.string, target];
    const count = type >= Node.call ? access.word(contents + 4) : 0;
    memory.checkRange(contents + 4, 4 * count);
    charge(count);
    return [Next.callFunction, target, count].concat(
      Array.from({ length: count }, (_, i) => access.word(contents + 8 + 4 * i)),
    );
  }
}

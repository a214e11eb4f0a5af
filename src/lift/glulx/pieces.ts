// The pieces of a Glulx story's code: its functions, and the rests of functions that are come into in the middle.

import { damaged } from "../../image/bytes.js";
import { TypeByte } from "../../image/glulx-layout.js";
import type { MachineCore } from "../../machine/core.js";
import { Registry } from "../registry.js";
import { type Walk, walkFunction } from "../walk.js";
import { codeElsewhere, type Decoded, Decoder, LONGEST_INSTRUCTION } from "./decode.js";
import { type LocalsFormat, readLocalsFormat } from "./locals.js";
import { ROWS } from "./rows.js";
import { Destination, type Stub } from "./stack-image.js";

export interface StoryCode {
  readonly kind: "story";
  /** Of the function, or else of the first instruction. */
  readonly address: number;
  readonly start: number;
  readonly format: LocalsFormat;
  readonly stackArguments: boolean;
  /**
   * A frame that comes from a save, a throw or a computed jump says only where to go on, and not in which function. So
   * the code from there on is lifted as if it were one, which is never called but is resumed at `Site.carryingOn`.
   */
  readonly resumes: Stub | undefined;
  /** Memory from `base` on. */
  readonly code: Uint8Array;
  readonly base: number;
  /** Instructions from here on are not this piece's own. */
  readonly limit: number;
  /** Whether its operands are on the machine's stack. That is settled when it is first built. */
  usesStack: boolean;
  isCounted: boolean;
}

export type Piece =
  | StoryCode
  /** What every printing opcode calls (see printing.ts). */
  | { readonly kind: "printer" }
  /** Stands in for a function that the story has asked to have accelerated, as any of these numbers. */
  | { readonly kind: "accelerated"; readonly plain: number; readonly numbers: readonly number[] };

const LONGEST_IN_RAM = 0x10000;
const MOST_INSTRUCTIONS = 20_000;

export class Pieces {
  readonly registry: Registry<Piece>;
  private readonly decoder: Decoder;
  private readonly ramStart: number;

  constructor(
    private readonly machine: MachineCore,
    private readonly file: Uint8Array,
  ) {
    this.ramStart = machine.image.layout.ramStart;
    this.decoder = new Decoder(ROWS, this.ramStart);
    this.registry = new Registry(machine);
    this.registry.fixed("printer", () => ({ kind: "printer" }));
  }

  isInRom(address: number): boolean {
    return address >>> 0 < this.ramStart;
  }

  /** -1 if there is no function there. */
  functionAt(address: number): number {
    if (this.isInRom(address)) return this.registry.fixed(address, () => this.readFunction(address, this.file, 0));
    return this.inRam(address, address >>> 0, (code) => this.readFunction(address, code, address));
  }

  /** The story's first function, as the file has it, whatever memory now holds. */
  start(address: number): number {
    const index = this.registry.fixed("start", () => this.readFunction(address, this.file, 0));
    if (index < 0) throw damaged("it starts with what is no function");
    return index;
  }

  /** Code in RAM is left until it is reached, since the memory that the stub belongs to may not be there yet. */
  resuming(format: LocalsFormat, stub: Stub): number {
    const key = `${stub.pc} ${stub.type} ${stub.address} ${format.pairs}`;
    return this.registry.fixed(key, () => this.rest(format, stub, this.file, 0));
  }

  /** For a jump, whose target is in memory as it stands. */
  goingOnAt(format: LocalsFormat, pc: number): number {
    const stub = { type: Destination.nowhere, address: 0, pc };
    if (this.isInRom(pc)) return this.resuming(format, stub);
    return this.inRam(`${pc} ${format.pairs}`, pc >>> 0, (code) => this.rest(format, stub, code, pc >>> 0));
  }

  isWithin({ base, limit }: StoryCode, address: number): boolean {
    return address >= base && address < limit;
  }

  instructionAt({ code, base, format }: StoryCode, address: number): Decoded {
    return this.decoder.decode(code, base, address, format);
  }

  walk(piece: StoryCode): Walk<Decoded> {
    let left = MOST_INSTRUCTIONS;
    return walkFunction(piece.start, 0, (address) =>
      this.isWithin(piece, address) && left-- > 0 ? this.instructionAt(piece, address) : codeElsewhere(address),
    );
  }

  private readFunction(address: number, code: Uint8Array, base: number): StoryCode | undefined {
    const type = code[address - base];
    if (type !== TypeByte.function && type !== TypeByte.stackFunction) return undefined;
    const format = readLocalsFormat((at) => code[at - base], address + 1);
    if (!format) return undefined;
    const start = address + format.pairs.length + 3;
    return this.piece(address, start, format, type === TypeByte.stackFunction, undefined, code, base);
  }

  private rest(format: LocalsFormat, stub: Stub, code: Uint8Array, base: number): StoryCode {
    return this.piece(stub.pc >>> 0, stub.pc >>> 0, format, false, stub, code, base);
  }

  private piece(
    address: number,
    start: number,
    format: LocalsFormat,
    stackArguments: boolean,
    resumes: Stub | undefined,
    code: Uint8Array,
    base: number,
  ): StoryCode {
    const limit = base === 0 ? this.ramStart : base + LONGEST_IN_RAM - LONGEST_INSTRUCTION;
    const usesStack = stackArguments || resumes !== undefined;
    return {
      kind: "story",
      address,
      start,
      format,
      stackArguments,
      resumes,
      code,
      base,
      limit,
      usesStack,
      isCounted: false,
    };
  }

  /** The piece keeps just the bytes that decide what it does. */
  private inRam(key: number | string, address: number, read: (code: Uint8Array) => StoryCode | undefined): number {
    const { memory } = this.machine;
    if (address >= memory.size) return -1;
    return this.registry.inRam(key, address, () => {
      const piece = read(memory.read(address, Math.min(LONGEST_IN_RAM, memory.size - address)));
      if (!piece) return undefined;
      let end = piece.start;
      for (const step of this.walk(piece).steps) {
        if (step.opcode) end = Math.max(end, step.end);
        else if (step.problem) end = Math.max(end, step.address + LONGEST_INSTRUCTION);
      }
      return { ...piece, code: piece.code.slice(0, end - address) };
    });
  }
}

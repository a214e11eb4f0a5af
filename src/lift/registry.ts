// Gives each piece of a story file's code an index, the first time that it is wanted.

import { LimitError } from "../base/errors.js";
import type { MachineCore } from "../machine/core.js";

/** Code in writable memory, and the bytes that it was made from. */
export interface Changeable {
  readonly code: Uint8Array;
}

type Key = number | string;

/** A story can lead into the same bytes in endless ways, or write new ones. It may lift this many instructions more. */
const SPARE_INSTRUCTIONS = 250_000;
/** Each piece counts as this many, whatever its length. */
const INSTRUCTIONS_PER_PIECE = 4;
const WORK_PER_INSTRUCTION = 100;

export class Registry<Piece> {
  private readonly pieces: Piece[] = [];
  private readonly indexes = new Map<Key, number>();
  /** For code in writable memory, what was there when it was last wanted. */
  private readonly latest = new Map<Key, number>();
  private instructionsLeft: number;

  constructor(private readonly machine: MachineCore) {
    this.instructionsLeft = SPARE_INSTRUCTIONS + (machine.image.storyFile?.bytes.length ?? 0) / 2;
  }

  at(index: number): Piece {
    return this.pieces[index];
  }

  /** For code that cannot change. -1 if `make` finds none there. */
  fixed(key: Key, make: () => Piece | undefined): number {
    const known = this.indexes.get(key);
    if (known !== undefined) return known;
    const piece = make();
    if (!piece) return -1;
    this.count(INSTRUCTIONS_PER_PIECE);
    this.indexes.set(key, this.pieces.length);
    return this.pieces.push(piece) - 1;
  }

  /** For code that starts at `address` in writable memory. It has another index for as long as it has other bytes. */
  inRam(key: Key, address: number, make: () => (Piece & Changeable) | undefined): number {
    const last = this.latest.get(key);
    if (last !== undefined && this.isStill(address, (this.pieces[last] as Changeable).code)) return last;
    const piece = make();
    if (!piece) return -1;
    this.chargeFor(piece.code.length);
    const index = this.fixed(`${key}=${piece.code.join()}`, () => piece);
    this.latest.set(key, index);
    return index;
  }

  /** Told of a piece's instructions when it is first built. */
  count(instructions: number): void {
    if (instructions > this.instructionsLeft) {
      throw new LimitError("LIMIT_MEMORY", "the story has run far more code than its file can hold");
    }
    this.instructionsLeft -= instructions;
  }

  /** For lifting that a story can have done over and over. */
  chargeFor(instructions: number): void {
    this.machine.charge(WORK_PER_INSTRUCTION * instructions);
  }

  private isStill(address: number, code: Uint8Array): boolean {
    const { memory, access, charge } = this.machine;
    charge(code.length);
    return address + code.length <= memory.size && code.every((byte, at) => byte === access.byte(address + at));
  }
}

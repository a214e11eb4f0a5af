// How many calls deep a function can go. A call of one that is shallow needs no way to unwind (see `Signature`).

import { TALLEST_SHALLOW } from "../../codegen/arena-layout.js";
import { walkFunction } from "../walk.js";
import { codeElsewhere, type Decoded, Mode } from "./decode.js";
import type { Pieces } from "./pieces.js";

/** A longer function gains little, and reading it before it is called may be wasted. */
const MOST_INSTRUCTIONS = 48;
/** Besides these and calls, an opcode may ask for the call chain only if it needs the machine's stack too. */
const MAY_UNWIND = new Set([
  ...["@streamchar", "@streamunichar", "@streamnum", "@streamstr"],
  ...["@save", "@saveundo", "@throw", "@accelfunc", "@malloc", "@setmemsize"],
]);

export class Heights {
  private readonly known: number[] = [];

  constructor(
    private readonly pieces: Pieces,
    /** The index that a call of this address is bound to, or -1. */
    private readonly calleeAt: (address: number) => number,
  ) {}

  /** `TALLEST_SHALLOW` also stands for any function that may unwind. */
  of(index: number, depth = 0): number {
    const { known, pieces } = this;
    while (known.length <= index) known.push(-1);
    if (known[index] >= 0) return known[index];
    const piece = pieces.registry.at(index);
    if (piece.kind === "accelerated") return 0;
    if (piece.kind !== "story" || piece.usesStack || depth >= TALLEST_SHALLOW) return TALLEST_SHALLOW;
    known[index] = TALLEST_SHALLOW;
    let height = 0;
    let left = MOST_INSTRUCTIONS;
    const { heightsKnown } = walkFunction(piece.start, 0, (address) => {
      if (height >= TALLEST_SHALLOW || left-- === 0 || !pieces.isWithin(piece, address)) return codeElsewhere(address);
      const instruction = pieces.instructionAt(piece, address);
      height = Math.max(height, this.needs(instruction, depth));
      return instruction;
    });
    known[index] = heightsKnown ? Math.min(height, TALLEST_SHALLOW) : TALLEST_SHALLOW;
    return known[index];
  }

  private needs({ opcode, operands }: Decoded, depth: number): number {
    if (!opcode) return 0;
    if (!opcode.isCall && opcode.name !== "@call") return MAY_UNWIND.has(opcode.name) ? TALLEST_SHALLOW : 0;
    const callee = operands[0] === Mode.constant ? this.calleeAt(operands[1]) : -1;
    return callee < 0 ? TALLEST_SHALLOW : this.of(callee, depth + 1) + 1;
  }
}

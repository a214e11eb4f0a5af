// What can be told of a short routine before it is called, to make calls of it cheaper (see `Signature`).

import { TALLEST_SHALLOW } from "../../codegen/arena-layout.js";
import type { Walk } from "../walk.js";
import { VARIABLE, type ZInstruction } from "./decode.js";
import { type Routine, shapeOf } from "./routine.js";
import { isComputedJump, isWriteToFlags } from "./rows.js";

interface Preview {
  /** How many calls deep it can go. `TALLEST_SHALLOW` also stands for any routine that may unwind. */
  readonly height: number;
  readonly countsArguments: boolean;
}

interface Routines {
  isFixed(value: number): boolean;
  indexOf(value: number): number;
  routine(index: number): Routine;
  walk(routine: Routine, code: undefined, most: number): Walk<ZInstruction>;
}

/** A longer routine gains little, and reading it before it is called may be wasted. */
const MOST_INSTRUCTIONS = 48;
const MAY_UNWIND = /^@(.read|read_char|save|restore$|catch|throw|output_stream|input_stream)/;
const UNKNOWN: Preview = { height: TALLEST_SHALLOW, countsArguments: true };

export class Previews {
  private readonly known = new Map<number, Preview>();

  constructor(private readonly routines: Routines) {}

  of(index: number, depth = 0): Preview {
    const known = this.known.get(index);
    const routine = this.routines.routine(index);
    if (known || routine.resumed || routine.patch || depth >= TALLEST_SHALLOW) return known ?? UNKNOWN;
    this.known.set(index, UNKNOWN);
    const walk = this.routines.walk(routine, undefined, MOST_INSTRUCTIONS);
    const { steps } = walk;
    if (steps.some(({ opcode }) => opcode.name === "@illegal")) return UNKNOWN;
    let height = 0;
    for (let i = 0; i < steps.length && height < TALLEST_SHALLOW; i++)
      height = Math.max(height, this.needs(steps[i], depth));
    const countsArguments = shapeOf(walk).keepsCount || routine.defaults.some((value) => value !== 0);
    const preview = { height: Math.min(height, TALLEST_SHALLOW), countsArguments };
    this.known.set(index, preview);
    return preview;
  }

  private needs(step: ZInstruction, depth: number): number {
    const { name } = step.opcode;
    if (!name.startsWith("@call"))
      return MAY_UNWIND.test(name) || isComputedJump(step) || isWriteToFlags(step) ? TALLEST_SHALLOW : 0;
    const target = step.operands[0] ?? 0;
    const callee = target < VARIABLE && this.routines.isFixed(target) ? this.routines.indexOf(target) : -1;
    return callee < 0 ? TALLEST_SHALLOW : this.of(callee, depth + 1).height + 1;
  }
}

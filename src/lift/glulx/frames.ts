// The machine's frames as those of Glulx's own stack, and back.

import { StoryFault } from "../../base/errors.js";
import { STACK_WORDS } from "../../codegen/arena-layout.js";
import { damaged } from "../../image/bytes.js";
import { ENTRY, type Frame, onTopOf } from "../../machine/call-chain.js";
import type { MachineCore } from "../../machine/core.js";
import type { Calls } from "../../machine/state.js";
import { type LocalsFormat, localAt } from "./locals.js";
import type { Pieces, StoryCode } from "./pieces.js";
import { Job, PRINTER, PRINTER_SITE } from "./printing.js";
import { Site } from "./rows.js";
import { Destination, STUB_WORDS, type StackFrame, type Stub, sizeOf } from "./stack-image.js";

interface Described extends StackFrame {
  readonly frame: Frame;
  readonly stubs: Stub[];
}

/** Describing a frame takes as long as this many steps. */
const FRAME_WORK = 50;

function stubOf(pieces: Pieces, piece: StoryCode, site: number): Stub {
  if (site === Site.carryingOn) return piece.resumes as Stub;
  if (site === ENTRY) return { type: Destination.nowhere, address: 0, pc: piece.start };
  const { opcode, operands, end } = pieces.instructionAt(piece, site);
  const at = 2 * (opcode?.row.shape.indexOf("S") ?? -1);
  return { type: at < 0 ? Destination.nowhere : operands[at], address: at < 0 ? 0 : operands[at + 1], pc: end };
}

/** Outermost first. The only frame that has yet to start is a new game's, which has no arguments. */
export function describeCalls(pieces: Pieces, { frames, stack }: Calls): Described[] {
  const described: Described[] = [];
  let printing: Stub[] = [];
  let top = stack.length;
  for (let frame = frames; frame; frame = frame.caller) {
    const { site, values, base } = frame;
    const piece = pieces.registry.at(frame.function);
    if (piece.kind !== "story") {
      if (values[0] !== Job.finished) printing.unshift({ type: values[0], pc: values[1], address: values[2] });
      continue;
    }
    const { format } = piece;
    const locals = format.locals.map((_, index) => values[index] ?? 0);
    let operands = site === ENTRY && piece.stackArguments ? [0] : values.slice(locals.length);
    if (piece.usesStack && site !== ENTRY) {
      operands = Array.from(stack.subarray(base, top));
      top = Math.min(base, top);
    }
    const own = stubOf(pieces, piece, site);
    const stubs = [printing.length > 0 ? { ...own, type: Destination.afterString } : own, ...printing];
    described.push({ frame, format, locals, operands, stubs });
    printing = [];
  }
  return described.reverse();
}

/** -1 if no call could have left this stub. */
function resuming(pieces: Pieces, format: LocalsFormat, { type, address, pc }: Stub): number {
  if (type >>> 0 > Destination.stack || (type === Destination.local && localAt(format, address) < 0)) return -1;
  const hasAddress = type === Destination.memory || type === Destination.local;
  return pieces.resuming(format, { type, address: hasAddress ? address : 0, pc });
}

export function rebuildCalls(pieces: Pieces, described: readonly StackFrame[]): Calls {
  const stack = Int32Array.from(described.flatMap(({ operands }) => operands));
  if (stack.length > STACK_WORDS) throw damaged("its stack is too tall");
  let frames: Frame | undefined;
  let base = 0;
  for (const { format, locals, operands, stubs } of described) {
    const [own, ...printing] = stubs;
    const index = resuming(pieces, format, printing.length > 0 ? { ...own, type: Destination.nowhere } : own);
    if (index < 0) throw damaged("a call in it has nowhere to put its result");
    frames = onTopOf(frames, { function: index, site: Site.carryingOn, values: locals, base });
    base += operands.length;
    for (const { type, pc, address } of printing) {
      frames = onTopOf(frames, { function: PRINTER, site: PRINTER_SITE, values: [type, pc, address], base });
    }
  }
  return { frames, stack };
}

/** The helpers that take the chain of calls apart, and go on with another. */
export function frameHelpers(machine: MachineCore, pieces: Pieces): object {
  const { chain, stack } = machine;

  function describe(frames: Frame): Described[] {
    machine.charge(FRAME_WORK * frames.depth + stack.height());
    return describeCalls(pieces, { frames, stack: stack.values() });
  }

  /** A token is the offset in Glulx's stack of the end of the stub that its catch left there. */
  function catcherOf(token: number, frames: Frame): Frame | undefined {
    let start = 0;
    for (const described of describe(frames)) {
      const { frame, format, locals, operands } = described;
      const below = (token - start - format.frameLength) / 4 - STUB_WORDS;
      const [type, address, pc, frameStart] = Number.isInteger(below) && below >= 0 ? operands.slice(below) : [];
      if (frameStart === start && (pieces.registry.at(frame.function) as StoryCode).usesStack) {
        const index = resuming(pieces, format, { type, address, pc });
        stack.dropTo(frame.base + below);
        return index < 0 ? undefined : { ...frame, function: index, site: Site.carryingOn, values: locals };
      }
      start += sizeOf(described);
    }
    return undefined;
  }

  return {
    catchHere: (): number =>
      chain.suspend((frames) => {
        const described = describe(frames);
        const token = described.reduce((size, frame) => size + sizeOf(frame), 0);
        const catcher = described[described.length - 1];
        const [{ type, address, pc }] = catcher.stubs;
        for (const word of [type, address, pc, token - sizeOf(catcher)]) stack.push(word);
        return { frames, result: token };
      }),
    throwTo: (value: number, token: number): number =>
      chain.suspend((frames) => {
        const catcher = catcherOf(token, frames);
        if (catcher) return { frames: catcher, result: value };
        throw new StoryFault("BAD_OPERATION", `cannot throw to ${token}, which is not a live catch token`);
      }),
    jumpTo: (address: number): number =>
      chain.suspend((frames) => {
        const index = pieces.goingOnAt((pieces.registry.at(frames.function) as StoryCode).format, address);
        if (index < 0)
          throw new StoryFault("BAD_ADDRESS", `cannot run the code at ${address}: memory ends before that`);
        return { frames: { ...frames, function: index, site: Site.carryingOn }, result: 0 };
      }),
  };
}

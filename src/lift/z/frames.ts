// Turns the machine's frames into the file's own terms, and back: addresses, locals and stacks.

import { FileError } from "../../base/errors.js";
import { STACK_WORDS } from "../../codegen/arena-layout.js";
import { damaged } from "../../image/bytes.js";
import { ENTRY, type Frame, type FrameData, onTopOf } from "../../machine/call-chain.js";
import type { MachineCore } from "../../machine/core.js";
import type { Calls } from "../../machine/state.js";
import { jumpTarget, NO_STORE } from "./decode.js";
import { RETURNED, siteOf } from "./routine.js";
import type { ZSource } from "./source.js";

/** Where a call has stopped: after an instruction that calls, in one that waits once or twice, or before the story. */
export const Stop = { afterCall: 0, waiting: 1, waitingAgain: 2, notBegun: 3 } as const;

export interface ZCall {
  readonly stop: number;
  /** Of the instruction after a call, or of the one that waits. */
  readonly address: number;
  /** The variable for a call's result. */
  readonly store: number;
  /** 0 for a routine that never asks. */
  readonly argumentCount: number;
  readonly locals: readonly number[];
  /** The oldest value first. */
  readonly stack: readonly number[];
  /** Of an instruction that waits. */
  readonly operands: readonly number[];
}

const NOT_BEGUN: ZCall = {
  stop: Stop.notBegun,
  address: 0,
  store: NO_STORE,
  argumentCount: 0,
  locals: [],
  stack: [],
  operands: [],
};

export class Frames {
  constructor(
    private readonly machine: MachineCore,
    private readonly source: ZSource,
  ) {}

  /** The outermost first. */
  toCalls({ frames, stack }: Calls): ZCall[] {
    const calls: ZCall[] = [];
    for (let frame = frames, below = stack; frame; frame = frame.caller) {
      calls.push(this.callOf(frame, below));
      below = this.stackBelow(frame, below);
    }
    return calls.reverse();
  }

  /** `memory` gives the dynamic memory of the calls' game. */
  fromCalls(calls: readonly ZCall[], memory: () => Uint8Array, beneath?: Calls): Calls {
    const { source } = this;
    const stack = Array.from(beneath?.stack ?? []);
    let frames = beneath?.frames;
    for (const call of calls) {
      if (call.address > source.file.length) throw damaged("one of its calls is outside the story");
      frames = onTopOf(frames, this.frameOf(call, stack.length, memory));
      if (!source.shape(frames.function).heightsKnown) for (const value of call.stack) stack.push(value);
      if (stack.length > STACK_WORDS) {
        throw new FileError("FILE_TOO_LARGE", "it holds a taller stack than a game can have");
      }
    }
    return { frames, stack: Int32Array.from(stack) };
  }

  /** A jump by a variable's value may land anywhere, so the call goes on as it would after a restore. */
  afterJump(frame: Frame, offset: number): Calls {
    const { machine, source } = this;
    const stack = machine.stack.values();
    const call = this.callOf(frame, stack);
    const { end } = source.decode(source.codeOf(source.routine(frame.function)), call.address);
    const address = Math.min(jumpTarget(end, offset), source.file.length);
    machine.charge(stack.length);
    const beneath = { frames: frame.caller, stack: this.stackBelow(frame, stack) };
    return this.fromCalls([{ ...call, stop: Stop.afterCall, address }], source.liveMemory, beneath);
  }

  private stackBelow(frame: Frame, stack: Int32Array): Int32Array {
    return this.source.shape(frame.function).heightsKnown ? stack : stack.subarray(0, frame.base);
  }

  private callOf({ function: index, site, values, base }: Frame, stack: Int32Array): ZCall {
    const { source } = this;
    if (site === ENTRY) return NOT_BEGUN;
    const routine = source.routine(index);
    const { keepsCount, heightsKnown } = source.shape(index);
    const pending = values.slice(routine.locals + Number(keepsCount));
    const step = site === RETURNED ? undefined : source.decode(source.codeOf(routine), site >> 1);
    const waits = step !== undefined && !step.opcode.name.startsWith("@call");
    const operands = waits ? pending.splice(pending.length - source.rows.keptBy(step)) : [];
    return {
      stop: waits ? Stop.waiting + (site & 1) : Stop.afterCall,
      address: waits ? step.address : (step?.end ?? routine.start),
      store: waits ? NO_STORE : ((step ?? routine.resumed)?.store ?? NO_STORE),
      argumentCount: keepsCount ? values[routine.locals] : 0,
      locals: values.slice(0, routine.locals),
      stack: heightsKnown ? pending : Array.from(stack.subarray(base)),
      operands,
    };
  }

  private frameOf(call: ZCall, base: number, memory: () => Uint8Array): FrameData {
    const { machine, source } = this;
    const { stop, address, store, argumentCount, locals, stack, operands } = call;
    if (stop === Stop.notBegun) return { function: source.first(), site: ENTRY, values: [], base };
    const step = stop === Stop.afterCall ? undefined : source.decode(source.codeAt(address, memory), address);
    const index = source.resume(address, locals.length, { store, height: stack.length + (step?.pops ?? 0) }, memory);
    const { keepsCount, heightsKnown, usesStack } = source.shape(index);
    const values = locals.concat(keepsCount ? argumentCount : [], heightsKnown ? stack : [], operands);
    const site = step ? siteOf(address, stop === Stop.waitingAgain) : RETURNED;
    if (!step || machine.code.valueCount(index, site) === values.length) {
      return { function: index, site, values, base: usesStack ? base : 0 };
    }
    if (!source.isDynamic(address)) throw damaged("it is not waiting where it says");
    // The story has written over the instruction that it is waiting in.
    return this.frameOf({ ...call, stop: Stop.afterCall, operands: [] }, base, memory);
  }
}

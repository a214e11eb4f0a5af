// Running, suspending and resuming the story's calls.
//
// Calls are plain JavaScript calls. To get at the chain, an operation throws `signal`; each function on the way out
// records its frame and throws it on. The frames are then resumed one at a time, innermost first, so those that do
// not return before the next suspension are never unwound again.

import { StoryFault } from "../base/errors.js";

/** The site of a function that has yet to start. Its values are its arguments. */
export const ENTRY = -1;

/** Frames never change, so states share them. */
export interface Frame {
  readonly function: number;
  readonly site: number;
  /** The locals, then the operands that wait for the call's result. */
  readonly values: readonly number[];
  /** The height of the stack when the function was called. */
  readonly base: number;
  readonly caller: Frame | undefined;
  readonly depth: number;
}

export type FrameData = Omit<Frame, "caller" | "depth">;

export function onTopOf(caller: Frame | undefined, { function: index, site, values, base }: FrameData): Frame {
  return { function: index, site, values, base, caller, depth: (caller?.depth ?? 0) + 1 };
}

/** Where to go on: `result` is given to the innermost frame. With no frames, the story is over. */
export interface Step {
  readonly frames: Frame | undefined;
  readonly result: number;
  /** Stop, and wait for the player first. */
  readonly waits?: boolean;
}

export type Action = (frames: Frame) => Step;

export interface FrameRunner {
  run(frame: Frame, result: number): number;
  /** How many of a recorded frame's values count at this site. */
  valueCount(index: number, site: number): number;
}

export class CallChain {
  /** The frames that are waiting beneath the JavaScript calls. */
  waiting: Frame | undefined;
  private readonly signal = {};
  private recorded: FrameData[] = [];
  private action: Action | undefined;
  private destination: Step | undefined;
  private nesting = 0;

  constructor(private readonly runner: FrameRunner) {}

  /** Generated code calls this from its exception handler. */
  readonly keep = (thrown: unknown, index: number, site: number, values: number[], base: number): unknown => {
    if (thrown === this.signal) this.record(index, site, values, base);
    return thrown;
  };

  /** WebAssembly cannot see what was thrown. If that is a fault, the next suspension drops what it recorded. */
  record(index: number, site: number, values: number[], base: number): void {
    if (!this.action) return;
    values.length = this.runner.valueCount(index, site);
    this.recorded.push({ function: index, site, values, base });
  }

  /** For a frame that has no values to spare. */
  recordExact(frame: FrameData): void {
    if (this.action) this.recorded.push(frame);
  }

  /** Unwinds the chain and hands it to `action`. */
  suspend(action: Action): never {
    this.action = action;
    this.recorded = [];
    throw this.signal;
  }

  /** The same, where the whole story's chain is needed. `what` completes "the story cannot ...". */
  suspendAll(what: string, action: Action): never {
    if (this.nesting > 0) throw new StoryFault("BAD_OPERATION", `the story cannot ${what} while it is printing for us`);
    return this.suspend(action);
  }

  /** Drops the chain, and goes on from somewhere else. */
  abandon(destination: Step): never {
    this.action = undefined;
    this.destination = destination;
    throw this.signal;
  }

  isSignal(thrown: unknown): boolean {
    return thrown === this.signal;
  }

  /** Runs until the story waits, or its outermost frame returns. */
  run(start: Step): Step {
    let step = start;
    while (step.frames && !step.waits) {
      const frame = step.frames;
      this.waiting = frame.caller;
      try {
        step = { frames: frame.caller, result: this.runner.run(frame, step.result) };
      } catch (thrown) {
        if (thrown !== this.signal || (!this.action && this.nesting > 0)) throw thrown;
        step = this.action
          ? this.action(this.recorded.reduceRight(onTopOf, frame.caller) as Frame)
          : (this.destination as Step);
      }
    }
    return step;
  }

  /** Calls a function from within a helper, such as an output filter. It cannot wait, or be saved. */
  callNested(frame: FrameData): number {
    const { waiting } = this;
    this.nesting++;
    try {
      return this.run({ frames: onTopOf(undefined, frame), result: 0 }).result;
    } finally {
      this.nesting--;
      this.waiting = waiting;
    }
  }
}

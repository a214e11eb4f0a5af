// Running, suspending and resuming the story's calls.
//
// Calls are plain calls. To get at the chain, a helper sets a register and returns; each function on the way out sees
// that, records its frame and returns too. The frames are then resumed one at a time, innermost first, so those that
// do not return before the next suspension are never unwound again.

import { LimitError, StoryFault } from "../base/errors.js";
import { MOST_NATIVE_CALLS, Register } from "../codegen/arena-layout.js";
import type { Arena } from "./arena.js";

/** The site of a function that has yet to start. Its values are its arguments. */
export const ENTRY = -1;
const MOST_TRACED = 200;

/** Frames never change, so states share them. */
export interface Frame {
  readonly function: number;
  readonly site: number;
  /** The locals, then the operands that wait for the call's result. */
  readonly values: readonly number[];
  /** The height of the stack when the function was called, if it uses the stack. */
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

/** Thrown to drop the chain. */
class Abandonment {
  constructor(readonly destination: Step) {}
}

export class CallChain {
  depthLimit = 0;
  /** The calls that the last error passed out of, innermost first. */
  failed: number[] = [];
  /** The frames that are waiting beneath the plain calls. */
  waiting: Frame | undefined;
  /** How many plain calls may be made on top of those. */
  private room = 0;
  private recorded: FrameData[] = [];
  private action: Action | undefined;
  private nesting = 0;
  /** Plain calls that are waiting for a nested one. */
  private outerCalls = 0;

  constructor(
    private readonly arena: Arena,
    private readonly runner: FrameRunner,
  ) {}

  get isUnwinding(): boolean {
    return this.arena.words[Register.unwinding] !== 0;
  }

  /** Whether `suspend` would leave no generated code running. */
  get canUnwindAll(): boolean {
    return this.outerCalls === 0;
  }

  /** Generated code calls this as it unwinds. */
  readonly keepFrame = (index: number, site: number, base: number, ...values: number[]): void => {
    values.length = this.runner.valueCount(index, site);
    this.recorded.push({ function: index, site, values, base });
  };

  /** For a function that has just been called, and found no room. */
  makeRoom(): void {
    if (this.arena.words[Register.room] >= 0) return;
    if ((this.waiting?.depth ?? 0) + this.room >= this.depthLimit) throw this.tooDeep();
    this.suspend((frames) => ({ frames, result: 0 }));
  }

  /** Has the chain unwound and handed to `action`. The helper must return at once, and must have been called at a site. */
  suspend(action: Action): number {
    this.action = action;
    this.arena.words[Register.unwinding] = 1;
    return 0;
  }

  /** The same, where the whole story's chain is needed. `what` completes "the story cannot ...". */
  suspendAll(what: string, action: Action): number {
    if (this.nesting > 0) throw new StoryFault("BAD_OPERATION", `the story cannot ${what} while it is printing for us`);
    return this.suspend(action);
  }

  /** Drops the chain, and goes on from somewhere else. */
  abandon(destination: Step): never {
    throw new Abandonment(destination);
  }

  isAbandonment(thrown: unknown): boolean {
    return thrown instanceof Abandonment;
  }

  /** Runs until the story waits, or its outermost frame returns. */
  run(start: Step): Step {
    let step = start;
    while (step.frames && !step.waits) {
      try {
        step = this.runFrame(step.frames, step.result);
      } catch (thrown) {
        if (thrown instanceof Abandonment && this.nesting === 0) step = thrown.destination;
        else {
          if (!(thrown instanceof Abandonment)) this.noteFailure();
          throw thrown;
        }
      }
    }
    return step;
  }

  /** Calls a function from within a helper, such as an output filter. It cannot wait, or be saved. */
  callNested(frame: FrameData): number {
    const { waiting, room, arena } = this;
    const calls = this.plainCalls();
    this.nesting++;
    this.outerCalls += calls.length;
    try {
      return this.run({ frames: onTopOf(undefined, frame), result: 0 }).result;
    } finally {
      this.nesting--;
      this.outerCalls -= calls.length;
      this.waiting = waiting;
      this.room = room;
      arena.words[Register.room] = 4 * (room - calls.length);
      arena.words.set(calls, (arena.layout.calls >> 2) + room - calls.length);
    }
  }

  /** No calls are in progress, but for these. */
  rest(waiting?: Frame): void {
    this.waiting = waiting;
    this.room = this.arena.words[Register.room] = this.arena.words[Register.unwinding] = 0;
  }

  private runFrame(frame: Frame, given: number): Step {
    const { caller } = frame;
    this.rest(caller);
    if (frame.depth > this.depthLimit) throw this.tooDeep();
    this.room = Math.min(MOST_NATIVE_CALLS, this.depthLimit - frame.depth + 1);
    this.arena.words[Register.room] = 4 * this.room;
    if (this.recorded.length > 0) this.recorded = [];
    const result = this.runner.run(frame, given);
    if (!this.isUnwinding) return { frames: caller, result };
    const frames = this.recorded.reduceRight(onTopOf, caller) as Frame;
    this.rest(frames);
    return (this.action as Action)(frames);
  }

  /** The indexes of the functions in progress above the waiting frames, innermost first. */
  private plainCalls(): Int32Array {
    const { words, layout } = this.arena;
    const first = layout.calls >> 2;
    return words.slice(first + (words[Register.room] >> 2), first + this.room);
  }

  private noteFailure(): void {
    const { failed } = this;
    failed.push(...this.plainCalls().subarray(0, MOST_TRACED - failed.length));
    for (let frame = this.waiting; frame && failed.length < MOST_TRACED; frame = frame.caller)
      failed.push(frame.function);
  }

  private tooDeep(): LimitError {
    return new LimitError("LIMIT_DEPTH", `calls are nested over ${this.depthLimit} deep: runaway recursion?`);
  }
}

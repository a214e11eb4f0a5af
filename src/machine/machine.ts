// One machine runs all the games of a story: each game's state is swapped in for a turn.

import { UsageError } from "../base/errors.js";
import { REGISTER_COUNT, STACK_WORDS } from "../codegen/shared-memory.js";
import { functionIndex, type Image } from "../image/image.js";
import { textAt } from "../image/records.js";
import { type Accessors, accessors } from "./accessors.js";
import { Arena } from "./arena.js";
import { CallChain, ENTRY, type Frame, onTopOf } from "./call-chain.js";
import { CompiledCode } from "./compiled.js";
import { explainFailure, STACK_FRAMES } from "./failure.js";
import { DEFAULT_LIMITS, type Host, STACK_TOP } from "./host.js";
import { Coverage, Profile } from "./instruments.js";
import { Memory } from "./memory.js";
import type { Observer } from "./observer.js";
import { newRandomState, RANDOM_WORDS } from "./random.js";
import { buildRuntime, type Runtime } from "./runtime.js";
import { type Stack, valueStack } from "./stack.js";
import { EMPTY_HEAP, type MachineState, type SavedState, SETTING_WORDS } from "./state.js";
import { WorkMeter } from "./work-meter.js";

/** "unguarded" leaves out the checks on work, so that the benchmarks can say what they cost. */
export type InstrumentKind = "coverage" | "profile" | "observe" | "unguarded";

/** Unwinding and resuming a frame takes as long as this many steps. */
const FRAME_WORK = 500;

export interface MachineOptions {
  readonly instrument?: InstrumentKind | undefined;
  /** Moves every function to WebAssembly before it has run, so that tests can reach that code. */
  readonly eager?: boolean | undefined;
  /** Scales how long a function is interpreted before it is compiled, for tests too. 0 compiles each at once. */
  readonly patience?: number | undefined;
  /** Called once, when the story gets past its first prompt or takes long to reach it. */
  readonly onBusy?: (() => void) | undefined;
}

/** A story with less code than this is not worth the address space, since V8 soon optimises all of it. */
const LEAST_CODE_FOR_WASM = 4 * 1024;

export class Machine {
  readonly arena: Arena;
  readonly memory: Memory;
  readonly access: Accessors;
  readonly globals: Int32Array;
  readonly registers: Int32Array;
  readonly random = new Int32Array(RANDOM_WORDS);
  readonly settings = new Int32Array(SETTING_WORDS);
  readonly stackValues: Int32Array;
  readonly stack: Stack;
  readonly code: CompiledCode;
  readonly chain: CallChain;
  readonly runtime: Runtime;
  readonly coverage: Coverage | undefined;
  readonly profile: Profile | undefined;
  readonly guards: WorkMeter["guards"];
  /** Counts what a helper does toward the turn's work. */
  readonly charge: (work: number) => void;
  /** Heard only if the instrument is "observe". */
  observer: Observer | undefined;
  heap = EMPTY_HEAP;
  undo: readonly SavedState[] = [];
  /** The game that is running. It is set whenever story code runs. */
  host!: Host;
  private busy = false;
  /** The state that the machine holds, if it has not run since. */
  private loaded: MachineState | undefined;
  private readonly meter: WorkMeter;
  private readonly texts: (string | undefined)[];

  constructor(
    readonly image: Image,
    readonly options: MachineOptions = {},
  ) {
    this.coverage = options.instrument === "coverage" ? new Coverage(image) : undefined;
    this.profile = options.instrument === "profile" ? new Profile(image) : undefined;
    const isWorthIt = options.eager || image.code.bytes.length >= LEAST_CODE_FOR_WASM;
    this.arena = new Arena(
      image,
      isWorthIt && image.wordSize === 4 && (options.instrument ?? "unguarded") === "unguarded",
    );
    const { layout } = this.arena;
    this.registers = this.arena.words(layout.registers, REGISTER_COUNT);
    this.globals = this.arena.words(layout.globals, image.globals.length);
    this.stackValues = this.arena.words(layout.stack, STACK_WORDS);
    this.memory = new Memory(image, this.arena, this.registers);
    this.access = accessors(this.memory, image.wordSize);
    this.texts = new Array(image.strings.ends.length).fill(undefined);
    this.code = new CompiledCode(this);
    this.meter = new WorkMeter(this.registers, (work) => this.code.noteWork(work));
    this.guards = this.meter.guards;
    this.charge = this.meter.charge;
    this.stack = valueStack(this.stackValues, this.registers, this.charge);
    this.chain = new CallChain({
      run: (frame, result) => this.runFrame(frame, result),
      valueCount: (index, site) => Math.max(0, this.code.valueCount(index, site)),
    });
    this.runtime = buildRuntime(this);
  }

  text(index: number): string {
    this.texts[index] ??= textAt(this.image.strings, index);
    return this.texts[index];
  }

  /** The story about to start. */
  beginning(): SavedState {
    const { image, memory } = this;
    const main = { function: functionIndex(image, image.hooks.main), site: ENTRY, values: [], base: 0 };
    const frames = onTopOf(undefined, main);
    return { memory: memory.initial, heap: EMPTY_HEAP, globals: image.globals, stack: new Int32Array(0), frames };
  }

  newGame(seed: number | undefined): MachineState {
    return { saved: this.beginning(), undo: [], random: newRandomState(seed), settings: new Int32Array(SETTING_WORDS) };
  }

  capture(frames: Frame | undefined): SavedState {
    const stack = this.stackValues.slice(0, this.registers[STACK_TOP]);
    return { memory: this.memory.checkpoint(), heap: this.heap, globals: this.globals.slice(), stack, frames };
  }

  reinstate({ memory, heap, globals, stack }: SavedState): void {
    this.memory.load(memory);
    this.heap = heap;
    this.globals.set(globals);
    this.stackValues.set(stack);
    this.registers[STACK_TOP] = stack.length;
  }

  checkpoint(frames: Frame | undefined): MachineState {
    const { undo, random, settings } = this;
    this.loaded = { saved: this.capture(frames), undo, random: random.slice(), settings: settings.slice() };
    return this.loaded;
  }

  checkIdle(): void {
    if (this.busy) throw new UsageError("GAME_BUSY", "a game of this story is in the middle of a turn");
  }

  /** Swaps a game in and does some work with it. If that fails, nothing of the attempt remains. */
  withGame<T>(state: MachineState, host: Host, work: () => T): T {
    this.checkIdle();
    if (state !== this.loaded) this.load(state);
    this.loaded = undefined;
    this.host = host;
    this.chain.waiting = undefined;
    if (host.limits.depth < DEFAULT_LIMITS.depth) this.code.countDepth();
    this.meter.startTurn(host);
    // A fault's chain of calls is read from the JavaScript stack, which costs nothing until there is one.
    const traceLimit = Error.stackTraceLimit;
    Reflect.set(Error, "stackTraceLimit", STACK_FRAMES);
    this.busy = true;
    try {
      return work();
    } catch (thrown) {
      throw explainFailure(thrown, this);
    } finally {
      this.busy = false;
      Reflect.set(Error, "stackTraceLimit", traceLimit);
    }
  }

  /** Calls one of the story's functions from outside its own code. */
  call(value: number, ...values: number[]): number {
    return this.chain.callNested({ function: this.code.indexOf(value), site: ENTRY, values, base: 0 });
  }

  private load({ saved, undo, random, settings }: MachineState): void {
    // A forged snapshot could point Glk at what the last game's player typed.
    const lent = this.runtime.target.glkMemory;
    if (lent) new Uint8Array(lent.buffer).fill(0);
    this.reinstate(saved);
    this.undo = undo;
    this.random.set(random);
    this.settings.set(settings);
  }

  private runFrame({ function: index, site, values, base, depth }: Frame, result: number): number {
    const { code } = this;
    const depthLeft = this.host.limits.depth - depth;
    this.charge(FRAME_WORK);
    if (depthLeft < 0) this.guards.tooDeep();
    if (site === ENTRY) return code.countsDepth ? code.at(index)(depthLeft + 1, ...values) : code.at(index)(...values);
    const resume = code.resumption(index, site);
    if (!this.profile) {
      const returned = resume(depthLeft, base, result, ...values);
      this.observer?.leave?.(index, returned);
      return returned;
    }
    return this.profile.measure(index, () => resume(depthLeft, base, result, ...values));
  }
}

// One machine runs all the games of a story: each game's state is swapped in for a turn.

import { UsageError } from "../base/errors.js";
import type { Image } from "../image/image.js";
import { textAt } from "../image/records.js";
import { type Accessors, accessors } from "./accessors.js";
import { Arena } from "./arena.js";
import { CallChain, ENTRY, type Frame, onTopOf } from "./call-chain.js";
import { CompiledCode, type Instrument, type TierOptions } from "./compiled.js";
import type { MachineCore } from "./core.js";
import { explainFailure } from "./failure.js";
import type { Host } from "./host.js";
import { Coverage, Profile } from "./instruments.js";
import { Memory } from "./memory.js";
import type { Observer } from "./observer.js";
import { newRandomState, RANDOM_WORDS } from "./random.js";
import { interRuntime, type Runtime } from "./runtime.js";
import { type Stack, valueStack } from "./stack.js";
import { EMPTY_HEAP, type MachineState, type SavedState, SETTING_WORDS } from "./state.js";
import { WorkMeter } from "./work-meter.js";

export type InstrumentKind = "coverage" | "profile" | "observe";

export interface MachineOptions extends TierOptions {
  readonly instrument?: InstrumentKind | undefined;
  /** For an image whose code is not Inter's. */
  readonly runtime?: ((machine: MachineCore) => Runtime) | undefined;
}

/** Unwinding and resuming a frame takes as long as this many steps. */
const FRAME_WORK = 100;
/** A story with less code than this is not worth the address space, since V8 soon optimises all of it. */
const LEAST_CODE_FOR_WASM = 4 * 1024;

function wantsWasm({ code, storyFile }: Image, { eager, patience, withoutWasm }: TierOptions): boolean {
  if (withoutWasm) return false;
  return eager === true || patience !== undefined || (storyFile ?? code).bytes.length >= LEAST_CODE_FOR_WASM;
}

export class Machine implements MachineCore {
  readonly arena: Arena;
  readonly memory: Memory;
  readonly access: Accessors;
  readonly random = new Int32Array(RANDOM_WORDS);
  readonly settings = new Int32Array(SETTING_WORDS);
  readonly stack: Stack;
  readonly code: CompiledCode;
  readonly chain: CallChain;
  readonly runtime: Runtime;
  readonly coverage: Coverage | undefined;
  readonly profile: Profile | undefined;
  readonly charge: (work: number) => void;
  /** Heard only if the instrument is "observe". */
  observer: Observer | undefined;
  heap = EMPTY_HEAP;
  undo: readonly SavedState[] = [];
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
    const { instrument } = options;
    const isWrapped = instrument === "profile" || instrument === "observe";
    this.arena = new Arena(image, !isWrapped && wantsWasm(image, options), () => this.code.forget());
    this.coverage = instrument === "coverage" ? new Coverage(image, this.arena) : undefined;
    this.profile =
      instrument === "profile" ? new Profile(image, undefined, (index) => this.runtime.describe(index)) : undefined;
    this.memory = new Memory(image, this.arena);
    this.access = accessors(this.memory, this.arena, image.wordSize);
    this.texts = new Array(image.strings.ends.length).fill(undefined);
    this.code = new CompiledCode(image, this.arena, options);
    this.meter = new WorkMeter(this.arena);
    this.charge = this.meter.charge;
    this.stack = valueStack(this.arena, this.charge);
    this.chain = new CallChain(this.arena, {
      run: (frame, result) => {
        this.charge(FRAME_WORK);
        return this.code.run(frame, result);
      },
      valueCount: (index, site) => this.code.valueCount(index, site),
    });
    const marks = instrument === "coverage" ? "coverage" : instrument === "observe" ? "rules" : undefined;
    this.runtime = options.runtime?.(this) ?? interRuntime(this, marks);
    this.code.open({
      source: this.runtime.source,
      helpers: { ...this.ownHelpers(), ...this.runtime.helpers },
      instrument: instrument === "observe" ? this.observed : this.profile?.instrument,
      charge: this.charge,
    });
  }

  get registers(): Int32Array {
    return this.arena.words;
  }

  get globals(): Int32Array {
    return this.arena.globals;
  }

  text(index: number): string {
    this.texts[index] ??= textAt(this.image.strings, index);
    return this.texts[index];
  }

  beginning(): SavedState {
    const frames = onTopOf(undefined, { function: this.runtime.main(), site: ENTRY, values: [], base: 0 });
    return {
      memory: this.memory.initial,
      heap: EMPTY_HEAP,
      globals: this.image.globals,
      stack: new Int32Array(0),
      frames,
    };
  }

  newGame(seed: number | undefined): MachineState {
    return { saved: this.beginning(), undo: [], random: newRandomState(seed), settings: new Int32Array(SETTING_WORDS) };
  }

  capture(frames: Frame | undefined): SavedState {
    const stack = this.stack.values().slice();
    return { memory: this.memory.checkpoint(), heap: this.heap, globals: this.globals.slice(), stack, frames };
  }

  reinstate({ memory, heap, globals, stack }: SavedState): void {
    this.memory.load(memory);
    this.heap = heap;
    this.globals.set(globals);
    this.stack.replace(stack);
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
    const { chain } = this;
    this.checkIdle();
    this.host = host;
    if (state !== this.loaded) this.load(state);
    this.loaded = undefined;
    chain.rest();
    chain.failed.length = 0;
    chain.depthLimit = host.limits.depth;
    this.meter.startTurn(host);
    this.busy = true;
    try {
      return work();
    } catch (thrown) {
      throw explainFailure(thrown, chain, this.runtime.describe);
    } finally {
      this.busy = false;
    }
  }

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
    this.runtime.loaded?.();
  }

  /** Those that the back ends and the routines rely on, whatever the code comes from. */
  private ownHelpers(): object {
    const { meter, chain, memory } = this;
    return {
      ...this.access,
      ...this.stack,
      guard: meter.guard,
      checkLimits(): void {
        meter.guard();
        chain.makeRoom();
      },
      keepFrame: chain.keepFrame,
      functionIndex: this.code.indexOf,
      touch: (address: number) => memory.touch(address),
      badRead(address: number): never {
        throw memory.badRead(address);
      },
      cover: (index: number) => this.coverage?.cover(index),
      ruleApplies: (index: number) => this.observer?.applies?.(index),
    };
  }

  private readonly observed: Instrument =
    (index, compiled, isResumed) =>
    (...values) => {
      if (!isResumed) this.observer?.enter?.(index, values);
      const result = compiled(...values);
      if (!this.chain.isUnwinding) this.observer?.leave?.(index, result);
      return result;
    };
}

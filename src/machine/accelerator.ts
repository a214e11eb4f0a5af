// Moves a busy story's functions from JavaScript to WebAssembly, a batch at a time.
//
// A story is hundreds of functions, each a little warm. V8 takes seconds to optimise them all as JavaScript, and runs
// them slowly until then, where WebAssembly is quick from its first call. But a batch has a cost of its own, so the
// first waits until the story has done about that much work. Both kinds of code share all state, and so a batch can
// arrive in the middle of a turn.

import { type WasmTable, wasm } from "../base/web-assembly.js";
import { FRAME_WORDS } from "../codegen/shared-memory.js";
import { type Member, translateBatch } from "../codegen/wasm/batch.js";
import { FunctionFlag, type Image } from "../image/image.js";
import type { Arena } from "./arena.js";
import type { CallChain } from "./call-chain.js";
import type { StoryFunction } from "./compiled.js";

export interface Candidate extends Member {
  replaceWith(faster: StoryFunction): void;
}

const WORK_BEFORE_FIRST_BATCH = 2_000_000;
/** Later batches are smaller, and come further and further apart. */
const SPACING = 2;
const LONGEST_WAIT = 200_000_000;

/** The story may be near the end of the stack, or the process of its memory. JavaScript carries on meanwhile. */
function unlessExhausted(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}

export class Accelerator {
  private waiting: Candidate[] = [];
  private wait = WORK_BEFORE_FIRST_BATCH;
  private workSinceBatch = 0;
  /** The functions that may be inlined. */
  private readonly kitSources = new Map<number, string>();
  private table: WasmTable | undefined;
  private readonly inTable: Uint8Array;

  constructor(
    private readonly image: Image,
    private readonly arena: Arena,
    private readonly helpers: Readonly<Record<string, unknown>>,
    private readonly chain: CallChain,
    /** Called before each batch, as a last chance to offer functions. */
    private readonly gather: () => void,
  ) {
    this.inTable = arena.bytes(arena.layout.inTable, image.functionFlags.length).fill(0);
  }

  offer(candidate: Candidate): void {
    this.waiting.push(candidate);
    const { index, isCallable, source } = candidate;
    const isKitCode = (this.image.functionFlags[index] & ~FunctionFlag.suspends) === FunctionFlag.fromKit;
    if (isCallable && isKitCode) this.kitSources.set(index, source);
  }

  noteWork(work: number): void {
    this.workSinceBatch += work;
    if (this.workSinceBatch < this.wait) return;
    this.workSinceBatch = 0;
    unlessExhausted(() => {
      this.gather();
      if (this.waiting.length === 0) return;
      this.wait = Math.min(LONGEST_WAIT, this.wait * SPACING);
      this.translateWaiting();
    });
  }

  translateWaiting(): void {
    this.translate(this.waiting);
    this.waiting = [];
  }

  /** For a call that cannot wait for a batch. Undefined if it has to stay in JavaScript. */
  translateAlone(member: Member): StoryFunction | undefined {
    let translated: StoryFunction | undefined;
    const replaceWith = (faster: StoryFunction): void => {
      translated = faster;
    };
    unlessExhausted(() => this.translate([{ ...member, replaceWith }]));
    return translated;
  }

  private translate(batch: readonly Candidate[]): void {
    const { image, arena } = this;
    if (!wasm) return;
    const { bytes, translated } = translateBatch(image, arena.layout, batch, (index) => this.kitSources.get(index));
    this.table ??= new wasm.Table({ initial: image.functionFlags.length, element: "anyfunc" });
    const imports = { machine: { memory: arena.wasmMemory, table: this.table }, helpers: this.imports() };
    const { exports } = new wasm.Instance(new wasm.Module(bytes), imports);
    for (const { member, exact, forTable } of translated) {
      member.replaceWith(exports[exact] as StoryFunction);
      if (!member.isCallable) continue;
      this.table.set(member.index, exports[forTable]);
      this.inTable[member.index] = 1;
    }
  }

  private imports(): object {
    const functionAt = this.helpers.functionAt as (value: number) => StoryFunction;
    const frame = this.arena.words(this.arena.layout.frame, FRAME_WORDS);
    const mathematics = Object.getOwnPropertyNames(Math).map((name) => [`Math.${name}`, Reflect.get(Math, name)]);
    return {
      ...this.helpers,
      ...Object.fromEntries(mathematics),
      "Number.isNaN": Number.isNaN,
      callValue: (value: number, ...values: number[]): number => functionAt(value)(...values),
      keepFrame: (index: number, site: number, count: number, base: number): void => {
        const values: number[] = [];
        for (let i = 0; i < count; i++) values.push(frame[i]);
        this.chain.record(index, site, values, base);
      },
    };
  }
}

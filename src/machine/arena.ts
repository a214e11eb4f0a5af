// The buffer that holds a machine's state (see codegen/arena-layout.ts).

import { LimitError } from "../base/errors.js";
import { type WasmMemory, wasm } from "../base/web-assembly.js";
import { type ArenaLayout, arenaLayout, WASM_PAGE } from "../codegen/arena-layout.js";
import { type Image, MAX_MEMORY } from "../image/image.js";

/** Room is reserved for memory to grow this many times over. Until it is used, that costs only address space. */
const GROWTH = 8;

function reserve(bytes: number): WasmMemory | undefined {
  try {
    return wasm && new wasm.Memory({ initial: bytes / WASM_PAGE, maximum: bytes / WASM_PAGE });
  } catch {
    // Each takes gigabytes of address space, which a process may not have.
    return undefined;
  }
}

/** All of its fields are replaced if story memory outgrows it, so nothing should keep them. */
export class Arena {
  layout!: ArenaLayout;
  /** Undefined if the machine is to run JavaScript alone. */
  wasmMemory: WasmMemory | undefined;
  bytes!: Uint8Array;
  /** The registers come first. */
  words!: Int32Array;
  view!: DataView;
  globals!: Int32Array;

  constructor(
    private readonly image: Image,
    private readonly wantsWasm: boolean,
    /** No generated code can follow a move. */
    private readonly onMove: () => void,
  ) {
    this.allocate(image.layout.memorySize);
  }

  /** Makes sure that story memory can be this large. */
  makeRoom(size: number): void {
    if (size <= this.layout.capacity) return;
    const { bytes, layout } = this;
    this.allocate(size);
    this.bytes.set(bytes.subarray(0, layout.lookup));
    this.bytes.set(bytes.subarray(layout.top - layout.capacity), this.layout.top - layout.capacity);
    this.onMove();
  }

  private allocate(size: number): void {
    const { image } = this;
    const layout = arenaLayout(image, image.wordSize === 2 ? size : Math.min(MAX_MEMORY, GROWTH * size));
    const wasmMemory = this.wantsWasm ? reserve(layout.top) : undefined;
    let buffer: ArrayBuffer;
    try {
      buffer = wasmMemory?.buffer ?? new ArrayBuffer(layout.top);
    } catch {
      throw new LimitError("LIMIT_MEMORY", `the story wants ${size} bytes of memory, which this process cannot get`);
    }
    this.layout = layout;
    this.wasmMemory = wasmMemory;
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.view = new DataView(buffer);
    this.globals = new Int32Array(buffer, layout.globals, image.globals.length);
  }
}

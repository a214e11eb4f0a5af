// The buffer that holds a machine's state (see codegen/shared-memory.ts).

import { LimitError } from "../base/errors.js";
import { type WasmMemory, wasm } from "../base/web-assembly.js";
import { type SharedLayout, sharedLayout } from "../codegen/shared-memory.js";
import { MOST_WASM_PAGES, WASM_PAGE } from "../codegen/wasm/module.js";
import { type Image, MAX_MEMORY } from "../image/image.js";

/** It is shared only because then growing it leaves the arrays that were made on it usable. */
function reserve(bytes: number): WasmMemory | undefined {
  try {
    return wasm && new wasm.Memory({ initial: Math.ceil(bytes / WASM_PAGE), maximum: MOST_WASM_PAGES, shared: true });
  } catch {
    // Each takes gigabytes of address space, which a process may not have.
    return undefined;
  }
}

export class Arena {
  readonly layout: SharedLayout;
  /** Undefined if the machine is to run JavaScript alone. */
  readonly wasmMemory: WasmMemory | undefined;
  private readonly tables: ArrayBufferLike;

  constructor(image: Image, wantsWasm: boolean) {
    this.layout = sharedLayout(image);
    this.wasmMemory = wantsWasm ? reserve(this.layout.story + image.layout.memorySize) : undefined;
    this.tables = this.wasmMemory?.buffer ?? new ArrayBuffer(this.layout.story);
  }

  words(offset: number, count: number): Int32Array {
    return new Int32Array(this.tables, offset, count);
  }

  bytes(offset: number, count: number): Uint8Array {
    return new Uint8Array(this.tables, offset, count);
  }

  /** Story memory with room for at least `size` bytes, which starts with what `old` held. */
  storyMemory(size: number, old?: Uint8Array): Uint8Array {
    const { wasmMemory, layout } = this;
    const capacity = old ? Math.min(MAX_MEMORY, 2 * size) : size;
    try {
      if (!wasmMemory) {
        const bytes = new Uint8Array(capacity);
        bytes.set(old ?? []);
        return bytes;
      }
      const lacking = layout.story + capacity - wasmMemory.buffer.byteLength;
      if (lacking > 0) wasmMemory.grow(Math.ceil(lacking / WASM_PAGE));
      return new Uint8Array(wasmMemory.buffer, layout.story, capacity);
    } catch {
      throw new LimitError("LIMIT_MEMORY", `the story wants ${size} bytes of memory, which this process cannot get`);
    }
  }
}

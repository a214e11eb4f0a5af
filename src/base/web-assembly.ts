// The part of the WebAssembly API that we use. TypeScript declares it only along with the browser's own.

export interface WasmMemory {
  readonly buffer: ArrayBuffer;
}

export interface WasmTable {
  readonly length: number;
  get(index: number): unknown;
  grow(count: number): number;
}

interface Api {
  Memory: new (limits: { initial: number; maximum: number }) => WasmMemory;
  Table: new (limits: { initial: number; element: "anyfunc" }) => WasmTable;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => object;
}

/** Undefined where there is none, as under `node --jitless`. */
export const wasm = Reflect.get(globalThis, "WebAssembly") as unknown as Api | undefined;

// The part of the WebAssembly API that we use. TypeScript declares it only along with the browser's own.

export interface WasmMemory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): number;
}

export interface WasmTable {
  set(index: number, value: unknown): void;
}

interface Api {
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => WasmMemory;
  Table: new (limits: { initial: number; element: "anyfunc" }) => WasmTable;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: Readonly<Record<string, unknown>> };
}

/** Undefined where there is none, as under `node --jitless`. */
export const wasm = Reflect.get(globalThis, "WebAssembly") as Api | undefined;

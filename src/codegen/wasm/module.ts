// Assembles one WebAssembly module. It imports the shared memory, the table of story functions and some helpers.

import { I32, Instructions, Op } from "./instructions.js";

export const WASM_PAGE = 0x10000;
export const MOST_WASM_PAGES = 0x4000;

const Section = { custom: 0, type: 1, import: 2, function: 3, export: 7, code: 10 } as const;
const External = { function: 0, table: 1, memory: 2 } as const;
const PREAMBLE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const SHARED_WITH_MAXIMUM = 3;
const FUNCTION_NAMES = 1;

export interface Declared {
  /** Its position among the module's own functions, whose bodies must be written in that order. */
  readonly position: number;
  readonly name: string;
  readonly arity: number;
  isExported: boolean;
}

export class ModuleBuilder {
  readonly code = new Instructions();
  private readonly declared: Declared[] = [];
  /** Each is keyed by its value types as characters, the result's last. */
  private readonly types = new Map<string, number>();
  private readonly imports = new Map<
    string,
    { readonly index: number; readonly name: string; readonly type: number }
  >();
  /** Calls of the module's own functions, which are numbered after the imports. */
  private readonly calls: { readonly blank: number; readonly position: number }[] = [];

  declare(name: string, arity: number): Declared {
    const declared = { position: this.declared.length, name, arity, isExported: false };
    this.declared.push(declared);
    return declared;
  }

  call({ position }: Declared): void {
    this.code.op(Op.call);
    this.calls.push({ blank: this.code.blank(), position });
  }

  callImport(name: string, signature: string): void {
    let known = this.imports.get(name + signature);
    if (!known) {
      known = { index: this.imports.size, name, type: this.typeOf(signature) };
      this.imports.set(name + signature, known);
    }
    this.code.opWith(Op.call, known.index);
  }

  callTable(arity: number): void {
    this.code.opWith(Op.callIndirect, this.typeOf(integers(arity)));
    this.code.byte(0);
  }

  /** Takes back all that was written from a position on. */
  rewind(position: number): void {
    this.code.rewind(position);
    while ((this.calls.at(-1)?.blank ?? -1) >= position) this.calls.pop();
  }

  finish(): Uint8Array {
    const { declared, imports } = this;
    for (const { blank, position } of this.calls) this.code.fill(blank, imports.size + position);
    const types = declared.map(({ arity }) => this.typeOf(integers(arity)));
    const head = new Instructions();
    for (const byte of PREAMBLE) head.byte(byte);
    writeList(head, Section.type, [...this.types.keys()], (signature) => {
      head.byte(FUNCTION_TYPE);
      head.name(signature.slice(0, -1));
      head.name(signature.slice(-1));
    });
    this.writeImports(head);
    writeList(head, Section.function, types, (type) => head.unsigned(type));
    const exported = declared.filter(({ isExported }) => isExported);
    writeList(head, Section.export, exported, ({ position }) => {
      head.name(`${position}`);
      head.opWith(External.function, imports.size + position);
    });
    head.byte(Section.code);
    const size = head.blank();
    const start = head.length;
    head.unsigned(declared.length);
    head.fill(size, head.length - start + this.code.length);
    return concatenate([head.finish(), this.code.finish(), this.names()]);
  }

  private typeOf(signature: string): number {
    if (!this.types.has(signature)) this.types.set(signature, this.types.size);
    return this.types.get(signature) as number;
  }

  private writeImports(out: Instructions): void {
    const entries = [
      { from: "machine", name: "memory", form: [External.memory, SHARED_WITH_MAXIMUM, 0, MOST_WASM_PAGES] },
      { from: "machine", name: "table", form: [External.table, FUNCTION_REFERENCE, 0, 0] },
      ...Array.from(this.imports.values(), ({ name, type }) => ({
        from: "helpers",
        name,
        form: [External.function, type],
      })),
    ];
    writeList(out, Section.import, entries, ({ from, name, form }) => {
      out.name(from);
      out.name(name);
      for (const number of form) out.unsigned(number);
    });
  }

  /** These are what a stack trace shows. */
  private names(): Uint8Array {
    const out = new Instructions();
    out.byte(Section.custom);
    const size = out.blank();
    out.name("name");
    writeList(out, FUNCTION_NAMES, this.declared, ({ position, name }) => {
      out.unsigned(this.imports.size + position);
      out.name(name);
    });
    out.close(size);
    return out.finish();
  }
}

/** The signature of a function from `count` integers to one. */
export function integers(count: number): string {
  return String.fromCharCode(I32).repeat(count + 1);
}

function writeList<T>(out: Instructions, id: number, items: readonly T[], write: (item: T) => void): void {
  out.byte(id);
  const size = out.blank();
  out.unsigned(items.length);
  for (const item of items) write(item);
  out.close(size);
}

function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => {
    whole.set(part, at);
    return at + part.length;
  }, 0);
  return whole;
}

// Turns batches of procedures into WebAssembly modules, and joins each to the arena, the helpers and the others.

import { type WasmTable, wasm } from "../base/web-assembly.js";
import { DIRECT_ARGUMENTS, Register } from "../codegen/arena-layout.js";
import type { CodeScope } from "../codegen/javascript.js";
import { type HelperImport, type Member, ModuleWriter } from "../codegen/wasm/module.js";
import { Builder } from "../ir/builder.js";
import { variable } from "../ir/expressions.js";
import type { Compiled } from "../ir/interpreter.js";
import type { Procedure } from "../ir/nodes.js";
import type { Arena } from "./arena.js";

/** The table's first entry stands for every function that is not in it. */
function slowCall(): Member {
  const ir = new Builder(DIRECT_ARGUMENTS);
  ir.return(ir.helper("callSlowly", [0, 1, 2, 3, 4].map(variable)));
  return { index: undefined, procedure: ir.procedure("callSlowly", DIRECT_ARGUMENTS) };
}

export class WasmLinker {
  private table: WasmTable | undefined;

  constructor(
    private readonly arena: Arena,
    private readonly scope: CodeScope,
    private readonly leastMemory: number,
  ) {}

  /** Gives a function for each member. `prepare` gives the form of a member or routine that is to be compiled. */
  link(batch: readonly Member[], prepare: (procedure: Procedure) => Procedure): Compiled[] {
    const { Table, Module, Instance } = wasm as NonNullable<typeof wasm>;
    const { arena, leastMemory } = this;
    const table = this.table ?? new Table({ initial: 0, element: "anyfunc" });
    const members = this.table ? batch : [slowCall(), ...batch];
    const writer = new ModuleWriter({ layout: arena.layout, leastMemory, firstSlot: table.length, members, prepare });
    const module = new Module(writer.write());
    table.grow(members.length);
    const helpers = writer.helpers.map((helper) => this.adapted(helper));
    new Instance(module, { helpers, machine: { memory: arena.wasmMemory, table } });
    this.table = table;
    return batch.map(({ index }, position) => {
      const slot = table.length - batch.length + position;
      if (index !== undefined) arena.words[(arena.layout.slots >> 2) + index] = slot;
      return table.get(slot) as Compiled;
    });
  }

  /** All imports take the same number of arguments, since V8 compiles a wrapper for each number, in each module. */
  private adapted({ name, count }: HelperImport): Compiled {
    const { words, layout } = this.arena;
    const { at } = this.scope;
    if (name === "callSlowly") return (a, b, c, d, e) => at(words[Register.callee])(a, b, c, d, e);
    const helper = this.scope.helper(name) as Compiled;
    const forms: readonly Compiled[] = [
      (_a, _b, _c, _d, _e) => helper() | 0,
      (a, _b, _c, _d, _e) => helper(a) | 0,
      (a, b, _c, _d, _e) => helper(a, b) | 0,
      (a, b, c, _d, _e) => helper(a, b, c) | 0,
      (a, b, c, d, _e) => helper(a, b, c, d) | 0,
      (a, b, c, d, e) => helper(a, b, c, d, e) | 0,
    ];
    return (
      forms[count] ??
      ((_a, _b, _c, _d, _e) => {
        const values: number[] = [];
        for (let i = 0; i < count; i++) values.push(words[(layout.passed >> 2) + i]);
        return helper(...values) | 0;
      })
    );
  }
}

// Moves a busy story's functions from JavaScript to WebAssembly, a batch at a time.
//
// A story is hundreds of functions, each a little warm. V8 takes seconds to optimise them all as JavaScript, and runs
// them slowly until then, where WebAssembly is quick from its first call. But a batch has a cost of its own, so it
// waits until its functions have spent about that long in JavaScript. Both kinds of code share all state, and so a
// batch can arrive in the middle of a turn.

import { type WasmTable, wasm } from "../base/web-assembly.js";
import { DIRECT_ARGUMENTS, Register } from "../codegen/arena-layout.js";
import type { Compiled, Counter, Scope } from "../codegen/javascript.js";
import { type HelperImport, type Member, ModuleWriter } from "../codegen/wasm/module.js";
import type { Image } from "../image/image.js";
import { Builder } from "../ir/builder.js";
import { variable } from "../ir/expressions.js";
import { Inliner, type InliningPolicy } from "../ir/inline.js";
import type { Procedure } from "../ir/nodes.js";
import type { Arena } from "./arena.js";

/** A function, or a form that resumes one. */
export interface Unit extends Counter {
  readonly index: number;
  readonly isResumed: boolean;
  readonly procedure: Procedure;
  use(compiled: Compiled): void;
}

// Costs are in statements run as JavaScript.
const COST_OF_BATCH = 200_000;
const COST_PER_STATEMENT = 40;
/** A function that has been called less is left for a later batch. */
const LEAST_CALLS = 4;
/** V8 refuses a function with over 50,000 locals, and takes seconds to compile one much larger than this. */
const MOST_STATEMENTS = 40_000;

// Sizes are in statements. Code in a loop or in a short function is the likeliest to be busy.
const ALWAYS_INLINED = 8;
const LARGEST_INLINED = 30;
const SHORT_FUNCTION = 60;
const MOST_INLINED = 300;
const DEEPEST_INLINED = 4;

type Helper = (...values: number[]) => number;

/** The table's first entry stands for every function that is not in it. */
function slowCall(): Member {
  const ir = new Builder(DIRECT_ARGUMENTS);
  ir.return(ir.helper("callSlowly", [0, 1, 2, 3, 4].map(variable)));
  return { index: undefined, procedure: ir.procedure("callSlowly", DIRECT_ARGUMENTS) };
}

export class WasmTier {
  private waiting: Unit[] = [];
  private table: WasmTable | undefined;
  private readonly inliner = new Inliner();

  constructor(
    private readonly image: Image,
    private readonly arena: Arena,
    private readonly scope: Scope,
    /** The functions that have been called, by index. */
    private readonly called: ReadonlyMap<number, Unit>,
  ) {}

  offer(unit: Unit): void {
    if (unit.procedure.statements.length <= MOST_STATEMENTS) this.waiting.push(unit);
  }

  review(patience: number): void {
    const { waiting } = this;
    let spent = 0;
    let cost = COST_OF_BATCH;
    for (let i = 0; i < waiting.length; i++) {
      const { calls, procedure } = waiting[i];
      if (calls < LEAST_CALLS) continue;
      spent += calls * procedure.statements.length;
      cost += COST_PER_STATEMENT * procedure.statements.length;
    }
    if (!(spent > patience * cost)) return;
    if (this.compile(waiting.filter(({ calls }) => calls >= LEAST_CALLS))) {
      this.waiting = waiting.filter(({ calls }) => calls < LEAST_CALLS);
    } else for (const unit of waiting) unit.calls = 0;
  }

  /** False if the story is near the end of the stack, or the process of its memory. JavaScript carries on meanwhile. */
  compile(units: readonly Unit[]): boolean {
    if (units.some(({ procedure }) => procedure.statements.length > MOST_STATEMENTS)) return false;
    try {
      this.install(units);
      return true;
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  }

  private install(units: readonly Unit[]): void {
    const { Table, Module, Instance } = wasm as NonNullable<typeof wasm>;
    const { arena } = this;
    const table = this.table ?? new Table({ initial: 0, element: "anyfunc" });
    const members: Member[] = this.table ? [] : [slowCall()];
    const first = table.length + members.length;
    for (const { index, isResumed, procedure } of units)
      members.push({ index: isResumed ? undefined : index, procedure });
    const writer = new ModuleWriter({
      layout: arena.layout,
      leastMemory: this.image.layout.memorySize,
      firstSlot: table.length,
      members,
      prepare: (procedure) => this.inliner.inline(procedure, this.policyFor(procedure)),
    });
    const module = new Module(writer.write());
    table.grow(members.length);
    const helpers = writer.helpers.map((helper) => this.adapted(helper));
    new Instance(module, { helpers, machine: { memory: arena.wasmMemory, table } });
    this.table = table;
    for (const [position, { index, isResumed, use }] of units.entries()) {
      use(table.get(first + position) as Compiled);
      if (!isResumed) arena.words[(arena.layout.slots >> 2) + index] = first + position;
    }
  }

  private policyFor(host: Procedure): InliningPolicy {
    const isShort = host.statements.length <= SHORT_FUNCTION;
    let left = MOST_INLINED;
    return (callee, isInLoop, depth) => {
      const procedure =
        callee.kind === "routine"
          ? callee.procedure
          : callee.kind === "function"
            ? this.called.get(callee.index)?.procedure
            : undefined;
      if (!procedure || procedure === host || depth >= DEEPEST_INLINED) return undefined;
      const size = procedure.statements.length;
      if (size <= ALWAYS_INLINED) return procedure;
      if (!(isInLoop || isShort) || size > Math.min(LARGEST_INLINED, left)) return undefined;
      left -= size;
      return procedure;
    };
  }

  /** All imports take the same number of arguments, since V8 compiles a wrapper for each number, in each module. */
  private adapted({ name, count }: HelperImport): Helper {
    const { words, layout } = this.arena;
    const { at } = this.scope;
    if (name === "callSlowly") return (a, b, c, d, e) => at(words[Register.callee])(a, b, c, d, e);
    const helper = this.scope.helper(name) as Helper;
    const forms: readonly Helper[] = [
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

// A story's functions. Each is built when it is first called, and interpreted until it has earned WebAssembly. Where
// it cannot have that, it is compiled to JavaScript at once.

import { FileError, StoryFault } from "../base/errors.js";
import { DIRECT_ARGUMENTS, LOOKUP_ENTRIES, MOST_FUNCTIONS, Register } from "../codegen/arena-layout.js";
import type { CodeSource } from "../codegen/code-source.js";
import type { StoryFunction } from "../codegen/function-builder.js";
import { type CodeScope, compileJavaScript } from "../codegen/javascript.js";
import { CodeContext } from "../codegen/routine.js";
import type { Image } from "../image/image.js";
import type { Compiled } from "../ir/interpreter.js";
import type { Procedure } from "../ir/nodes.js";
import type { Arena } from "./arena.js";
import { ENTRY, type Frame } from "./call-chain.js";
import { WasmTier } from "./wasm-tier.js";

export type BackEnd = "interpreter" | "JavaScript" | "WebAssembly";

/** These are for tests. */
export interface TierOptions {
  /** Compiles each function to WebAssembly before it first runs. */
  readonly eager?: boolean | undefined;
  /** Scales how long code is interpreted. */
  readonly patience?: number | undefined;
  readonly withoutWasm?: boolean | undefined;
  readonly onCompile?: ((backEnd: BackEnd, index: number) => void) | undefined;
}

/** Wraps a function, or a form that resumes one. Code that is wrapped stays in JavaScript. */
export type Instrument = (index: number, compiled: Compiled, isResumed: boolean) => Compiled;

export interface CodeSupply {
  readonly source: CodeSource;
  readonly helpers: object;
  readonly instrument: Instrument | undefined;
  charge(work: number): void;
}

/** A story could ask for a long function to be resumed at each of its many sites, so only this much is kept. */
const MOST_RESUMED_STATEMENTS = 200_000;
const WORK_PER_STATEMENT = 400;

export class CompiledCode {
  private supply!: CodeSupply;
  private context!: CodeContext;
  private scope!: CodeScope;
  private tier: WasmTier | undefined;
  private built!: Map<number, StoryFunction>;
  private started!: Set<number>;
  private functions!: (Compiled | undefined)[];
  private resumptions!: Map<number, Compiled>;
  private resumedStatements = 0;

  constructor(
    private readonly image: Image,
    private readonly arena: Arena,
    private readonly options: TierOptions,
  ) {}

  /** Helpers are made with this at hand, and so cannot be given to its constructor. */
  open(supply: CodeSupply): void {
    this.supply = supply;
    this.startAfresh();
  }

  /** Drops all that has been built. No generated code may be left running. */
  forget(): void {
    const { bytes, layout } = this.arena;
    bytes.fill(0, layout.lookup, layout.covered);
    this.startAfresh();
  }

  /** The index of the function that a value stands for. Generated code finds it for itself next time, if it can. */
  readonly indexOf = (value: number): number => {
    const { source } = this.supply;
    const index = source.indexOf(value);
    if (index < 0) throw new StoryFault("NOT_A_FUNCTION", `cannot call ${value}, which is not a function`);
    if (source.isFixed(value)) this.noteIndex(value & (LOOKUP_ENTRIES - 1), value, index);
    return index;
  };

  /** How many values a frame has at a site, or -1 if the function has no such site. */
  valueCount(index: number, site: number): number {
    return this.build(index).valueCount(site);
  }

  run({ function: index, site, values, base }: Frame, result: number): number {
    const compiled = site === ENTRY ? this.at(index) : this.resumption(index, site);
    const { words, layout } = this.arena;
    const passed = layout.passed >> 2;
    if (site === ENTRY) {
      words.set(values, passed);
      words[Register.argumentCount] = values.length;
      return compiled(...values.slice(0, DIRECT_ARGUMENTS));
    }
    words[passed] = result;
    words[passed + 1] = base;
    for (let i = 0; i < values.length; i++) words[passed + 2 + i] = values[i];
    return compiled(0, 0, 0, 0, 0);
  }

  private startAfresh(): void {
    const { arena, image } = this;
    const helpers = this.supply.helpers as Readonly<Record<string, unknown>>;
    const routines = new Map<Procedure, Compiled>();
    this.context = new CodeContext(image, arena.layout);
    this.built = new Map();
    this.started = new Set();
    this.functions = new Array(image.functionFlags.length).fill(undefined);
    this.resumptions = new Map();
    // An entry of zeros would pass for the value 0.
    this.noteIndex(0, 1, 0);
    this.scope = {
      words: arena.words,
      view: arena.view,
      functions: this.functions,
      at: (index) => this.at(index),
      expect: (index) => {
        if (!this.functions[index]) this.setFunction(index, (...values) => this.compiled(index)(...values));
      },
      helper(name) {
        if (!Object.hasOwn(helpers, name)) throw new Error(`the machine has no helper called ${name}`);
        return helpers[name];
      },
      routine: (procedure) => {
        if (!routines.has(procedure)) routines.set(procedure, compileJavaScript(procedure, this.scope));
        return routines.get(procedure) as Compiled;
      },
    };
    const wantsWasm = arena.wasmMemory && !this.supply.instrument;
    this.tier = wantsWasm ? new WasmTier(image, arena, this.scope, this.options.patience ?? 1) : undefined;
  }

  private noteIndex(entry: number, value: number, index: number): void {
    const at = (this.arena.layout.lookup >> 2) + 2 * entry;
    this.arena.words[at] = value;
    this.arena.words[at + 1] = index;
  }

  private setFunction(index: number, compiled: Compiled): void {
    if (index >= MOST_FUNCTIONS) throw new FileError("FILE_TOO_LARGE", `it has over ${MOST_FUNCTIONS} functions`);
    while (this.functions.length < index) this.functions.push(undefined);
    this.functions[index] = compiled;
  }

  private at(index: number): Compiled {
    return this.functions[index] ?? this.compiled(index);
  }

  private build(index: number): StoryFunction {
    let built = this.built.get(index);
    if (!built) {
      built = this.supply.source.build(index, this.context);
      this.built.set(index, built);
    }
    return built;
  }

  private compiled(index: number): Compiled {
    if (!this.started.has(index)) {
      this.start(index, false, this.build(index).procedure, (compiled) => this.setFunction(index, compiled));
      this.started.add(index);
    }
    return this.functions[index] as Compiled;
  }

  private resumption(index: number, site: number): Compiled {
    const key = site * MOST_FUNCTIONS + index;
    const known = this.resumptions.get(key);
    if (known) return known;
    const procedure = this.build(index).resumption(site);
    this.supply.charge(WORK_PER_STATEMENT * procedure.statements.length);
    this.resumedStatements += procedure.statements.length;
    if (this.resumedStatements > MOST_RESUMED_STATEMENTS) return this.asJavaScript(index, true, procedure);
    this.start(index, true, procedure, (compiled) => this.resumptions.set(key, compiled));
    return this.resumptions.get(key) as Compiled;
  }

  /** `use` is called now, and again if the code moves. */
  private start(index: number, isResumed: boolean, procedure: Procedure, use: (compiled: Compiled) => void): void {
    const { onCompile, eager } = this.options;
    if (!this.tier?.canCompile(procedure)) {
      use(this.asJavaScript(index, isResumed, procedure));
      return;
    }
    const moved = (compiled: Compiled): void => {
      onCompile?.("WebAssembly", index);
      use(compiled);
    };
    use(this.tier.adopt(isResumed ? undefined : index, procedure, moved));
    if (!eager || !this.tier.compileAll()) onCompile?.("interpreter", index);
  }

  private asJavaScript(index: number, isResumed: boolean, procedure: Procedure): Compiled {
    const compiled = compileJavaScript(procedure, this.scope);
    this.options.onCompile?.("JavaScript", index);
    return this.supply.instrument?.(index, compiled, isResumed) ?? compiled;
  }
}

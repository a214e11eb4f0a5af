// A story's functions, each in the form that its use so far has earned: interpreted, JavaScript or WebAssembly.

import { StoryFault } from "../base/errors.js";
import { type GeneratedFunction, Generator } from "../codegen/generate.js";
import { functionIndex, type Image } from "../image/image.js";
import { Accelerator } from "./accelerator.js";
import { Interpreter } from "./interpreter/interpreter.js";
import type { Machine } from "./machine.js";
import { type Evaluate, makeScope } from "./scope.js";

/** Its first argument is the depth that is left, if that is being counted. */
export type StoryFunction = (...values: number[]) => number;
type Resumption = (depth: number, base: number, result: number, ...values: number[]) => number;

/** Wraps a function that has just been compiled. */
export type Instrument = (index: number, compiled: StoryFunction, generated: GeneratedFunction) => StoryFunction;

type Shape = Pick<GeneratedFunction, "locals" | "sites">;

interface Compilers {
  readonly generator: Generator;
  readonly evaluate: Evaluate;
  readonly accelerator: Accelerator | undefined;
}

/** A story could ask for a long function to be resumed at each of its many sites, so only this much is kept. */
const MOST_RESUMPTION_SOURCE = 4_000_000;
const WORK_PER_STEP = 2;
const PASSES_IN_JAVASCRIPT = 30_000;
const WORK_PER_CHARACTER = 20;

/** What the Z-machine has at address 0. */
const DOES_NOTHING: StoryFunction = () => 0;

export class CompiledCode {
  /** Off until a game wants a lower limit than the size of JavaScript's own stack. */
  countsDepth = false;
  private readonly image: Image;
  private readonly functions: (StoryFunction | undefined)[];
  private readonly shapes = new Map<number, Shape>();
  private readonly resumptions = new Map<number, Resumption>();
  private resumptionSource = 0;
  /** Of the interpreter, since the accelerator was last told. */
  private steps = 0;
  private isBusy = false;
  private parked: { readonly site: number; readonly locals: readonly number[] } | undefined;
  private interpreter: Interpreter | undefined;
  private tools: Compilers | undefined;

  constructor(private readonly machine: Machine) {
    this.image = machine.image;
    this.functions = new Array(this.image.functionFlags.length).fill(undefined);
  }

  /** Starts again with code that counts its depth. No story code may be running. */
  countDepth(): void {
    if (this.countsDepth) return;
    this.countsDepth = true;
    this.tools = this.interpreter = undefined;
    this.functions.fill(undefined);
    this.resumptions.clear();
  }

  noteWork(work: number): void {
    const done = work + this.steps * WORK_PER_STEP;
    if (done === 0) return;
    this.steps = 0;
    this.becomeBusy();
    this.ready().accelerator?.noteWork(done);
  }

  /** The helper behind every indirect call. */
  lookUpFunctions(): (value: number) => StoryFunction {
    const { functions } = this;
    const first = this.image.layout.firstFunction;
    const isZ = this.image.wordSize === 2;
    const mask = isZ ? 0xffff : -1;
    const lookUp = (value: number): StoryFunction => (isZ && value === 0 ? DOES_NOTHING : this.at(this.indexOf(value)));
    // A negative index would be looked up as a name, and make every later lookup slow.
    return (value) => functions[((value & mask) - first) >>> 0] ?? lookUp(value);
  }

  indexOf(value: number): number {
    const index = functionIndex(this.image, value);
    if (index < 0) throw new StoryFault("NOT_A_FUNCTION", `cannot call ${value}, which is not a function`);
    return index;
  }

  at(index: number): StoryFunction {
    this.functions[index] ??= this.interpreted(index) ?? this.compile(index);
    return this.functions[index];
  }

  resumption(index: number, site: number): Resumption {
    const key = site * this.functions.length + index;
    if (!this.resumptions.has(key)) this.compileResumption(key, index, site);
    return this.resumptions.get(key) as Resumption;
  }

  /** How many values a frame has at a call site, or -1 if the function has no such site. */
  valueCount(index: number, site: number): number {
    const { locals, sites } = this.shapes.get(index) ?? this.remember(index, this.ready().generator.callable(index));
    const pending = sites.get(site);
    return pending === undefined ? -1 : locals + pending;
  }

  private interpreted(index: number): StoryFunction | undefined {
    const { instrument, eager, patience } = this.machine.options;
    if (this.countsDepth || instrument || eager || patience === 0) return undefined;
    this.interpreter ??= new Interpreter(this.machine, {
      compile: (index) => this.compile(index),
      takeOver: (index, site, base, locals) => this.takeOver(index, site, base, locals),
      noteSteps: (steps) => {
        this.steps += steps;
      },
    });
    return this.interpreter.functionAt(index);
  }

  /** Carries on an interpreted call in JavaScript and, if that too goes on for long, in WebAssembly. */
  private takeOver(index: number, site: number, base: number, locals: readonly number[]): number {
    const { accelerator } = this.ready();
    const { patience = 1 } = this.machine.options;
    const first = this.evaluate(index, this.resumable(index, site, accelerator && patience * PASSES_IN_JAVASCRIPT));
    const result = first(0, base, 0, ...locals);
    const { parked } = this;
    if (!parked) return result;
    this.parked = undefined;
    this.becomeBusy();
    const source = this.resumable(index, parked.site);
    const rest = accelerator?.translateAlone({ index, source, isCallable: false }) ?? this.evaluate(index, source);
    return rest(0, base, 0, ...parked.locals);
  }

  private becomeBusy(): void {
    if (!this.isBusy) this.machine.options.onBusy?.();
    this.isBusy = true;
  }

  private ready(): Compilers {
    if (this.tools) return this.tools;
    const { image, functions, countsDepth } = this;
    const { arena, chain, runtime, options } = this.machine;
    const helpers = {
      ...runtime.helpers,
      F: functions,
      compile: (index: number) => this.at(index),
      park: (site: number, locals: readonly number[]): void => {
        this.parked = { site, locals };
      },
    };
    this.tools = {
      generator: new Generator(image, {
        coverage: options.instrument === "coverage" || options.instrument === "observe",
        countsWork: options.instrument !== "unguarded",
        countsDepth,
        isCompiled: (index) => functions[index] !== undefined,
      }),
      evaluate: makeScope(image, arena, helpers),
      accelerator: arena.wasmMemory && new Accelerator(image, arena, helpers, chain, () => this.offerInterpreted()),
    };
    return this.tools;
  }

  private remember(index: number, { locals, sites }: GeneratedFunction): Shape {
    const shape = { locals, sites };
    this.shapes.set(index, shape);
    return shape;
  }

  private compile(index: number): StoryFunction {
    const indexes = this.machine.options.eager ? this.functions.keys() : [index];
    for (const each of indexes) {
      const generated = this.callable(each);
      const instrument =
        this.machine.options.instrument === "observe"
          ? this.observed
          : (this.machine.coverage ?? this.machine.profile)?.instrument;
      this.define(each, generated.source, true, (compiled) => {
        this.functions[each] = instrument ? instrument(each, compiled, generated) : compiled;
      });
    }
    if (this.machine.options.eager) this.tools?.accelerator?.translateWaiting();
    return this.functions[index] as StoryFunction;
  }

  private readonly observed: Instrument =
    (index, compiled) =>
    (...values) => {
      this.machine.observer?.enter?.(index, this.countsDepth ? values.slice(1) : values);
      const result = compiled(...values);
      this.machine.observer?.leave?.(index, result);
      return result;
    };

  /** These go to WebAssembly without ever being JavaScript. */
  private offerInterpreted(): void {
    for (const index of this.interpreter?.takeWarm() ?? []) {
      const replaceWith = (compiled: StoryFunction): void => {
        this.functions[index] = compiled;
      };
      this.ready().accelerator?.offer({ index, source: this.callable(index).source, isCallable: true, replaceWith });
    }
  }

  private callable(index: number): GeneratedFunction {
    const generated = this.ready().generator.callable(index);
    if (generated.sites.size > 0) this.remember(index, generated);
    return generated;
  }

  private resumable(index: number, site: number, mostPasses?: number): string {
    const generated = this.ready().generator.resumable(index, site, mostPasses);
    this.remember(index, generated);
    return generated.source;
  }

  private compileResumption(key: number, index: number, site: number): void {
    const source = this.resumable(index, site);
    this.machine.charge(WORK_PER_CHARACTER * source.length);
    this.resumptionSource += source.length;
    if (this.resumptionSource > MOST_RESUMPTION_SOURCE) {
      this.resumptions.clear();
      this.resumptions.set(key, this.evaluate(index, source));
      return;
    }
    this.define(index, source, false, (compiled) => this.resumptions.set(key, compiled));
    if (this.machine.options.eager) this.tools?.accelerator?.translateWaiting();
  }

  /** `use` is called now, and again if the function moves to WebAssembly. */
  private define(index: number, source: string, isCallable: boolean, use: (compiled: StoryFunction) => void): void {
    use(this.evaluate(index, source));
    this.ready().accelerator?.offer({ index, source, isCallable, replaceWith: use });
  }

  /** A fault's chain of calls is read from these names. The brackets tell V8 not to parse the function twice. */
  private evaluate(index: number, source: string): StoryFunction {
    return this.ready().evaluate(`({f${index}:(function${source})}).f${index}`) as StoryFunction;
  }
}

// A story's functions as JavaScript, each compiled when it is first called.

import { StoryFault } from "../base/errors.js";
import type { CodeOptions } from "../codegen/emitter.js";
import { type GeneratedFunction, Generator } from "../codegen/generate.js";
import { functionIndex, type Image } from "../image/image.js";
import { makeScope, type Scope } from "./scope.js";

/** Its first argument is the depth that is left, if that is being counted. */
export type StoryFunction = (...values: number[]) => number;
type Resumption = (depth: number, values: readonly number[], base: number, result: number) => number;

/** Wraps a function that has just been compiled. */
export type Instrument = (index: number, compiled: StoryFunction, generated: GeneratedFunction) => StoryFunction;

type Shape = Pick<GeneratedFunction, "locals" | "sites">;

export interface CompilerOptions extends Pick<CodeOptions, "coverage" | "countsWork"> {
  readonly helpers: () => object;
  readonly instrument: Instrument | undefined;
  /** Counts compiling toward the turn's work. */
  readonly charge: (work: number) => void;
}

/** A story could ask for a long function to be resumed at each of its many sites, so only this much is kept. */
const MOST_RESUMPTION_SOURCE = 4_000_000;
const WORK_PER_CHARACTER = 50;

export class CompiledCode {
  /** Off until a game wants a lower limit than the size of JavaScript's own stack. */
  countsDepth = false;
  private generator: Generator;
  private madeScope: Scope | undefined;
  private readonly functions: (StoryFunction | undefined)[];
  private readonly shapes = new Map<number, Shape>();
  private readonly resumptions = new Map<number, Resumption>();
  private resumptionSource = 0;

  constructor(
    private readonly image: Image,
    private readonly options: CompilerOptions,
  ) {
    this.functions = new Array(image.functionFlags.length).fill(undefined);
    this.generator = this.newGenerator();
  }

  get scope(): Scope {
    this.madeScope ??= makeScope(this.image, { ...this.options.helpers(), compile: (index: number) => this.at(index) });
    return this.madeScope;
  }

  /** Starts again with code that counts its depth. No story code may be running. */
  countDepth(): void {
    if (this.countsDepth) return;
    this.countsDepth = true;
    this.generator = this.newGenerator();
    this.madeScope = undefined;
    this.functions.fill(undefined);
    this.resumptions.clear();
  }

  /** The helper behind every indirect call. */
  lookUpFunctions(): (value: number) => StoryFunction {
    const { functions } = this;
    const first = this.image.layout.firstFunction;
    const compile = (value: number): StoryFunction => this.at(this.indexOf(value));
    // A negative index would be looked up as a name, and make every later lookup slow.
    if (this.image.wordSize === 4) return (value) => functions[(value - first) >>> 0] ?? compile(value);
    return (value) => functions[((value & 0xffff) - first) >>> 0] ?? compile(value);
  }

  indexOf(value: number): number {
    const index = functionIndex(this.image, value);
    if (index < 0) throw new StoryFault("NOT_A_FUNCTION", `cannot call ${value}, which is not a function`);
    return index;
  }

  at(index: number): StoryFunction {
    return this.functions[index] ?? this.compile(index);
  }

  resumption(index: number, site: number): Resumption {
    const key = site * this.functions.length + index;
    const known = this.resumptions.get(key);
    if (known) return known;
    const { source } = this.generator.resumable(index, site);
    this.options.charge(WORK_PER_CHARACTER * source.length);
    this.resumptionSource += source.length;
    if (this.resumptionSource > MOST_RESUMPTION_SOURCE) {
      this.resumptions.clear();
      this.resumptionSource = 0;
    }
    const resumption = this.scope.evaluate(`(${source})`) as Resumption;
    this.resumptions.set(key, resumption);
    return resumption;
  }

  /** How many values a frame has at a call site, or -1 if the function has no such site. */
  valueCount(index: number, site: number): number {
    const { locals, sites } = this.shapes.get(index) ?? this.remember(index, this.generator.callable(index));
    const pending = sites.get(site);
    return pending === undefined ? -1 : locals + pending;
  }

  private newGenerator(): Generator {
    const { coverage, countsWork } = this.options;
    const isCompiled = (index: number): boolean => this.functions[index] !== undefined;
    return new Generator(this.image, { coverage, countsWork, countsDepth: this.countsDepth, isCompiled });
  }

  private remember(index: number, { locals, sites }: GeneratedFunction): Shape {
    const shape = { locals, sites };
    this.shapes.set(index, shape);
    return shape;
  }

  private compile(index: number): StoryFunction {
    const generated = this.generator.callable(index);
    const { instrument } = this.options;
    const wrap = instrument && ((compiled: StoryFunction) => instrument(index, compiled, generated));
    // The brackets tell V8 to compile the function now, and not to parse it twice.
    const source = wrap ? `f${index}=given((${generated.source}))` : `f${index}=(${generated.source})`;
    const compiled = this.scope.evaluate(source, wrap) as StoryFunction;
    if (generated.sites.size > 0) this.remember(index, generated);
    this.functions[index] = compiled;
    return compiled;
  }
}

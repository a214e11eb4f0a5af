// A story's functions as JavaScript, each compiled when it is first called.

import { StoryFault } from "../base/errors.js";
import { ALWAYS_GIVEN, type CodeOptions } from "../codegen/emitter.js";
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

/** A fault's chain of calls is read from these names. The brackets tell V8 not to parse the function twice. */
function named(index: number, source: string): string {
  return `({f${index}:(${source})}).f${index}`;
}

export class CompiledCode {
  /** Off until a game wants a lower limit than the size of JavaScript's own stack. */
  countsDepth = false;
  private generator: Generator;
  private madeScope: Scope | undefined;
  /** The forms that take any number of arguments. */
  private readonly functions: (StoryFunction | undefined)[];
  /** The functions whose variable in the scope has been set. */
  private readonly hasName: Uint8Array;
  private readonly shapes = new Map<number, Shape>();
  private readonly resumptions = new Map<number, Resumption>();
  private resumptionSource = 0;

  constructor(
    private readonly image: Image,
    private readonly options: CompilerOptions,
  ) {
    this.functions = new Array(image.functionFlags.length).fill(undefined);
    this.hasName = new Uint8Array(image.functionFlags.length);
    this.generator = this.newGenerator();
  }

  get scope(): Scope {
    this.madeScope ??= makeScope(this.image, {
      ...this.options.helpers(),
      compile: (index: number) => this.compile(index, ALWAYS_GIVEN),
    });
    return this.madeScope;
  }

  /** Starts again with code that counts its depth. No story code may be running. */
  countDepth(): void {
    if (this.countsDepth) return;
    this.countsDepth = true;
    this.generator = this.newGenerator();
    this.madeScope = undefined;
    this.functions.fill(undefined);
    this.hasName.fill(0);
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
    return this.functions[index] ?? this.compile(index, 0);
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
    const resumption = this.scope.evaluate(named(index, source)) as Resumption;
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
    const isCompiled = (index: number): boolean => this.hasName[index] === 1;
    return new Generator(this.image, { coverage, countsWork, countsDepth: this.countsDepth, isCompiled });
  }

  private remember(index: number, { locals, sites }: GeneratedFunction): Shape {
    const shape = { locals, sites };
    this.shapes.set(index, shape);
    return shape;
  }

  private compile(index: number, alwaysGiven: number): StoryFunction {
    const generated = this.generator.callable(index, alwaysGiven);
    const { instrument } = this.options;
    const wrap = instrument && ((compiled: StoryFunction) => instrument(index, compiled, generated));
    const source = wrap ? `given(${named(index, generated.source)})` : named(index, generated.source);
    const compiled = this.scope.evaluate(this.hasName[index] ? source : `f${index}=${source}`, wrap) as StoryFunction;
    if (generated.sites.size > 0) this.remember(index, generated);
    if (alwaysGiven === 0 || generated.locals === 0) this.functions[index] = compiled;
    this.hasName[index] = 1;
    return compiled;
  }
}

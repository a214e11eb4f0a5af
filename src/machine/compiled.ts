// A story's functions as JavaScript, each compiled when it is first called.

import { StoryFault } from "../base/errors.js";
import { type GeneratedFunction, Generator } from "../codegen/generate.js";
import { functionIndex, type Image } from "../image/image.js";

export type StoryFunction = (depth: number, ...values: number[]) => number;
type Resumption = (depth: number, site: number, values: readonly number[], base: number, result: number) => number;

/** Wraps a function that has just been compiled. */
export type Instrument = (index: number, compiled: StoryFunction, generated: GeneratedFunction) => StoryFunction;

type Shape = Pick<GeneratedFunction, "locals" | "sites">;
type Evaluate = (source: string, given: unknown) => unknown;

/**
 * Makes the one scope that all generated code is evaluated in. Helpers are constants there, and functions are
 * variables, so that a call is a direct one once its callee has been compiled.
 */
function makeScope(helpers: object, functionCount: number): Evaluate {
  let variables = "f0";
  for (let index = 1; index < functionCount; index++) variables += `,f${index}`;
  const scope = `"use strict";const{${Object.keys(helpers)}}=helpers;var ${variables};return(source,given)=>eval(source)`;
  return new Function("helpers", scope)(helpers) as Evaluate;
}

export class CompiledCode {
  private readonly generator: Generator;
  private readonly functions: (StoryFunction | undefined)[];
  private readonly shapes = new Map<number, Shape>();
  private readonly resumptions = new Map<number, Resumption>();
  /** The functions whose variable holds something. */
  private readonly declared: Uint8Array;
  private evaluate: Evaluate | undefined;

  constructor(
    private readonly image: Image,
    private readonly helpers: () => object,
    coverage: boolean,
    private readonly instrument: Instrument | undefined,
  ) {
    this.generator = new Generator(image, coverage);
    this.functions = new Array(image.functionFlags.length).fill(undefined);
    this.declared = new Uint8Array(image.functionFlags.length);
  }

  /** The helper behind every indirect call. */
  lookUpFunctions(): (value: number) => StoryFunction {
    const { functions } = this;
    const first = this.image.layout.firstFunction;
    const count = functions.length;
    const mask = this.image.wordSize === 4 ? -1 : 0xffff;
    const compile = (value: number): StoryFunction => this.at(this.indexOf(value));
    return function functionAt(value: number): StoryFunction {
      const index = (value & mask) - first;
      return (index >= 0 && index < count ? functions[index] : undefined) ?? compile(value);
    };
  }

  indexOf(value: number): number {
    const index = functionIndex(this.image, value);
    if (index < 0) throw new StoryFault("NOT_A_FUNCTION", `cannot call ${value}, which is not a function`);
    return index;
  }

  at(index: number): StoryFunction {
    return this.functions[index] ?? this.compile(index);
  }

  resumption(index: number): Resumption {
    let resumption = this.resumptions.get(index);
    if (!resumption) {
      resumption = this.define(this.generator.resumable(index), "") as Resumption;
      this.resumptions.set(index, resumption);
    }
    return resumption;
  }

  /** How many values a frame has at a call site, or -1 if the function has no such site. */
  valueCount(index: number, site: number): number {
    const { locals, sites } = this.shapeOf(index);
    const found = sites.get(site);
    return found ? locals + found.pending : -1;
  }

  private shapeOf(index: number): Shape {
    let shape = this.shapes.get(index);
    if (!shape) {
      const { locals, sites } = this.generator.callable(index);
      shape = { locals, sites };
      this.shapes.set(index, shape);
    }
    return shape;
  }

  private compile(index: number): StoryFunction {
    const generated = this.generator.callable(index);
    let compiled = this.define(generated, `f${index}=`) as StoryFunction;
    this.declared[index] = 1;
    if (this.instrument) {
      compiled = this.instrument(index, compiled, generated);
      this.evaluate?.(`f${index}=given`, compiled);
    }
    if (generated.sites.size > 0) this.shapes.set(index, { locals: generated.locals, sites: generated.sites });
    this.functions[index] = compiled;
    return compiled;
  }

  private define({ source, callees }: GeneratedFunction, assignment: string): unknown {
    this.evaluate ??= makeScope(this.helpers(), this.functions.length);
    let stubs = "";
    for (const callee of callees) if (this.declared[callee] === 0) stubs += `f${callee}=given(${callee});`;
    // The brackets tell V8 to compile the function now, and not to parse it twice.
    const result = this.evaluate(`${stubs}${assignment}(${source})`, this.stubFor);
    for (const callee of callees) this.declared[callee] = 1;
    return result;
  }

  private readonly stubFor = (index: number): StoryFunction => {
    return (depth, ...values) => this.at(index)(depth, ...values);
  };
}

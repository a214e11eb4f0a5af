// Runs a function straight from its tree until that has taken about as long as compiling it would.
//
// Most of what runs before the first prompt runs once, and only in part. An interpreted call has the call sites and
// frames of a compiled one, and is always resumed in compiled form.

import { Register } from "../../codegen/shared-memory.js";
import { FunctionFlag } from "../../image/image.js";
import type { StoryFunction } from "../compiled.js";
import type { Machine } from "../machine.js";
import { Activation, Exit } from "./activation.js";
import { formsOf } from "./forms.js";
import { Field, type Outline, Outliner } from "./outline.js";
import { makeTools, type Tools } from "./tools.js";

export interface Compiler {
  compile(index: number): StoryFunction;
  /** Compiles the rest of a call, from a label or the end of a loop's body, and runs it. */
  takeOver(index: number, site: number, base: number, locals: readonly number[]): number;
  noteSteps(steps: number): void;
}

interface Usage {
  calls: number;
  steps: number;
}

// Times, as steps of the interpreter.
const COMPILING_A_FUNCTION = 600;
const COMPILING_A_NODE = 20;
const CALLING = 10;

const WARM_CALLS = 2;

/** Interpreted calls take much more of the stack than compiled ones. */
const MOST_ACTIVE = 60;

export class Interpreter {
  private readonly outliner: Outliner;
  private readonly tools: Tools;
  /** Of the functions that have not been compiled. */
  private readonly usages = new Map<number, Usage>();
  private active = 0;

  constructor(
    private readonly machine: Machine,
    private readonly compiler: Compiler,
  ) {
    const forms = formsOf(machine.image);
    this.outliner = new Outliner(machine.image, forms);
    this.tools = makeTools(
      machine,
      forms.map((form) => form?.helper),
    );
  }

  /** Undefined if the function can only be compiled. */
  functionAt(index: number): StoryFunction | undefined {
    const outline = this.outliner.outline(index);
    if (!outline) return undefined;
    const { patience = 1 } = this.machine.options;
    const mostSteps = patience * (COMPILING_A_FUNCTION + (COMPILING_A_NODE * outline.nodes.length) / Field.count);
    // A fault's chain of calls is read from such names.
    const run = Object.defineProperty((call: Activation): Exit => call.run(), "name", { value: `f${index}` });
    const usage = { calls: 0, steps: 0 };
    this.usages.set(index, usage);
    return (...values) => {
      if (usage.steps > mostSteps || this.active >= MOST_ACTIVE) {
        this.usages.delete(index);
        return this.compiler.compile(index)(...values);
      }
      usage.calls++;
      const call = this.begin(outline, values, mostSteps);
      this.active++;
      try {
        if (run(call) !== Exit.tired)
          return outline.usesStack ? this.machine.stack.leave(call.base, call.result) : call.result;
      } catch (thrown) {
        this.keep(thrown, index, call);
        throw thrown;
      } finally {
        this.active--;
        usage.steps += CALLING + call.steps;
        this.compiler.noteSteps(CALLING + call.steps);
      }
      usage.calls += WARM_CALLS;
      return this.compiler.takeOver(index, call.site, call.base, call.slots.slice(0, call.height));
    };
  }

  /** The functions that are likely to be called again. None is given twice. */
  takeWarm(): number[] {
    const warm = [...this.usages].filter(([, { calls }]) => calls >= WARM_CALLS).map(([index]) => index);
    for (const index of warm) this.usages.delete(index);
    return warm;
  }

  private begin(outline: Outline, values: readonly number[], mostSteps: number): Activation {
    const locals: number[] = [];
    const given = outline.stackArguments ? 0 : Math.min(values.length, outline.parameters);
    for (let i = 0; i < outline.locals; i++) locals.push(i < given ? values[i] : 0);
    const base = outline.usesStack ? this.machine.registers[Register.stackTop] : 0;
    if (outline.stackArguments) locals.fill(this.machine.stack.pushArguments(values), 0, 1);
    return new Activation(this.tools, outline, locals, base, mostSteps);
  }

  private keep(thrown: unknown, index: number, { site, slots, height, base }: Activation): void {
    const { chain, image } = this.machine;
    if (!chain.isSignal(thrown) || !(image.functionFlags[index] & FunctionFlag.suspends)) return;
    chain.recordExact({ function: index, site, values: slots.slice(0, height), base });
  }
}

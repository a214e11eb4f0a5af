// Interprets a story's code, and moves what is busy to WebAssembly a batch at a time.
//
// A story is hundreds of functions, each a little warm. V8 takes seconds to optimise them all as JavaScript, and runs
// them slowly until then, where WebAssembly is quick from its first call. But a batch has a cost of its own, so it
// waits until its functions have spent about that long in the interpreter. Both share all state, and so a batch can
// arrive in the middle of a turn.

import { Register } from "../codegen/arena-layout.js";
import type { CodeScope } from "../codegen/javascript.js";
import type { Member } from "../codegen/wasm/module.js";
import type { Image } from "../image/image.js";
import { Builder } from "../ir/builder.js";
import { load, variable } from "../ir/expressions.js";
import { inline } from "../ir/inline.js";
import { policyByCounts } from "../ir/inlining-policy.js";
import { type Compiled, Interpreted, type InterpreterHost } from "../ir/interpreter.js";
import type { Callee, Label, Procedure } from "../ir/nodes.js";
import type { Arena } from "./arena.js";
import { WasmLinker } from "./wasm-linker.js";

/** A function, or a form that carries one on from the middle. */
interface Unit extends Member {
  readonly interpreted: Interpreted;
  use(compiled: Compiled): void;
}

// Costs are in statements interpreted.
const COST_OF_BATCH = 10_000;
const COST_PER_STATEMENT = 2;
/** A function is left for a later batch until it has had this many calls, or has run this many times its length. */
const LEAST_CALLS = 3;
const LEAST_RUNS = 4;
const STEPS_BETWEEN_REVIEWS = 30_000;
const LONGEST_INTERPRETED_CALL = 5_000;
/** A story could leave a long function's calls waiting in hundreds of its loops, and have it compiled for each. */
const MOST_CONTINUATIONS = 4;
/** V8 refuses a function with over 50,000 locals, and takes seconds to compile one much larger than this. */
const MOST_STATEMENTS = 40_000;

export class WasmTier implements InterpreterHost {
  readonly view: DataView;
  readonly patience: number;
  private stepsToReview = 0;
  private waiting: Unit[] = [];
  /** All that has been interpreted: functions by their index, and anything by its procedure. */
  private readonly known = new Map<number | Procedure, Interpreted>();
  private readonly continuations = new Map<Interpreted, Map<Label, Compiled>>();
  private readonly linker: WasmLinker;
  private readonly readers: readonly Compiled[];

  constructor(
    image: Image,
    private readonly arena: Arena,
    private readonly scope: CodeScope,
    /** Scales the costs. */
    private readonly reluctance: number,
  ) {
    this.view = arena.view;
    this.patience = reluctance * LONGEST_INTERPRETED_CALL;
    this.linker = new WasmLinker(arena, scope, image.layout.memorySize);
    this.readers = ["byte", "short", "long"].map((name) => scope.helper(name) as Compiled);
  }

  canCompile({ statements }: Procedure): boolean {
    return statements.length <= MOST_STATEMENTS;
  }

  /** Gives the interpreted form. `use` is given the compiled one, if there ever is one. */
  adopt(index: number | undefined, procedure: Procedure, use: Unit["use"]): Compiled {
    const interpreted = this.interpreted(procedure);
    if (index !== undefined) this.known.set(index, interpreted);
    this.waiting.push({ index, procedure, interpreted, use });
    return interpreted.run;
  }

  noteSteps(steps: number): void {
    this.stepsToReview -= steps;
    if (this.stepsToReview < 0) this.review();
  }

  private review(): void {
    this.stepsToReview = this.reluctance * STEPS_BETWEEN_REVIEWS;
    const { waiting } = this;
    let balance = -this.reluctance * COST_OF_BATCH;
    for (let i = 0; i < waiting.length; i++) {
      const { interpreted, procedure } = waiting[i];
      if (isWarm(waiting[i]))
        balance += interpreted.steps - this.reluctance * COST_PER_STATEMENT * procedure.statements.length;
    }
    if (balance > 0) this.compile(isWarm);
  }

  compileAll(): boolean {
    return this.compile(() => true);
  }

  read(size: number, address: number): number {
    return this.readers[size >> 1](address);
  }

  at(index: number): Compiled {
    return this.scope.at(index);
  }

  find(callee: Extract<Callee, { kind: "helper" | "routine" }>): Compiled {
    return callee.kind === "routine"
      ? this.interpreted(callee.procedure).run
      : (this.scope.helper(callee.name) as Compiled);
  }

  isUnwinding(): boolean {
    return this.arena.words[Register.unwinding] !== 0;
  }

  takeOver(interpreted: Interpreted, label: Label, variables: readonly number[]): number | undefined {
    const forms = this.continuations.get(interpreted) ?? new Map<Label, Compiled>();
    const { passed } = this.arena.layout;
    if (!forms.has(label) && forms.size < MOST_CONTINUATIONS) {
      const procedure = enteredAt(interpreted.procedure, label, passed);
      const unit = {
        index: undefined,
        procedure,
        interpreted,
        use: (compiled: Compiled) => forms.set(label, compiled),
      };
      this.continuations.set(interpreted, forms);
      this.known.set(procedure, interpreted);
      this.waiting.push(unit);
      this.compile((each) => each.interpreted === interpreted || isWarm(each));
    }
    this.arena.words.set(variables, passed >> 2);
    return forms.get(label)?.(0, 0, 0, 0, 0);
  }

  private interpreted(procedure: Procedure): Interpreted {
    let interpreted = this.known.get(procedure);
    if (!interpreted) {
      interpreted = new Interpreted(procedure, this);
      this.known.set(procedure, interpreted);
    }
    return interpreted;
  }

  /** False if the story is near the end of the stack, or the process of its memory. The interpreter carries on. */
  private compile(isChosen: (unit: Unit) => boolean): boolean {
    const batch = this.waiting.filter(isChosen);
    try {
      const functions = this.linker.link(batch, (procedure) => this.prepare(procedure));
      for (const [position, { use }] of batch.entries()) use(functions[position]);
      this.waiting = this.waiting.filter((unit) => !isChosen(unit));
      return true;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      for (const { interpreted } of batch) interpreted.steps = 0;
      return false;
    }
  }

  private prepare(procedure: Procedure): Procedure {
    const host = this.known.get(procedure);
    if (!host) return procedure;
    const policy = policyByCounts(host, procedure, (callee) => this.interpretedFor(callee));
    return policy ? inline(procedure, policy) : procedure;
  }

  private interpretedFor(callee: Callee): Interpreted | undefined {
    if (callee.kind === "routine") return this.interpreted(callee.procedure);
    return callee.kind === "function" ? this.known.get(callee.index) : undefined;
  }
}

function isWarm({ interpreted, procedure }: Unit): boolean {
  return interpreted.calls >= LEAST_CALLS || interpreted.steps >= LEAST_RUNS * procedure.statements.length;
}

/** The form that starts at a label, and finds the values of all its variables in the arena. */
function enteredAt(procedure: Procedure, label: Label, passed: number): Procedure {
  const ir = new Builder(procedure.variables);
  for (let i = 0; i < procedure.variables; i++) ir.set(variable(i), load(4, passed + 4 * i));
  ir.jump(label);
  const { name, variables, labels, statements } = procedure;
  return { name, parameters: 0, zeroed: 0, variables, labels, statements: ir.statements.concat(statements) };
}

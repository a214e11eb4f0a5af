// Builds the IR of one of a story's functions, whether from Inter or from a story file. It adds what they all need:
// the passing of arguments, the checks on work and depth, and a way out and back in at every call.

import { FileError } from "../base/errors.js";
import { add, atMost, constant, expression, type Operand, variable, ZERO } from "../ir/expressions.js";
import type { Callee, Expression, Label, Procedure, Site, Statement, Variable } from "../ir/nodes.js";
import { prune } from "../ir/prune.js";
import { DIRECT_ARGUMENTS, registers } from "./arena-layout.js";
import { CodeBuilder, type CodeContext } from "./routine.js";
import { enter, enterLeaf, functionIndex, spend } from "./routines/control.js";
import { dropTo, passedAt, pull, pullArguments, push, pushArguments } from "./routines/stack.js";

/** What a caller needs to know of a function. */
export interface Signature {
  /** How many of its locals the arguments may fill. */
  readonly parameters: number;
  /** It takes its arguments on the stack instead. */
  readonly stackArguments: boolean;
  /** It reads `registers.argumentCount` before it begins. One that has to is taken to. */
  readonly countsArguments?: boolean;
  /** It has no site, and all that it calls are shallow too (see `TALLEST_SHALLOW`). A call of it is then no site. */
  readonly isShallow?: boolean;
}

export interface FunctionDirectory {
  /** -1 if the value is no function. */
  indexOf(value: number): number;
  /** Whether a call of this value may be bound now, for good. If not, `indexOf` is asked at each call. */
  isFixed(value: number): boolean;
  signature(index: number): Signature;
}

export interface FunctionOutline {
  readonly index: number;
  readonly locals: number;
  /** If so, its frame has a base, and returning drops whatever it left on the stack. */
  readonly usesStack: boolean;
  /** If it calls only shallow functions, it may be left out of a fault's chain of calls. */
  readonly isSupport: boolean;
}

export interface StoryFunction {
  readonly procedure: Procedure;
  /** How many values a frame has at a site, or -1 if there is no such site. */
  valueCount(site: number): number;
  /** The form that carries on from a site. It is passed the result, the base and the values, all in the arena. */
  resumption(site: number): Procedure;
}

interface Resumable {
  readonly pending: number;
  /** Play goes on after this. */
  readonly statement: Statement;
}

/** The site of a function that has its arguments, and has done nothing else. No stored frame is at this one. */
const BEGUN = -2;
/** A unit of work is about this many statements, so that a long loop body costs more than a short one. */
const STATEMENTS_PER_UNIT = 12;
const MOST_UNITS = 64;
const MOST_PENDING = 8192;

const workOf = (statements: number): number => Math.min(MOST_UNITS, 1 + Math.floor(statements / STATEMENTS_PER_UNIT));

function needsCount({ parameters, stackArguments, countsArguments }: Signature): boolean {
  return stackArguments || countsArguments === true || parameters > DIRECT_ARGUMENTS;
}

export class FunctionBuilder extends CodeBuilder {
  readonly locals: readonly Variable[];
  /** The height of the stack when the function was called. */
  readonly base: Expression;
  /** How many of the pending variables a frame keeps, if it is recorded at the next site. */
  pendingCount = 0;
  /** By whatever number the source knows each place by. */
  readonly sourceLabels = new Map<number, Label>();
  private readonly pendings: Variable[] = [];
  private readonly sites = new Map<number, Resumable>();
  private readonly direct: number;
  private readonly result: Variable;
  private readonly siteVariable: Variable;
  private readonly exit: Label;
  private readonly unwind: Label;
  private makesCalls = false;
  private makesDeepCalls = false;
  private beginning = 0;
  private pendingAtBeginning = 0;

  constructor(
    context: CodeContext,
    private readonly functions: FunctionDirectory,
    private readonly outline: FunctionOutline,
  ) {
    const { parameters, stackArguments } = functions.signature(outline.index);
    const firstLocal = stackArguments ? DIRECT_ARGUMENTS : 0;
    super(context, firstLocal + outline.locals);
    this.direct = stackArguments ? DIRECT_ARGUMENTS : Math.min(parameters, DIRECT_ARGUMENTS);
    const locals: Variable[] = [];
    for (let i = 0; i < outline.locals; i++) locals.push(variable(firstLocal + i));
    this.locals = locals;
    this.base = outline.usesStack ? this.variable() : ZERO;
    this.result = this.variable();
    this.siteVariable = this.variable();
    this.exit = this.label();
    this.unwind = this.label();
    if (this.base.kind === "variable") this.set(this.base, registers.stackTop);
    if (stackArguments) this.discard(this.run(pushArguments, [0, 1, 2, 3, 4].map(variable)));
    else if (parameters > DIRECT_ARGUMENTS) {
      const end = this.label();
      for (let i = DIRECT_ARGUMENTS; i < parameters; i++) {
        this.branch(atMost(registers.argumentCount, i), end);
        this.set(locals[i], passedAt(this, i));
      }
      this.place(end);
    }
    this.release(0);
  }

  /** Ends the setting up. From here on, all that the function knows is in its locals and pending variables. */
  begin(): void {
    this.beginning = this.statements.length;
    this.pendingAtBeginning = this.pendingCount;
  }

  /** A variable that outlasts a site, while `pendingCount` is above its position. */
  pending(position: number): Variable {
    if (position >= MOST_PENDING)
      throw new FileError("FILE_TOO_LARGE", `a call has over ${MOST_PENDING} operands waiting`);
    while (this.pendings.length <= position) this.pendings.push(this.variable());
    return this.pendings[position];
  }

  /** Evaluates an expression into the next pending variable. */
  keep(value: Operand): Variable {
    const kept = this.pending(this.pendingCount++);
    this.set(kept, value);
    return kept;
  }

  labelAt(place: number): Label {
    if (!this.sourceLabels.has(place)) this.sourceLabels.set(place, this.label());
    return this.sourceLabels.get(place) as Label;
  }

  push(value: Operand): void {
    this.discard(this.run(push, [value]));
  }

  pull(): Variable {
    return this.run(pull, [this.base]);
  }

  /** Every jump backward counts toward the turn's work. */
  override branch(condition: Expression | undefined, label: Label): void {
    const start = this.places[label];
    if (start >= 0 && this.isReachable) {
      const mark = this.mark();
      this.discard(this.run(spend, [workOf(this.statements.length - start)]));
      this.release(mark);
    }
    super.branch(condition, label);
  }

  override return(value: Operand): void {
    this.move(this.result, expression(value));
    this.jump(this.exit);
  }

  callFunction(index: number, operands: readonly Expression[], site: number): Variable {
    const signature = this.functions.signature(index);
    const callee: Callee = { kind: "function", index };
    const direct = this.passing(operands, needsCount(signature));
    this.makesCalls = true;
    return signature.isShallow ? this.invoke(callee, direct) : this.callStory(callee, direct, site);
  }

  callValue(target: Expression, operands: readonly Expression[], site: number): Variable {
    const index =
      target.kind === "constant" && this.functions.isFixed(target.value) ? this.functions.indexOf(target.value) : -1;
    if (index >= 0) return this.callFunction(index, operands, site);
    const callee: Callee = { kind: "indirect", index: this.run(functionIndex, [target]) };
    return this.callStory(callee, this.passing(operands, true), site);
  }

  /** The arguments are the top `count` values of the stack, the first on top. */
  callWithStack(target: Expression, count: Expression, site: number): Variable {
    const callee: Callee = { kind: "indirect", index: this.run(functionIndex, [target]) };
    this.discard(this.run(pullArguments, [count, this.base]));
    return this.callStory(
      callee,
      [0, 1, 2, 3, 4].map((position) => passedAt(this, position)),
      site,
    );
  }

  /** Calls a helper that may ask for the call chain. */
  suspending(name: string, operands: readonly Operand[], site: number): Variable {
    return this.atSite({ kind: "helper", name }, operands, site);
  }

  /** A site that is no call: a frame can be resumed here, though none is ever recorded. */
  resumableHere(site: number): void {
    this.place(this.label());
    this.sites.set(site, { pending: this.pendingCount, statement: this.statements[this.statements.length - 1] });
  }

  /** A function that runs off its end must have been given a `return`. */
  finish(): StoryFunction {
    const { index, isSupport } = this.outline;
    const body = this.statements;
    const work = workOf(body.length >> 2);
    const isNoted = this.makesDeepCalls || !isSupport;
    this.writeExits(isNoted);
    this.release(0);
    const entry = this.aside(() => {
      this.pendingCount = this.pendingAtBeginning;
      if (this.makesDeepCalls) this.discard(this.atSite(this.context.calleeOf(enter), [index, work], BEGUN));
      else if (isNoted) this.discard(this.run(enterLeaf, [index]));
      // A short function that calls nothing cannot run for long, and its caller is charged.
      if (!this.makesDeepCalls && (this.makesCalls || work > 1)) this.discard(this.run(spend, [work]));
    });
    body.splice(this.beginning, 0, ...entry);
    const zeroed = (this.locals.at(-1)?.value ?? -1) + 1;
    return {
      procedure: this.procedure(`f${index}`, this.direct, Math.max(this.direct, zeroed)),
      valueCount: (site) =>
        this.sites.has(site) ? this.locals.length + (this.sites.get(site) as Resumable).pending : -1,
      resumption: (site) => this.resumption(this.sites.get(site) as Resumable, isNoted),
    };
  }

  /** Gives the direct arguments, having put the rest where the callee will look. */
  private passing(operands: readonly Expression[], counts: boolean): readonly Expression[] {
    if (counts) this.store(registers.argumentCount, operands.length);
    for (let i = DIRECT_ARGUMENTS; i < operands.length; i++) this.store(passedAt(this, i), operands[i]);
    return operands.length > DIRECT_ARGUMENTS ? operands.slice(0, DIRECT_ARGUMENTS) : operands;
  }

  private callStory(callee: Callee, operands: readonly Expression[], site: number): Variable {
    this.makesDeepCalls ||= this.isReachable;
    return this.atSite(callee, operands, site);
  }

  private atSite(callee: Callee, operands: readonly Operand[], id: number): Variable {
    const site: Site = { id, variable: this.siteVariable, leaveFor: this.unwind };
    const result = this.invoke(callee, operands, site);
    if (this.isReachable)
      this.sites.set(id, { pending: this.pendingCount, statement: this.statements[this.statements.length - 1] });
    return result;
  }

  private writeExits(isNoted: boolean): void {
    this.place(this.exit);
    if (this.outline.usesStack) this.discard(this.run(dropTo, [this.base]));
    if (isNoted) this.store(registers.room, add(registers.room, 4));
    super.return(this.result);
    if (this.sites.size === 0) return;
    this.place(this.unwind);
    const frame = [constant(this.outline.index), this.siteVariable, this.base, ...this.locals, ...this.pendings];
    this.discard(this.helper("keepFrame", frame));
    super.return(undefined);
  }

  /** Gives the statements that `write` emits, and leaves the function's own as they were. */
  private aside(write: () => void): Statement[] {
    const own = this.statements;
    const written: Statement[] = [];
    this.statements = written;
    this.isReachable = true;
    write();
    this.statements = own;
    return written;
  }

  private resumption({ pending, statement }: Resumable, isNoted: boolean): Procedure {
    const { index } = this.outline;
    const label = this.label();
    const values = [...this.locals, ...this.pendings.slice(0, pending)];
    const entry = this.aside(() => {
      for (const [position, value] of values.entries()) this.set(value, passedAt(this, position + 2));
      if (isNoted) this.discard(this.run(enterLeaf, [index]));
      if (statement.kind === "call" && statement.result) this.set(statement.result, passedAt(this, 0));
      if (this.base.kind === "variable") this.set(this.base, passedAt(this, 1));
      this.jump(label);
    });
    const after = this.statements.indexOf(statement) + 1;
    const statements = this.statements.toSpliced(after, 0, { kind: "label", condition: undefined, label });
    return prune({ ...this.procedure(`f${index}`, 0), statements: entry.concat(statements) });
  }
}

// Collects a procedure's statements. What cannot be reached is dropped as it comes.

import { expression, mayFault, not, type Operand, variable } from "./expressions.js";
import type { Access, Call, Callee, Expression, Label, Procedure, Site, Statement, Variable } from "./nodes.js";

export class Builder {
  statements: Statement[] = [];
  /** False between a jump and the next label. */
  isReachable = true;
  /** Where each label is among the statements, or -1. */
  protected readonly places: number[] = [];
  private variables: number;
  private readonly temporaries: Variable[] = [];
  private temporariesInUse = 0;

  /** The first `named` variables are the caller's to use. */
  constructor(named: number) {
    this.variables = named;
  }

  /** One that lasts to the end of the procedure. */
  variable(): Variable {
    return variable(this.variables++);
  }

  /** One that lasts until `release` is given an earlier mark. */
  temporary(): Variable {
    if (this.temporariesInUse === this.temporaries.length) this.temporaries.push(this.variable());
    return this.temporaries[this.temporariesInUse++];
  }

  mark(): number {
    return this.temporariesInUse;
  }

  release(mark: number): void {
    this.temporariesInUse = mark;
  }

  emit(statement: Statement): void {
    if (this.isReachable) this.statements.push(statement);
  }

  set(target: Variable, value: Operand): void {
    if (value !== target) this.emit({ kind: "set", target, value: expression(value) });
  }

  /** Sets a variable to a value that will not be used again, and so may be put there by the call that gives it. */
  move(target: Variable, value: Expression): void {
    const call = this.callGiving(value);
    if (call) call.result = target;
    else this.set(target, value);
  }

  store(target: Access, value: Operand): void {
    this.emit({ kind: "store", target, value: expression(value) });
  }

  /** Evaluates an expression now. */
  hold(value: Operand): Variable {
    const held = this.temporary();
    this.set(held, value);
    return held;
  }

  /** Makes an expression cheap to use twice. */
  reusable(value: Expression): Expression {
    return value.kind === "constant" || value.kind === "variable" ? value : this.hold(value);
  }

  /** For a value that is not wanted. Its fault still happens. */
  discard(value: Expression): void {
    const call = this.callGiving(value);
    if (call) call.result = undefined;
    else if (mayFault(value)) this.hold(value);
  }

  invoke(callee: Callee, operands: readonly Operand[], site?: Site): Variable {
    const result = this.temporary();
    const values = new Array<Expression>(operands.length);
    for (let i = 0; i < values.length; i++) values[i] = expression(operands[i]);
    this.emit({ kind: "call", callee, operands: values, result, site });
    return result;
  }

  /** Calls one of the machine's own functions. */
  helper(name: string, operands: readonly Operand[] = []): Variable {
    return this.invoke({ kind: "helper", name }, operands);
  }

  label(): Label {
    return this.places.push(-1) - 1;
  }

  isPlaced(label: Label): boolean {
    return this.places[label] >= 0;
  }

  place(label: Label): void {
    const { statements } = this;
    const last = statements[statements.length - 1];
    if (last?.kind === "branch" && !last.condition) {
      const before = statements[statements.length - 2];
      if (last.label === label) statements.pop();
      else if (before?.kind === "branch" && before.condition && before.label === label) {
        // A branch over a jump is one branch the other way.
        statements.splice(-2, 2, { kind: "branch", condition: not(before.condition), label: last.label });
      }
    }
    this.isReachable = true;
    this.places[label] = statements.push({ kind: "label", condition: undefined, label }) - 1;
  }

  jump(label: Label): void {
    this.branch(undefined, label);
  }

  branch(condition: Expression | undefined, label: Label): void {
    const always = condition === undefined || condition.kind === "constant";
    if (condition?.kind === "constant" && condition.value === 0) return;
    this.emit({ kind: "branch", condition: always ? undefined : condition, label });
    if (always) this.isReachable = false;
  }

  /** With no value, the procedure is unwinding. */
  return(value: Operand | undefined): void {
    this.emit({ kind: "return", target: undefined, value: value === undefined ? undefined : expression(value) });
    this.isReachable = false;
  }

  when(condition: Expression, then: () => void, otherwise?: () => void): void {
    const end = this.label();
    const second = otherwise ? this.label() : end;
    this.branch(not(condition), second);
    then();
    if (otherwise) {
      this.jump(end);
      this.place(second);
      otherwise();
    }
    this.place(end);
  }

  /** Repeats the body until it jumps to `end`, or returns. */
  loop(body: (end: Label) => void): void {
    const [start, end] = [this.label(), this.label()];
    this.place(start);
    body(end);
    this.jump(start);
    this.place(end);
  }

  /** The last statement, if it is the call that has just put this value in a temporary. */
  private callGiving(value: Expression): Call | undefined {
    const last = this.statements.at(-1);
    const isFresh = this.temporariesInUse > 0 && value === this.temporaries[this.temporariesInUse - 1];
    return isFresh && last?.kind === "call" && last.result === value ? last : undefined;
  }

  procedure(name: string, parameters: number, zeroed = parameters): Procedure {
    const { variables, statements } = this;
    return { name, parameters, zeroed, variables, labels: this.places.length, statements };
  }
}

// Runs a procedure as it stands. Most of a story's code runs only a few times, which is over before it could have been
// compiled. The counts that this keeps say what is worth compiling, and what is worth inlining.

import type { Call, Callee, Expression, Label, Procedure, Size } from "./nodes.js";
import { labelPlaces } from "./prune.js";

export type Compiled = (...values: number[]) => number;

export interface InterpreterHost {
  /** The arena. */
  readonly view: DataView;
  read(size: Size, address: number): number;
  /** One of the story's functions. */
  at(index: number): Compiled;
  find(callee: Extract<Callee, { kind: "helper" | "routine" }>): Compiled;
  isUnwinding(): boolean;
  /** Told how many statements have been run, as each call ends. */
  noteSteps(steps: number): void;
  /** Offered a call that has gone on for long. Gives its result, if it can be finished some faster way. */
  takeOver(interpreted: Interpreted, label: Label, variables: readonly number[]): number | undefined;
  /** How many statements a call may take before that. */
  readonly patience: number;
}

export class Interpreted {
  calls = 0;
  /** Statements run, in all calls. */
  steps = 0;
  /** For each statement that is a call, how often it has been made. */
  readonly counts: number[];
  /** For each statement, the helper or routine that it has called. */
  private readonly targets: (Compiled | undefined)[];
  private readonly places: Int32Array;
  private readonly zeros: number[];

  constructor(
    readonly procedure: Procedure,
    private readonly host: InterpreterHost,
  ) {
    this.counts = new Array(procedure.statements.length).fill(0);
    this.targets = new Array(procedure.statements.length).fill(undefined);
    this.places = labelPlaces(procedure);
    this.zeros = new Array(procedure.variables).fill(0);
  }

  readonly run: Compiled = (a = 0, b = 0, c = 0, d = 0, e = 0) => {
    const { parameters } = this.procedure;
    const variables = this.zeros.slice();
    if (parameters > 0) variables[0] = a;
    if (parameters > 1) variables[1] = b;
    if (parameters > 2) variables[2] = c;
    if (parameters > 3) variables[3] = d;
    if (parameters > 4) variables[4] = e;
    this.calls++;
    return this.execute(variables);
  };

  private execute(variables: number[]): number {
    const { places, host } = this;
    const { statements } = this.procedure;
    let steps = 0;
    for (let at = 0; ; at++, steps++) {
      const statement = statements[at];
      if (statement.kind === "set") variables[statement.target.value] = this.value(statement.value, variables);
      else if (statement.kind === "branch") {
        if (statement.condition && this.value(statement.condition, variables) === 0) continue;
        const to = places[statement.label];
        if (to < at && steps > host.patience) {
          this.steps += steps;
          steps = 0;
          const result = host.takeOver(this, statement.label, variables);
          if (result !== undefined) return result;
        }
        at = to;
      } else if (statement.kind === "call") {
        const { result, site } = statement;
        this.counts[at]++;
        const value = this.call(statement, at, variables);
        if (site && host.isUnwinding()) {
          variables[site.variable.value] = site.id;
          at = places[site.leaveFor];
        } else if (result) variables[result.value] = value;
      } else if (statement.kind === "store") {
        const { size, address, offset } = statement.target;
        store(host.view, size, this.value(address, variables) + offset, this.value(statement.value, variables));
      } else if (statement.kind === "return") {
        this.steps += steps;
        host.noteSteps(steps);
        return statement.value ? this.value(statement.value, variables) : 0;
      }
    }
  }

  private call({ callee, operands }: Call, at: number, variables: readonly number[]): number {
    const { host } = this;
    let target = this.targets[at];
    if (callee.kind === "function") target = host.at(callee.index);
    else if (callee.kind === "indirect") target = host.at(variables[callee.index.value]);
    else if (!target) target = this.targets[at] = host.find(callee);
    const count = operands.length;
    if (callee.kind === "helper") {
      const values = new Array<number>(count);
      for (let i = 0; i < count; i++) values[i] = this.value(operands[i], variables);
      // A helper may give a boolean, or nothing.
      return target(...values) | 0;
    }
    // WebAssembly is slow to make up for an argument that is left out.
    return target(
      count > 0 ? this.value(operands[0], variables) : 0,
      count > 1 ? this.value(operands[1], variables) : 0,
      count > 2 ? this.value(operands[2], variables) : 0,
      count > 3 ? this.value(operands[3], variables) : 0,
      count > 4 ? this.value(operands[4], variables) : 0,
    );
  }

  private value(value: Expression, variables: readonly number[]): number {
    if (value.kind === "variable") return variables[value.value];
    if (value.kind === "constant") return value.value;
    if (value.kind === "operation")
      return value.apply(this.value(value.left, variables), this.value(value.right, variables));
    const address = this.value(value.address, variables);
    if (value.kind === "read") return this.host.read(value.size, address);
    return load(this.host.view, value.size, address + value.offset);
  }
}

function load(view: DataView, size: Size, at: number): number {
  return size === 4 ? view.getInt32(at, true) : size === 2 ? view.getUint16(at, true) : view.getUint8(at);
}

function store(view: DataView, size: Size, at: number, value: number): void {
  if (size === 4) view.setInt32(at, value, true);
  else if (size === 2) view.setUint16(at, value, true);
  else view.setUint8(at, value);
}

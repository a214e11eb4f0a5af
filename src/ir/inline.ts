// Puts the bodies of small procedures in place of calls to them. V8 does not do this for WebAssembly in Node 20, nor
// in its first tier in any release.

import { Builder } from "./builder.js";
import { load, operate, read, variable } from "./expressions.js";
import type { Access, Call, Callee, Expression, Label, Procedure, Site, Statement, Variable } from "./nodes.js";
import { targetOf } from "./nodes.js";

/** Gives the procedure to put in place of a call, if any. `depth` counts the inlined calls that it is within. */
export type InliningPolicy = (callee: Callee, isInLoop: boolean, depth: number) => Procedure | undefined;

/** What inlining needs to know of a procedure. */
interface Facts {
  readonly isAssigned: Uint8Array;
  /** For each statement. */
  readonly isInLoop: Uint8Array;
}

/** How one copy of a procedure fits into the whole. */
interface Copy {
  /** By variable. Undefined for the outermost procedure, whose variables stay as they are. */
  readonly values: readonly Expression[] | undefined;
  readonly firstLabel: Label;
  /** Variables from here on are free for the calls that it makes. */
  readonly firstFree: number;
  /** What becomes of a `return`. */
  leave(value: Expression | undefined): void;
}

function factsOf({ statements, variables, labels }: Procedure): Facts {
  const facts = { isAssigned: new Uint8Array(variables), isInLoop: new Uint8Array(statements.length) };
  const places = new Int32Array(labels).fill(-1);
  for (let at = 0; at < statements.length; at++) {
    const statement = statements[at];
    if (statement.kind === "label") places[statement.label] = at;
    else if (statement.kind === "set") facts.isAssigned[statement.variable.value] = 1;
    else if (statement.kind === "call" && statement.result) facts.isAssigned[statement.result.value] = 1;
    const target = targetOf(statement);
    if (target >= 0 && places[target] >= 0) facts.isInLoop.fill(1, places[target], at);
  }
  return facts;
}

function substitute(value: Expression, values: Copy["values"]): Expression {
  if (!values || value.kind === "constant") return value;
  if (value.kind === "variable") return values[value.value];
  if (value.kind === "operation") {
    return operate(value.operator, substitute(value.left, values), substitute(value.right, values));
  }
  if (value.address.kind === "constant") return value;
  const address = substitute(value.address, values);
  return value.kind === "read" ? read(value.size, address) : load(value.size, value.offset, address);
}

export class Inliner {
  private readonly known = new Map<Procedure, Facts>();
  private out = new Builder(0);
  private variables = 0;
  private policy: InliningPolicy = () => undefined;

  inline(procedure: Procedure, policy: InliningPolicy): Procedure {
    const out = new Builder(0);
    this.out = out;
    this.policy = policy;
    this.variables = procedure.variables;
    const leave = (value: Expression | undefined): void => out.return(value);
    const copy = { values: undefined, firstLabel: this.labelsFor(procedure), firstFree: procedure.variables, leave };
    this.copyBody(procedure, copy, false, 0);
    return { ...out.procedure(procedure.name, procedure.parameters, procedure.zeroed), variables: this.variables };
  }

  private factsOf(procedure: Procedure): Facts {
    if (!this.known.has(procedure)) this.known.set(procedure, factsOf(procedure));
    return this.known.get(procedure) as Facts;
  }

  private labelsFor({ labels }: Procedure): Label {
    const first = this.out.label();
    for (let i = 1; i < labels; i++) this.out.label();
    return first;
  }

  private copyBody(procedure: Procedure, copy: Copy, isInLoop: boolean, depth: number): void {
    const { statements } = procedure;
    const inLoop = this.factsOf(procedure).isInLoop;
    for (let at = 0; at < statements.length; at++) {
      const statement = statements[at];
      if (statement.kind === "label") this.out.place(copy.firstLabel + statement.label);
      else if (!this.out.isReachable) continue;
      else if (statement.kind === "call") this.copyCall(statement, copy, isInLoop || inLoop[at] === 1, depth);
      else this.copyStatement(statement, copy);
    }
  }

  private copyStatement(statement: Exclude<Statement, { kind: "label" | "call" }>, copy: Copy): void {
    const { out } = this;
    const { values } = copy;
    if (statement.kind === "return") copy.leave(statement.value && substitute(statement.value, values));
    else if (statement.kind === "branch") {
      out.branch(statement.condition && substitute(statement.condition, values), copy.firstLabel + statement.label);
    } else if (!values) out.emit(statement);
    else if (statement.kind === "set") {
      out.set(values[statement.variable.value] as Variable, substitute(statement.value, values));
    } else out.store(substitute(statement.place, values) as Access, substitute(statement.value, values));
  }

  private copyCall(original: Call, copy: Copy, isInLoop: boolean, depth: number): void {
    const { out } = this;
    const call = copy.values ? renamed(original, copy.values, copy.firstLabel) : original;
    const callee = this.policy(call.callee, isInLoop, depth);
    if (!callee) {
      out.emit(call);
      return;
    }
    const { isAssigned } = this.factsOf(callee);
    const values = new Array<Expression>(callee.variables);
    let free = copy.firstFree;
    for (let i = 0; i < values.length; i++) {
      const given = i < callee.parameters ? call.operands[i] : undefined;
      if (given && !isAssigned[i] && (given.kind === "constant" || given.kind === "variable")) values[i] = given;
      else {
        values[i] = variable(free++);
        if (i < callee.zeroed) out.set(values[i] as Variable, given ?? 0);
      }
    }
    this.variables = Math.max(this.variables, free + 1);
    // An operand that the callee has no use for may still fault.
    for (const spare of call.operands.slice(callee.parameters)) out.set(variable(free), spare);
    const end = out.label();
    const leave = (value: Expression | undefined): void => {
      if (!value && call.site) out.set(call.site.variable, call.site.id);
      else if (value && (call.result || value.kind !== "constant")) out.set(call.result ?? variable(free), value);
      out.jump(!value && call.site ? call.site.leaveFor : end);
    };
    this.copyBody(callee, { values, firstLabel: this.labelsFor(callee), firstFree: free, leave }, isInLoop, depth + 1);
    out.place(end);
  }
}

function renamed({ callee, operands, result, site }: Call, values: readonly Expression[], firstLabel: Label): Call {
  const moved: Site | undefined = site && {
    id: site.id,
    variable: values[site.variable.value] as Variable,
    leaveFor: firstLabel + site.leaveFor,
  };
  return {
    kind: "call",
    callee: callee.kind === "indirect" ? { kind: "indirect", index: values[callee.index.value] as Variable } : callee,
    operands: operands.map((operand) => substitute(operand, values)),
    result: result && (values[result.value] as Variable),
    site: moved,
  };
}

// Puts the bodies of small procedures in place of calls to them. V8 does not do this for WebAssembly in Node 20, nor
// in its first tier in any release.

import { Builder } from "./builder.js";
import { load, operate, read, variable } from "./expressions.js";
import type { Access, Call, Expression, Label, Procedure, Site, Statement, Variable } from "./nodes.js";

/** A procedure to put in place of a call, and the policy for the calls that it makes in turn. */
export interface Inlined {
  readonly procedure: Procedure;
  readonly policy: InliningPolicy;
}

/** Is given a call, and its position among its procedure's statements. */
export type InliningPolicy = (call: Call, at: number) => Inlined | undefined;

/** How one copy of a procedure fits into the whole. */
interface Copy {
  /** By variable. Undefined for the outermost procedure, whose variables stay as they are. */
  readonly values: readonly Expression[] | undefined;
  readonly firstLabel: Label;
  /** Variables from here on are free for the calls that it makes. */
  readonly firstFree: number;
  readonly policy: InliningPolicy;
  /** What becomes of a `return`. */
  leave(value: Expression | undefined): void;
}

function isAssigned({ statements }: Procedure, parameter: number): boolean {
  for (let at = 0; at < statements.length; at++) {
    const statement = statements[at];
    const target =
      statement.kind === "set" ? statement.target : statement.kind === "call" ? statement.result : undefined;
    if (target?.value === parameter) return true;
  }
  return false;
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

export function inline(procedure: Procedure, policy: InliningPolicy): Procedure {
  return new Inliner(procedure).copy(policy);
}

class Inliner {
  private readonly out = new Builder(0);
  private variables: number;

  constructor(private readonly whole: Procedure) {
    this.variables = whole.variables;
  }

  copy(policy: InliningPolicy): Procedure {
    const { out, whole } = this;
    const leave = (value: Expression | undefined): void => out.return(value);
    this.copyBody(whole, {
      values: undefined,
      firstLabel: this.labelsFor(whole),
      firstFree: whole.variables,
      policy,
      leave,
    });
    const { name, parameters, zeroed, labels, statements } = out.procedure(whole.name, whole.parameters, whole.zeroed);
    return { name, parameters, zeroed, variables: this.variables, labels, statements };
  }

  private labelsFor({ labels }: Procedure): Label {
    const first = this.out.label();
    for (let i = 1; i < labels; i++) this.out.label();
    return first;
  }

  private copyBody(procedure: Procedure, copy: Copy): void {
    const { statements } = procedure;
    for (let at = 0; at < statements.length; at++) {
      const statement = statements[at];
      if (statement.kind === "label") this.out.place(copy.firstLabel + statement.label);
      else if (!this.out.isReachable) continue;
      else if (statement.kind === "call") this.copyCall(statement, copy, copy.policy(statement, at));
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
      out.set(values[statement.target.value] as Variable, substitute(statement.value, values));
    } else out.store(substitute(statement.target, values) as Access, substitute(statement.value, values));
  }

  private copyCall(original: Call, copy: Copy, inlined: Inlined | undefined): void {
    const { out } = this;
    const call = copy.values ? renamed(original, copy.values, copy.firstLabel) : original;
    if (!inlined) {
      out.emit(call);
      return;
    }
    const { procedure: callee, policy } = inlined;
    const values = new Array<Expression>(callee.variables);
    let free = copy.firstFree;
    for (let i = 0; i < values.length; i++) {
      const given = i < callee.parameters ? call.operands[i] : undefined;
      if ((given?.kind === "constant" || given?.kind === "variable") && !isAssigned(callee, i)) values[i] = given;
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
    this.copyBody(callee, { values, firstLabel: this.labelsFor(callee), firstFree: free, policy, leave });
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

// Removes the statements that cannot be reached.

import { fallsThrough, type Label, type Procedure, type Statement, targetOf } from "./nodes.js";

/** Where each label is among the statements. Those that stand together are all taken to be where the first is. */
export function labelPlaces({ statements, labels }: Procedure): Int32Array {
  const places = new Int32Array(labels);
  for (let at = 0, first = 0; at < statements.length; at++) {
    const statement = statements[at];
    if (statement.kind === "label") places[statement.label] = first;
    else first = at + 1;
  }
  return places;
}

export function retargeted(statement: Statement, label: Label): Statement {
  if (statement.kind === "branch") return { kind: "branch", condition: statement.condition, label };
  if (statement.kind !== "call" || !statement.site) return statement;
  const { callee, operands, result, site } = statement;
  return { kind: "call", callee, operands, result, site: { id: site.id, variable: site.variable, leaveFor: label } };
}

export function prune(procedure: Procedure): Procedure {
  const { statements } = procedure;
  const places = labelPlaces(procedure);
  const isReached = new Uint8Array(statements.length);
  for (const starts = [0]; starts.length > 0; ) {
    for (let at = starts.pop() as number; !isReached[at]; at++) {
      isReached[at] = 1;
      const target = targetOf(statements[at]);
      if (target >= 0) starts.push(places[target]);
      if (!fallsThrough(statements[at])) break;
    }
  }
  const { name, parameters, zeroed, variables, labels } = procedure;
  return { name, parameters, zeroed, variables, labels, statements: statements.filter((_, at) => isReached[at]) };
}

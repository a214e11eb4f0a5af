// Removes the statements that cannot be reached and the labels that nothing uses. Labels at one place become one.

import { fallsThrough, type Label, type Procedure, type Statement, targetOf } from "./nodes.js";

/** Where each label is among the statements. */
export function labelPlaces({ statements, labels }: Procedure): Int32Array {
  const places = new Int32Array(labels);
  for (let at = 0; at < statements.length; at++) {
    const statement = statements[at];
    if (statement.kind === "label") places[statement.label] = at;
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
  const isUsed = new Uint8Array(procedure.labels);
  for (const starts = [0]; starts.length > 0; ) {
    for (let at = starts.pop() as number; !isReached[at]; at++) {
      isReached[at] = 1;
      const target = targetOf(statements[at]);
      if (target >= 0 && !isUsed[target]) {
        isUsed[target] = 1;
        starts.push(places[target]);
      }
      if (!fallsThrough(statements[at])) break;
    }
  }

  // Working backwards, what follows a statement has been settled.
  const kept: Statement[] = [];
  const merged = new Int32Array(procedure.labels).fill(-1);
  let next: Label = -1;
  for (let at = statements.length - 1; at >= 0; at--) {
    if (!isReached[at]) continue;
    const statement = statements[at];
    if (statement.kind === "label") {
      if (!isUsed[statement.label]) continue;
      if (next < 0) kept.push(statement);
      next = merged[statement.label] = next < 0 ? statement.label : next;
    } else if (statement.kind !== "branch" || statement.condition || next < 0 || merged[statement.label] !== next) {
      kept.push(statement);
      next = -1;
    }
  }
  kept.reverse();
  for (let at = 0; at < kept.length; at++) {
    const target = targetOf(kept[at]);
    if (target >= 0 && merged[target] !== target) kept[at] = retargeted(kept[at], merged[target]);
  }
  const { name, parameters, zeroed, variables, labels } = procedure;
  return { name, parameters, zeroed, variables, labels, statements: kept };
}

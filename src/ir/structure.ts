// Turns labels and jumps into nested scopes, for a back end that has no goto. A backward jump goes to the top of a
// loop, and a forward one to the end of a block.

import { Builder } from "./builder.js";
import { greater, not } from "./expressions.js";
import { type Expression, type Label, type Procedure, type Statement, targetOf, type Variable } from "./nodes.js";
import { labelPlaces, prune, retargeted } from "./prune.js";

/** A jump goes to the innermost scope that has its label. A block with a condition is skipped unless that holds. */
export type Structured =
  | Exclude<Statement, { kind: "label" }>
  | { readonly kind: "block" | "loop"; readonly label: Label; readonly condition: Expression | undefined }
  | { readonly kind: "end" };

export interface StructuredProcedure {
  readonly variables: number;
  readonly statements: readonly Structured[];
}

/** It holds the statements from `start` up to `end`. */
interface Scope {
  readonly kind: "block" | "loop";
  readonly label: Label;
  start: number;
  readonly end: number;
  outer: Scope | undefined;
}

const END: Structured = { kind: "end" };

/** For each statement, the innermost loop that holds it. Loops that overlap are made to nest, by letting one run on. */
function findLoops({ statements }: Procedure, places: Int32Array): (Scope | undefined)[] {
  const ends = new Int32Array(statements.length);
  let count = 0;
  for (let at = 0; at < statements.length; at++) {
    const target = targetOf(statements[at]);
    if (target >= 0 && places[target] < at) count = ends[places[target]] = at + 1;
  }
  const loops = new Array<Scope | undefined>(count).fill(undefined);
  const outermost: Scope[] = [];
  for (let start = count - 1; start >= 0; start--) {
    let end = ends[start];
    if (end === 0) continue;
    const inner: Scope[] = [];
    while (outermost.length > 0 && outermost[outermost.length - 1].start < end) {
      inner.push(outermost.pop() as Scope);
      end = Math.max(end, inner[inner.length - 1].end);
    }
    const loop: Scope = {
      kind: "loop",
      label: (statements[start] as { label: Label }).label,
      start,
      end,
      outer: undefined,
    };
    let from = start;
    for (const scope of inner) {
      scope.outer = loop;
      loops.fill(loop, from, scope.start);
      from = scope.end;
    }
    loops.fill(loop, from, end);
    outermost.push(loop);
  }
  return loops;
}

/** A step on the way into a loop: taken by any jump whose destination is at or before `upTo`. */
interface Entrance {
  readonly upTo: number;
  readonly isLast: boolean;
}

function passOn(out: Builder, destination: Variable, entrances: ReadonlyMap<Label, Entrance[]>): void {
  const steps = [...entrances].flatMap(([label, list]) => list.map((entrance) => ({ label, ...entrance })));
  out.when(destination, () => {
    for (const { label, upTo, isLast } of steps.sort((a, b) => a.upTo - b.upTo)) {
      out.when(not(greater(destination, upTo)), () => {
        if (isLast) out.set(destination, 0);
        out.jump(label);
      });
    }
  });
}

/**
 * A jump into the middle of a loop goes to its top instead, with its destination in a variable. Undefined if there is
 * no such jump.
 */
function withoutSideEntrances(
  procedure: Procedure,
  places: Int32Array,
  loops: readonly (Scope | undefined)[],
): Procedure | undefined {
  const { statements } = procedure;
  /** By the label at the top of a loop, and then by the label that the step goes to. */
  const entrances = new Map<Label, Map<Label, Entrance[]>>();
  const detours = new Map<number, Label>();
  for (let at = 0; at < loops.length; at++) {
    let label = targetOf(statements[at]);
    if (label < 0) continue;
    const to = places[label];
    let step: Entrance = { upTo: to, isLast: true };
    for (let loop = loops[to]; loop && loop.start > at; loop = loop.outer) {
      if (loop.start === to) continue;
      const steps = entrances.get(loop.label) ?? new Map<Label, Entrance[]>();
      const known = steps.get(label) ?? [];
      if (!known.some(({ isLast }) => isLast === step.isLast)) steps.set(label, [...known, step]);
      entrances.set(loop.label, steps);
      detours.set(at, loop.label);
      label = loop.label;
      step = { upTo: loop.end - 1, isLast: false };
    }
  }
  if (detours.size === 0) return undefined;

  const out = new Builder(procedure.variables);
  for (let label = 0; label < procedure.labels; label++) out.label();
  const destination = out.variable();
  out.set(destination, 0);
  for (const [at, statement] of statements.entries()) {
    const detour = detours.get(at);
    if (statement.kind === "label") {
      out.place(statement.label);
      const steps = entrances.get(statement.label);
      if (steps) passOn(out, destination, steps);
    } else if (detour === undefined) out.emit(statement);
    else {
      const [aside, onward] = [out.label(), out.label()];
      out.emit(retargeted(statement, aside));
      out.jump(onward);
      out.place(aside);
      out.set(destination, places[targetOf(statement)]);
      out.jump(detour);
      out.place(onward);
    }
  }
  return prune(out.procedure(procedure.name, procedure.parameters));
}

/** The scopes that open before each statement, innermost first. A block starts early enough to hold all it overlaps. */
function findScopes({ statements, labels }: Procedure, loops: readonly (Scope | undefined)[]): (Scope[] | undefined)[] {
  const opening = new Array<Scope[] | undefined>(statements.length).fill(undefined);
  const firstJumps = new Int32Array(labels).fill(-1);
  const outermost: Scope[] = [];
  function close(scope: Scope): void {
    while (outermost.length > 0 && outermost[outermost.length - 1].end > scope.start) {
      scope.start = Math.min(scope.start, (outermost.pop() as Scope).start);
    }
    outermost.push(scope);
    opening[scope.start] ??= [];
    opening[scope.start]?.push(scope);
  }
  for (let at = 0; at < statements.length; at++) {
    const statement = statements[at];
    if (statement.kind === "label") {
      const { label } = statement;
      if (firstJumps[label] >= 0) close({ kind: "block", label, start: firstJumps[label], end: at, outer: undefined });
      continue;
    }
    const target = targetOf(statement);
    if (target >= 0 && firstJumps[target] < 0) firstJumps[target] = at;
    if (at < loops.length) for (let loop = loops[at]; loop?.end === at + 1; loop = loop.outer) close(loop);
  }
  return opening;
}

export function structure(source: Procedure): StructuredProcedure {
  let procedure = prune(source);
  let loops: readonly (Scope | undefined)[];
  for (;;) {
    const places = labelPlaces(procedure);
    loops = findLoops(procedure, places);
    const reducible = withoutSideEntrances(procedure, places, loops);
    if (!reducible) break;
    procedure = reducible;
  }
  const opening = findScopes(procedure, loops);
  const statements: Structured[] = [];
  const ends: number[] = [];
  for (let at = 0; at < procedure.statements.length; at++) {
    const statement = procedure.statements[at];
    const scopes = opening[at];
    let isDone = false;
    for (let i = scopes ? scopes.length - 1 : -1; scopes && i >= 0; i--) {
      const { kind, label, end } = scopes[i];
      // A block that begins with a branch to its end is a test, with one jump less.
      const skips = i === 0 && statement.kind === "branch" && statement.label === label && statement.condition;
      statements.push({ kind, label, condition: skips ? not(skips) : undefined });
      isDone = Boolean(skips);
      ends.push(end);
    }
    if (!isDone && statement.kind !== "label") statements.push(statement);
    for (; ends.length > 0 && ends[ends.length - 1] === at + 1; ends.pop()) statements.push(END);
  }
  return { variables: procedure.variables, statements };
}

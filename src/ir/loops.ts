// Finds a procedure's jumps and loops, and makes every loop one that is entered only at its top.
//
// A place is a position among the statements. Labels that stand together share the place of the first.

import { Builder } from "./builder.js";
import { atMost } from "./expressions.js";
import { type Label, type Procedure, targetOf } from "./nodes.js";
import { labelPlaces, retargeted } from "./prune.js";

export interface Jump {
  readonly from: number;
  readonly to: number;
}

/** It holds the statements from `start` up to `end`. */
export interface Loop {
  readonly start: number;
  readonly end: number;
  outer: Loop | undefined;
}

export interface Flow {
  readonly procedure: Procedure;
  readonly places: Int32Array;
  /** In the order of where they come from. */
  readonly forwardJumps: readonly Jump[];
  /** Inner ones come before those that hold them. */
  readonly loops: readonly Loop[];
}

/** Loops that overlap are made to nest, by letting the earlier one run on. */
function nestedLoops(ends: ReadonlyMap<number, number>): Loop[] {
  const loops: Loop[] = [];
  const outermost: Loop[] = [];
  for (const start of Int32Array.from(ends.keys()).sort().reverse()) {
    const loop = { start, end: ends.get(start) as number, outer: undefined };
    while (outermost.length > 0 && outermost[outermost.length - 1].start < loop.end) {
      const inner = outermost.pop() as Loop;
      inner.outer = loop;
      loop.end = Math.max(loop.end, inner.end);
    }
    outermost.push(loop);
    loops.push(loop);
  }
  return loops;
}

function flowOf(procedure: Procedure): Flow {
  const { statements } = procedure;
  const places = labelPlaces(procedure);
  const forwardJumps: Jump[] = [];
  let ends: Map<number, number> | undefined;
  for (let from = 0; from < statements.length; from++) {
    const target = targetOf(statements[from]);
    if (target < 0) continue;
    if (places[target] > from) forwardJumps.push({ from, to: places[target] });
    else {
      ends ??= new Map();
      ends.set(places[target], from + 1);
    }
  }
  return { procedure, places, forwardJumps, loops: ends ? nestedLoops(ends) : [] };
}

/** For each jump that needs it, the loops that it enters from the side, innermost first. */
function sideEntrances({ forwardJumps, loops, procedure }: Flow): Map<Jump, Loop[]> {
  const innermost = new Array<Loop | undefined>(procedure.statements.length);
  for (let i = loops.length - 1; i >= 0; i--) innermost.fill(loops[i], loops[i].start + 1, loops[i].end);
  const entrances = new Map<Jump, Loop[]>();
  for (const jump of forwardJumps) {
    const entered: Loop[] = [];
    for (let loop = innermost[jump.to]; loop && loop.start > jump.from; loop = loop.outer) entered.push(loop);
    if (entered.length > 0) entrances.set(jump, entered);
  }
  return entrances;
}

/** A jump into the middle of a loop goes to its top instead, with its destination in a variable. */
function withDetours({ procedure }: Flow, entrances: ReadonlyMap<Jump, readonly Loop[]>): Procedure {
  const { statements } = procedure;
  const labelAt = (place: number): Label => (statements[place] as { readonly label: Label }).label;
  /** By the top of a loop: for each step onward, the last destination that it is the way to, and where it goes. */
  const steps = new Map<number, Map<number, number>>();
  const detours = new Map<number, { readonly to: number; readonly first: number }>();
  for (const [{ from, to }, loops] of entrances) {
    let step = [to, to];
    for (const { start, end } of loops) {
      steps.set(start, (steps.get(start) ?? new Map()).set(step[0], step[1]));
      step = [end - 1, start];
    }
    detours.set(from, { to, first: step[1] });
  }

  const out = new Builder(procedure.variables);
  for (let label = 0; label < procedure.labels; label++) out.label();
  const destination = out.variable();
  const passOn = (onward: ReadonlyMap<number, number>): void => {
    for (const [upTo, place] of [...onward].sort(([a], [b]) => a - b)) {
      out.when(atMost(destination, upTo), () => {
        if (place === upTo) out.set(destination, 0);
        out.jump(labelAt(place));
      });
    }
  };
  out.set(destination, 0);
  let onward: ReadonlyMap<number, number> | undefined;
  for (const [at, statement] of statements.entries()) {
    const detour = detours.get(at);
    if (statement.kind === "label") {
      out.place(statement.label);
      onward ??= steps.get(at);
      continue;
    }
    if (onward) out.when(destination, passOn.bind(undefined, onward));
    onward = undefined;
    if (!detour) out.emit(statement);
    else {
      const [aside, past] = [out.label(), out.label()];
      out.emit(retargeted(statement, aside));
      out.jump(past);
      out.place(aside);
      out.set(destination, detour.to);
      out.jump(labelAt(detour.first));
      out.place(past);
    }
  }
  return out.procedure(procedure.name, procedure.parameters);
}

export function reducibleFlow(procedure: Procedure): Flow {
  const flow = flowOf(procedure);
  const entrances = flow.loops.length > 0 ? sideEntrances(flow) : undefined;
  return entrances?.size ? reducibleFlow(withDetours(flow, entrances)) : flow;
}

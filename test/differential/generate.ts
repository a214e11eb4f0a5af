// Random well-formed programs. Most of them end soon; the evaluator gives up on the rest.

import type { Word } from "../engine/row.js";
import type { Dice } from "./dice.js";
import { Expressions, type Scope } from "./expressions.js";
import { type Node, type Operation, type Program, ROOMS, type Routine, RULE_COUNT } from "./program.js";

/** Where a statement is. */
interface Place {
  readonly depth: number;
  readonly canBreak: boolean;
  readonly canContinue: boolean;
}

const LOCALS = ["a", "b", "c", "x", "y"];
/** Shared by every backward jump and recursion, so that they run out. */
const HAS_FUEL: Operation = ["!lt", ["!preincrement", "fuel"], 12];
/** The key with which the player agrees to an undo. */
export const UNDO_KEY = 9;

class Statements {
  private readonly expressions: Expressions;
  private readonly unplaced: string[];
  private readonly labels: readonly string[];
  readonly counters = new Set<string>();

  constructor(
    private readonly dice: Dice,
    private readonly scope: Scope,
    private readonly name: string,
  ) {
    this.expressions = new Expressions(dice, scope);
    this.labels = dice.times(dice.pick([0, 0, 1, 2, 3]), (index) => `.L${index}`);
    this.unplaced = [...this.labels];
  }

  body(depth: number, length: number): Node[] {
    const statements = this.dice.times(length, () => this.statement({ depth, canBreak: false, canContinue: false }));
    for (const label of this.unplaced) statements.splice(this.dice.below(statements.length + 1), 0, [label]);
    return statements.flat();
  }

  private block(place: Place): Operation {
    const inner = { ...place, depth: place.depth - 1 };
    const statements = this.dice.times(this.dice.pick([0, 1, 1, 2, 2, 3]), () => this.statement(inner));
    if (this.dice.oneIn(5)) statements.push([this.departure(place)]);
    return ["code", ...statements.flat()];
  }

  private statement(place: Place): Node[] {
    const { dice, expressions } = this;
    const nests = place.depth > 0 ? 1 : 0;
    // A jump into a loop over objects would find its variable unset.
    const placesLabel = this.unplaced.length > 0 && !expressions.inObjectLoop;
    const condition = (): Node => (dice.oneIn(5) ? expressions.number(1) : expressions.test(1));
    return dice.weighted<Node[]>([
      [14, () => [this.simple()]],
      [3, () => [["!if", condition(), ["code", this.departure(place)]]]],
      [3 * nests, () => [["!if", condition(), this.block(place)]]],
      [3 * nests, () => [["!ifelse", condition(), this.block(place), this.block(place)]]],
      [2 * nests, () => [this.switch(place)]],
      [5 * nests, () => this.loop(place)],
      [expressions.inObjectLoop ? 0 : nests, () => [this.objectLoop(place)]],
      [2 * nests, () => this.pushAndPull(place)],
      [placesLabel ? 8 : 0, () => this.unplaced.splice(0, 1)],
      [this.labels.length > 0 ? 2 : 0, () => [this.jump()]],
    ]);
  }

  private simple(): Operation {
    const { dice, expressions, scope } = this;
    const number = (): Node => expressions.number(dice.pick([1, 1, 2, 3]));
    const place = (): Node =>
      dice.weighted<Node>([
        [6, () => expressions.wordPlace(1)],
        [1, () => expressions.cell("!lookupbyte", 1)],
        [1, () => expressions.property(1)],
      ]);
    const recurse = (): Operation => ["Say", [this.name, ...dice.times(dice.below(3), () => expressions.number(1))]];
    return dice.weighted<Operation>([
      [12, () => ["!store", place(), number()]],
      [12, () => ["Say", number()]],
      [4, () => expressions.compound(1)],
      [2, () => [dice.pick(["!postincrement", "!predecrement"]), place()]],
      [1, () => [dice.pick(["!setbit", "!clearbit"]), expressions.wordPlace(1), number()]],
      [1, () => ["!store", ["!propertyvalue", "OBJECT_TY", expressions.thing(1), "lit"], expressions.test(0)]],
      [2, () => ["!move", expressions.thing(1), dice.pick(ROOMS)]],
      [1, () => ["!remove", expressions.thing(1)]],
      [1, () => ["!push", number()]],
      [1, () => ["!if", HAS_FUEL, ["code", recurse()]]],
      [scope.callees.length > 0 ? 4 : 0, () => expressions.call(1, "v")],
      [scope.callsRules ? 1 : 0, () => ["!store", "rule", ["!lookup", "rules", expressions.masked(3, 1)]]],
      [scope.waits >> 1, () => ["!store", expressions.variable(), ["Mark"]]],
      [scope.waits >> 1, () => ["!if", ["!eq", ["Key"], UNDO_KEY], ["code", ["Undo"]]]],
    ]);
  }

  private departure({ canBreak, canContinue }: Place): Operation {
    return this.dice.weighted<Operation>([
      [canBreak ? 12 : 0, () => ["!break"]],
      [canContinue ? 12 : 0, () => ["!continue"]],
      [this.labels.length > 0 ? 12 : 0, () => this.jump()],
      [1, () => ["!return", this.expressions.number(2)]],
      [3, () => this.simple()],
    ]);
  }

  private jump(): Operation {
    const label = this.dice.pick(this.labels);
    const isForward = this.unplaced.includes(label);
    return isForward && this.dice.oneIn(2) ? ["!jump", label] : ["!if", HAS_FUEL, ["code", ["!jump", label]]];
  }

  private switch(place: Place): Operation {
    const { dice, expressions } = this;
    const inner = { ...place, canBreak: true };
    const value = (): Node => (dice.oneIn(4) ? ["!alternativecase", value(), value()] : expressions.literal());
    const subject: Node = dice.oneIn(2) ? expressions.number(2) : ["!bitwiseand", expressions.number(1), 3];
    const clauses = dice.times(dice.below(5), (): Node => ["!case", value(), this.block(inner)]);
    if (dice.oneIn(2)) clauses.push(["!default", this.block(inner)]);
    return ["!switch", subject, ["code", ...clauses]];
  }

  private loop({ depth }: Place): Node[] {
    const { dice, expressions } = this;
    const counter = dice.oneIn(4) ? expressions.variable() : `i${depth}`;
    if (counter === `i${depth}`) this.counters.add(counter);
    const start: Operation = ["!store", counter, 0];
    const limit: Node = dice.oneIn(3) ? ["!bitwiseand", expressions.number(1), 3] : 1 + dice.below(3);
    const step: Operation = ["!postincrement", counter];
    const body = this.block({ depth, canBreak: true, canContinue: true });
    return dice.pick<Node[]>([
      [["!for", start, ["!lt", counter, limit], step, body]],
      [["!for", start, ["!lt", counter, limit], ["!sequential", ["Say", counter], step], body]],
      [start, ["!while", ["!lt", step, limit], body]],
      [start, ["!do", ["!ge", step, limit], body]],
      [["!while", 1, ["code", ["!if", ["!not", HAS_FUEL], ["code", ["!break"]]], ...body.slice(1)]]],
    ]);
  }

  private objectLoop({ depth }: Place): Operation {
    const { dice, expressions } = this;
    this.counters.add("o");
    expressions.inObjectLoop = true;
    const body = this.block({ depth, canBreak: true, canContinue: true });
    const loop = dice.weighted<Operation>([
      [1, () => ["!objectloopx", "o", "thing", body]],
      [1, () => ["!objectloop", "o", "thing", ["!in", "o", dice.pick(ROOMS)], body]],
      [1, () => ["!objectloop", "o", "thing", ["!ne", expressions.number(1), 0], body]],
    ]);
    expressions.inObjectLoop = false;
    return loop;
  }

  private pushAndPull(place: Place): Node[] {
    const { dice, expressions } = this;
    const count = 1 + dice.below(2);
    return [
      ...dice.times(count, (): Node => ["!push", expressions.number(1)]),
      ...this.block(place).slice(1),
      ...dice.times(count, (): Node => ["!pull", expressions.wordPlace(0)]),
    ];
  }
}

function fullRoutine(dice: Dice, scope: Scope, name: string, depth: number): Routine {
  const statements = new Statements(dice, scope, name);
  const body = statements.body(depth, depth > 1 ? 4 + dice.below(4) : 1 + dice.below(2));
  const shown = scope.locals.filter(() => depth > 1 || dice.oneIn(2)).map((local): Node => ["Say", local]);
  const result: Node[] = dice.oneIn(4) ? [] : [["!return", new Expressions(dice, scope).number(2)]];
  return { name, locals: [...scope.locals, ...statements.counters], body: ["code", ...body, ...shown, ...result] };
}

/** The sort of function that a compiler would like to inline. */
function smallRoutine(dice: Dice, scope: Scope, name: string): Routine {
  const expressions = new Expressions(dice, scope);
  const returns = (): Operation => ["!return", expressions.number(dice.below(3))];
  const guard = (): Operation =>
    dice.oneIn(3)
      ? ["!store", expressions.variable(), expressions.number(1)]
      : ["!if", expressions.test(0), ["code", returns()]];
  const body = [...dice.times(dice.pick([0, 0, 1, 2]), guard), ...(dice.oneIn(6) ? [] : [returns()])];
  return { name, locals: scope.locals, body: ["code", ...body] };
}

export function generateProgram(dice: Dice, word: Word): Program {
  const fullCount = 1 + dice.below(2);
  const names = dice.times(fullCount + RULE_COUNT, (index) => `F${index}`);
  const waits = dice.pick([0, 4, 8]);
  const routines = names.map((name, index) => {
    const isRule = index >= fullCount;
    const scope: Scope = {
      word,
      locals: LOCALS.slice(0, index === 0 ? 3 + dice.below(3) : dice.below(isRule ? 4 : 6)),
      callees: isRule && !dice.oneIn(3) ? [] : names.slice(index + 1),
      callsRules: !isRule,
      effects: isRule ? dice.pick([0, 0, 3]) : dice.pick([2, 5]),
      waits: index === 0 || dice.oneIn(3) ? waits : 0,
    };
    if (isRule && !dice.oneIn(6)) return smallRoutine(dice, scope, name);
    return fullRoutine(dice, scope, name, index === 0 ? dice.pick([2, 2, 3]) : 1);
  });
  const first = new Expressions(dice, { word, locals: [], callees: [], callsRules: false, effects: 0, waits: 0 });
  const call: Node = ["F0", ...dice.times(LOCALS.length, () => first.literal())];
  return { word, routines: [{ name: "Start", locals: [], body: ["code", ["Say", call], ["Show"]] }, ...routines] };
}

// Random expressions. Objects, functions and addresses are kept apart from numbers, since their values are the
// linker's choice; every address is in range.

import type { Word } from "../engine/row.js";
import type { Dice } from "./dice.js";
import { type Node, NUMBER_GLOBALS, type Operation, PROPERTIES, ROOMS, SELF, THINGS } from "./program.js";

/** What one routine may use. */
export interface Scope {
  readonly word: Word;
  readonly locals: readonly string[];
  readonly callees: readonly string[];
  /** Whether it may call the rules through values, which would otherwise seldom end. */
  readonly callsRules: boolean;
  /** The weights of changing something, and of waiting for a key. */
  readonly effects: number;
  readonly waits: number;
}

const BINARY = ["!plus", "!plus", "!minus", "!times", "!bitwiseand", "!bitwiseor"];
const COMPARISONS = ["!eq", "!ne", "!lt", "!le", "!gt", "!ge"];
const STEPS = ["!preincrement", "!postincrement", "!predecrement", "!postdecrement"];

export class Expressions {
  /** Inside a loop over objects, whose variable is `o`. */
  inObjectLoop = false;
  private lastVariable: string | undefined;

  constructor(
    private readonly dice: Dice,
    private readonly scope: Scope,
  ) {}

  literal(): number {
    const { dice } = this;
    const { min, max } = this.scope.word;
    if (!dice.oneIn(5)) return dice.below(9) - 2;
    return dice.pick([min, max, min + 1, max - 1, 255, 256, -128, min + dice.below(max - min + 1)]);
  }

  variable(): string {
    const { locals } = this.scope;
    // Order matters only where one variable is both changed and read, so the last one is often used again.
    if (!this.lastVariable || !this.dice.oneIn(3)) {
      this.lastVariable = this.dice.pick(locals.length === 0 || this.dice.oneIn(3) ? NUMBER_GLOBALS : locals);
    }
    return this.lastVariable;
  }

  number(depth: number): Node {
    if (depth > 0 && !this.dice.oneIn(4)) return this.compound(depth - 1);
    return this.dice.oneIn(3) ? this.literal() : this.variable();
  }

  compound(depth: number): Operation {
    const { dice, scope } = this;
    const number = (): Node => this.number(depth);
    return dice.weighted<Operation>([
      [8, () => [dice.pick(BINARY), number(), number()]],
      [2, () => [dice.pick(["!unaryminus", "!bitwisenot"]), number()]],
      [2, () => [dice.pick(["!divide", "!modulo"]), number(), this.divisor(depth)]],
      [5, () => this.test(depth)],
      [3, () => this.cell(dice.pick(["!lookup", "!lookupbyte"]), depth)],
      [2, () => this.property(depth)],
      [1, () => ["!children", dice.pick(ROOMS)]],
      [1, () => ["!sequential", number(), number()]],
      [1, () => ["!ternarysequential", number(), number(), number()]],
      [scope.effects, () => ["!store", this.wordPlace(depth), number()]],
      [scope.effects, () => [dice.pick(STEPS), this.wordPlace(depth)]],
      [scope.effects, () => ["Say", number()]],
      [scope.callees.length > 0 ? 6 : 0, () => this.call(depth)],
      [scope.waits, () => [dice.oneIn(3) ? "Mark" : "Key"]],
    ]);
  }

  test(depth: number): Operation {
    const { dice } = this;
    const number = (): Node => this.number(depth);
    const condition = (): Node => (depth > 0 && dice.oneIn(2) ? this.test(depth - 1) : number());
    const alternatives = (): Node => ["!alternative", number(), dice.oneIn(3) ? alternatives() : number()];
    return dice.weighted<Operation>([
      [8, () => [dice.pick(COMPARISONS), number(), number()]],
      [2, () => [dice.pick(COMPARISONS), number(), alternatives()]],
      [5, () => [dice.pick(["!and", "!or"]), condition(), condition()]],
      [2, () => ["!not", condition()]],
      [1, () => [dice.pick(["!in", "!notin"]), this.thing(depth), dice.pick(ROOMS)]],
      [1, () => ["!eq", this.someObject(depth), dice.pick([...THINGS, ...ROOMS, 0])]],
      [1, () => ["!ofclass", this.someObject(depth), dice.pick(["thing", "room"])]],
      [1, () => ["!propertyexists", "OBJECT_TY", this.someObject(depth), dice.pick(PROPERTIES)]],
      [1, () => ["!propertyvalue", "OBJECT_TY", this.thing(depth), "lit"]],
    ]);
  }

  call(depth: number, suffix: "" | "v" = ""): Operation {
    const { dice, scope } = this;
    const operands = (most: number): Node[] => dice.times(dice.below(most + 1), () => this.number(depth));
    const counted = (name: string, leading: Node[], rest: Node[], ending = ""): Operation => [
      `${name}${rest.length}${ending}`,
      ...leading,
      ...rest,
    ];
    return dice.weighted<Operation>([
      [6, () => [dice.pick(scope.callees), ...operands(dice.oneIn(4) ? 6 : 3)]],
      [scope.callsRules ? 2 : 0, () => counted("!indirect", [this.rule(depth)], operands(6), suffix)],
      [scope.callsRules ? 1 : 0, () => counted("!message", [this.thing(depth), "react"], operands(3))],
    ]);
  }

  rule(depth: number): Node {
    return this.dice.weighted<Node>([
      [2, () => ["!lookup", "rules", this.masked(3, depth)]],
      [1, () => "rule"],
      [1, () => this.dice.pick(this.scope.callees)],
    ]);
  }

  thing(depth: number): Node {
    const { dice } = this;
    return dice.weighted<Node>([
      [3, () => dice.pick(THINGS)],
      [2, () => "it"],
      [this.inObjectLoop ? 9 : 0, () => "o"],
      [2, () => ["!lookup", "things", this.masked(3, depth)]],
      [this.scope.effects > 0 ? 1 : 0, () => ["!store", "it", dice.pick(THINGS)]],
    ]);
  }

  wordPlace(depth: number): Node {
    return this.dice.oneIn(4) ? this.cell("!lookup", depth) : this.variable();
  }

  cell(operator: string, depth: number): Operation {
    const base: Node = this.dice.oneIn(4) ? ["!plus", "cells", this.masked(7, depth)] : "cells";
    return [operator, base, this.masked(operator === "!lookup" ? 3 : 15, depth)];
  }

  property(depth: number): Operation {
    const { dice } = this;
    const name: Node = dice.oneIn(4) ? ["!lookup", "properties", this.masked(1, depth)] : dice.pick(PROPERTIES);
    return ["!propertyvalue", "OBJECT_TY", this.thing(depth), name];
  }

  masked(mask: number, depth: number): Node {
    return this.dice.oneIn(2) ? this.dice.below(mask + 1) : ["!bitwiseand", this.number(depth), mask];
  }

  /** Any object, or nothing. */
  private someObject(depth: number): Node {
    const { dice } = this;
    return dice.weighted<Node>([
      [1, () => SELF],
      [1, () => this.thing(depth)],
      [1, () => ["!child", dice.pick(ROOMS)]],
      [2, () => [dice.pick(["!parent", "!sibling"]), this.thing(depth)]],
    ]);
  }

  /** Seldom zero, since that ends the program. */
  private divisor(depth: number): Node {
    return this.dice.weighted<Node>([
      [12, () => this.literal() || -1],
      [12, () => ["!bitwiseor", this.number(depth), 1]],
      [4, () => this.number(depth)],
    ]);
  }
}

// The second opinion: walks a program's tree and does what Inform 6 would. It shares no code with the engine.

import type { Dice } from "./dice.js";
import { Player, Rewind } from "./player.js";
import {
  CELL_BYTES,
  isOperation,
  type Node,
  type Operation,
  PROPERTIES,
  type Program,
  ROOMS,
  rulesOf,
  SELF,
  SHOW,
  THINGS,
} from "./program.js";

export interface Outcome {
  readonly printed: string;
  readonly keys: readonly number[];
  readonly dividesByZero: boolean;
}

interface Frame {
  readonly locals: Map<string, number>;
  readonly stack: number[];
  /** After a jump: the label that statements are being skipped to reach. */
  seeking: string | undefined;
  result: number;
}

interface Place {
  get(): number;
  set(value: number): void;
}

type Ending = "next" | "break" | "continue" | "return" | "jump";

const MOST_STEPS = 20_000;
const MOST_DEPTH = 60;

/** The program runs too long, or pulls what it never pushed. */
class GiveUp {}
class DivisionByZero {}

const ARITHMETIC: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  "!plus": (a, b) => a + b,
  "!minus": (a, b) => a - b,
  "!times": (a, b) => a * b,
  "!divide": (a, b) => a / b,
  "!modulo": (a, b) => a % b,
  "!bitwiseand": (a, b) => a & b,
  "!bitwiseor": (a, b) => a | b,
  "!unaryminus": (a) => -a,
  "!bitwisenot": (a) => ~a,
};

/** Each holds if it holds of any alternative. The other three comparisons are the negations of these. */
const COMPARISONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  "!eq": (a, b) => a === b,
  "!lt": (a, b) => a < b,
  "!gt": (a, b) => a > b,
};
const NEGATIONS: Readonly<Record<string, string>> = { "!ne": "!eq", "!ge": "!lt", "!le": "!gt", "!notin": "!in" };

function leaves(node: Node, operator: string): Node[] {
  return isOperation(node) && node[0] === operator ? node.slice(1).flatMap((part) => leaves(part, operator)) : [node];
}

function contains(node: Node, label: string): boolean {
  if (!isOperation(node)) return node === label;
  return node[0] !== "!jump" && node.some((part) => contains(part, label));
}

class Evaluator {
  private readonly names: string[];
  private readonly globals: Map<string, number>;
  private readonly cells = new DataView(new ArrayBuffer(CELL_BYTES));
  private readonly properties = new Map<string, number>();
  /** Each room's contents, eldest first. */
  private readonly contents: Map<number, number[]>;
  private frame: Frame = { locals: new Map(), stack: [], seeking: undefined, result: 0 };
  private steps = 0;
  private depth = 0;

  constructor(
    private readonly program: Program,
    private readonly player: Player,
  ) {
    this.names = ["cells", ...ROOMS, ...THINGS, ...program.routines.map(({ name }) => name), ...PROPERTIES, "lit"];
    const [it, rule] = [THINGS[0], rulesOf(program)[0]].map((name) => this.named(name));
    this.globals = new Map(Object.entries({ g: 0, h: 7, fuel: 0, [SELF]: 0, it, rule }));
    this.contents = new Map(ROOMS.map((name) => [this.named(name), []]));
  }

  call(name: string, values: readonly number[]): number {
    if (name === "Say") return this.player.say(values[0]);
    if (name === "Key") return this.player.key();
    if (name === "Mark") return this.player.mark();
    if (name === "Undo") return this.player.undo();
    const routine = [SHOW, ...this.program.routines].find((candidate) => candidate.name === name);
    if (!routine) throw new Error(`the evaluator does not know ${name}`);
    if (++this.depth > MOST_DEPTH) throw new GiveUp();
    const caller = this.frame;
    const locals = new Map(routine.locals.map((local, index) => [local, values[index] ?? 0]));
    const frame: Frame = { locals, stack: [], seeking: undefined, result: 1 };
    this.frame = frame;
    while (this.run(routine.body) === "jump");
    this.frame = caller;
    this.depth--;
    return frame.result;
  }

  /** A constant's value here is its place in the list of names. */
  private named(name: string): number {
    return this.names.indexOf(name);
  }

  private wrap(value: number | bigint): number {
    return Number(BigInt.asIntN(8 * this.program.word.bytes, BigInt(value)));
  }

  private run(node: Node): Ending {
    const { frame } = this;
    if (++this.steps > MOST_STEPS) throw new GiveUp();
    if (node === frame.seeking) frame.seeking = undefined;
    if (!isOperation(node) || (frame.seeking && !contains(node, frame.seeking))) return "next";
    const [operator, a, b, c, d] = node;
    switch (operator) {
      case "code":
        for (const statement of node.slice(1)) {
          const ending = this.run(statement);
          if (ending !== "next") return ending;
        }
        return "next";
      case "!if":
      case "!ifelse":
        return this.run((frame.seeking ? contains(b, frame.seeking) : this.value(a)) ? b : (c ?? ["code"]));
      case "!switch":
        return this.switch(a, (b as Operation).slice(1) as Operation[]);
      case "!while":
        return this.loop(() => this.value(a) !== 0, b);
      case "!do":
        return this.loop((first) => first || this.value(a) === 0, b);
      case "!for":
        return this.loop((first) => this.value(["!sequential", first ? a : c, b]) !== 0, d);
      case "!objectloopx":
        return this.objectLoop(a, 1, c);
      case "!objectloop":
        return this.objectLoop(a, c, d);
      case "!break":
        return "break";
      case "!continue":
        return "continue";
      case "!return":
        frame.result = this.value(a);
        return "return";
      case "!jump":
        frame.seeking = a as string;
        return "jump";
      default:
        this.value(node);
        return "next";
    }
  }

  private loop(goesOn: (first: boolean) => boolean, body: Node): Ending {
    for (let first = true; this.frame.seeking || goesOn(first); first = false) {
      const ending = this.run(body);
      if (ending === "break") break;
      if (ending === "return" || ending === "jump") return ending;
    }
    return "next";
  }

  private switch(subject: Node, clauses: readonly Operation[]): Ending {
    const { seeking } = this.frame;
    const value = seeking ? 0 : this.value(subject);
    const chosen = clauses.find((clause) =>
      seeking
        ? contains(clause, seeking)
        : clause[0] === "!default" || leaves(clause[1], "!alternativecase").includes(value),
    );
    const ending = this.run(chosen?.at(-1) ?? ["code"]);
    return ending === "break" ? "next" : ending;
  }

  private objectLoop(variable: Node, condition: Node, body: Node): Ending {
    const { get, set } = this.place(variable, []);
    if (isOperation(condition) && condition[0] === "!in") {
      const next = (first: boolean): Node => (first ? ["!child", condition[2]] : ["!sibling", variable]);
      return this.loop((first) => this.value(["!store", variable, next(first)]) !== 0, body);
    }
    const things = THINGS.map((name) => this.named(name));
    const advance = (first: boolean): boolean => {
      set(things[first ? 0 : things.indexOf(get()) + 1] ?? 0);
      return get() !== 0;
    };
    return this.loop(advance, ["!if", condition, body]);
  }

  /**
   * Right to left, but variables are read last of all. On Glulx, more than three arguments are each pushed in turn:
   * `firstArgument` says where those begin.
   */
  private operands(nodes: readonly Node[], firstArgument = nodes.length): number[] {
    const pushedFrom = this.program.word.bytes === 4 && nodes.length - firstArgument > 3 ? firstArgument : nodes.length;
    const values = new Map<number, number>();
    for (let index = nodes.length - 1; index >= 0; index--) {
      const node = nodes[index];
      if (isOperation(node) || index >= pushedFrom) values.set(index, this.value(node));
    }
    return nodes.map((node, index) => values.get(index) ?? this.value(node));
  }

  private value(node: Node): number {
    if (typeof node === "number") return node;
    if (typeof node === "string") return this.frame.locals.get(node) ?? this.globals.get(node) ?? this.named(node);
    const [operator, ...nodes] = node;
    if (operator in ARITHMETIC) {
      const [a, b] = this.operands(nodes).map(BigInt);
      if (b === 0n && (operator === "!divide" || operator === "!modulo")) throw new DivisionByZero();
      // This is a fault, unless the linker folds it.
      if (a === -(2n ** 31n) && b === -1n && (operator === "!divide" || operator === "!modulo")) throw new GiveUp();
      return this.wrap(ARITHMETIC[operator](a, b));
    }
    if (operator in NEGATIONS) return 1 - this.value([NEGATIONS[operator], ...nodes]);
    if (operator in COMPARISONS) {
      const [subject, ...others] = this.operands([nodes[0], ...leaves(nodes[1], "!alternative")]);
      return Number(others.some((other) => COMPARISONS[operator](subject, other)));
    }
    if (!operator.startsWith("!")) return this.call(operator, this.operands(nodes, 0));
    if (operator.startsWith("!indirect")) {
      const [target, ...values] = this.operands(nodes, 1);
      return this.call(this.names[target], values);
    }
    if (operator.startsWith("!message")) return this.send(this.operands(nodes, 0));
    return this.logic(node) ?? this.storage(node) ?? this.objects(node);
  }

  private send([thing, , ...values]: readonly number[]): number {
    const sender = this.value(SELF);
    this.globals.set(SELF, thing);
    const result = this.call(rulesOf(this.program)[THINGS.indexOf(this.names[thing])], values);
    this.globals.set(SELF, sender);
    return result;
  }

  private logic([operator, ...nodes]: Operation): number | undefined {
    if (operator === "!not") return Number(this.value(nodes[0]) === 0);
    if (operator === "!and") return Number(nodes.every((node) => this.value(node) !== 0));
    if (operator === "!or") return Number(nodes.some((node) => this.value(node) !== 0));
    return operator.endsWith("sequential") ? nodes.map((node) => this.value(node)).at(-1) : undefined;
  }

  private storage(node: Operation): number | undefined {
    const [operator, target, operand] = node;
    const { stack } = this.frame;
    const change = (compute: (old: number, given: number) => number): [before: number, after: number] => {
      const values = this.operands([...(isOperation(target) ? target.slice(1) : []), operand ?? 0]);
      const place = this.place(target, values);
      const before = place.get();
      const after = this.wrap(compute(before, values[values.length - 1]));
      place.set(after);
      return [before, after];
    };
    switch (operator) {
      case "!lookup":
      case "!lookupbyte":
      case "!propertyvalue":
        return this.place(node, this.operands(node.slice(1))).get();
      case "!store":
        return change((_, given) => given)[1];
      case "!setbit":
        return change((old, mask) => old | mask)[1];
      case "!clearbit":
        return change((old, mask) => old & ~mask)[1];
      case "!preincrement":
        return change((old) => old + 1)[1];
      case "!postincrement":
        return change((old) => old + 1)[0];
      case "!predecrement":
        return change((old) => old - 1)[1];
      case "!postdecrement":
        return change((old) => old - 1)[0];
      case "!push":
        return stack.push(this.value(target));
      case "!pull":
        if (stack.length === 0) throw new GiveUp();
        return change(() => stack.pop() as number)[1];
      default:
        return undefined;
    }
  }

  /** `values` are those of the node's operands. */
  private place(node: Node, values: readonly number[]): Place {
    const { cells } = this;
    const entry = <Key>(map: Map<Key, number>, key: Key): Place => ({
      get: () => map.get(key) ?? 0,
      set: (value) => map.set(key, value),
    });
    if (!isOperation(node))
      return entry(this.frame.locals.has(`${node}`) ? this.frame.locals : this.globals, `${node}`);
    if (node[0] === "!propertyvalue") return entry(this.properties, `${values[1]}.${values[2]}`);
    const [base, index] = values;
    const list = { things: THINGS, properties: PROPERTIES, rules: rulesOf(this.program) }[`${node[1]}`];
    if (list) return entry(new Map([[index, this.named(list[index])]]), index);
    const size = node[0] === "!lookupbyte" ? 1 : this.program.word.bytes;
    const type = ({ 1: "Uint8", 2: "Int16", 4: "Int32" } as const)[size];
    const address = base + size * index;
    return { get: () => cells[`get${type}`](address), set: (value) => cells[`set${type}`](address, value) };
  }

  private objects([operator, ...nodes]: Operation): number {
    const [object, other] = this.operands(nodes);
    const [parent, siblings] = [...this.contents].find(([, held]) => held.includes(object)) ?? [0, []];
    switch (operator) {
      case "!move":
      case "!remove":
        siblings.splice(siblings.indexOf(object), 1);
        this.contents.get(other)?.unshift(object);
        return 0;
      case "!in":
        return Number(parent === other);
      case "!parent":
        return parent;
      case "!sibling":
        return siblings[siblings.indexOf(object) + 1] ?? 0;
      case "!child":
        return this.contents.get(object)?.[0] ?? 0;
      case "!children":
        return this.contents.get(object)?.length ?? 0;
      case "!ofclass":
        return Number((nodes[1] === "room" ? ROOMS : THINGS).includes(this.names[object]));
      case "!propertyexists":
        return Number(THINGS.includes(this.names[other]));
      default:
        throw new Error(`the evaluator does not know ${operator}`);
    }
  }
}

/** Undefined for a program that runs too long, or pulls from an empty stack. `dice` chooses the player's keys. */
export function evaluate(program: Program, dice: Dice): Outcome | undefined {
  const player = new Player(dice);
  const outcome = (dividesByZero: boolean): Outcome => ({ printed: player.printed, keys: player.keys, dividesByZero });
  for (;;) {
    try {
      new Evaluator(program, player).call(program.routines[0].name, []);
      return outcome(false);
    } catch (thrown) {
      if (thrown instanceof DivisionByZero) return outcome(true);
      if (thrown instanceof GiveUp) return undefined;
      if (!(thrown instanceof Rewind)) throw thrown;
    }
  }
}

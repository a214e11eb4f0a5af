// Coverage and profiling. Both are added as each function is compiled, and so cost nothing when they are off.

import type { TraceEntry } from "../base/errors.js";
import { type AuthorIndex, decodeAuthorIndex } from "../image/author-index.js";
import { functionIndex, functionValue, type Image, toWord } from "../image/image.js";
import type { Arena } from "./arena.js";
import type { Instrument } from "./compiled.js";
import { describeFunctions } from "./failure.js";

export class Coverage {
  /** The functions that have run and the strings that have been printed, as values. */
  readonly reached = new Set<number>();
  /** Off while the host is only looking at a game. */
  recording = true;

  constructor(
    private readonly image: Image,
    private readonly arena: Arena,
  ) {}

  cover(index: number): void {
    if (!this.recording) return;
    this.reached.add(functionValue(this.image, index));
    this.arena.bytes[this.arena.layout.covered + index] = 1;
  }

  coverText(index: number): void {
    if (this.recording) this.reached.add(toWord(this.image.layout.firstString + index, this.image.wordSize));
  }
}

/** Times are in milliseconds. */
export class Cost {
  calls = 0;
  own = 0;
  /** With everything that it called. Recursion counts once. */
  total = 0;
  private active = 0;

  enter(time: number): void {
    if (this.active++ === 0) this.total -= time;
  }

  leave(time: number): void {
    if (--this.active === 0) this.total += time;
  }
}

export class Profile {
  readonly index: AuthorIndex;
  /** By function index. */
  readonly functions: Cost[];
  /** One for each entry of `index.code`. Its own time includes that of the kits' functions that it calls. */
  readonly rules: readonly Cost[];
  /** By function index: the position in `rules` of what the function is, or is a part of. */
  private readonly homes = new Map<number, number>();
  private runningFunction: Cost | undefined;
  private runningRule: Cost | undefined;
  /** Advances only while story code runs. */
  private time = 0;
  private readAt = 0;

  constructor(
    readonly image: Image,
    private readonly now: () => number = () => performance.now(),
    readonly describe: (index: number) => TraceEntry = describeFunctions(image),
  ) {
    this.index = decodeAuthorIndex(image.authorIndex);
    this.functions = Array.from(image.functionFlags, () => new Cost());
    this.rules = this.index.code.map(() => new Cost());
    for (const [position, { value, parts }] of this.index.code.entries()) {
      for (const part of value === null ? parts : [...parts, value])
        this.homes.set(functionIndex(image, part), position);
    }
  }

  /** Runs a function, or the rest of one that was suspended. */
  measure(index: number, run: () => number): number {
    const { runningFunction, runningRule } = this;
    const cost = this.functions[index];
    const home = this.homes.get(index);
    const rule = home === undefined ? undefined : this.rules[home];
    this.advance();
    cost.enter(this.time);
    rule?.enter(this.time);
    this.runningFunction = cost;
    this.runningRule = rule ?? runningRule;
    try {
      return run();
    } finally {
      this.advance();
      cost.leave(this.time);
      rule?.leave(this.time);
      this.runningFunction = runningFunction;
      this.runningRule = runningRule;
    }
  }

  readonly instrument: Instrument = (index, compiled, isResumed) => {
    // The time since the last call or return went on compiling this function, which is no fault of its caller's.
    this.readAt = this.now();
    while (this.functions.length <= index) this.functions.push(new Cost());
    const home = this.homes.get(index);
    const value = home === undefined ? null : this.index.code[home].value;
    // A definition, or a text with substitutions, has no one function to stand for it.
    const isEntry = value === null || functionIndex(this.image, value) === index;
    const rule = home !== undefined && isEntry ? this.rules[home] : undefined;
    return (...values) => {
      if (!isResumed) {
        this.functions[index].calls++;
        if (rule) rule.calls++;
      }
      return this.measure(index, () => compiled(...values));
    };
  };

  private advance(): void {
    const now = this.now();
    const elapsed = now - this.readAt;
    this.readAt = now;
    if (!this.runningFunction) return;
    this.time += elapsed;
    this.runningFunction.own += elapsed;
    if (this.runningRule) this.runningRule.own += elapsed;
  }
}

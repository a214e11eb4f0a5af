// Keeps track of the rules and phrases in progress, while a turn is played again.

import { formatPosition } from "../../base/terminal-text.js";
import { functionPositions } from "../../image/author-index.js";
import { functionIndex } from "../../image/image.js";
import type { Observer } from "../../machine/observer.js";
import type { RulePlace } from "../answers.js";
import type { Rerun } from "../played-turn.js";
import type { Catalogue } from "../world/catalogue.js";

/** The rule, phrase or text that a function is, or is a part of. */
export interface Named {
  readonly place: RulePlace;
  readonly isRule: boolean;
}

/** By function index. Rulebooks are left out, since they only call rules. */
export function namedFunctions({ image, index }: Catalogue): ReadonlyMap<number, Named> {
  const positions = functionPositions(index);
  const named = new Map<number, Named>();
  for (const { name, sort, own, value, parts } of index.code.filter(({ sort }) => sort !== "rulebook")) {
    for (const part of value === null ? parts : [...parts, value]) {
      const position = positions.get(part);
      const place = Object.freeze({ name, own, source: position ? formatPosition(position) : null });
      named.set(functionIndex(image, part), { place, isRule: sort === "rule" && part === value });
    }
  }
  return named;
}

/** The Standard Rules that print a name, a list or a response on behalf of whichever rule wanted it. */
const PRINTS_FOR_OTHERS = /^standard .*(printing|listing|issuing)/;

/** Innermost first. */
export type InProgress = readonly Named[];

/** The one that an author would want to be told of. */
export function chiefRule(stack: InProgress): RulePlace | null {
  const isTelling = ({ isRule, place }: Named): boolean => isRule && !PRINTS_FOR_OTHERS.test(place.name);
  return (stack.find(({ place }) => place.own) ?? stack.find(isTelling) ?? stack[0])?.place ?? null;
}

/** A rule and a part of it count once. */
export function placesOf(stack: InProgress): RulePlace[] {
  return stack.map(({ place }) => place).filter((place, at, all) => place.name !== all[at - 1]?.name);
}

export class RuleStack implements Observer {
  /** Outermost first. */
  private readonly indexes: number[] = [];

  /** `settle` is called just before the rules in progress change, to account for what has happened under them. */
  constructor(
    private readonly named: ReadonlyMap<number, Named>,
    rerun: Rerun,
    private readonly settle: (inProgress: () => InProgress) => void,
  ) {
    for (let frame = rerun.before.machine.saved.frames; frame; frame = frame.caller) {
      if (named.has(frame.function)) this.indexes.unshift(frame.function);
    }
  }

  enter(index: number): void {
    if (!this.named.has(index)) return;
    this.finish();
    this.indexes.push(index);
  }

  leave(index: number): void {
    const depth = this.named.has(index) ? this.indexes.lastIndexOf(index) : -1;
    if (depth < 0) return;
    this.finish();
    this.indexes.length = depth;
  }

  finish(): void {
    this.settle(this.inProgress);
  }

  private readonly inProgress = (): InProgress =>
    this.indexes.flatMap((index) => this.named.get(index) ?? []).reverse();
}

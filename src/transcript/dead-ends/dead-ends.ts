// Tries each valid command at each step of a walkthrough, and suspects those after which its ending cannot be found.

import type { Ending } from "../../story/turn.js";
import type { Conditions } from "../play.js";
import { formatRegtest } from "../regtest/write.js";
import { ifKnown } from "../run-time-problem.js";
import { withoutPrompt } from "../story-text.js";
import type { WrittenInput } from "../test-case.js";
import { Course, isOver, type State, type Stop } from "./course.js";
import { WayBack } from "./way-back.js";

/** In seconds. */
export const DEFAULT_BUDGET = 180;
/**
 * The turns for which a way back is sought, so that a verdict does not depend on the machine. The quick search undoes a
 * command in a move or two, which settles most. The others are for a new cause, and for one more case of a suspected one.
 */
const TURNS = { quick: 400, first: 10_000, again: 2000 };
/** Other luck, for stories in which one more turn changes every throw of the dice. */
const SEEDS = [101, 102, 103];

export interface Case {
  /** How many of the walkthrough's inputs come first. */
  readonly position: number;
  readonly command: string;
  readonly reply: string;
}

export interface Suspect {
  readonly cause: string;
  /** The shortest first. */
  readonly cases: Case[];
  /** A regtest file for the first case, which fails for as long as the walkthrough cannot go on after it. */
  readonly test: string;
}

export interface DeadEnds {
  readonly ending: Ending;
  readonly suspects: readonly Suspect[];
  readonly steps: number;
  /** How many of the steps were checked in full before the budget ran out. */
  readonly checked: number;
  readonly tried: number;
  /** Those with no way back, at steps where the walkthrough does not survive a wasted turn either. */
  readonly undecided: readonly Case[];
}

export type Tally = Pick<DeadEnds, "checked" | "steps" | "suspects">;

/** Unwinds the search from wherever it is. */
class BudgetSpent extends Error {}

export interface Searching {
  /** In seconds. */
  readonly budget?: number | undefined;
  /** In milliseconds. */
  readonly now?: () => number;
  /** The story's path, to write in the tests. */
  readonly game?: string;
  /** Called at every turn. */
  readonly onProgress?: (sofar: Tally) => void;
}

/** What a command did that a player would want to take back. There is always something. */
function causesOf(before: State, after: State, command: string): string[] {
  const [was, is] = [before, after].map(({ play }) => play.game.world);
  const lost = ifKnown(() =>
    was.objects.filter(({ id, location, holder }) => holder && location && !is.object(id).location),
  );
  if (lost?.length)
    return lost.filter(({ holder }) => !lost.some((other) => other === holder)).map(({ name }) => `losing ${name}`);
  const passage = before.room !== after.room && ifKnown(() => `going from ${was.location.name} to ${is.location.name}`);
  return [passage || `"${command}"`];
}

class Search {
  readonly suspects: Suspect[] = [];
  readonly undecided: Case[] = [];
  readonly course: Course;
  checked = 0;
  tried = 0;
  steps = 0;
  private readonly budget: number;
  private readonly now: () => number;
  private readonly wayBack: WayBack;
  private readonly visited = new Set<string>();
  private deadline = Number.POSITIVE_INFINITY;
  /** By position: whether the walkthrough still works after two wasted turns. */
  private readonly forgiving = new Map<number, boolean>();

  constructor(
    private readonly conditions: Conditions,
    inputs: readonly WrittenInput[],
    private readonly options: Searching,
  ) {
    this.now = options.now ?? (() => performance.now());
    this.budget = options.budget ?? DEFAULT_BUDGET;
    this.course = new Course(conditions, inputs, () => {
      options.onProgress?.(this);
      if (this.now() > this.deadline) throw new BudgetSpent();
    });
    this.steps = this.course.stops.length;
    this.wayBack = new WayBack(this.course);
  }

  run(): void {
    this.deadline = this.now() + 1000 * this.budget;
    try {
      for (const [position, stop] of this.course.stops.entries()) {
        const isNew = this.visited.size < this.visited.add(stop.key).size;
        if (isNew && stop.play.game.turn.waitingFor === "line") this.check(stop, position);
        this.checked++;
      }
    } catch (error) {
      if (!(error instanceof BudgetSpent)) throw error;
    }
  }

  private check(stop: Stop, position: number): void {
    for (const command of this.wayBack.validCommands(stop)) {
      const state = this.course.after(stop, command);
      const quick = { turns: TURNS.quick, isThorough: false };
      if (!isOver(state) && !this.wayBack.exists(state, command, position, quick)) {
        this.investigate(state, { position, command, reply: withoutPrompt(state.play.reply.text) });
      }
      this.tried++;
    }
  }

  private finishes(state: State, position: number): boolean {
    return [undefined, ...SEEDS].some((seed) => this.course.finishes(state, position, seed));
  }

  private isForgiving(position: number): boolean {
    const { course, forgiving } = this;
    const delayed = (): State => course.after(course.after(course.stops[position], "wait"), "wait");
    const isForgiving = forgiving.get(position) ?? this.finishes(delayed(), position);
    forgiving.set(position, isForgiving);
    return isForgiving;
  }

  private investigate(state: State, found: Case): void {
    const { position, command } = found;
    if (!this.isForgiving(position)) {
      this.undecided.push(found);
      return;
    }
    const causes = causesOf(this.course.stops[position], state, command);
    const cause = causes.join(", ");
    const suspect = this.suspects.find((each) => each.cause === cause || causes.includes(each.cause));
    // A small budget checks fewer moves, and is no reason to accuse more lightly.
    const turns = Math.max(this.budget / DEFAULT_BUDGET, 1) * (suspect ? TURNS.again : TURNS.first);
    if (this.finishes(state, position) || this.wayBack.exists(state, command, position, { turns, isThorough: true }))
      return;
    if (suspect) suspect.cases.push(found);
    else this.suspects.push({ cause, cases: [found], test: this.testFor(cause, found) });
  }

  private testFor(cause: string, { position, command }: Case): string {
    const { stops, ending } = this.course;
    const inputs = stops.map(({ input }) => input);
    return formatRegtest({
      comments: [`Suspected by interplay test --dead-ends: ${cause}`],
      game: this.options.game,
      seed: this.conditions.seed,
      name: "dead end",
      body: [
        ...inputs.slice(0, position),
        "",
        "# No way to the ending was found after this. If you give the player one, add its commands below.",
        { kind: "line", text: command },
        "",
        ...inputs.slice(position),
        `{ending} ${ending?.message ?? ""}`.trimEnd(),
      ],
    });
  }
}

/** Undefined if the inputs do not end the story. */
export function findDeadEnds(
  conditions: Conditions,
  inputs: readonly WrittenInput[],
  options: Searching = {},
): DeadEnds | undefined {
  const search = new Search(conditions, inputs, options);
  const { ending } = search.course;
  if (!ending) return undefined;
  search.run();
  const { suspects, steps, checked, tried, undecided } = search;
  return { ending, suspects, steps, checked, tried, undecided };
}

// Tries each valid command at each step of a walkthrough, and suspects those after which its ending cannot be found.

import type { Ending } from "../../story/turn.js";
import type { Conditions } from "../play.js";
import { formatRegtest } from "../regtest/write.js";
import { ifKnown } from "../run-time-problem.js";
import { withoutPrompt } from "../story-text.js";
import type { WrittenInput } from "../test-case.js";
import { Course, isOver, type State, type Stop } from "./course.js";
import { WayBack } from "./way-back.js";

export const DEFAULT_BUDGET = 400_000;
/** Enough to undo a command in a move or two, which settles most. */
const QUICK_TURNS = 400;
/** The parts of the budget that go on a new cause before it is suspected, and on one more case of a suspected cause. */
const SHARES = { first: 1 / 40, again: 1 / 200 };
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

export interface Searching {
  /** In turns. */
  readonly budget?: number | undefined;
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
  private readonly wayBack: WayBack;
  private readonly visited = new Set<string>();

  constructor(
    private readonly conditions: Conditions,
    inputs: readonly WrittenInput[],
    private readonly options: Searching,
  ) {
    this.budget = options.budget ?? DEFAULT_BUDGET;
    this.course = new Course(conditions, inputs, () => options.onProgress?.(this));
    this.steps = this.course.stops.length;
    this.wayBack = new WayBack(this.course);
  }

  run(): void {
    for (const [position, stop] of this.course.stops.entries()) {
      const isNew = this.visited.size < this.visited.add(stop.key).size;
      if (isNew && stop.play.game.turn.waitingFor === "line" && !this.check(stop, position)) return;
      this.checked++;
    }
  }

  /** False if the budget ran out. */
  private check(stop: Stop, position: number): boolean {
    const { course } = this;
    if (course.turns >= this.budget) return false;
    for (const command of this.wayBack.validCommands(stop)) {
      if (course.turns >= this.budget) return false;
      this.tried++;
      const state = course.after(stop, command);
      if (!isOver(state) && !this.wayBack.exists(state, command, position, { turns: QUICK_TURNS, isThorough: false })) {
        this.investigate(state, { position, command, reply: withoutPrompt(state.play.reply.text) });
      }
    }
    return true;
  }

  private investigate(state: State, found: Case): void {
    const { course } = this;
    const { position, command } = found;
    const stop = course.stops[position];
    const finishes = (from: State): boolean =>
      [undefined, ...SEEDS].some((seed) => course.finishes(from, position, seed));
    if (finishes(state)) return;
    const causes = causesOf(stop, state, command);
    const cause = causes.join(", ");
    const suspect = this.suspects.find((each) => each.cause === cause || causes.includes(each.cause));
    // A small budget checks fewer steps, and is no reason to accuse more lightly.
    const turns = Math.max(this.budget, DEFAULT_BUDGET) * (suspect ? SHARES.again : SHARES.first);
    const isForgiving = finishes(course.after(course.after(stop, "wait"), "wait"));
    if (
      this.wayBack.exists(state, command, position, {
        turns: isForgiving ? turns : QUICK_TURNS,
        isThorough: isForgiving,
      })
    )
      return;
    if (!isForgiving) this.undecided.push(found);
    else if (suspect) suspect.cases.push(found);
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

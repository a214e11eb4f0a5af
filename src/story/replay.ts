// Plays a history again, a step at a time, in a story that may have been rebuilt since.

import { PlayError, UsageError } from "../base/errors.js";
import type { GlkOteUpdate } from "../glk/protocol.js";
import type { Difference, History, HistoryStep, Outcome, PlayerInput } from "./history.js";
import { eventFor } from "./inputs.js";
import { recordedClock, recordedExternals, ScratchFiles } from "./outside.js";
import { fromBase64, frozenCopy } from "./plain-data.js";
import { type Home, Playthrough } from "./playthrough.js";
import type { Services, SessionOptions } from "./session.js";

/** How many keys and timer events are spent on getting a story to ask for a command. */
export const MAX_NUDGES = 1000;
const NUDGES: readonly PlayerInput[] = [{ type: "file" }, { type: "char", value: " " }, { type: "timer" }];
const PAUSES: readonly string[] = NUDGES.map(({ type }) => type);

type Finding = Pick<Difference, "kind" | "reply" | "details">;

export interface ReplayedStep {
  readonly index: number;
  readonly step: HistoryStep;
  readonly updates: readonly GlkOteUpdate[];
  readonly difference: Difference | null;
  /** The game before and after the step. Either can be played on, with the host's own files, clock and externals. */
  readonly before: Playthrough | null;
  readonly play: Playthrough;
}

export class Replay implements Iterable<ReplayedStep> {
  private readonly live: Services;
  private readonly files: ScratchFiles | undefined;

  private constructor(
    private readonly unstarted: Playthrough,
    private readonly history: History,
  ) {
    const { files, clock, externals } = unstarted.options;
    this.live = { files, clock, externals };
    this.files = files && new ScratchFiles(files);
  }

  static of(home: Home, history: History, options: SessionOptions): Replay {
    return new Replay(Playthrough.unstarted(home, { ...options, seed: history.seed }, true), history);
  }

  /** Throws a PlayError if the story fails before its first prompt. */
  *[Symbol.iterator](): Iterator<ReplayedStep> {
    // What the caller does with the games that it is given must not reach this one.
    let current = this.unstarted;
    let before: Playthrough | null = null;
    for (const [index, step] of this.history.steps.entries()) {
      const updates: GlkOteUpdate[] = [];
      let found: Finding | undefined;
      try {
        const next = this.scripted(current, step);
        const isTaken = this.give(next, step, updates);
        found = isTaken ? this.compare(index, next, current.steps?.length ?? 0, updates) : undefined;
        current = next;
      } catch (error) {
        if (index === 0 || !(error instanceof PlayError || error instanceof UsageError)) throw error;
        updates.length = 0;
        found = { kind: "refused", reply: "", details: [error.message] };
      }
      const play = current.fork({ services: this.live });
      const difference = found ? frozenCopy({ step: index, input: step.input, ...found }) : null;
      yield { index, step, updates, difference, before, play };
      before = current.fork({ services: this.live });
    }
  }

  private scripted(play: Playthrough, { input, outside }: HistoryStep): Playthrough {
    const { clock, externals } = this.live;
    const files = this.files?.arrange(outside);
    const services = { files, clock: recordedClock(outside, clock), externals: recordedExternals(outside, externals) };
    const copy = play.fork({ services, seed: input.type === "seed" ? input.seed : undefined });
    if (!files && outside?.read) {
      const read = outside.read.filter(([, contents]) => contents !== true);
      copy.putFiles(
        read.map(([name, contents]) => [name, typeof contents === "string" ? fromBase64(contents) : undefined]),
      );
    }
    return copy;
  }

  /** False if there is nothing to compare. A pause that the story no longer makes is passed over. */
  private give(play: Playthrough, { input }: HistoryStep, updates: GlkOteUpdate[]): boolean {
    if (input.type === "seed") return false;
    if (input.type === "set" || input.type === "move") {
      play.home.change(play, input);
      return false;
    }
    if (play.turn.ended) throw new UsageError("GAME_ENDED", "the story has already ended");
    if (input.type === "line") reachLinePrompt(play, updates);
    const event = eventFor(input, play.awaited);
    if (!event && PAUSES.includes(input.type)) return false;
    if (!event) throw new UsageError("WRONG_INPUT", "the story is not waiting for that");
    const stepsBefore = play.steps;
    updates.push(play.accept(event));
    return play.steps !== stepsBefore;
  }

  /** Where a pause has come or gone, what happened on both sides of it is compared as one. */
  private compare(index: number, play: Playthrough, firstNew: number, updates: GlkOteUpdate[]): Finding | undefined {
    const { steps } = this.history;
    const { reply } = play.turn;
    if (steps[index + 1]?.input.type === "line") reachLinePrompt(play, updates);
    const isLost = ({ input }: HistoryStep): boolean =>
      PAUSES.includes(input.type) && !eventFor(input as PlayerInput, play.awaited);
    let end = index + 1;
    while (end < steps.length && isLost(steps[end])) end++;
    const [was, now] = [steps.slice(index, end), play.steps?.slice(firstNew) ?? []];
    if (was[0].reply === undefined) return undefined;
    const details = play.home.compare(jointOutcome(was), jointOutcome(now));
    if (details.length === 0 && now[0].reply === was[0].reply) return undefined;
    return { kind: details.length > 0 ? "outcome" : "wording", reply, details };
  }
}

function reachLinePrompt(play: Playthrough, updates: GlkOteUpdate[]): void {
  for (let nudges = 0; nudges < MAX_NUDGES && !eventFor({ type: "line", value: "" }, play.awaited); nudges++) {
    const [nudge] = NUDGES.flatMap((input) => eventFor(input, play.awaited) ?? []);
    if (!nudge) return;
    updates.push(play.accept(nudge));
  }
}

function jointOutcome(steps: readonly HistoryStep[]): Outcome {
  return Object.fromEntries(steps.flatMap(({ outcome = {} }) => Object.entries(outcome)));
}

// Plays a history again, a step at a time, in a story that may have been rebuilt since.

import { PlayError, UsageError } from "../base/errors.js";
import type { GlkOteEvent, GlkOteUpdate } from "../glk/protocol.js";
import type { Difference, History, HistoryStep, PlayerInput } from "./history.js";
import { eventFor } from "./inputs.js";
import { recordedClock, recordedExternals, ScratchFiles } from "./outside.js";
import { fromBase64, frozenCopy } from "./plain-data.js";
import { type Home, Playthrough } from "./playthrough.js";
import type { Services, SessionOptions } from "./session.js";

/** How many keys and timer events are spent on getting a story to ask for a command. */
export const MAX_NUDGES = 1000;
const NUDGES: readonly PlayerInput[] = [{ type: "file" }, { type: "char", value: " " }, { type: "timer" }];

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
      let found: Pick<Difference, "kind" | "reply" | "details"> | undefined;
      try {
        const next = this.scripted(current, step);
        const isTaken = this.give(next, step, updates);
        found = isTaken ? this.compare(step, next) : undefined;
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
  private give(play: Playthrough, step: HistoryStep, updates: GlkOteUpdate[]): boolean {
    const { input } = step;
    if (input.type === "seed") return false;
    if (input.type === "set" || input.type === "move") {
      play.home.change(play, input);
      return false;
    }
    if (play.turn.ended) throw new UsageError("GAME_ENDED", "the story has already ended");
    let event = eventFor(input, play.awaited);
    for (let nudges = 0; !event && input.type === "line" && nudges < MAX_NUDGES; nudges++) {
      const nudge = NUDGES.reduce<GlkOteEvent | undefined>(
        (first, one) => first ?? eventFor(one, play.awaited),
        undefined,
      );
      if (!nudge) break;
      updates.push(play.accept(nudge));
      event = eventFor(input, play.awaited);
    }
    if (!event && input.type !== "line" && !step.outcome) return false;
    if (!event) throw new UsageError("WRONG_INPUT", "the story is not waiting for that");
    const stepsBefore = play.steps;
    updates.push(play.accept(event));
    return play.steps !== stepsBefore;
  }

  private compare(was: HistoryStep, play: Playthrough): Pick<Difference, "kind" | "reply" | "details"> | undefined {
    const now = play.steps?.last;
    if (!now || was.reply === undefined) return undefined;
    const details = play.home.compare(was, now);
    if (details.length === 0 && now.reply === was.reply) return undefined;
    return { kind: details.length > 0 ? "outcome" : "wording", reply: play.turn.reply, details };
  }
}

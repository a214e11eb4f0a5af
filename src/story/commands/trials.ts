// Tries commands on throwaway copies of a game. They write only to a copy of its files, and call no externals.

import { PlayError } from "../../base/errors.js";
import { plainText } from "../../glk/buffer-text.js";
import type { GlkOteEvent, GlkOteUpdate } from "../../glk/protocol.js";
import { eventFor } from "../inputs.js";
import { mapExternals, recordedClock, ScratchFiles } from "../outside.js";
import type { Playthrough, Trial, TrialOptions } from "../playthrough.js";
import { type Position, type Services, Session } from "../session.js";

/** Enough for most positions of most stories, in about the time of as many turns. */
export const DEFAULT_TRIES = 800;
/** How many times a key is pressed to get past a pause. A menu that stays open is no outcome. */
const MAX_PAUSES = 20;

/** A command that ran to the next prompt for a line, or to the story's end. */
export interface Attempt {
  readonly events: readonly GlkOteEvent[];
  readonly updates: readonly GlkOteUpdate[];
  readonly position: Position;
}

/** What the story printed last, with the echo of the command if that was all. */
export function textOf({ updates }: Attempt): string {
  return (updates.at(-1)?.content ?? [])
    .map((content) => ("lines" in content ? "" : plainText(content.text ?? [])))
    .join("");
}

export class TrialRunner {
  private readonly start: Position;
  private session: Session | undefined;
  private origin: Playthrough | undefined;
  private triesLeft: number;
  private time: number | undefined;

  constructor(
    private readonly play: Playthrough,
    private readonly options: TrialOptions,
  ) {
    this.triesLeft = options.tries ?? DEFAULT_TRIES;
    this.start = play.position;
  }

  /** Undefined if the story fails, or ends up waiting for something else. */
  attempt(command: string): Attempt | undefined {
    this.triesLeft--;
    this.options.onTry?.();
    const session = this.freshSession();
    const events: GlkOteEvent[] = [];
    const updates: GlkOteUpdate[] = [];
    let event = eventFor({ type: "line", value: command }, this.play.awaited);
    try {
      while (event && events.push(event) <= MAX_PAUSES) {
        const update = session.accept(event);
        updates.push(update);
        const { input: inputs = [], specialinput: filePrompt, exit } = update;
        if (exit || inputs.some(({ type }) => type === "line")) return { events, updates, position: session.position };
        event = eventFor({ type: "char", value: " " }, { inputs, filePrompt, timer: null });
      }
    } catch (error) {
      if (!(error instanceof PlayError) || error.code === "INTERRUPTED") throw error;
    }
    return undefined;
  }

  /** One of `commands` for each digest other than the game's own. */
  distinct(commands: Iterable<string>, digestAt: (position: Position, said: () => string) => string): Trial[] {
    const seen = new Set([digestAt(this.start, () => this.play.turn.text)]);
    const trials: Trial[] = [];
    for (const command of commands) {
      if (this.triesLeft <= 0) break;
      const attempt = this.attempt(command);
      const digest = attempt && digestAt(attempt.position, () => textOf(attempt));
      if (digest && seen.size < seen.add(digest).size) trials.push(this.trialOf(command, digest, attempt.events));
    }
    return trials;
  }

  /** Few callers want the game after the command, so it is played again for those that do. */
  private trialOf(command: string, digest: string, events: readonly GlkOteEvent[]): Trial {
    const origin = this.origin ?? this.play.fork();
    this.origin = origin;
    const playOn = (): Playthrough => {
      const { files, clock, externals } = origin.options;
      const copy = origin.fork({ services: this.throwawayServices() });
      for (const event of events) copy.accept(event);
      return copy.fork({ services: { files, clock, externals } });
    };
    let play: Playthrough | undefined;
    return {
      command,
      digest,
      get play(): Playthrough {
        play ??= playOn();
        return play;
      },
    };
  }

  /** Making a session costs as much as a short turn, so one is used again unless it has files to forget. */
  private freshSession(): Session {
    const { home, options } = this.play;
    if (this.session && !options.files && this.time === undefined) this.session.rewind(this.start);
    else this.session = Session.at(home.machine, this.start, { ...options, ...this.throwawayServices() });
    return this.session;
  }

  private throwawayServices(): Services {
    const { files, externals, clock = Date.now } = this.play.options;
    const now = (): number => {
      this.time ??= clock();
      return this.time;
    };
    return {
      files: files && new ScratchFiles(files),
      clock: recordedClock(undefined, now),
      externals: externals && mapExternals(Object.keys(externals), () => 0),
    };
  }
}

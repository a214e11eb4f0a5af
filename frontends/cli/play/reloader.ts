// Live reload: builds the story again while it is being played, and replays the game in the new build.

import { InterplayError } from "../../../src/base/errors.js";
import type { HistoryStep } from "../../../src/story/history.js";
import type { PlayerContext, SlashCommand } from "../../player/context.js";
import type { Engine } from "../../player/engine.js";
import { isMove } from "../../player/moves.js";
import type { Player } from "../../player/player.js";
import { type Recording, type ReplayPlan, replay } from "../../player/replay.js";
import { describeFailure } from "../failure.js";

export const POLL_MILLISECONDS = 150;

export type Build = (reports: { signal: AbortSignal; onWarning(warning: string): void }) => Promise<Engine>;

export class Reloader {
  private building: AbortController | undefined;
  private poller: NodeJS.Timeout | undefined;
  /** A game whose replay stopped short, and the last move that was made of it. */
  private stopped: { readonly recording: Recording; readonly at: HistoryStep | undefined } | undefined;
  private readonly warnings = new Set<string>();

  constructor(
    private readonly build: Build,
    /** Whether somebody is there to play on while the story is built. A script must wait for it. */
    private readonly isAttended: boolean,
  ) {}

  /** `player` gives the one that these commands are run by. */
  commands(player: () => Player): [string, SlashCommand][] {
    const reload = async (): Promise<void> => {
      const done = this.reload(player());
      if (!this.isAttended) await done;
    };
    return [
      ["/reload", { help: "rebuild and replay", run: reload }],
      ["/replay", { help: "finish a replay", run: (context) => this.finishReplay(context) }],
    ];
  }

  /** Reloads whenever `stamp` changes from `built`. It polls, since editors replace files in ways that defeat events. */
  watch(player: Player, stamp: () => string, built: string): void {
    let last = built;
    this.poller = setInterval(() => {
      const now = stamp();
      if (now !== last) void this.reload(player);
      last = now;
    }, POLL_MILLISECONDS);
  }

  stop(): void {
    clearInterval(this.poller);
    this.building?.abort();
  }

  /** A build that is under way is of older source, so it is given up. */
  private async reload(player: Player): Promise<void> {
    const { display } = player;
    this.building?.abort();
    this.building = new AbortController();
    const { signal } = this.building;
    const onWarning = (warning: string): void => {
      if (!this.warnings.has(warning)) player.interject(() => display.note(warning));
      this.warnings.add(warning);
    };
    if (this.isAttended) player.interject(() => display.banner("Rebuilding. You can play on."));
    try {
      const engine = await this.build({ signal, onWarning });
      if (!signal.aborted) player.interject(() => this.enter(player, engine));
    } catch (error) {
      if (!signal.aborted) player.interject(() => reportFailure(player, error));
    }
  }

  private async enter(player: PlayerContext, engine: Engine): Promise<void> {
    const { game, screen } = player;
    // An author who mends what stopped the last replay wants the whole game back.
    const recording =
      this.stopped && this.stopped.at === lastMove(player)
        ? this.stopped.recording
        : { history: game.history, comments: game.comments, lines: screen.main?.lines ?? [] };
    try {
      await this.play(player, recording, { engine, departure: "stop", isQuiet: true });
      player.display.banner(this.stopped ? "Reloaded. /replay plays the rest regardless." : "Reloaded.");
    } catch (error) {
      if (!(error instanceof InterplayError)) throw error;
      reportFailure(player, error);
    }
  }

  private async finishReplay(player: PlayerContext): Promise<void> {
    if (!this.stopped) return player.display.note("No reload has stopped short.");
    await this.play(player, this.stopped.recording, { engine: player.game.engine, departure: "go on", isQuiet: true });
  }

  private async play(player: PlayerContext, recording: Recording, plan: ReplayPlan): Promise<void> {
    const isWhole = await replay(player, recording, plan);
    this.stopped = isWhole ? undefined : { recording, at: lastMove(player) };
  }
}

function lastMove({ game }: PlayerContext): HistoryStep | undefined {
  return game.history.steps.findLast(isMove);
}

function reportFailure({ display }: PlayerContext, error: unknown): void {
  display.note(describeFailure(error).message);
  display.banner("Not reloaded. You are still playing the last build.");
}

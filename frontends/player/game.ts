// The game being played: its session, its screen, the moves so far, and earlier turns to go back to.

import { randomInt } from "node:crypto";
import { PlayError } from "../../src/base/errors.js";
import type { GlkOteEvent, GlkOteUpdate } from "../../src/glk/protocol.js";
import type { Display, Size } from "./display.js";
import type { Engine, GameSession } from "./engine.js";
import { type Move, recordMove } from "./moves.js";
import type { Moment, SavedGame } from "./saved-game.js";
import type { ScreenState } from "./screen-state.js";

interface Timeline {
  readonly seed: number;
  readonly moves: Move[];
}

/** A prompt that /undo can go back to. It has a session, a snapshot or both. */
interface UndoPoint extends Omit<Moment, "snapshot"> {
  readonly timeline: Timeline;
  readonly session?: GameSession;
  snapshot?: Uint8Array;
}

export const UNDO_TURNS = 500;
export const SAVED_UNDO_TURNS = 10;
/** How much of each window's text is kept with a saved game, and with an undo point. */
const SAVED_CHARACTERS = 40_000;
const UNDO_CHARACTERS = 500;

export class Game {
  private session: GameSession | undefined;
  private timeline: Timeline = { seed: 0, moves: [] };
  private undoPoints: UndoPoint[] = [];
  /** The size that the story was last told. */
  private size: Size = { width: 0, height: 0 };

  constructor(
    private readonly engine: Engine,
    private readonly screen: ScreenState,
    private readonly display: Display,
  ) {}

  get seed(): number {
    return this.timeline.seed;
  }

  get moves(): readonly Move[] {
    return this.timeline.moves;
  }

  /** Whether the story has reached a prompt, and not yet its end. */
  get isLive(): boolean {
    return this.session !== undefined && !this.screen.ended;
  }

  /** Throws a PlayError if the story fails before its first prompt, and then nothing has changed. */
  start(seed = randomInt(1, 2 ** 31)): void {
    const session = this.engine.start(seed);
    const size = this.display.size();
    const update = session.accept({ type: "init", metrics: size, support: [...this.display.support] });
    this.session = session;
    this.size = size;
    this.timeline = { seed, moves: [] };
    this.undoPoints = [];
    this.screen.restore({ type: "update", gen: 0 }, []);
    this.display.showRestored(false);
    this.show(update);
  }

  /** Throws a PlayError if the story fails, and then the game is still at its prompt. */
  send(event: GlkOteEvent): void {
    if (!this.session) return;
    const point = event.type === "line" || event.type === "hyperlink" ? this.here(this.session) : undefined;
    const update = this.session.accept(event);
    if (point) this.remember(point);
    recordMove(this.timeline.moves, event);
    this.show(update);
  }

  /** Tells the story if the screen's size has changed. At a file prompt it cannot be told, and that can wait. */
  fitScreen(): boolean {
    const size = this.display.size();
    if (this.screen.filePrompt || (size.width === this.size.width && size.height === this.size.height)) return false;
    this.size = size;
    try {
      this.send({ type: "arrange", metrics: size });
    } catch (error) {
      // The player did not ask for this turn, and the old layout still works.
      if (!(error instanceof PlayError)) throw error;
    }
    return true;
  }

  /** Goes back by up to `turns`. Gives how many it could, and the first move that was taken back. */
  undo(turns: number): { turns: number; move: Move | undefined } {
    const first = Math.max(0, this.undoPoints.length - turns);
    const point = this.undoPoints[first];
    if (!point) return { turns: 0, move: undefined };
    const session = point.session ?? this.engine.resume(point.snapshot ?? new Uint8Array());
    const { length } = this.undoPoints.splice(first);
    const [move] = point.timeline.moves.splice(point.moveCount);
    const sameGame = point.timeline === this.timeline;
    this.timeline = point.timeline;
    this.enter(session, point, sameGame);
    return { turns: length, move };
  }

  fits(saved: SavedGame): boolean {
    return saved.build === this.engine.build;
  }

  /** Throws a FileError, and then nothing has changed. If a game was in progress, /undo goes back to it. */
  load({ seed, moves, moments }: SavedGame): void {
    const latest = moments[moments.length - 1];
    const session = this.engine.resume(latest.snapshot);
    const timeline = { seed, moves: [...moves] };
    if (this.session) this.remember(this.here(this.session, SAVED_CHARACTERS));
    else this.undoPoints = moments.slice(0, -1).map((moment) => ({ ...moment, timeline }));
    this.timeline = timeline;
    this.enter(session, latest, false);
  }

  /** For when the story has restored a save of its own: the moves that led here are those of that save. */
  adoptMoves({ seed, moves }: SavedGame): void {
    this.timeline = { seed, moves: [...moves] };
  }

  save(): SavedGame {
    const { session, timeline } = this;
    if (!session) throw new Error("there is no game to save yet");
    const earlier = this.undoPoints.slice(-SAVED_UNDO_TURNS).filter((point) => point.timeline === timeline);
    const moments = earlier.map((point): Moment => {
      point.snapshot ??= point.session?.snapshot() ?? new Uint8Array();
      return { snapshot: point.snapshot, moveCount: point.moveCount, size: point.size, windows: point.windows };
    });
    moments.push({ snapshot: session.snapshot({ undo: true }), ...this.describeMoment(SAVED_CHARACTERS) });
    return { build: this.engine.build, ...timeline, summary: this.screen.status[0] ?? "", moments };
  }

  private describeMoment(characters: number): Omit<Moment, "snapshot"> {
    return { moveCount: this.moves.length, size: this.size, windows: this.screen.save(characters) };
  }

  private here(session: GameSession, characters = UNDO_CHARACTERS): UndoPoint {
    return { ...this.describeMoment(characters), timeline: this.timeline, session: session.fork() };
  }

  private remember(point: UndoPoint): void {
    if (this.undoPoints.push(point) > UNDO_TURNS) this.undoPoints.shift();
  }

  private enter(session: GameSession, { size, windows }: Omit<Moment, "snapshot">, keepText: boolean): void {
    const keep = keepText ? this.screen.main : undefined;
    this.session = session;
    this.size = size;
    const redraw = session.accept({ type: "init", metrics: size, support: [...this.display.support] });
    this.screen.restore(redraw, windows, keep);
    this.display.showRestored(keep !== undefined && keep === this.screen.main);
  }

  private show(update: GlkOteUpdate): void {
    this.display.expectText?.();
    this.screen.apply(update);
    this.display.show(update);
  }
}

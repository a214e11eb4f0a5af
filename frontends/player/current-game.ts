// The game being played: its session, its screen, the moves so far, and earlier turns to go back to.

import { PlayError } from "../../src/base/errors.js";
import type { FileStore } from "../../src/glk/file-store.js";
import type { GlkOteEvent, GlkOteUpdate, Metrics } from "../../src/glk/protocol.js";
import type { PlayerDisplay } from "./display.js";
import type { Engine, GameSession } from "./engine.js";
import type { Comment, Moment, SavedGame } from "./format/contents.js";
import { type Move, recordMove } from "./moves.js";
import type { ScreenState } from "./screen-state.js";

interface Timeline {
  readonly seed: number;
  readonly moves: Move[];
  readonly comments: Comment[];
}

/** A prompt that /undo can go back to. It has a session, a stored form or both. */
interface UndoPoint extends Omit<Moment, "snapshot"> {
  readonly timeline: Timeline;
  readonly session?: GameSession;
  /** The same object in each autosave, which can then tell that it has it already. */
  stored?: Moment;
}

export const UNDO_TURNS = 500;
export const SAVED_UNDO_TURNS = 10;
/** How much of each window's text is kept with a saved game or an undo point. */
const KEPT_CHARACTERS = 50_000;

function isSameSize(a: Metrics, b: Metrics): boolean {
  return Object.entries(a).every(([measure, value]) => value === b[measure as keyof Metrics]);
}

export class CurrentGame {
  private session: GameSession | undefined;
  private timeline: Timeline = { seed: 0, moves: [], comments: [] };
  private undoPoints: UndoPoint[] = [];
  /** The present prompt, if it has been saved. */
  private stored: Moment | undefined;
  /** The size that the story was last told. */
  private size: Metrics = { width: 0, height: 0 };

  constructor(
    private readonly engine: Engine,
    private readonly screen: ScreenState,
    private readonly display: PlayerDisplay,
  ) {}

  get seed(): number {
    return this.timeline.seed;
  }

  get moves(): readonly Move[] {
    return this.timeline.moves;
  }

  get comments(): readonly Comment[] {
    return this.timeline.comments;
  }

  /** Whether the story has reached a prompt, and not yet its end. */
  get isLive(): boolean {
    return this.session !== undefined && !this.screen.ended;
  }

  /** Throws a PlayError if the story fails before its first prompt, and then nothing has changed. */
  start(seed = 1 + Math.floor(Math.random() * (2 ** 31 - 1))): void {
    const session = this.engine.start(seed);
    const size = this.display.size();
    const update = session.accept({ type: "init", metrics: size, support: [...this.display.support] });
    this.session = session;
    this.size = size;
    this.timeline = { seed, moves: [], comments: [] };
    this.undoPoints = [];
    const blank = { type: "update", gen: 0 } as const;
    this.screen.restore(blank, []);
    this.display.showRestored(false, blank);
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

  comment(text: string): void {
    this.timeline.comments.push({ moveCount: this.moves.length, text });
  }

  /** A copy of the game that uses other files, and that nobody sees. */
  copyWith(files: FileStore): GameSession {
    return this.engine.resume(this.save().moments.at(-1)?.snapshot ?? new Uint8Array(), files);
  }

  /** Tells the story if the screen's size has changed. At a file prompt it cannot be told, and that can wait. */
  fitScreen(): boolean {
    const size = this.display.size();
    if (this.screen.filePrompt || isSameSize(size, this.size)) return false;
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
    const session = point.session ?? this.engine.resume(point.stored?.snapshot ?? new Uint8Array());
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
  load({ seed, moves, comments, moments }: SavedGame): void {
    const latest = moments[moments.length - 1];
    const session = this.engine.resume(latest.snapshot);
    const timeline = { seed, moves: [...moves], comments: [...comments] };
    if (!this.session) this.undoPoints = moments.slice(0, -1).map((stored) => ({ ...stored, stored, timeline }));
    // At the story's own RESTORE prompt, the place to go back to is the command that asked, which is remembered already.
    else if (!this.screen.filePrompt) this.remember(this.here(this.session));
    this.timeline = timeline;
    this.enter(session, latest, false);
  }

  /** For when the story has restored a save of its own: the moves that led here are those of that save. */
  adoptMoves({ seed, moves, comments }: SavedGame): void {
    this.timeline = { seed, moves: [...moves], comments: [...comments] };
  }

  save(): SavedGame {
    const { session, timeline } = this;
    if (!session) throw new Error("there is no game to save yet");
    const earlier = this.undoPoints.slice(-SAVED_UNDO_TURNS).filter((point) => point.timeline === timeline);
    const moments = earlier.map((point): Moment => {
      const { moveCount, size, windows } = point;
      point.stored ??= {
        snapshot: point.session?.snapshot({ undo: true }) ?? new Uint8Array(),
        moveCount,
        size,
        windows,
      };
      return point.stored;
    });
    this.stored = { snapshot: this.stored?.snapshot ?? session.snapshot({ undo: true }), ...this.describeMoment() };
    return {
      build: this.engine.build,
      seed: timeline.seed,
      moves: [...timeline.moves],
      comments: [...timeline.comments],
      summary: this.screen.status[0] ?? "",
      moments: [...moments, this.stored],
    };
  }

  private describeMoment(): Omit<Moment, "snapshot"> {
    return { moveCount: this.moves.length, size: this.size, windows: this.screen.save(KEPT_CHARACTERS) };
  }

  private here(session: GameSession): UndoPoint {
    return { ...this.describeMoment(), timeline: this.timeline, session: session.fork(), stored: this.stored };
  }

  private remember(point: UndoPoint): void {
    if (this.undoPoints.push(point) > UNDO_TURNS) this.undoPoints.shift();
    const unsaved = this.undoPoints.at(-SAVED_UNDO_TURNS - 1);
    if (unsaved?.session) unsaved.stored = undefined;
  }

  private enter(session: GameSession, { size, windows }: Omit<Moment, "snapshot">, keepText: boolean): void {
    const keep = keepText ? this.screen.main : undefined;
    this.session = session;
    this.stored = undefined;
    this.size = size;
    const redraw = session.accept({ type: "init", metrics: size, support: [...this.display.support] });
    this.screen.restore(redraw, windows, keep);
    this.display.showRestored(keep !== undefined && keep === this.screen.main, redraw);
  }

  private show(update: GlkOteUpdate): void {
    this.stored = undefined;
    this.display.expectText?.();
    this.screen.apply(update);
    this.display.show(update);
  }
}

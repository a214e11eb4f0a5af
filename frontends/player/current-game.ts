// The game being played: its playthrough, its screen, and earlier turns to go back to.

import { PlayError } from "../../src/base/errors.js";
import type { GlkOteEvent, GlkOteUpdate, Metrics } from "../../src/glk/protocol.js";
import type { History, HistoryInput } from "../../src/story/history.js";
import type { Playthrough } from "../../src/story/playthrough.js";
import type { ReplayedStep } from "../../src/story/replay.js";
import type { StepList } from "../../src/story/step-list.js";
import type { PlayerDisplay } from "./display.js";
import type { Engine } from "./engine.js";
import { type Comment, historyOf, type Moment, type SavedGame } from "./format/contents.js";
import type { ScreenState } from "./screen-state.js";

/** What the prompts of one game share, and those from before a restore do not. */
interface Timeline {
  readonly comments: Comment[];
}

/** A prompt that /undo can go back to. */
interface UndoPoint extends Omit<Moment, "snapshot"> {
  readonly timeline: Timeline;
  /** What was done next. */
  readonly input: GlkOteEvent | HistoryInput | undefined;
  /** The game there, or else the save that the point came from. */
  readonly source: Playthrough | SavedGame;
  /** The same object in each autosave, which can then tell that it has it already. */
  stored?: Moment | undefined;
}

export const UNDO_TURNS = 500;
export const SAVED_UNDO_TURNS = 10;
/** How much of each window's text is kept with a saved game or an undo point. */
const KEPT_CHARACTERS = 50_000;

function isSameSize(a: Metrics, b: Metrics): boolean {
  return Object.entries(a).every(([measure, value]) => value === b[measure as keyof Metrics]);
}

function isUndoable({ type }: GlkOteEvent | HistoryInput): boolean {
  return type === "line" || type === "hyperlink" || type === "set" || type === "move";
}

export class CurrentGame {
  private current: Playthrough | undefined;
  private timeline: Timeline = { comments: [] };
  private undoPoints: UndoPoint[] = [];
  /** The present prompt, if it has been saved. */
  private stored: Moment | undefined;
  /** The size that the story was last told. */
  private size: Metrics = { width: 0, height: 0 };

  constructor(
    public engine: Engine,
    private readonly screen: ScreenState,
    private readonly display: PlayerDisplay,
  ) {}

  /** For looking at. The game changes only through this class's own methods. */
  get play(): Playthrough {
    if (!this.current) throw new Error("there is no game yet");
    return this.current;
  }

  /** The player's games all keep one. */
  get history(): History {
    return this.play.history as History;
  }

  get comments(): readonly Comment[] {
    return this.timeline.comments;
  }

  /** Whether the story has reached a prompt, and not yet its end. */
  get isLive(): boolean {
    return this.current !== undefined && !this.screen.ended;
  }

  private get steps(): StepList {
    return this.play.steps as StepList;
  }

  /** Throws a PlayError if the story fails before its first prompt, and then nothing has changed. */
  start(seed = 1 + Math.floor(Math.random() * (2 ** 31 - 1))): void {
    const { story, options } = this.engine;
    const metrics = this.display.size();
    this.current = story.begin({ ...options, seed, metrics, support: this.display.support, history: true });
    this.size = metrics;
    this.clear([]);
    this.show(this.current.update);
  }

  /** Throws a PlayError if the story fails, and then the game is still at its prompt. */
  send(event: GlkOteEvent): void {
    const point = isUndoable(event) ? this.here(event) : undefined;
    const update = this.play.accept(event);
    if (point) this.remember(point);
    this.show(update);
  }

  /** For a change that is made without a turn. /undo takes it back. */
  change<T>(work: (play: Playthrough) => T): T {
    const point = this.here();
    const result = work(this.play);
    this.remember(point);
    this.stored = undefined;
    return result;
  }

  /** Makes a step of a replay the game. With `isQuiet` the display is not told until `endReplay`. */
  follow(
    { step: { input }, updates, before, play }: ReplayedStep,
    comments: readonly Comment[],
    isQuiet: boolean,
  ): void {
    if (!before) this.clear(comments);
    else if (isUndoable(input)) this.remember(this.here(input));
    if (input.type === "init" || input.type === "arrange") this.size = input.metrics;
    this.current = play;
    this.stored = undefined;
    const { screen } = this;
    const { onLine } = screen;
    // A transcript has these turns already.
    if (isQuiet) screen.onLine = undefined;
    for (const update of updates) {
      if (isQuiet) screen.apply(update);
      else this.show(update);
    }
    screen.onLine = onLine;
  }

  /** The replay was on the display that the game was first played on, which may have had other abilities. */
  endReplay(wasQuiet: boolean): void {
    this.enter(this.play, this.describeMoment(), !wasQuiet);
  }

  comment(text: string): void {
    this.timeline.comments.push({ stepCount: this.steps.length, text });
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

  /** Goes back by up to `turns`. Gives how many it could, and the first command that was taken back. */
  undo(turns: number): { turns: number; command?: string | undefined } {
    const first = Math.max(0, this.undoPoints.length - turns);
    const point = this.undoPoints[first];
    if (!point) return { turns: 0 };
    const play = "moments" in point.source ? this.reopen(point.source, this.storedForm(point)) : point.source;
    const { length } = this.undoPoints.splice(first);
    const isSameGame = point.timeline === this.timeline;
    this.timeline = point.timeline;
    this.enter(play, point, isSameGame);
    return { turns: length, command: point.input?.type === "line" ? point.input.value : undefined };
  }

  fits(saved: SavedGame): boolean {
    return saved.build === this.engine.story.id;
  }

  /** Throws a FileError, and then nothing has changed. If a game was in progress, /undo goes back to it. */
  load(source: SavedGame): void {
    const { moments, comments } = source;
    const latest = moments[moments.length - 1];
    const play = this.reopen(source, latest);
    const timeline = { comments: [...comments] };
    const pointAt = (stored: Moment): UndoPoint => {
      return { ...stored, stored, source, timeline, input: source.steps.slice(stored.stepCount)[0]?.input };
    };
    if (!this.current) this.undoPoints = moments.slice(0, -1).slice(-SAVED_UNDO_TURNS).map(pointAt);
    // At the story's own RESTORE prompt, the place to go back to is the command that asked, which is remembered already.
    else if (!this.screen.filePrompt) this.remember(this.here());
    this.timeline = timeline;
    this.enter(play, latest, false);
  }

  /** For when the story has restored a save of its own: the steps that led here are those of that save. */
  adoptHistory(saved: SavedGame): void {
    this.play.adoptHistory(historyOf(saved));
    this.timeline = { comments: [...saved.comments] };
    this.stored = undefined;
  }

  save(): SavedGame {
    const { play, timeline } = this;
    const earlier = this.undoPoints.slice(-SAVED_UNDO_TURNS).filter((point) => point.timeline === timeline);
    this.stored = { snapshot: this.stored?.snapshot ?? this.snapshotOf(play), ...this.describeMoment() };
    return {
      build: this.engine.story.id,
      seed: play.seed as number,
      steps: this.steps,
      comments: [...timeline.comments],
      summary: this.screen.status[0] ?? "",
      moments: [...earlier.map((point) => this.storedForm(point)), this.stored],
    };
  }

  /** The last turn goes with it where /why could ask about that, unless the story printed a flood. */
  private snapshotOf(play: Playthrough): Uint8Array {
    const turn = this.engine.story.answersQuestions && play.turn.text.length < KEPT_CHARACTERS;
    return play.snapshot({ undo: true, turn });
  }

  private storedForm(point: UndoPoint): Moment {
    const { stepCount, size, windows, source } = point;
    point.stored ??= { snapshot: this.snapshotOf(source as Playthrough), stepCount, size, windows };
    return point.stored;
  }

  private reopen(saved: SavedGame, { snapshot, stepCount }: Moment): Playthrough {
    const { story, options } = this.engine;
    return story.reopen(snapshot, { ...options, history: historyOf(saved, stepCount) });
  }

  private describeMoment(): Omit<Moment, "snapshot"> {
    return { stepCount: this.steps.length, size: this.size, windows: this.screen.save(KEPT_CHARACTERS) };
  }

  private here(input?: UndoPoint["input"]): UndoPoint {
    return { ...this.describeMoment(), input, timeline: this.timeline, source: this.play.fork(), stored: this.stored };
  }

  private remember(point: UndoPoint): void {
    if (this.undoPoints.push(point) > UNDO_TURNS) this.undoPoints.shift();
    const unsaved = this.undoPoints.at(-SAVED_UNDO_TURNS - 1);
    if (unsaved && !("moments" in unsaved.source)) unsaved.stored = undefined;
  }

  private clear(comments: readonly Comment[]): void {
    const blank = { type: "update", gen: 0 } as const;
    this.timeline = { comments: [...comments] };
    this.undoPoints = [];
    this.screen.restore(blank, []);
    this.display.showRestored(false, blank);
  }

  private enter(play: Playthrough, { size, windows }: Omit<Moment, "snapshot">, keepText: boolean): void {
    const keep = keepText ? this.screen.main : undefined;
    this.current = play;
    this.stored = undefined;
    this.size = size;
    const redraw = play.accept({ type: "init", metrics: size, support: [...this.display.support] });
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

// One game, as the API, the players and the test runner all play it: a session, its last turn, and its history.

import type { GlkOteEvent, GlkOteUpdate } from "../glk/protocol.js";
import type { Fields } from "../image/fields.js";
import type { Machine } from "../machine/machine.js";
import { newRandomState } from "../machine/random.js";
import type { Questions } from "./answers.js";
import type { History, HistoryInput, HistoryStep, Outcome, Outside, WorldChange } from "./history.js";
import { checkHistory, HISTORY_VERSION, parseStored } from "./history-check.js";
import { inputFor } from "./inputs.js";
import { splitPrompt } from "./make-turn.js";
import { type Exchange, Recorder } from "./outside.js";
import { digestOf, frozenCopy } from "./plain-data.js";
import { PlayedTurn, type Venue } from "./played-turn.js";
import { type Position, type Services, Session, type SessionOptions, type StoryAccess } from "./session.js";
import { type Awaited, advance, printoutOf, type Showing, type Shown } from "./showing.js";
import { StepList } from "./step-list.js";
import { restorePrintout, storePrintout } from "./stored-turn.js";
import type { Game } from "./story.js";
import type { Turn } from "./turn.js";
import type { World } from "./world.js";

/** A command that changes the world, and the game after it. */
export interface Trial {
  readonly command: string;
  readonly play: Playthrough;
  readonly digest: string;
}

export interface TrialOptions {
  /** The most commands to try. */
  readonly tries?: number | undefined;
  /** Called for each one. */
  readonly onTry?: (() => void) | undefined;
}

/** What all the games of a story have in common, and the views of a game that it can make. */
export interface Home {
  readonly machine: Machine;
  /** Whether `ask` may give the story away. */
  readonly answersQuestions: boolean;
  readonly observedMachine: () => Machine;
  makeTurn(shown: Shown, played: PlayedTurn): Turn;
  /** What changed in the world between two positions of a game. */
  outcome(before: Position, after: Position): Outcome;
  /** In words, how the outcome of a step differs from the one that it had, perhaps in another build. */
  compare(was: Outcome, now: Outcome): string[];
  change(play: Playthrough, change: WorldChange): void;
  gameOf(play: Playthrough): Game;
  worldOf(play: Playthrough): World;
  questionsOf(play: Playthrough): Questions;
  trialsOf(play: Playthrough, options: TrialOptions): Trial[];
}

export interface ForkOptions {
  /** Gives the copy other random numbers. */
  readonly seed?: number | undefined;
  /** Lends the copy these in place of the original's. */
  readonly services?: Services;
  /** False leaves the copy without one. */
  readonly history?: false;
}

/** A snapshot always holds the game itself. `turn` needs `undo`. */
export interface SnapshotContents {
  readonly undo?: boolean | undefined;
  readonly turn?: boolean | undefined;
  readonly history?: boolean | undefined;
}

interface Chronicle {
  readonly seed: number;
  readonly steps: StepList | undefined;
}

/** The last turn. Forks share it. */
interface Latest {
  readonly showing: Showing;
  readonly played: PlayedTurn;
  turn?: Turn;
}

export class Playthrough {
  /** The answer to the last event. For a game that has just been resumed, a redraw. */
  update!: GlkOteUpdate;
  /** Each is called after a turn has been played. */
  readonly listeners = new Set<() => void>();
  private readonly venue: Venue;
  private readonly recorder: Recorder;
  private session: Session;
  private latest!: Latest;
  private chronicle: Chronicle | undefined;
  private readonly views: { game?: Game; world?: World; ask?: Questions; history?: [StepList, History] } = {};

  private constructor(
    readonly home: Home,
    readonly options: SessionOptions,
    open: (options: SessionOptions) => Session,
  ) {
    this.venue = { machine: home.machine, observedMachine: home.observedMachine, options };
    this.recorder = new Recorder(options);
    this.session = open({ ...options, ...this.recorder.services });
  }

  /** Nothing runs until the game is sent an "init" event. */
  static unstarted(home: Home, options: SessionOptions, keepsHistory: boolean): Playthrough {
    const seed = options.seed ?? (keepsHistory ? Math.floor(Math.random() * 2 ** 32) : undefined);
    const play = new Playthrough(home, options, (lent) => Session.start(home.machine, { ...lent, seed }));
    play.chronicle = keepsHistory && seed !== undefined ? { seed, steps: undefined } : undefined;
    const nothing: GlkOteUpdate = { type: "update", gen: 0 };
    play.show(nothing, advance(undefined, nothing, printoutOf(nothing)), new PlayedTurn(play.venue, play.position));
    return play;
  }

  static resume(home: Home, snapshot: Fields, options: SessionOptions): Playthrough {
    const play = new Playthrough(home, options, (lent) => Session.resume(home.machine, snapshot, lent));
    const update = play.session.redraw();
    const stored = snapshot.has("played") ? snapshot.group("played") : undefined;
    const showing = advance(undefined, update, restorePrintout(play.session.attachment));
    play.show(update, showing, PlayedTurn.restore(play.venue, play.position, stored));
    const history = historyIn(snapshot);
    if (history) play.adoptHistory(history);
    return play;
  }

  get turn(): Turn {
    const { latest } = this;
    latest.turn ??= this.home.makeTurn(latest.showing.shown, latest.played);
    return latest.turn;
  }

  get awaited(): Awaited {
    return this.latest.showing;
  }

  get played(): PlayedTurn {
    return this.latest.played;
  }

  get position(): Position {
    return this.session.position;
  }

  get game(): Game {
    this.views.game ??= this.home.gameOf(this);
    return this.views.game;
  }

  get world(): World {
    this.views.world ??= this.home.worldOf(this);
    return this.views.world;
  }

  get ask(): Questions {
    this.views.ask ??= this.home.questionsOf(this);
    return this.views.ask;
  }

  /** Null, like `steps` and `history`, in a game that keeps no history. */
  get seed(): number | null {
    return this.chronicle?.seed ?? null;
  }

  get steps(): StepList | null {
    return this.chronicle?.steps ?? null;
  }

  get history(): History | null {
    const { seed, steps, views } = this;
    if (seed === null || !steps) return null;
    if (views.history?.[0] !== steps) {
      views.history = [steps, Object.freeze({ version: HISTORY_VERSION, seed, steps: Object.freeze(steps.slice()) })];
    }
    return views.history[1];
  }

  /** Takes a checked history for the one that led here. */
  adoptHistory({ seed, steps }: History): void {
    this.chronicle = { seed, steps: StepList.of(steps) };
  }

  /** Runs to the next prompt, or to the end. If it throws, the game is as it was. */
  accept(event: GlkOteEvent): GlkOteUpdate {
    const { session, latest } = this;
    const before = session.position;
    this.home.machine.checkIdle();
    this.recorder.take();
    const update = session.accept(event);
    const exchange = this.recorder.take();
    if (!session.hasRun) {
      this.show(update, advance(latest.showing, update, latest.showing.printout), latest.played);
      if (hasNewDisplay(before, session.position)) this.record(() => ({ input: inputFor(event, latest.showing) }));
      return update;
    }
    const printout = printoutOf(update, event.type === "line" ? event.window : undefined);
    const played = latest.played.next(this.venue, before, { ...event }, exchange?.forRerun(), session.position);
    this.show(update, advance(latest.showing, update, printout), played);
    this.record(() => this.describeTurn(inputFor(event, latest.showing), before, exchange));
    for (const listener of this.listeners) listener();
    return update;
  }

  fork({ seed, services, history }: ForkOptions = {}): Playthrough {
    const { home, position, latest } = this;
    home.machine.checkIdle();
    const start =
      seed === undefined ? position : { ...position, machine: { ...position.machine, random: newRandomState(seed) } };
    const options = services ? { ...this.options, ...services } : this.options;
    const copy = new Playthrough(home, options, (lent) => Session.at(home.machine, start, lent));
    latest.played.share();
    copy.update = this.update;
    copy.latest = latest;
    copy.chronicle = history === false ? undefined : this.chronicle;
    if (seed !== undefined) copy.record(() => ({ input: { type: "seed", seed } }));
    return copy;
  }

  snapshot({ undo, turn, history }: SnapshotContents = {}): Uint8Array {
    this.home.machine.checkIdle();
    const { showing, played } = this.latest;
    const more: Record<string, unknown> = {};
    if (turn && undo) more.played = played.store(this.position);
    if (history && this.steps) more.history = JSON.stringify(this.history);
    return this.session.snapshot({ undo, attachment: turn ? storePrintout(showing.printout) : undefined, more });
  }

  /** The commands that would change the world, one for each outcome. */
  trials(options: TrialOptions = {}): Trial[] {
    return this.home.trialsOf(this, options);
  }

  /** Whatever `look` changes is thrown away. */
  inspect<T>(look: (machine: StoryAccess) => T): T {
    return this.session.inspect(look);
  }

  modify(change: (machine: StoryAccess) => void, describe: () => WorldChange): void {
    this.session.modify(change);
    this.record(() => ({ input: describe() }));
  }

  /** Puts files in the game's own memory. Undefined takes one away. */
  putFiles(files: Iterable<readonly [string, Uint8Array | undefined]>): void {
    const { machine, glk } = this.position;
    const kept = new Map(glk.files);
    for (const [name, bytes] of files) bytes ? kept.set(name, bytes) : kept.delete(name);
    const position = { machine, glk: { ...glk, files: kept } };
    this.session = Session.at(this.home.machine, position, { ...this.options, ...this.recorder.services });
  }

  private show(update: GlkOteUpdate, showing: Showing, played: PlayedTurn): void {
    this.update = update;
    this.latest = { showing, played };
  }

  private describeTurn(input: HistoryInput, before: Position, exchange: Exchange | undefined): HistoryStep {
    const outside: Outside | undefined = exchange?.forHistory(this.steps?.knownFiles ?? new Map());
    const reply = digestOf(splitPrompt(this.latest.showing.shown).reply);
    return { input, outside, reply, outcome: this.home.outcome(before, this.position) };
  }

  private record(describe: () => HistoryStep): void {
    if (!this.chronicle) return;
    const { seed, steps } = this.chronicle;
    this.chronicle = { seed, steps: new StepList(frozenCopy(describe()), steps) };
  }
}

/** The story can ask what its display is able to do, so a history has to say when that changed. */
function hasNewDisplay({ glk: before }: Position, { glk: after }: Position): boolean {
  return JSON.stringify([before.screen, before.abilities]) !== JSON.stringify([after.screen, after.abilities]);
}

/** The snapshot may be of any build. */
export function historyIn(snapshot: Fields): History | undefined {
  return snapshot.has("history") ? parseStored(snapshot.text("history"), checkHistory) : undefined;
}

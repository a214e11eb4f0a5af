// Runs a game on a display: opens or resumes it, passes events on, and autosaves at every prompt.

import { FileError, InterplayError, PlayError } from "../../src/base/errors.js";
import { plural } from "../../src/base/plural.js";
import { formatFault } from "../../src/base/terminal-text.js";
import { normaliseTyped } from "../../src/base/typed-text.js";
import { MAX_LINE } from "../../src/glk/functions/input.js";
import type { GlkOteEvent, LineEvent } from "../../src/glk/protocol.js";
import { eventFor } from "../../src/story/inputs.js";
import { MAX_NUDGES } from "../../src/story/replay.js";
import { reportTurn } from "./author-commands.js";
import { Autosaves } from "./autosave.js";
import { runSlashCommand, SLASH_COMMANDS } from "./commands.js";
import type { PlayerContext, SlashCommand } from "./context.js";
import { CurrentGame } from "./current-game.js";
import { Leaving, type PlayerDisplay, type Question } from "./display.js";
import type { Engine } from "./engine.js";
import type { SavedGame } from "./format/contents.js";
import { isMove, keyForLine } from "./moves.js";
import { offerReplay, recordingOf, replay } from "./replay.js";
import { answerStory } from "./saves.js";
import type { ScreenState } from "./screen-state.js";
import type { PlayerStorage, UserFiles } from "./storage.js";
import { Transcript } from "./transcript.js";

/** What the player says that names keys or flags, which not every front end has. */
const WORDING = {
  welcome: "Type /help for keys and commands.",
  newGame: "New game. /restore has your last one.",
  resumed: "Resumed. To start over: /new or --fresh",
  keptEarlier: "/restore still has your earlier game.",
  interrupted: "Interrupted. That turn was taken back. Ctrl-C again leaves the game.",
};

/** What a front end supplies. */
export interface PlayerParts {
  readonly engine: Engine;
  readonly screen: ScreenState;
  readonly display: PlayerDisplay;
  readonly storage: PlayerStorage;
  readonly userFiles: UserFiles;
  /** In place of the usual slash commands. */
  readonly commands?: ReadonlyMap<string, SlashCommand>;
  readonly wording?: Partial<typeof WORDING>;
}

export interface PlayOptions {
  readonly fresh?: boolean;
  /** For a new game. */
  readonly seed?: number;
  /** Lines to play from the start of a new game. */
  readonly replay?: readonly string[];
  /** Whether a rebuilt story is replayed without asking. */
  readonly isWatching?: boolean;
  /** Whether slash commands are still taken after the story has ended, since /undo and /new can bring it back. */
  readonly lingers?: boolean;
  /** To show once the game is open. */
  readonly notes?: readonly string[];
}

export interface Outcome {
  /** Whether any turn ended in a fault. */
  readonly faulted: boolean;
  /** The signal that ended play. */
  readonly signal?: string;
  /** Given if a game was left unfinished: whether its autosave is up to date. */
  readonly saved?: boolean;
}

/** A timer may tick many times a second, so what it alone changes is saved no more often than this. */
const TIMER_AUTOSAVE_MS = 2000;
/** How much is shown of what a failed turn had printed. */
const FAULT_OUTPUT_LINES = 20;
const FAULT_OUTPUT_LENGTH = 2000;

export class Player implements PlayerContext {
  readonly screen: ScreenState;
  readonly display: PlayerDisplay;
  readonly storage: PlayerStorage;
  readonly userFiles: UserFiles;
  readonly commands: ReadonlyMap<string, SlashCommand>;
  readonly game: CurrentGame;
  readonly autosaves: Autosaves;
  readonly transcript: Transcript;
  readonly watched = new Set<string>();
  private readonly interjections: (() => void | Promise<void>)[] = [];
  private readonly wording: typeof WORDING;
  private options: PlayOptions = {};
  /** What is left of the command list, last line first. */
  private script: string[] = [];
  private nudges = 0;
  private faulted = false;
  /** When the autosave must next be written; Infinity while it is up to date. */
  private autosaveDue = Infinity;
  private autosaveProblem: string | undefined;
  private timer: { interval: number; due: number | undefined } | undefined;

  constructor({ engine, screen, display, storage, userFiles, commands = SLASH_COMMANDS, wording }: PlayerParts) {
    this.screen = screen;
    this.display = display;
    this.storage = storage;
    this.userFiles = userFiles;
    this.commands = commands;
    this.wording = { ...WORDING, ...wording };
    this.game = new CurrentGame(engine, screen, display);
    this.autosaves = new Autosaves(storage);
    this.transcript = new Transcript(screen);
  }

  /** Throws a PlayError if the story fails before its first prompt. */
  async play(options: PlayOptions): Promise<Outcome> {
    this.options = options;
    try {
      await this.open();
      do await this.playToEnd();
      while (this.game.isLive);
      return { faulted: this.faulted };
    } catch (error) {
      if (!(error instanceof Leaving)) throw error;
      this.settle();
      const saved = this.game.isLive ? this.autosaveProblem === undefined : undefined;
      return { faulted: this.faulted, signal: error.signal, saved };
    } finally {
      this.reporting(() => this.transcript.stop());
      this.storage.release();
    }
  }

  /** Has `task` done at the next prompt, or at once if the player is sitting at one. */
  interject(task: () => void | Promise<void>): void {
    this.interjections.push(task);
    this.display.wake?.();
  }

  send(event: GlkOteEvent): boolean {
    try {
      this.game.send(event);
    } catch (error) {
      if (!(error instanceof PlayError)) throw error;
      if (event.type === "line") this.display.echo(event.value);
      this.reportFault(error);
      return false;
    }
    const wait = event.type === "timer" ? TIMER_AUTOSAVE_MS : 0;
    this.autosaveDue = Math.min(this.autosaveDue, performance.now() + wait);
    this.reporting(() => reportTurn(this));
    return true;
  }

  async ask(question: Question): Promise<string | undefined> {
    return this.script.pop() ?? this.display.ask(question);
  }

  startOver(isWorthKeeping = this.game.history.steps.some(isMove)): void {
    this.settle();
    this.game.start(this.options.seed);
    this.replaced(isWorthKeeping);
    this.reporting(() => reportTurn(this));
  }

  settle(): void {
    if (this.autosaveDue < Infinity) this.autosave();
  }

  replaced(backUp: boolean): void {
    this.autosaveDue = 0;
    if (backUp && this.reporting(() => this.autosaves.retire(true))) this.display.banner(this.wording.keptEarlier);
  }

  private async open(): Promise<void> {
    const { fresh, replay: script, notes = [] } = this.options;
    const { game, display } = this;
    const isNew = fresh || script !== undefined;
    const problems = [...notes];
    const saved = this.autosaves.load(
      (saved) => {
        if (!isNew && game.fits(saved)) game.load(saved);
        return saved;
      },
      (problem) => problems.push(problem),
    );
    const hasMoves = saved?.steps.slice().some(isMove) === true;
    if (game.isLive) {
      if (this.autosaves.isCopy) display.note("This story is open elsewhere too. You are playing a copy of that game.");
      display.banner(this.wording.resumed);
    } else if (isNew || !hasMoves || !(await this.catchUp(saved))) {
      this.startOver(hasMoves);
      if (!hasMoves && !isNew) {
        const hasPlayed = this.autosaves.backups().length > 0;
        display.banner(hasPlayed ? this.wording.newGame : this.wording.welcome);
      }
    }
    for (const problem of problems) display.note(problem);
    this.script = script?.toReversed() ?? [];
    this.autosaveDue = 0;
  }

  private async playToEnd(): Promise<void> {
    const { game } = this;
    while (game.isLive) await this.step();
    this.autosaveDue = Infinity;
    this.reporting(() => this.autosaves.retire(game.history.steps.filter(isMove).length > 1));
    await this.display.finish();
    while (this.options.lingers && !game.isLive) await this.step();
  }

  private async catchUp(saved: SavedGame): Promise<boolean> {
    if (!this.options.isWatching) return offerReplay(this, saved);
    await replay(this, recordingOf(saved), { engine: this.game.engine, departure: "ask", isQuiet: false });
    return true;
  }

  private async step(): Promise<void> {
    const { screen } = this;
    if (this.game.isLive && this.game.fitScreen()) return;
    const isBusy = this.script.length > 0 || this.display.hasTypeAhead?.();
    if (!isBusy && this.autosaveDue <= performance.now()) this.autosave();
    this.reporting(() => this.transcript.flush());
    try {
      if (screen.filePrompt) return await answerStory(this, screen.filePrompt);
      if (this.interjections.length > 0) return await this.interjections.shift()?.();
      const event = this.script.length > 0 ? await this.nextInScript() : await this.display.next(this.timerDue());
      if (!event || event.type === "arrange" || event.type === "refresh") return;
      if (event.type === "timer" || this.timer?.due === undefined) this.timer = undefined;
      const isTaken = event.type === "line" ? await this.enter(event) : this.send(event);
      if (isTaken) return;
      // The timer waits for the player's next move, or the same fault would come back at every tick.
      if (event.type === "timer") this.timer = { interval: screen.timer ?? 0, due: undefined };
      this.stopScript();
    } catch (error) {
      if (error instanceof PlayError) this.reportFault(error);
      else if (error instanceof InterplayError) this.display.note(error.message);
      else throw error;
    }
  }

  private async enter(event: LineEvent): Promise<boolean> {
    const typed = event.value.slice(0, MAX_LINE);
    const line = typed.trimStart();
    // A slash command stays as it was typed, since a path may be spelt either way.
    if (!/^\/(?!\/)/.test(line)) {
      const letters = [...normaliseTyped(line.startsWith("//") ? line.slice(1) : typed)];
      // What the story has no room for is not worth keeping in its history.
      return this.send({ ...event, value: letters.slice(0, this.screen.keyboard?.maxlen).join("") });
    }
    this.display.echo(line);
    this.autosaveDue = 0;
    await runSlashCommand(this, line);
    return true;
  }

  private async nextInScript(): Promise<GlkOteEvent | undefined> {
    const { keyboard, timer } = this.screen;
    this.nudges = keyboard ? 0 : this.nudges + 1;
    const isStuck = !keyboard && (timer === undefined || this.nudges > MAX_NUDGES);
    if (!(await this.display.keepReplaying()) || isStuck) return void this.stopScript();
    if (!keyboard) return { type: "timer" };
    const line = this.script.pop() ?? "";
    const isLine = keyboard.type === "line";
    return eventFor(
      isLine ? { type: "line", value: line } : { type: "char", value: keyForLine(line) },
      this.game.play.awaited,
    );
  }

  private stopScript(): void {
    const { length } = this.script.splice(0);
    if (length > 0) this.display.note(`The replay stopped with ${plural(length, "line")} left.`);
  }

  private timerDue(): number | undefined {
    const interval = this.screen.timer;
    if (interval === undefined) this.timer = undefined;
    else if (interval !== this.timer?.interval) this.timer = { interval, due: performance.now() + interval };
    return this.timer?.due;
  }

  private reportFault(error: PlayError): void {
    if (error.code === "INTERRUPTED") {
      this.display.note(this.wording.interrupted);
      return;
    }
    this.faulted = true;
    const lines = error.output.split("\n");
    // The command has been echoed already.
    if (lines[0] === error.command) lines.shift();
    const printed = lines.slice(-FAULT_OUTPUT_LINES).join("\n").slice(-FAULT_OUTPUT_LENGTH).trim();
    const said = printed ? `${printed}\n\n` : "";
    this.display.note(
      `${said}The story stopped: ${formatFault(error)}\nThat turn was taken back, and you can play on.`,
    );
  }

  private autosave(): void {
    if (!this.game.isLive) return;
    this.autosaveDue = Infinity;
    try {
      this.autosaves.write(this.game.save());
      if (this.autosaveProblem) this.display.note("Autosave is working again.");
      this.autosaveProblem = undefined;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      if (error.problem === this.autosaveProblem) return;
      this.autosaveProblem = error.problem;
      this.display.note(`No autosave: ${this.storage.placeOf("")} ${error.problem}. You can play on.`);
    }
  }

  /** A file that cannot be written, or a question that cannot be answered, never stops the game. */
  private reporting<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InterplayError)) throw error;
      this.display.note(error.message);
      return undefined;
    }
  }
}

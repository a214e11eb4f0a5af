// Runs a game on a display: opens or resumes it, passes events on, and autosaves at every prompt.

import { FileError, PlayError } from "../../src/base/errors.js";
import { formatFault } from "../../src/base/terminal-text.js";
import type { GlkOteEvent, LineEvent } from "../../src/glk/protocol.js";
import { Autosaves } from "./autosave.js";
import { runSlashCommand } from "./commands.js";
import { type Display, Leaving, type Question } from "./display.js";
import type { Engine } from "./engine.js";
import { Game } from "./game.js";
import { eventFor, keyForLine } from "./moves.js";
import { MAX_NUDGES, offerReplay } from "./replay.js";
import { answerStory } from "./saves.js";
import type { ScreenState } from "./screen-state.js";
import type { StoryFolder } from "./story-folder.js";
import { Transcript } from "./transcript.js";

export interface PlayOptions {
  readonly fresh?: boolean;
  /** For a new game. */
  readonly seed?: number;
  /** Lines to play from the start of a new game. */
  readonly replay?: readonly string[];
}

export interface Outcome {
  /** Whether any turn ended in a fault. */
  readonly faulted: boolean;
  /** The signal that ended play. */
  readonly signal?: NodeJS.Signals;
}

/** A timer may tick many times a second, so what it alone changes is saved no more often than this. */
const TIMER_AUTOSAVE_MS = 2000;
/** How much is shown of what a failed turn had printed. */
const FAULT_OUTPUT_LINES = 20;
const FAULT_OUTPUT_LENGTH = 2000;

export class Player {
  readonly game: Game;
  readonly autosaves: Autosaves;
  readonly transcript: Transcript;
  private options: PlayOptions = {};
  /** What is left of the command list, last line first. */
  private script: string[] = [];
  private nudges = 0;
  private faulted = false;
  /** When the autosave must next be written; Infinity while it is up to date. */
  private autosaveDue = Infinity;
  private autosaveProblem: string | undefined;
  private timer: { interval: number; due: number | undefined } | undefined;

  constructor(
    engine: Engine,
    readonly screen: ScreenState,
    readonly display: Display,
    readonly folder: StoryFolder,
  ) {
    this.game = new Game(engine, screen, display);
    this.autosaves = new Autosaves(folder);
    this.transcript = new Transcript(screen);
  }

  /** Throws a PlayError if the story fails before its first prompt. */
  async play(options: PlayOptions): Promise<Outcome> {
    this.options = options;
    try {
      await this.open();
      while (this.game.isLive) await this.step();
      this.autosaveDue = Infinity;
      this.reporting(() => this.autosaves.retire(this.game.moves.length > 1));
      await this.display.finish();
      return { faulted: this.faulted };
    } catch (error) {
      if (!(error instanceof Leaving)) throw error;
      if (this.autosaveDue < Infinity) this.autosave();
      return { faulted: this.faulted, signal: error.signal };
    } finally {
      this.reporting(() => this.transcript.stop());
      this.autosaves.release();
    }
  }

  /** Gives the story an event. If that fails, tells the player and gives false. */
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
    return true;
  }

  /** A command list answers for the player until it runs out. */
  async ask(question: Question): Promise<string | undefined> {
    return this.script.pop() ?? this.display.ask(question);
  }

  /** Starts a new game, and keeps the one in the autosave as a backup. */
  startOver(seed = this.options.seed, isWorthKeeping = this.game.moves.length > 0 || !this.game.isLive): void {
    if (this.autosaveDue < Infinity) this.autosave();
    this.game.start(seed);
    this.autosaveDue = 0;
    const backup = this.reporting(() => this.autosaves.retire(isWorthKeeping));
    if (backup) this.display.banner("/restore still has your earlier game.");
  }

  private async open(): Promise<void> {
    const { fresh, replay } = this.options;
    const { game, display } = this;
    const isNew = fresh || replay !== undefined;
    const problems: string[] = [];
    const saved = this.autosaves.load(
      (saved) => {
        if (!isNew && game.fits(saved)) game.load(saved);
        return saved;
      },
      (problem) => problems.push(problem),
    );
    const hasMoves = saved !== undefined && saved.moves.length > 0;
    if (game.isLive) {
      if (this.autosaves.isCopy) display.note("This story is open elsewhere too. You are playing a copy of that game.");
      display.banner("Resumed. To start over: /new or --fresh");
    } else if (isNew || !hasMoves || !(await offerReplay(this, saved))) {
      this.startOver(this.options.seed, hasMoves);
      if (!hasMoves && !isNew) {
        const hasPlayed = this.autosaves.backups().length > 0;
        display.banner(hasPlayed ? "New game. /restore has your last one." : "Type /help for keys and commands.");
      }
    }
    for (const problem of problems) display.note(problem);
    this.script = replay?.toReversed() ?? [];
    this.autosaveDue = 0;
  }

  private async step(): Promise<void> {
    const { screen } = this;
    if (this.game.fitScreen()) return;
    if (this.script.length === 0 && this.autosaveDue <= performance.now()) this.autosave();
    this.reporting(() => this.transcript.flush());
    try {
      if (screen.filePrompt) return await answerStory(this, screen.filePrompt);
      const event = this.script.length > 0 ? await this.nextInScript() : await this.display.next(this.timerDue());
      if (!event || event.type === "arrange") return;
      if (event.type === "timer" || this.timer?.due === undefined) this.timer = undefined;
      const isTaken = event.type === "line" ? await this.enter(event) : this.send(event);
      if (isTaken) return;
      // The timer waits for the player's next move, or the same fault would come back at every tick.
      if (event.type === "timer") this.timer = { interval: screen.timer ?? 0, due: undefined };
      this.stopScript();
    } catch (error) {
      if (error instanceof PlayError) this.reportFault(error);
      else if (error instanceof FileError) this.display.note(error.message);
      else throw error;
    }
  }

  private async enter(event: LineEvent): Promise<boolean> {
    const line = event.value.trimStart();
    if (!line.startsWith("/")) return this.send(event);
    if (line.startsWith("//")) return this.send({ ...event, value: line.slice(1) });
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
    return eventFor(isLine ? { type: "line", value: line } : { type: "char", value: keyForLine(line) }, this.screen);
  }

  private stopScript(): void {
    const { length } = this.script.splice(0);
    if (length > 0) this.display.note(`The replay stopped with ${length} line${length === 1 ? "" : "s"} left.`);
  }

  private timerDue(): number | undefined {
    const interval = this.screen.timer;
    if (interval === undefined) this.timer = undefined;
    else if (interval !== this.timer?.interval) this.timer = { interval, due: performance.now() + interval };
    return this.timer?.due;
  }

  private reportFault(error: PlayError): void {
    if (error.code === "INTERRUPTED") {
      this.display.note("Interrupted. That turn was taken back. Ctrl-C again leaves the game.");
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
      this.display.note(`No autosave: ${this.folder.path} ${error.problem}. You can play on.`);
    }
  }

  /** A file that cannot be written never stops the game. */
  private reporting<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.display.note(error.message);
      return undefined;
    }
  }
}

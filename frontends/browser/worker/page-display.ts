// The player's display, as the worker sees it: each method is a message to the page.

import { singleLine } from "../../../src/base/terminal-text.js";
import type { GlkOteEvent, GlkOteUpdate, Metrics } from "../../../src/glk/protocol.js";
import type { PlayerDisplay, Question } from "../../player/display.js";
import { asideLines, bracketed, type ScreenState } from "../../player/screen-state.js";
import type { ButtonCommand, FromWorker, Input } from "../messages.js";
import { InputQueue } from "./input-queue.js";
import { ScreenPatcher } from "./screen-patcher.js";

const SUPPORT = ["timer", "hyperlinks", "mouse", "colors", "graphics", "graphicswin", "graphicsext", "sounds"];

/** During a replay or a pasted list, the page is told how far it has got this often. */
const PROGRESS_MS = 1000;

type Answer = string | boolean | undefined;

export class PageDisplay implements PlayerDisplay {
  readonly support = SUPPORT;
  readonly keyHelp = [
    ["* TEXT", "comment for the author"],
    ["Up, Down", "earlier commands"],
    ["PageUp, PageDown", "scroll"],
    ["Shift-Tab", "links, and the menu"],
  ] as const;
  /** The button's command that is running, if one is. */
  command: ButtonCommand | undefined;
  private readonly patcher: ScreenPatcher;
  private readonly queue = new InputQueue((character) => (this.retyped += character));
  private retyped = "";
  private typing = "";
  private giveInputs: (() => void) | undefined;
  private giveAnswer: ((answer: Answer) => void) | undefined;
  /** When the page and the worker last spoke, and how many inputs the story has had since. */
  private heardAt = 0;
  private inputsTaken = 0;

  constructor(
    private readonly screen: ScreenState,
    private metrics: Metrics,
    private readonly post: (message: FromWorker) => void,
  ) {
    this.patcher = new ScreenPatcher(screen);
  }

  receiveInputs(inputs: readonly Input[], typing: string): void {
    for (const input of inputs) {
      if (input.type === "arrange") this.metrics = input.metrics;
      this.queue.add(input);
    }
    this.typing = typing;
    this.heardAt = performance.now();
    this.giveInputs?.();
  }

  receiveAnswer(answer: Answer): void {
    this.giveAnswer?.(answer);
  }

  size(): Metrics {
    return this.metrics;
  }

  show(update: GlkOteUpdate): void {
    this.patcher.note(update);
  }

  showRestored(_keptText: boolean, redraw: GlkOteUpdate): void {
    this.patcher.jump(redraw);
  }

  echo(line: string): void {
    if (this.command || this.screen.keyboard?.type !== "line") return;
    this.screen.insertAbovePrompt([[...this.screen.prompt, { style: "input", text: singleLine(line), aside: true }]]);
  }

  note(text: string): void {
    const { main, keyboard } = this.screen;
    // In a menu or on a title page, a note would be in the way or out of sight.
    if (!main || (keyboard?.type === "char" && !text.includes("\n"))) this.banner(text);
    else this.screen.insertAbovePrompt([...asideLines(bracketed(text)), []]);
  }

  banner(text: string): void {
    this.post({ type: "banner", text });
  }

  async next(timerDue: number | undefined): Promise<GlkOteEvent> {
    const { ended } = this.screen;
    for (;;) {
      if (ended) this.queue.keepOnlyCommands();
      const taken = this.queue.take(this.screen);
      if (taken && this.isProgressDue) this.showAndPost({ type: "replaying" });
      if (taken) return this.eventFor(taken);
      const timerIn = timerDue === undefined || ended ? undefined : timerDue - performance.now();
      this.showAndPost({ type: "waiting", timerIn, hasEnded: ended });
      await new Promise<void>((resolve) => (this.giveInputs = resolve));
    }
  }

  /** A pasted list is saved whenever it is shown. */
  hasTypeAhead(): boolean {
    return this.queue.hasInputFor(this.screen) && !this.isProgressDue;
  }

  async ask(question: Question): Promise<string | undefined> {
    const answer = await this.answerTo({ type: "ask", question });
    return typeof answer === "string" ? answer : undefined;
  }

  async confirm(question: string): Promise<boolean> {
    return (await this.answerTo({ type: "confirm", question })) === true;
  }

  async keepReplaying(): Promise<boolean> {
    if (this.isProgressDue) this.showAndPost({ type: "replaying" });
    return true;
  }

  /** The page cannot reach a busy worker. It stops a turn by replacing the worker. */
  interrupted(): boolean {
    return false;
  }

  /** The page stays open, and is told of the end with each wait. */
  async finish(): Promise<void> {}

  close(): void {}

  private answerTo(message: FromWorker): Promise<Answer> {
    this.showAndPost(message);
    return new Promise((resolve) => (this.giveAnswer = resolve));
  }

  private get isProgressDue(): boolean {
    return performance.now() - this.heardAt > PROGRESS_MS;
  }

  private eventFor(taken: GlkOteEvent | ButtonCommand): GlkOteEvent {
    const { keyboard } = this.screen;
    this.command = taken.type === "command" ? taken : undefined;
    if (taken.type === "command") return { type: "line", window: 0, value: taken.line };
    if (taken.type !== "arrange") this.inputsTaken++;
    // A story that interrupts the player is told what they had typed.
    const isInterrupting = keyboard?.type === "line" && taken.type !== "line";
    return isInterrupting ? { ...taken, partial: { [keyboard.id]: this.typing } } : taken;
  }

  private showAndPost(message: FromWorker): void {
    this.post({ type: "screen", patch: this.patcher.take(this.inputsTaken > 1) });
    if (this.retyped) this.post({ type: "retype", text: this.retyped });
    this.retyped = "";
    this.heardAt = performance.now();
    this.inputsTaken = 0;
    this.post(message);
  }
}

// The player's display, as the worker sees it: each method is a message to the page.

import { singleLine } from "../../../src/base/terminal-text.js";
import type { GlkOteEvent, GlkOteUpdate, Metrics } from "../../../src/glk/protocol.js";
import { testerComment } from "../../../src/transcript/tester-comment.js";
import type { PlayerDisplay, Question } from "../../player/display.js";
import { asideLines, bracketed, type ScreenState } from "../../player/screen-state.js";
import type { FromWorker } from "../messages.js";
import { ScreenPatcher } from "./screen-patcher.js";

const SUPPORT = ["timer", "hyperlinks", "mouse", "colors", "graphics", "graphicswin", "graphicsext", "sounds"];

/** While a game is replayed, the page is told how far it has got this often. */
const PROGRESS_MS = 250;

type Answer = string | boolean | undefined;

export class PageDisplay implements PlayerDisplay {
  readonly support = SUPPORT;
  readonly keyHelp = [
    ["* TEXT", "comment for the author"],
    ["Up, Down", "earlier commands"],
    ["PageUp, PageDown", "scroll"],
    ["Shift-Tab", "links, and the menu"],
  ] as const;
  private readonly patcher: ScreenPatcher;
  private giveEvent: ((event: GlkOteEvent) => void) | undefined;
  private giveAnswer: ((answer: Answer) => void) | undefined;
  /** Whether the slash command now running is one that the player did not type. */
  private isSilent = false;
  private shownAt = 0;

  constructor(
    private readonly screen: ScreenState,
    private metrics: Metrics,
    private readonly post: (message: FromWorker) => void,
  ) {
    this.patcher = new ScreenPatcher(screen);
  }

  receiveEvent(event: GlkOteEvent, isFromButton = false): void {
    if (event.type === "arrange") this.metrics = event.metrics;
    const comment = event.type === "line" && testerComment(event.value);
    this.isSilent = isFromButton || Boolean(comment);
    this.giveEvent?.(comment ? { ...event, value: `/comment ${comment}` } : event);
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
    if (this.isSilent || this.screen.keyboard?.type !== "line") return;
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

  next(timerDue: number | undefined): Promise<GlkOteEvent> {
    this.showAndPost({ type: "waiting", timerIn: timerDue && timerDue - performance.now() });
    return new Promise((resolve) => (this.giveEvent = resolve));
  }

  async ask(question: Question): Promise<string | undefined> {
    const answer = await this.answerTo({ type: "ask", question });
    return typeof answer === "string" ? answer : undefined;
  }

  async confirm(question: string): Promise<boolean> {
    return (await this.answerTo({ type: "confirm", question })) === true;
  }

  async keepReplaying(): Promise<boolean> {
    if (performance.now() - this.shownAt > PROGRESS_MS) this.showAndPost({ type: "replaying" });
    return true;
  }

  /** The page cannot reach a busy worker. It stops a turn by replacing the worker. */
  interrupted(): boolean {
    return false;
  }

  async finish(): Promise<void> {
    this.showAndPost({ type: "ended" });
  }

  close(): void {}

  private answerTo(message: FromWorker): Promise<Answer> {
    this.showAndPost(message);
    return new Promise((resolve) => (this.giveAnswer = resolve));
  }

  private showAndPost(message: FromWorker): void {
    this.shownAt = performance.now();
    this.post({ type: "screen", patch: this.patcher.take() });
    this.post(message);
  }
}

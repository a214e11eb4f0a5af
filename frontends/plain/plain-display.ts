// The line-by-line display, for screen readers, simple terminals and pipes. It never moves the cursor.

import type { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { singleLine } from "../../src/base/terminal-text.js";
import type { ContentUpdate, GlkOteEvent, GlkOteUpdate, Paragraph } from "../../src/glk/protocol.js";
import type { PlayerDisplay, Question, Size } from "../player/display.js";
import {
  asideLines,
  bracketed,
  isBlank,
  type Line,
  lostToClearing,
  type ScreenState,
  type ScreenWindow,
  textOf,
} from "../player/screen-state.js";
import { type Settings, textWidth } from "../player/settings.js";
import { glkKey } from "../player/tty/keys.js";
import { type InputStream, PlainInput } from "./plain-input.js";
import { Teletype } from "./teletype.js";

export interface PlainOptions {
  readonly input: InputStream;
  readonly output: Writable & { isTTY?: boolean; columns?: number };
  readonly settings: Settings;
}

const DEFAULT_SIZE: Size = { width: 80, height: 24 };
/** A grid no taller than this is a status line, which would be tiresome to hear after every turn. */
const STATUS_ROWS = 2;
/** The most that is repeated of the last reply when a game is resumed. */
const RECAP_LINES = 20;

export class PlainDisplay implements PlayerDisplay {
  readonly support = ["timer", "alttext"];
  readonly keyHelp = [];
  private readonly input: PlainInput;
  private readonly teletype: Teletype;
  /** The main window's unfinished line is held back until we wait, so that notes can go above it. */
  private held: Line = [];
  /** Whether the cursor is still at the end of the part of that line that has been printed. */
  private isPromptShown = true;
  /** A line that the terminal has echoed, and that the story is about to echo too. */
  private echoed: string | undefined;
  private readonly shownGrids = new WeakMap<ScreenWindow, string[]>();

  constructor(
    private readonly screen: ScreenState,
    private readonly options: PlainOptions,
  ) {
    const { input, output } = options;
    this.input = new PlainInput(input);
    this.teletype = new Teletype(
      (text) => output.write(text),
      () => this.wrapWidth(),
    );
  }

  size(): Size {
    return { ...DEFAULT_SIZE, width: this.wrapWidth() ?? DEFAULT_SIZE.width };
  }

  /** A command that the player did not type at this prompt still follows one. */
  expectText(): void {
    if (!this.isPromptShown && this.screen.keyboard?.type === "line") this.showPrompt();
  }

  show({ content = [] }: GlkOteUpdate): void {
    const { main, windows } = this.screen;
    const texts = new Map(content.map((part) => [part.id, paragraphsOf(part)]));
    const reply = this.takeEcho((main && texts.get(main.frame.id)) || []);
    // From the top of the screen down, so that a menu's heading comes before its items.
    for (const window of windows.values()) {
      if (window === main) this.showReply(reply);
      else if (window.frame.type === "grid") this.showGrid(window);
      else this.printLines(linesOf(texts.get(window.frame.id) ?? []));
    }
  }

  showRestored(keptText: boolean): void {
    const lines = this.screen.main?.lines.slice(-RECAP_LINES - 1, -1) ?? [];
    const recap = lines.slice(Math.max(0, lines.findLastIndex(isCommand)));
    if (!keptText) this.printLines(recap.filter((line) => !line.some((run) => run.aside)));
    this.held = [];
    this.isPromptShown = isBlank(this.screen.prompt) && this.teletype.isAtLineStart;
    this.show({ type: "update", gen: 0 });
  }

  echo(line: string): void {
    if (this.echoed === undefined) {
      this.showPrompt();
      this.held = [{ style: "input", text: line }];
      this.endLine();
    }
    this.echoed = undefined;
    this.isPromptShown = false;
    this.screen.insertAbovePrompt([[...this.screen.prompt, { style: "input", text: singleLine(line), aside: true }]]);
  }

  note(text: string): void {
    this.screen.insertAbovePrompt([...asideLines(bracketed(text)), []]);
    this.printLines([...asideLines(bracketed(text)), []]);
  }

  banner(text: string): void {
    this.printLines(asideLines(bracketed(text)));
  }

  async next(timerDue: number | undefined): Promise<GlkOteEvent> {
    this.showPrompt();
    const request = this.screen.keyboard;
    // A pipe has its next line ready at once; a timer that raced with it would make runs differ.
    const due = this.input.isTerminal ? (timerDue ?? Infinity) : Infinity;
    if (request?.type === "line") {
      const line = await this.readLine(due);
      if (line !== undefined) return { type: "line", window: request.id, value: this.teletype.enter("line", line) };
    } else if (request) {
      const key = await this.input.key(due).finally(() => this.input.setRaw(false));
      if (key !== undefined)
        return { type: "char", window: request.id, value: this.teletype.enter("char", glkKey(key)) };
    } else await this.input.idle(timerDue);
    const { isWoken } = this.input;
    this.input.isWoken = false;
    return { type: isWoken ? "refresh" : "timer" };
  }

  wake(): void {
    this.input.wake();
  }

  async ask({ title, prompt, choices = [] }: Question): Promise<string | undefined> {
    const list = choices.map(({ name, detail }) => `\n  ${name}: ${detail}`).join("");
    this.printLines(asideLines(`${title} An empty line cancels.${list}`));
    const answer = await this.readAnswer(prompt);
    this.echoAnswer(answer);
    return answer.trim() || undefined;
  }

  async confirm(question: string): Promise<boolean> {
    for (;;) {
      const line = await this.readAnswer(`${question} (y/n) `);
      const isAnswer = /^(y|yes|n|no)$/i.test(line.trim());
      this.echoAnswer(isAnswer ? line : "n");
      if (isAnswer) return /y/i.test(line);
      if (this.input.isTerminal) continue;
      // A script cannot have known that we would ask, so its line is the story's.
      this.input.putBack(line);
      return false;
    }
  }

  async keepReplaying(): Promise<boolean> {
    await setImmediate();
    return true;
  }

  /** The terminal stays in its usual mode while the story runs, so Ctrl-C simply ends the process. */
  interrupted(): boolean {
    return false;
  }

  async finish(): Promise<void> {
    this.showPrompt();
  }

  close(): void {
    if (!this.teletype.isAtLineStart) this.teletype.print([{}]);
    this.input.close();
  }

  /** A pipe's lines are left whole unless a width has been chosen. */
  private wrapWidth(): number | undefined {
    const { settings, output } = this.options;
    if (output.isTTY && output.columns) return textWidth(settings, output.columns);
    return settings.width === "full" ? undefined : settings.width;
  }

  private get terminalEchoes(): boolean {
    return this.input.isTerminal && this.options.output.isTTY === true;
  }

  private async readLine(due?: number): Promise<string | undefined> {
    const line = await this.input.line(due);
    if (line === undefined) return undefined;
    if (this.terminalEchoes) {
      this.echoed = line;
      this.teletype.sawLineEnd();
    }
    return singleLine(line);
  }

  private async readAnswer(prompt: string): Promise<string> {
    this.teletype.print([{ append: this.teletype.isAtLineStart, content: [{ style: "normal", text: prompt }] }]);
    this.isPromptShown = false;
    return (await this.readLine()) ?? "";
  }

  private echoAnswer(answer: string): void {
    if (!this.terminalEchoes) this.teletype.print([{ append: true, content: [{ style: "input", text: answer }] }, {}]);
    this.echoed = undefined;
  }

  /** Prints the story's echo of a command, unless the terminal has shown it already, and gives what follows. */
  private takeEcho(paragraphs: readonly Paragraph[]): readonly Paragraph[] {
    const [first, second, ...rest] = paragraphs;
    const isShown = this.echoed !== undefined;
    this.echoed = undefined;
    if (!second || second.append || !(first.content ?? []).every(({ style }) => style === "input")) return paragraphs;
    if (!isShown) this.showReply([first, {}]);
    return [{ ...second, append: true }, ...rest];
  }

  private showReply(paragraphs: readonly Paragraph[]): void {
    for (const { append, content = [] } of paragraphs) {
      if (!append) this.endLine();
      this.held = this.held.concat(content);
    }
  }

  private endLine(): void {
    this.teletype.print([{ append: true, content: [...this.held] }, {}]);
    this.held = [];
    this.isPromptShown = true;
  }

  private showPrompt(): void {
    const content = [...(this.isPromptShown ? this.held : this.screen.prompt)];
    this.teletype.print([{ append: this.isPromptShown || this.teletype.isAtLineStart, content }]);
    this.held = [];
    this.isPromptShown = true;
  }

  /** Prints whole lines that are not the main window's. Its prompt will be shown again below them. */
  private printLines(lines: readonly Line[]): void {
    if (lines.length === 0) return;
    const paragraphs = lines.map((line, index) => ({
      append: index === 0 && this.teletype.isAtLineStart,
      content: [...line],
    }));
    this.teletype.print([...paragraphs, {}]);
    this.isPromptShown = false;
  }

  /** Reads out the rows of a menu or a box that have changed. */
  private showGrid(window: ScreenWindow): void {
    const rows = window.lines.map((line) => textOf(line).trimEnd());
    const shown = this.shownGrids.get(window) ?? [];
    const isTypedIn = this.screen.keyboard?.id === window.frame.id;
    if (rows.length <= STATUS_ROWS && !isTypedIn && this.screen.main) return void this.shownGrids.delete(window);
    this.shownGrids.set(window, rows);
    this.printLines(rows.flatMap((row, index) => (row && row !== shown[index] ? asideLines(row) : [])));
  }
}

/** Nothing is ever cleared here, so a clearing is only a line break. */
function paragraphsOf(part: ContentUpdate): Paragraph[] {
  return "lines" in part ? [] : [...lostToClearing(part), ...(part.clear ? [{}] : []), ...(part.text ?? [])];
}

function isCommand(line: Line): boolean {
  return line.some((run) => run.style === "input" && !run.aside);
}

/** A side window's text, with a blank line to set it off. */
function linesOf(paragraphs: readonly Paragraph[]): Line[] {
  const lines = paragraphs.map(({ content = [] }) => content).filter((line) => !isBlank(line));
  return lines.length > 0 ? [...lines, []] : [];
}

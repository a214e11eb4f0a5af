// The full-screen display: turns the player's keys into GlkOte events, and asks the player's questions.

import { setImmediate } from "node:timers/promises";
import { singleLine } from "../../src/base/terminal-text.js";
import type { GlkOteEvent, GlkOteUpdate, InputRequest } from "../../src/glk/protocol.js";
import { completeWord } from "../player/completion.js";
import { Leaving, type PlayerDisplay, type Question, type Size } from "../player/display.js";
import { keyForLine } from "../player/moves.js";
import { asideLines, bracketed, hasNews, type ScreenState } from "../player/screen-state.js";
import { glkKey, type Key } from "../player/tty/keys.js";
import type { TypedLines } from "../player/typed-lines.js";
import { LineEditor } from "./line-editor.js";
import { type Foreground, Reader } from "./reader.js";
import { Scene } from "./scene.js";
import { Tty, type TtyOptions } from "./tty.js";

export interface TerminalOptions extends TtyOptions {
  readonly history: TypedLines;
  /** For Tab. */
  commands(): readonly string[];
}

/** A main window with fewer rows than this is no place for a note. */
const NOTE_ROWS = 3;

function startingWith(names: readonly string[], typed: string): { start: number; candidates: string[] } {
  return { start: 0, candidates: names.filter((name) => name.toLowerCase().startsWith(typed.toLowerCase())) };
}

export class TerminalDisplay implements PlayerDisplay {
  readonly support = ["timer", "hyperlinks", "mouse", "colors", "alttext"];
  readonly keyHelp = [
    ["Up, Down, Ctrl-R", "earlier commands"],
    ["Tab", "complete a word"],
    ["PageUp, wheel", "scroll back"],
    ["Shift-Tab, Enter", "follow a link"],
    ["Ctrl-X", "/command in a menu"],
  ] as const;
  private readonly tty: Tty;
  private readonly scene: Scene;
  private readonly reader: Reader;
  private readonly editor: LineEditor;
  /** The generation of the line request that the editor was last set up for. */
  private requestGeneration: number | undefined;
  /** Whether the last turn left anything to read. */
  private hasNews = false;

  constructor(
    private readonly screen: ScreenState,
    private readonly options: TerminalOptions,
  ) {
    this.tty = new Tty(options);
    this.scene = new Scene(screen);
    this.reader = new Reader(this.tty, this.scene, options.settings);
    this.editor = new LineEditor({
      history: () => options.history.lines,
      complete: (before) =>
        /^\/\w*$/.test(before) ? startingWith(options.commands(), before) : completeWord(screen, before),
    });
  }

  size(): Size {
    return this.reader.size;
  }

  expectText(): void {
    for (const view of this.scene.buffers) view.expectText();
  }

  show({ content = [] }: GlkOteUpdate): void {
    this.hasNews = content.some((part) =>
      "lines" in part ? !this.screen.main : hasNews([...(part.cleared ?? []), ...(part.text ?? [])]),
    );
    this.scene.selectedLink = undefined;
  }

  showRestored(keptText: boolean): void {
    // An earlier prompt may remember a half-typed line, which is not wanted back by /undo.
    this.requestGeneration = keptText ? this.screen.keyboard?.gen : undefined;
    if (!keptText) this.reader.markAllRead();
  }

  echo(line: string): void {
    if (this.screen.keyboard?.type !== "line") return;
    this.expectText();
    this.screen.insertAbovePrompt([[...this.screen.prompt, { style: "input", text: singleLine(line), aside: true }]]);
  }

  note(text: string): void {
    if ((this.screen.main?.frame.height ?? 0) < NOTE_ROWS) {
      this.banner(text);
      return;
    }
    this.expectText();
    this.screen.insertAbovePrompt([...asideLines(bracketed(text)), []]);
    this.hasNews = true;
  }

  banner(text: string): void {
    this.reader.banner = text.split("\n").map(singleLine).join("\n");
  }

  async next(timerDue: number | undefined): Promise<GlkOteEvent> {
    const size = this.size();
    const request = this.screen.keyboard;
    const isLine = request?.type === "line";
    if (isLine && request.gen !== this.requestGeneration) {
      this.requestGeneration = request.gen;
      if (request.initial) this.editor.set(singleLine(request.initial));
    }
    for (;;) {
      const choices = this.editor.completion?.candidates.join("  ");
      const foreground = { typing: isLine ? this.editor : undefined, panel: choices ? { title: choices } : undefined };
      const key = await this.reader.key(foreground, size, timerDue ?? Infinity);
      const event = key ? await this.interpret(key, request) : this.eventWithoutKey(size);
      if (!event) continue;
      const keepsLine = isLine && event.type !== "line" && !this.editor.text.startsWith("/");
      return keepsLine ? { ...event, partial: { [request.id]: this.editor.text } } : event;
    }
  }

  wake(): void {
    this.reader.isWoken = true;
    this.tty.keys.wake();
  }

  async ask({ title, prompt, choices = [] }: Question, start = ""): Promise<string | undefined> {
    const names = choices.map(({ name }) => name);
    const editor = new LineEditor({ history: () => [], complete: (before) => startingWith(names, before) });
    const hint = names.length > 0 ? "Up/Down picks, Esc cancels" : "Esc cancels";
    editor.set(start);
    for (;;) {
      const key = await this.answerKey({ panel: { title, hint, choices, input: { prompt, typing: editor } } });
      if (key.name === "return") return editor.text.trim() || undefined;
      if (key.name === "escape" || key.name === "ctrl-c" || (key.name === "ctrl-d" && !editor.text)) return undefined;
      const chosen = names.indexOf(editor.text);
      if (key.name === "down") editor.set(names[chosen + 1] ?? names[0] ?? editor.text);
      else if (key.name === "up") editor.set((chosen < 0 ? names[0] : names.at(chosen - 1)) ?? editor.text);
      else editor.press(key);
    }
  }

  async confirm(question: string): Promise<boolean> {
    const editor = new LineEditor({ history: () => [], complete: (before) => startingWith([], before) });
    for (;;) {
      // A whole line, because the "es" and Enter of a habitual "yes" would otherwise reach the story.
      const key = await this.answerKey({ panel: { title: question, input: { prompt: "(y/n) ", typing: editor } } });
      if (key.name === "ctrl-c" || key.name === "ctrl-d") throw new Leaving();
      if (key.name === "escape") return false;
      if (key.name !== "return") editor.press(key);
      else if (/^\s*(y|yes|n|no)\s*$/i.test(editor.text)) return /y/i.test(editor.text);
      else editor.set("");
    }
  }

  async keepReplaying(): Promise<boolean> {
    await setImmediate();
    this.tty.keys.peek();
    this.reader.markAllRead();
    this.reader.draw({ panel: { title: "Replaying.", hint: "Ctrl-C stops" } }, true);
    return !this.tty.keys.takeInterrupt();
  }

  interrupted(): boolean {
    return this.tty.interrupted();
  }

  async finish(): Promise<void> {
    // The rest of a paste must not sweep the ending away.
    while (this.hasNews) {
      while (this.tty.keys.peek()?.bulk) this.tty.keys.shift();
      const key = await this.answerKey({ panel: { title: "The story has ended. Press a key." } });
      if (!key.bulk && key.name !== "click") return;
    }
  }

  close(): void {
    this.tty.close();
  }

  private async answerKey(foreground: Foreground): Promise<Key> {
    for (;;) {
      const key = await this.reader.key(foreground, this.size());
      if (key) return key;
    }
  }

  private eventWithoutKey(before: Size): GlkOteEvent {
    const metrics = this.size();
    if (this.reader.isWoken) {
      this.reader.isWoken = false;
      return { type: "refresh" };
    }
    return metrics.width === before.width && metrics.height === before.height
      ? { type: "timer" }
      : { type: "arrange", metrics };
  }

  private async interpret(key: Key, request: InputRequest | undefined): Promise<GlkOteEvent | undefined> {
    const { scene, editor } = this;
    const link = scene.selectedLink;
    if (key.name === "ctrl-c" || (key.name === "ctrl-d" && (request?.type !== "line" || !editor.text)))
      throw new Leaving();
    if (key.name === "shift-tab") return void scene.selectNextLink();
    scene.selectedLink = undefined;
    if (key.name === "click") return scene.click(key.x, key.y);
    if (key.name === "return" && link) return { type: "hyperlink", ...link };
    if (request?.type === "line") return this.edit(key, request);
    if (key.name === "ctrl-x") return this.askForCommand();
    return (
      request && {
        type: "char",
        window: request.id,
        value: key.bulk === "paste" ? this.pastedKey(key) : glkKey(key.name),
      }
    );
  }

  private edit(key: Key, request: InputRequest): GlkOteEvent | undefined {
    const terminator = request.terminators?.find((name) => name === key.name);
    if (key.name !== "return" && !terminator) return void this.editor.press(key);
    const value = this.editor.take();
    this.options.history.add(value);
    return { type: "line", window: request.id, value, terminator };
  }

  /** A slash typed at a menu is the story's, so there the player's commands need a key of their own. */
  private async askForCommand(): Promise<GlkOteEvent | undefined> {
    const value = await this.ask({ title: "Type a /command.", prompt: "" }, "/");
    return value && /^\/[^/]/.test(value) ? { type: "line", window: 0, value } : undefined;
  }

  /** In a pasted list a key takes a whole line, as it does in a command list. */
  private pastedKey(first: Key): string {
    const { keys } = this.tty;
    let line = "";
    for (let key: Key | undefined = first; key && key.name !== "return"; ) {
      line += key.name;
      key = keys.peek()?.bulk === "paste" ? keys.shift() : undefined;
    }
    return keyForLine(line);
  }
}

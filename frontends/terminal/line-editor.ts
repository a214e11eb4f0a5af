// The line being typed: readline's keys, history and Tab completion.

import { isCharacter, type Key } from "../player/tty/keys.js";
import { glyphsOf } from "../player/tty/wrap.js";

export interface EditorSources {
  /** Earlier lines, oldest first. */
  history(): readonly string[];
  /** What the end of `before` could become: where that part starts, and the candidates, best first. */
  complete(before: string): { start: number; candidates: readonly string[] };
}

const MAX_LINE_LENGTH = 4096;

export class LineEditor {
  text = "";
  cursor = 0;
  /** The choices that Tab is going through. */
  completion: { start: number; candidates: readonly string[]; index: number } | undefined;
  private killed = "";
  /** How far back in the history the line came from, and what was being typed before. */
  private recall: { back: number; draft: string } | undefined;

  private readonly bindings = new Map<string, () => void>();

  constructor(private readonly sources: EditorSources) {
    const table: [string[], () => void][] = [
      [["left", "ctrl-b"], () => this.moveTo(this.glyphBefore())],
      [["right", "ctrl-f"], () => this.moveTo(this.glyphAfter())],
      [["alt-b", "alt-left", "ctrl-left"], () => this.moveTo(this.wordBefore())],
      [["alt-f", "alt-right", "ctrl-right"], () => this.moveTo(this.wordAfter())],
      [["home", "ctrl-a"], () => this.moveTo(0)],
      [["end", "ctrl-e"], () => this.moveTo(this.text.length)],
      [["delete"], () => this.replace(this.glyphBefore(), this.cursor, "")],
      [["forward-delete", "ctrl-d"], () => this.replace(this.cursor, this.glyphAfter(), "")],
      [["ctrl-w", "alt-delete"], () => this.kill(this.wordBefore(), this.cursor)],
      [["alt-d"], () => this.kill(this.cursor, this.wordAfter())],
      [["ctrl-u"], () => this.kill(0, this.cursor)],
      [["ctrl-k"], () => this.kill(this.cursor, this.text.length)],
      [["ctrl-y"], () => this.replace(this.cursor, this.cursor, this.killed)],
      [["ctrl-t"], () => this.transpose()],
      [["up", "ctrl-p"], () => this.recallLine(1, false)],
      [["down", "ctrl-n"], () => this.recallLine(-1, false)],
      [["ctrl-r"], () => this.recallLine(1, true)],
      [["tab"], () => this.complete()],
      [["escape"], () => this.set("")],
    ];
    for (const [names, action] of table) for (const name of names) this.bindings.set(name, action);
  }

  press(key: Key): void {
    if (key.name !== "tab") this.completion = undefined;
    if (isCharacter(key)) this.replace(this.cursor, this.cursor, key.name);
    else this.bindings.get(key.name)?.();
  }

  set(text: string): void {
    this.text = text;
    this.cursor = text.length;
    this.recall = undefined;
    this.completion = undefined;
  }

  /** Gives the line and starts a new one. */
  take(): string {
    const { text } = this;
    this.set("");
    return text;
  }

  private moveTo(offset: number): void {
    this.cursor = offset;
  }

  private glyphBefore(): number {
    return glyphsOf(this.text.slice(0, this.cursor)).at(-1)?.at ?? 0;
  }

  private glyphAfter(): number {
    return this.cursor + (glyphsOf(this.text.slice(this.cursor))[0]?.text.length ?? 0);
  }

  private wordBefore(): number {
    return this.text.slice(0, this.cursor).trimEnd().lastIndexOf(" ") + 1;
  }

  private wordAfter(): number {
    return this.cursor + (/^ *[^ ]*/.exec(this.text.slice(this.cursor))?.[0].length ?? 0);
  }

  private replace(start: number, end: number, text: string): void {
    if (text.length > end - start && this.text.length + text.length > MAX_LINE_LENGTH) return;
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.cursor = start + text.length;
  }

  private kill(start: number, end: number): void {
    if (start < end) this.killed = this.text.slice(start, end);
    this.replace(start, end, "");
  }

  private transpose(): void {
    const end = this.glyphAfter();
    const [first, second] = glyphsOf(this.text.slice(0, end)).slice(-2);
    if (second) this.replace(first.at, end, second.text + first.text);
  }

  /** With `search`, skips the lines that do not contain what had been typed. */
  private recallLine(step: 1 | -1, search: boolean): void {
    const history = this.sources.history();
    const draft = this.recall?.draft ?? this.text;
    for (let back = (this.recall?.back ?? 0) + step; back >= 0 && back <= history.length; back += step) {
      const line = back === 0 ? draft : history[history.length - back];
      if (search && (line === this.text || !line.toLowerCase().includes(draft.toLowerCase()))) continue;
      this.set(line);
      if (back > 0) this.recall = { back, draft };
      return;
    }
  }

  private complete(): void {
    const { start, candidates, index } = this.completion ?? {
      ...this.sources.complete(this.text.slice(0, this.cursor)),
      index: -1,
    };
    if (candidates.length === 0) return;
    const next = (index + 1) % candidates.length;
    this.replace(start, this.cursor, candidates[next]);
    if (candidates.length > 1) this.completion = { start, candidates, index: next };
  }
}

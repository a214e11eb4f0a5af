// A text buffer window on the screen: wrapping, [MORE] and scrolling back. Finished lines are wrapped once, and only
// the visible rows are painted, so the length of the scrollback costs nothing.

import { isBlank, type Line, type ScreenWindow, textOf } from "../player/screen-state.js";
import { rowStarts, widthOf } from "../player/tty/wrap.js";
import { ASIDE, BAR, backgroundOf, hintsFor, lookOf } from "./appearance.js";
import type { Area, Canvas } from "./canvas.js";

/** A place in the text that stays put when it is wrapped again. */
interface Position {
  /** Counted from the window's first line ever. */
  readonly line: number;
  readonly start: number;
}

interface Row extends Position {
  readonly runs: Line;
  readonly end: number;
  readonly indent: number;
}

export interface Typing {
  readonly text: string;
  readonly cursor: number;
}

/** Gives the cursor a cell of its own at the end of the line, without being a place to break. */
const CURSOR_ROOM = "\u00a0";
const MAX_INDENT_SHARE = 1 / 8;

export class BufferView {
  /** The rows of every line but the last. */
  private rows: Row[] = [];
  private wrapped = { lines: 0, width: 0, dropped: 0 };
  /** The rows of the last line, with what is being typed. */
  private tail: Row[] = [];
  private cursorAt: number | undefined;
  private total = 0;
  private height = 0;
  /** The first row that may not scroll away. Undefined once everything has been read. */
  private unread: Position | undefined;
  /** The top row, while the player is scrolled back. */
  private scrolledTo: Position | undefined;
  /** The first line of the page being shown. It lags behind the window's until the old page has been read. */
  private pageStart: number;

  constructor(readonly window: ScreenWindow) {
    this.pageStart = window.dropped;
    this.unread = { line: this.pageStart, start: 0 };
  }

  get isPaging(): boolean {
    return this.height > 1 && (this.isOnOldPage || this.unreadRows > this.height);
  }

  private get isOnOldPage(): boolean {
    return this.pageStart !== this.window.dropped + this.window.pageStart;
  }

  private get unreadRows(): number {
    return this.unread ? this.total - this.rowAt(this.unread) : 0;
  }

  get isScrolledBack(): boolean {
    return this.scrolledTo !== undefined;
  }

  /** Call this before the window gains text. */
  expectText(): void {
    const { lines, dropped } = this.window;
    this.unread ??= { line: dropped + lines.length - 1, start: this.tail.at(-1)?.start ?? 0 };
  }

  markRead(): void {
    this.pageStart = this.window.dropped + this.window.pageStart;
    this.unread = undefined;
    this.scrolledTo = undefined;
  }

  /** Moves on through unread text, by a page unless told otherwise. */
  advance(rows = Math.max(1, this.height - 2)): void {
    if (this.isOnOldPage && this.unreadRows < this.height) this.turnPage();
    else if (this.unread) this.unread = this.row(Math.min(this.total - 1, this.rowAt(this.unread) + rows));
  }

  /** Negative is back. Scrolling forward to where the story is leaves the scrollback. */
  scroll(rows: number): void {
    const top = Math.max(0, this.top() + rows);
    this.scrolledTo = top < this.naturalTop() ? this.row(top) : undefined;
  }

  scrollPage(direction: 1 | -1): void {
    this.scroll(direction * Math.max(1, this.height - 2));
  }

  stopScrolling(): void {
    this.scrolledTo = undefined;
  }

  layOut({ width, height }: Area, typing?: Typing, hidesPrompt = false): void {
    const { lines, dropped, pageStart, clearedNews } = this.window;
    if (width !== this.wrapped.width || dropped !== this.wrapped.dropped) {
      this.rows = [];
      this.wrapped = { lines: 0, width, dropped };
    }
    for (; this.wrapped.lines < lines.length - 1; this.wrapped.lines++) {
      for (const row of this.wrap(lines[this.wrapped.lines], this.wrapped.lines)) this.rows.push(row);
    }
    const last = hidesPrompt ? [] : lines[lines.length - 1];
    this.tail = this.wrap(
      typing ? [...last, { style: "input", text: typing.text + CURSOR_ROOM }] : last,
      lines.length - 1,
    );
    this.cursorAt = typing && textOf(last).length + typing.cursor;
    this.height = height;
    if (this.isOnOldPage && (!clearedNews || height < 2)) this.turnPage();
    this.total = this.isOnOldPage
      ? this.rowAt({ line: dropped + pageStart, start: 0 })
      : this.rows.length + this.tail.length;
    // Blank lines at the end are not worth a [MORE], nor pushing a quotation out of its box.
    while (this.total > 1 && isBlank(this.row(this.total - 1).runs) && (!typing || this.isOnOldPage)) this.total--;
  }

  paint(canvas: Canvas, area: Area): void {
    const top = this.top();
    const footer = this.footer();
    const shown = Math.min(area.height - (footer ? 1 : 0), this.total - top);
    canvas.fill(area, backgroundOf(this.window));
    for (let y = 0; y < shown; y++) this.paintRow(canvas, area, area.top + y, this.row(top + y));
    if (!footer) return;
    const [y, right] = [area.top + area.height - 1, area.left + area.width];
    const x = canvas.write(area.left, y, right, footer.label, BAR);
    if (x + footer.hint.length <= right)
      canvas.write(x, y, right, footer.hint, { ...backgroundOf(this.window), ...ASIDE });
  }

  private footer(): { label: string; hint: string } | undefined {
    if (this.height < 2) return undefined;
    if (this.isScrolledBack) return { label: "[SCROLLBACK]", hint: " PageDown, or Esc to return" };
    return this.isPaging ? { label: "[MORE]", hint: " Space goes on, End skips" } : undefined;
  }

  private paintRow(canvas: Canvas, area: Area, y: number, row: Row): void {
    const { frame } = this.window;
    const right = area.left + area.width;
    const left = area.left + row.indent;
    let x = left;
    let at = 0;
    for (const run of row.runs) {
      const text = run.text.slice(Math.max(0, row.start - at), Math.max(0, row.end - at));
      const link = run.hyperlink ? { window: frame.id, value: run.hyperlink } : undefined;
      if (text) x = canvas.write(x, y, right, text.replaceAll(CURSOR_ROOM, " "), lookOf(run, this.window), link);
      at += run.text.length;
    }
    const { cursorAt } = this;
    if (cursorAt !== undefined && this.tail.includes(row) && cursorAt >= row.start && cursorAt < row.end) {
      canvas.cursor = { x: Math.min(right - 1, left + widthOf(textOf(row.runs).slice(row.start, cursorAt))), y };
    }
  }

  private wrap(runs: Line, index: number): Row[] {
    const { width, dropped } = this.wrapped;
    const text = textOf(runs);
    const style = runs.find((run) => run.text !== "" && !run.aside)?.style;
    const { indentation = 0, justification } = style ? hintsFor(this.window.frame, style) : {};
    const margin = Math.max(0, Math.min(indentation, Math.floor(width * MAX_INDENT_SHARE)));
    const share = justification === "center" ? 0.5 : justification === "right" ? 1 : 0;
    return rowStarts(text, Math.max(1, width - margin)).map((start, row, starts) => {
      const end = starts[row + 1] ?? text.length;
      const spare = share && Math.max(0, width - margin - widthOf(text.slice(start, end).trimEnd()));
      return { line: dropped + index, start, end, runs, indent: margin + Math.floor(spare * share) };
    });
  }

  private row(index: number): Row {
    return this.rows[index] ?? this.tail[index - this.rows.length];
  }

  /** The index of the row that holds a position. */
  private rowAt({ line, start }: Position): number {
    let [low, high] = [0, this.rows.length + this.tail.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      const row = this.row(middle);
      if (row.line < line || (row.line === line && row.start <= start)) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private naturalTop(): number {
    const room = this.height - (this.isPaging ? 1 : 0);
    const top = Math.min(this.total - room, this.isPaging && this.unread ? this.rowAt(this.unread) : Infinity);
    return Math.max(this.rowAt({ line: this.pageStart, start: 0 }), top);
  }

  private turnPage(): void {
    this.pageStart = this.window.dropped + this.window.pageStart;
    this.unread = { line: this.pageStart, start: 0 };
  }

  private top(): number {
    return this.scrolledTo ? Math.min(this.rowAt(this.scrolledTo), this.naturalTop()) : this.naturalTop();
  }
}

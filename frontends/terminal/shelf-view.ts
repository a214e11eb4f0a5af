// The shelf, full screen: a list of games to pick from.

import { Leaving, type Size } from "../player/display.js";
import { textWidth } from "../player/settings.js";
import type { Key } from "../player/tty/keys.js";
import { glyphsOf, widthOf } from "../player/tty/wrap.js";
import { ASIDE, BAR, type Look } from "./appearance.js";
import { Canvas } from "./canvas.js";
import { Tty, type TtyOptions } from "./tty.js";

export interface ShelfRow {
  readonly title: string;
  readonly author: string;
  readonly where: string;
  readonly when: string;
}

export interface ShelfView<Row extends ShelfRow> {
  readonly heading: string;
  readonly rows: readonly Row[];
  /** Takes a row off the shelf, and says whether it could. */
  forget?(row: Row): boolean;
}

/** Two lines and a gap. */
const ROW_HEIGHT = 3;
const FIRST_ROW = 2;
const INDENT = 3;

function clipped(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let room = width - 1;
  const fitting = glyphsOf(text).filter((glyph) => {
    room -= glyph.width;
    return room >= 0;
  });
  return width > 0 ? `${fitting.map((glyph) => glyph.text).join("")}…` : "";
}

class Picker<Row extends ShelfRow> {
  private readonly rows: Row[];
  private chosen = 0;
  private first = 0;
  private shown = 1;

  constructor(private readonly view: ShelfView<Row>) {
    this.rows = [...view.rows];
  }

  paint(terminal: Size, width: number): Canvas {
    const canvas = new Canvas(terminal.width, terminal.height);
    const left = Math.floor((terminal.width - width) / 2);
    const line = (top: number, start: string, end: string, look: Look): number => {
      const tail = widthOf(end) * 2 <= width ? end : "";
      canvas.fill({ left, top, width, height: 1 }, look);
      canvas.write(left + width - widthOf(tail) - 1, top, left + width, tail, look);
      return canvas.write(left, top, left + width, clipped(start, width - widthOf(tail) - 2), look);
    };
    this.shown = Math.max(1, Math.floor((terminal.height - FIRST_ROW) / ROW_HEIGHT));
    this.first = Math.max(0, this.chosen - this.shown + 1, Math.min(this.first, this.chosen));
    line(0, ` ${this.view.heading}`, `${this.chosen + 1} of ${this.rows.length}`, BAR);
    for (const [index, row] of this.rows.slice(this.first, this.first + this.shown).entries()) {
      const top = FIRST_ROW + index * ROW_HEIGHT;
      const isChosen = this.first + index === this.chosen;
      const look = { reverse: isChosen };
      const title = (isChosen ? " >" : "").padEnd(INDENT) + row.title;
      const end = line(top, title + (row.author && `, by ${row.author}`), row.when, look);
      canvas.write(left, top, end, clipped(title, end - left), { ...look, bold: true });
      line(top + 1, " ".repeat(INDENT) + row.where, "", ASIDE);
    }
    const keys = ["Enter plays", "Up/Down picks", "Esc leaves", ...(this.view.forget ? ["Delete hides"] : [])];
    line(terminal.height - 1, ` ${keys.join(", ")}`, "", BAR);
    return canvas;
  }

  /** Gives the row to play, once there is one. */
  press({ name, y = 0 }: Key): Row | undefined {
    const { rows, shown } = this;
    if (["escape", "q", "ctrl-c", "ctrl-d"].includes(name)) throw new Leaving();
    if (name === "return") return rows[this.chosen];
    if (name === "click") {
      const index = Math.floor((y - FIRST_ROW) / ROW_HEIGHT);
      return index >= 0 && index < shown ? rows[this.first + index] : undefined;
    }
    if (name.endsWith("delete") && this.view.forget?.(rows[this.chosen])) rows.splice(this.chosen, 1);
    const steps = { up: -1, k: -1, wheelup: -1, down: 1, j: 1, wheeldown: 1, pageup: -shown, pagedown: shown };
    const step = new Map(Object.entries({ ...steps, home: -Infinity, end: Infinity })).get(name) ?? 0;
    this.chosen = Math.max(0, Math.min(rows.length - 1, this.chosen + step));
    return undefined;
  }
}

/** Throws Leaving if nothing is picked. */
export async function pickFromShelf<Row extends ShelfRow>(view: ShelfView<Row>, options: TtyOptions): Promise<Row> {
  const tty = new Tty(options);
  const picker = new Picker(view);
  try {
    for (;;) {
      tty.show(picker.paint(tty.size, textWidth(options.settings, tty.size.width)));
      const key = tty.keys.shift();
      if (!key) await tty.keys.wait();
      else if (key.name === "ctrl-z") tty.suspend();
      else if (key.name === "ctrl-l") tty.redraw();
      else {
        const row = picker.press(key);
        if (row) return row;
      }
    }
  } finally {
    tty.close();
  }
}

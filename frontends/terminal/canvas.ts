// One frame of the screen, as cells.

import { glyphsOf } from "../player/tty/wrap.js";
import type { Look } from "./appearance.js";

export interface Area {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Link {
  readonly window: number;
  readonly value: number;
}

export interface Cell {
  /** Empty in the right half of a wide character. */
  readonly text: string;
  readonly look: Look;
  readonly link?: Link;
}

const BLANK: Cell = { text: " ", look: {} };

export class Canvas {
  readonly rows: Cell[][];
  /** Hidden unless set. */
  cursor: { x: number; y: number } | undefined;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.rows = Array.from({ length: height }, () => new Array<Cell>(width).fill(BLANK));
  }

  fill({ left, top, width, height }: Area, look: Look): void {
    for (const row of this.rows.slice(top, top + height)) row.fill({ text: " ", look }, left, left + width);
  }

  /** Writes what fits before column `right`, and gives the column after the text. */
  write(x: number, y: number, right: number, text: string, look: Look, link?: Link): number {
    const row = this.rows[y];
    let column = x;
    for (const { text: glyph, width } of glyphsOf(text)) {
      if (row && width > 0 && column + width <= Math.min(right, this.width)) {
        row[column] = { text: glyph, look, link };
        if (width === 2) row[column + 1] = { text: "", look, link };
      }
      column += width;
    }
    return column;
  }
}

// The contents and cursor of a text grid window. Copies share rows until one of them writes.

import { isCodePoint } from "./characters.js";
import { NEWLINE, QUESTION_MARK } from "./constants.js";
import type { GridLine } from "./protocol.js";
import { type Pen, PLAIN_PEN, samePen, textRun } from "./styles.js";

const SPACE = 32;

interface Row {
  readonly codes: number[];
  readonly pens: Pen[];
  shared: boolean;
}

function rowOfWidth(width: number, old?: Row): Row {
  const row: Row = { codes: [], pens: [], shared: true };
  for (let x = 0; x < width; x++) {
    row.codes.push(old?.codes[x] ?? SPACE);
    row.pens.push(old?.pens[x] ?? PLAIN_PEN);
  }
  return row;
}

export class Grid {
  x = 0;
  y = 0;
  private rows: Row[] = [];
  private blank = rowOfWidth(0);
  private columns = 0;
  /** Each row as the display last saw it. Those are marked shared, so a changed row is a different object. */
  private shown: Row[] = [];

  put(code: number, pen: Pen): void {
    if (this.x >= this.columns) this.nextLine();
    if (this.y >= this.rows.length || this.columns === 0) return;
    if (code === NEWLINE) {
      this.nextLine();
      return;
    }
    let row = this.rows[this.y];
    if (row.shared) {
      row = { codes: row.codes.slice(), pens: row.pens.slice(), shared: false };
      this.rows[this.y] = row;
    }
    row.codes[this.x] = isCodePoint(code) ? code : QUESTION_MARK;
    row.pens[this.x++] = pen;
  }

  nextLine(): void {
    this.x = 0;
    if (this.y < this.rows.length) this.y++;
  }

  clear(): void {
    this.rows.fill(this.blank);
    this.x = 0;
    this.y = 0;
  }

  resize(columns: number, rowCount: number): void {
    if (columns !== this.columns) {
      this.columns = columns;
      this.blank = rowOfWidth(columns);
      this.rows = this.rows.slice(0, rowCount).map((row) => rowOfWidth(columns, row));
    }
    if (rowCount === this.rows.length) return;
    this.rows = Array.from({ length: rowCount }, (_, y) => this.rows[y] ?? this.blank);
    this.shown = [];
  }

  /** A copy that counts as already shown. */
  copy(): Grid {
    const twin = new Grid();
    for (const row of this.rows) row.shared = true;
    twin.x = this.x;
    twin.y = this.y;
    twin.rows = this.rows.slice();
    twin.blank = this.blank;
    twin.columns = this.columns;
    twin.shown = this.rows.slice();
    return twin;
  }

  /** Row `y`, cut where the pen changes. */
  runs<Run>(y: number, makeRun: (pen: Pen, text: string) => Run): Run[] {
    const { codes, pens } = this.rows[y];
    const runs: Run[] = [];
    for (let start = 0, x = 1; x <= codes.length; x++) {
      if (x < codes.length && (pens[x] === pens[x - 1] || samePen(pens[x], pens[start]))) continue;
      runs.push(makeRun(pens[start], String.fromCodePoint.apply(undefined, codes.slice(start, x))));
      start = x;
    }
    return runs;
  }

  /** The lines that the display has not seen, or all of them. */
  drain(all: boolean): GridLine[] {
    const lines: GridLine[] = [];
    for (let line = 0; line < this.rows.length; line++) {
      const row = this.rows[line];
      if (all || row !== this.shown[line]) lines.push({ line, content: this.runs(line, textRun) });
      row.shared = true;
      this.shown[line] = row;
    }
    return lines;
  }
}

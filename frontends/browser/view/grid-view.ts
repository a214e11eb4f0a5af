// A grid window: rows of fixed-width characters, as for a status line, a menu or a map.

import type { InputRequest } from "../../../src/glk/protocol.js";
import type { WindowPatch } from "../messages.js";
import { element } from "./dom.js";
import type { Pen } from "./pen.js";
import { adopt, type Point, type WindowView } from "./window-view.js";

export class GridView implements WindowView {
  private readonly rows = element("div");
  private readonly cursor = element("div", { class: "cursor" });
  private readonly cells = element("div", { class: "cells" }, this.rows, this.cursor);
  readonly element = element("div", { class: "window grid", role: "group" }, this.cells);
  private size: Point = { x: 1, y: 1 };

  apply({ frame, lines }: WindowPatch, plainPen: Pen): void {
    this.size = { x: frame.gridwidth ?? 1, y: frame.gridheight ?? 1 };
    this.element.ariaLabel = frame.top === 0 ? "Status" : "Panel";
    this.cells.style.width = `${this.size.x}ch`;
    if (lines.length === 0) return;
    const pen = plainPen.forGrid(lines);
    pen.paintWindow(this.element);
    // One whose first row is empty holds a quotation or a title, not a status line.
    this.element.classList.toggle(
      "banded",
      lines[0].some((run) => run.reverse || run.text.trim() !== ""),
    );
    this.rows.replaceChildren(
      ...lines.map((line) => {
        const row = element("div", { class: "row" });
        row.append(...pen.write(row, line));
        return row;
      }),
    );
  }

  hold(field: HTMLElement, { xpos = 0, ypos = 0 }: InputRequest): void {
    this.cursor.style.setProperty("--x", `${Math.min(xpos, this.size.x - 1)}`);
    this.cursor.style.setProperty("--y", `${Math.min(ypos, this.size.y - 1)}`);
    adopt(this.cursor, field);
  }

  pointAt({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width, height } = this.rows.getBoundingClientRect();
    const cell = (offset: number, cells: number): number =>
      Math.max(0, Math.min(cells - 1, Math.floor(offset * cells)));
    return { x: cell((clientX - left) / width, this.size.x), y: cell((clientY - top) / height, this.size.y) };
  }
}

// A text grid window on the screen: the status line, or a menu.

import type { InputRequest } from "../../src/glk/protocol.js";
import type { Line, ScreenWindow } from "../player/screen-state.js";
import { glyphsOf, widthOf } from "../player/tty/wrap.js";
import { backgroundOf, lookOf } from "./appearance.js";
import type { Typing } from "./buffer-view.js";
import type { Area, Canvas } from "./canvas.js";

/**
 * A story counts one column for each code point, which is wrong for wide characters and accents. The gaps between
 * words take up the difference, so that what the story put at the right edge is still there.
 */
function paintLine(canvas: Canvas, window: ScreenWindow, area: Area, y: number, line: Line): void {
  const right = area.left + area.width;
  let x = area.left;
  let intended = area.left;
  let inGap = false;
  for (const run of line) {
    const look = lookOf(run, window);
    const link = run.hyperlink ? { window: window.frame.id, value: run.hyperlink } : undefined;
    for (const { text } of glyphsOf(run.text)) {
      intended += [...text].length;
      const fitted = inGap && text === " " ? " ".repeat(Math.max(0, intended - x)) : text;
      x = canvas.write(x, y, right, fitted, look, link);
      inGap = text === " ";
    }
  }
}

export function paintGrid(canvas: Canvas, window: ScreenWindow, area: Area): void {
  canvas.fill(area, backgroundOf(window));
  for (const [row, line] of window.lines.slice(0, area.height).entries()) {
    paintLine(canvas, window, area, area.top + row, line);
  }
}

export function paintGridInput(
  canvas: Canvas,
  window: ScreenWindow,
  area: Area,
  at: InputRequest,
  typing: Typing,
): void {
  const { xpos = 0, ypos = 0 } = at;
  if (ypos >= area.height) return;
  const [x, y, right] = [area.left + xpos, area.top + ypos, area.left + area.width];
  canvas.write(x, y, right, typing.text, lookOf({ style: "input", text: "" }, window));
  canvas.cursor = { x: Math.min(right - 1, x + widthOf(typing.text.slice(0, typing.cursor))), y };
}

// The rows at the foot of the screen where the player program asks a question or says something in passing.

import type { Question } from "../player/display.js";
import { glyphsOf, widthOf, wrapText } from "../player/tty/wrap.js";
import { ASIDE, BAR, type Look } from "./appearance.js";
import type { Typing } from "./buffer-view.js";
import type { Canvas } from "./canvas.js";

export interface Panel {
  readonly title: string;
  /** Shown at the end of the title's row, or under it. */
  readonly hint?: string;
  readonly choices?: Question["choices"];
  readonly input?: { readonly prompt: string; readonly typing: Typing };
}

export interface PanelRow {
  readonly text: string;
  readonly look: Look;
  readonly cursor?: number;
}

const MAX_CHOICE_ROWS = 8;

function choiceRows({ choices = [], input }: Panel, room: number): PanelRow[] {
  const chosen = choices.findIndex(({ name }) => name === input?.typing.text);
  const fitting = Math.min(room, MAX_CHOICE_ROWS);
  const count = choices.length > fitting ? Math.max(0, fitting - 1) : choices.length;
  const first = Math.max(0, chosen - count + 1);
  const shown = choices.slice(first, first + count);
  const column = Math.max(0, ...shown.map(({ name }) => widthOf(name)));
  const rows = shown.map(({ name, detail }, index) => {
    const isChosen = first + index === chosen;
    const text = `${isChosen ? ">" : " "} ${name}${" ".repeat(column - widthOf(name))}  ${detail}`;
    return { text, look: isChosen ? { bold: true } : {} };
  });
  const hidden = choices.length - count;
  return hidden > 0 && fitting > 0 ? [...rows, { text: `  and ${hidden} more`, look: ASIDE }] : rows;
}

/** A line too long for its row slides left, so that the cursor stays in view. */
function inputRow(prompt: string, { text, cursor }: Typing, width: number): PanelRow {
  let column = widthOf(prompt + text.slice(0, cursor));
  const glyphs = glyphsOf(prompt + text);
  while (column >= width && glyphs.length > 0) column -= glyphs.shift()?.width ?? 0;
  return { text: glyphs.map((glyph) => glyph.text).join(""), look: {}, cursor: column };
}

export function layOutPanel(panel: Panel, width: number, height: number): PanelRow[] {
  const { title, hint = "", input } = panel;
  const gap = width - widthOf(title + hint);
  const lines = !hint ? title.split("\n") : gap > 1 ? [title + " ".repeat(gap) + hint] : [title, hint];
  const titles = lines.flatMap((line) => wrapText(line, width));
  const inputs = input ? [inputRow(input.prompt, input.typing, width)] : [];
  const choices = choiceRows(panel, height - titles.length - inputs.length - 2);
  return [...titles.map((text) => ({ text, look: BAR })), ...choices, ...inputs].slice(-height);
}

export function paintPanel(canvas: Canvas, rows: readonly PanelRow[], left: number, width: number): void {
  for (const [index, { text, look, cursor }] of rows.entries()) {
    const top = canvas.height - rows.length + index;
    canvas.fill({ left, top, width, height: 1 }, look);
    const end = canvas.write(left, top, left + width, text, look);
    if (end > left + width && cursor === undefined) markCut(canvas, left + width - 1, top, look);
    if (cursor !== undefined) canvas.cursor = { x: left + cursor, y: top };
  }
}

function markCut(canvas: Canvas, x: number, y: number, look: Look): void {
  const splitsWideGlyph = canvas.rows[y][x].text === "";
  canvas.write(splitsWideGlyph ? x - 1 : x, y, x + 1, splitsWideGlyph ? "… " : "…", look);
}

// The display as regtest.py pictures it. Its quirks decide verdicts, so they are kept, and each is marked.

import type {
  BufferContent,
  DrawOperation,
  GlkOteUpdate,
  GridContent,
  TextRun,
  WindowUpdate,
} from "../../glk/protocol.js";

export type ScreenSpan = TextRun | DrawOperation;

export interface ScreenLine {
  readonly text: string;
  readonly spans: readonly ScreenSpan[];
  /** Quirk: a grid row's text is replaced, but span checks go on seeing the spans that it once had. */
  readonly replaced?: ScreenLine;
}

/** Newest first. */
export function* spansOf(line: ScreenLine): Generator<ScreenSpan> {
  for (let version: ScreenLine | undefined = line; version; version = version.replaced) yield* version.spans;
}

/** Newest first, and shared between the screens of one game. */
interface Scrollback {
  readonly content: BufferContent;
  readonly earlier: Scrollback | undefined;
}

export interface Screen {
  readonly windows: readonly WindowUpdate[];
  readonly story: readonly ScreenLine[];
  /** The rows of all the grid windows, one window after another. */
  readonly status: readonly ScreenLine[];
  /** What was last drawn in a graphics window. */
  readonly drawing: readonly DrawOperation[];
  readonly scrollback: Scrollback | undefined;
}

export const BLANK_SCREEN: Screen = { windows: [], story: [], status: [], drawing: [], scrollback: undefined };

const BLANK_LINE: ScreenLine = { text: "", spans: [] };
/** About how many characters of a buffer window RemGlk keeps, and sends again on a refresh. */
const REFRESH_LENGTH = 5000;

function textOf(spans: readonly TextRun[]): string {
  return spans.map((span) => span.text ?? "").join("");
}

function bufferLines(contents: readonly BufferContent[]): ScreenLine[] {
  const lines: ScreenLine[] = [];
  for (const { append, content = [] } of contents.flatMap((content) => content.text ?? [])) {
    const start = (append && lines.pop()) || BLANK_LINE;
    lines.push({ text: start.text + textOf(content), spans: [...start.spans, ...content] });
  }
  return lines;
}

function gridHeight(windows: readonly WindowUpdate[]): number {
  return windows.reduce((sum, window) => sum + (window.type === "grid" ? (window.gridheight ?? 0) : 0), 0);
}

function drawGrid(status: ScreenLine[], top: number, grid: GridContent): void {
  for (const { line, content = [] } of grid.lines) {
    const replaced = status[top + line];
    if (replaced) status[top + line] = { text: textOf(content), spans: content, replaced };
  }
}

export function updateScreen(screen: Screen, update: GlkOteUpdate): Screen {
  const windows = update.windows ?? screen.windows;
  const status = Array.from({ length: gridHeight(windows) }, (_, row) => screen.status[row] ?? BLANK_LINE);
  // Quirks: a turn that prints nothing leaves the last turn's text in view, and of two buffers the later one wins.
  let { story, drawing, scrollback } = screen;
  for (const content of update.content ?? []) {
    const position = windows.findIndex((window) => window.id === content.id);
    if ("lines" in content) drawGrid(status, gridHeight(windows.slice(0, position)), content);
    else if ("draw" in content) drawing = content.draw;
    else if (windows[position]?.type === "buffer") {
      story = bufferLines([content]);
      scrollback = { content, earlier: scrollback };
    }
  }
  return { windows, story, status, drawing, scrollback };
}

/** The screen after `>{refresh}`, which shows again the drawing, and the recent text of the story window. */
export function refreshScreen(screen: Screen, redraw: GlkOteUpdate): Screen {
  const id = screen.windows.findLast((window) => window.type === "buffer")?.id;
  const contents: BufferContent[] = [];
  let length = 0;
  for (let entry = screen.scrollback; entry && length < REFRESH_LENGTH; entry = entry.earlier) {
    if (entry.content.id !== id) continue;
    contents.push(entry.content);
    if (entry.content.clear) break;
    for (const { content = [] } of entry.content.text ?? []) length += textOf(content).length + 1;
  }
  return { ...screen, drawing: updateScreen(screen, redraw).drawing, story: bufferLines(contents.reverse()) };
}

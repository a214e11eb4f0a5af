// Folds the updates of the GlkOte protocol into what a game shows. Nothing here is ever changed, so forks share it.

import type {
  FilePrompt,
  GlkOteUpdate,
  GridContent,
  ImageRun,
  InputRequest,
  Paragraph,
  TextRun,
  WindowUpdate,
} from "../glk/protocol.js";
import { frozenCopy } from "./plain-data.js";
import type { Canvas, InputKind, ShownPicture, Span, StoryWindow, Style, Turn } from "./turn.js";

type Row = readonly (TextRun | ImageRun)[];

/** The fields of a turn that come straight from the display. */
export type Shown = Omit<Turn, "reply" | "prompt" | "statusParts" | "ending" | "actions" | "parser">;

/** What a story is waiting for. */
export interface Awaited {
  readonly inputs: readonly InputRequest[];
  readonly timer: number | null | undefined;
  readonly filePrompt: FilePrompt | undefined;
}

/** A turn, and what later updates leave out when it has not changed. */
export interface Showing extends Awaited {
  readonly shown: Shown;
  readonly printout: Printout;
  readonly layout: readonly WindowUpdate[];
  /** By window id. */
  readonly grids: ReadonlyMap<number, readonly Row[]>;
}

/** What one turn printed. */
export interface Printout {
  readonly buffers: readonly PrintedBuffer[];
  readonly warnings: readonly string[];
}

export interface PrintedBuffer {
  readonly id: number;
  readonly cleared: boolean;
  readonly spans: readonly Span[];
  /** What was printed and then cleared. */
  readonly wiped: readonly Span[];
}

/** What a story chiefly waits for, when its windows accept more than one kind of input. */
const WINDOW_INPUTS: readonly InputKind[] = ["line", "key", "link", "click"];
const NO_SPANS: readonly Span[] = Object.freeze([]);

/** `echoWindow` is the window in which the player has just entered a line. */
export function printoutOf(update: GlkOteUpdate, echoWindow?: number): Printout {
  const buffers: PrintedBuffer[] = [];
  for (const content of update.content ?? []) {
    if ("lines" in content || "draw" in content) continue;
    const { id, text = [] } = content;
    const cleared = content.clear === true;
    const wiped = content.cleared ? bufferSpans(content.cleared, id === echoWindow) : NO_SPANS;
    const isWorthShowing = wiped.some((span) => span.picture || span.text.trim() !== "");
    const spans = bufferSpans(text, id === echoWindow && !cleared);
    buffers.push({ id, cleared, spans, wiped: isWorthShowing ? wiped : NO_SPANS });
  }
  return { buffers, warnings: update.warnings ?? [] };
}

export function advance(before: Showing | undefined, update: GlkOteUpdate, printout: Printout): Showing {
  const ended = update.exit === true;
  const layout = update.windows ?? before?.layout ?? [];
  const inputs = ended ? [] : (update.input ?? before?.inputs ?? []);
  const filePrompt = update.specialinput;
  const grids = new Map<number, readonly Row[]>();
  const windows: StoryWindow[] = [];
  const canvases: Canvas[] = [];
  for (const window of layout) {
    const { id, type } = window;
    const accepts = Object.freeze(filePrompt ? [] : acceptedBy(inputs.find((request) => request.id === id)));
    if (type !== "grid" && type !== "buffer") {
      canvases.push(canvasOf(window, update, accepts));
      continue;
    }
    const buffer = printout.buffers.find((candidate) => candidate.id === id);
    const rows = type === "grid" ? gridRows(window, before?.grids.get(id), update) : undefined;
    if (rows) grids.set(id, rows);
    const spans = Object.freeze(rows ? joinLines(rows) : (buffer?.spans ?? NO_SPANS));
    windows.push(
      Object.freeze({ id, type, text: plainText(spans), spans, cleared: buffer?.cleared ?? false, accepts }),
    );
  }
  const timer = ended ? null : update.timer === undefined ? (before?.timer ?? null) : update.timer;
  const spans = mainSpans(windows, printout);
  const shown: { -readonly [Field in keyof Shown]: Shown[Field] } = {
    text: plainText(spans),
    spans,
    status: statusOf(windows),
    windows: Object.freeze(windows),
    waitingFor: ended ? null : filePrompt ? "file" : chiefInput([...windows, ...canvases], timer),
    timer,
    file: filePrompt ? Object.freeze({ usage: filePrompt.filetype, mode: filePrompt.filemode }) : null,
    warnings: Object.freeze([...printout.warnings]),
    ended,
  };
  if (canvases.length > 0) shown.canvases = Object.freeze(canvases);
  if (update.schannels) shown.sounds = frozenCopy(update.schannels);
  return { shown, printout, layout, grids, inputs, timer, filePrompt };
}

function gridRows({ id, gridheight = 0 }: WindowUpdate, old: readonly Row[] | undefined, update: GlkOteUpdate): Row[] {
  const changes = update.content?.find((content): content is GridContent => content.id === id && "lines" in content);
  const rows: Row[] = [];
  for (let row = 0; row < gridheight; row++) rows.push(old?.[row] ?? []);
  for (const { line, content } of changes?.lines ?? []) rows[line] = trimmed(content);
  return rows;
}

function canvasOf(window: WindowUpdate, update: GlkOteUpdate, accepts: readonly InputKind[]): Canvas {
  const { id, graphwidth: width = 0, graphheight: height = 0 } = window;
  const drawing = (update.content ?? []).flatMap((content) =>
    content.id === id && "draw" in content ? content.draw : [],
  );
  return frozenCopy({ id, width, height, drawing, accepts });
}

function acceptedBy(request: InputRequest | undefined): InputKind[] {
  const kinds: InputKind[] = [];
  if (request?.type) kinds.push(request.type === "line" ? "line" : "key");
  if (request?.hyperlink) kinds.push("link");
  if (request?.mouse) kinds.push("click");
  return kinds;
}

function chiefInput(windows: readonly Pick<StoryWindow, "accepts">[], timer: number | null): InputKind {
  const inWindow = WINDOW_INPUTS.find((kind) => windows.some(({ accepts }) => accepts.includes(kind)));
  return inWindow ?? (timer === null ? "resize" : "timer");
}

/** The buffers one after another, each starting on a line of its own, as does what follows a wiping. */
function mainSpans(windows: readonly StoryWindow[], { buffers }: Printout): readonly Span[] {
  const pages: (readonly Span[])[] = [];
  for (const { id, type, spans } of windows) {
    if (type !== "buffer") continue;
    const wiped = buffers.find((buffer) => buffer.id === id)?.wiped ?? NO_SPANS;
    if (wiped.length > 0) pages.push(wiped);
    if (spans.length > 0) pages.push(spans);
  }
  if (pages.length === 1) return pages[0];
  const needsBreak = (position: number): boolean => position > 0 && !pages[position - 1].at(-1)?.text.endsWith("\n");
  return Object.freeze(
    pages.flatMap((spans, position) => (needsBreak(position) ? [makeSpan("\n", "normal"), ...spans] : spans)),
  );
}

function statusOf(windows: readonly StoryWindow[]): string {
  const grids = windows.filter(({ type, text }) => type === "grid" && text.trim() !== "");
  return grids.map(({ text }) => text.trimEnd()).join("\n");
}

function bufferSpans(paragraphs: readonly Paragraph[], mayEcho: boolean): Span[] {
  const lines = paragraphs.map(({ content }) => content ?? []);
  if (paragraphs.length > 0 && !paragraphs[0].append) lines.unshift([]);
  // A story can turn the echo off, and then its first line is its own.
  if (mayEcho && lines.length > 1 && lines[0].every(({ style }) => style === "input")) lines.shift();
  return joinLines(lines);
}

function trimmed(row: Row): Row {
  const end = row.findLastIndex(({ text }) => text.trim() !== "");
  return end < 0 ? [] : [...row.slice(0, end), { ...row[end], text: row[end].text.trimEnd() }];
}

function joinLines(lines: readonly Row[]): Span[] {
  const spans: Span[] = [];
  let text = "";
  let style: Style = "normal";
  let link: number | undefined;
  const finishSpan = (): void => {
    if (text !== "") spans.push(makeSpan(text, style, link));
    text = "";
  };
  const add = (more: string, moreStyle: Style, moreLink: number | undefined): void => {
    if (more === "") return;
    if (moreStyle !== style || moreLink !== link) finishSpan();
    style = moreStyle;
    link = moreLink;
    text += more;
  };
  for (let position = 0; position < lines.length; position++) {
    if (position > 0) add("\n", "normal", undefined);
    for (const run of lines[position]) {
      add(run.text, run.style, run.hyperlink || undefined);
      if (!("special" in run)) continue;
      finishSpan();
      spans.push(makeSpan("", run.style, run.hyperlink || undefined, pictureOf(run)));
    }
  }
  finishSpan();
  return spans;
}

function pictureOf({ image, alignment, alttext, width, height }: ImageRun): ShownPicture {
  return { image, alignment, description: alttext ?? null, width: width ?? null, height: height ?? null };
}

export function makeSpan(text: string, style: Style, link?: number, picture?: ShownPicture): Span {
  const span = link === undefined ? { text, style } : { text, style, link };
  return Object.freeze(picture ? { ...span, picture: Object.freeze(picture) } : span);
}

function plainText(spans: readonly Span[]): string {
  let text = "";
  for (let position = 0; position < spans.length; position++) text += spans[position].text;
  return text;
}

// Folds the updates of the GlkOte protocol into turns. Nothing here is ever changed, so forks share it freely.

import {
  decodeStored,
  encodeStored,
  flag,
  integer,
  listOf,
  oneOf,
  orNull,
  recordOf,
  type StoredFormat,
  text,
} from "../base/codec.js";
import {
  type BufferContent,
  type GlkOteUpdate,
  type GridContent,
  type InputRequest,
  STYLE_NAMES,
  type TextRun,
  type WindowUpdate,
} from "../glk/protocol.js";
import type { InputKind, Span, StoryWindow, Style, Turn } from "./turn.js";

type Row = readonly TextRun[];

/** A turn, and what later updates leave out when it has not changed. */
export interface Display {
  readonly turn: Turn;
  readonly layout: readonly WindowUpdate[];
  /** By window id. */
  readonly grids: ReadonlyMap<number, readonly Row[]>;
  readonly requests: readonly InputRequest[];
}

/** What Glk cannot draw again, and so a snapshot must carry: the text of the last turn. */
interface Printed {
  readonly buffers: readonly PrintedBuffer[];
  readonly warnings: readonly string[];
}

interface PrintedBuffer {
  readonly id: number;
  readonly cleared: boolean;
  readonly spans: readonly Span[];
}

const storedSpan = recordOf<{ text: string; style: Style; link: number | null }>({
  text,
  style: oneOf(STYLE_NAMES),
  link: orNull(integer),
});

const PRINTED_FORMAT: StoredFormat<Printed> = {
  name: "last turn",
  version: 1,
  codec: recordOf<Printed>({
    buffers: listOf(
      recordOf<PrintedBuffer>({
        id: integer,
        cleared: flag,
        spans: listOf<Span>({
          pack: (span) => storedSpan.pack({ ...span, link: span.link ?? null }),
          unpack(raw) {
            const { text, style, link } = storedSpan.unpack(raw);
            return makeSpan(text, style, link ?? undefined);
          },
        }),
      }),
    ),
    warnings: listOf(text),
  }),
};

/** What a story chiefly waits for, when its windows accept more than one kind of input. */
const WINDOW_INPUTS: readonly InputKind[] = ["line", "key", "link", "click"];

/** `echoWindow` is the window in which the player has just entered a line. */
export function advance(before: Display | undefined, update: GlkOteUpdate, echoWindow?: number): Display {
  const buffers: PrintedBuffer[] = [];
  for (const content of update.content ?? []) {
    if ("lines" in content) continue;
    const cleared = content.clear === true;
    buffers.push({ id: content.id, cleared, spans: bufferSpans(content, content.id === echoWindow && !cleared) });
  }
  return assemble(before, update, { buffers, warnings: update.warnings ?? [] });
}

export function storeTurn({ windows, warnings }: Turn): Uint8Array {
  return encodeStored(PRINTED_FORMAT, { buffers: windows.filter(({ type }) => type === "buffer"), warnings });
}

/** A snapshot that was not made by `game.snapshot`, such as an autosave, has no stored turn. */
export function restoreTurn(redraw: GlkOteUpdate, stored: Uint8Array | undefined): Display {
  const printed = stored?.length ? decodeStored(PRINTED_FORMAT, stored) : { buffers: [], warnings: [] };
  return assemble(undefined, redraw, printed);
}

function assemble(before: Display | undefined, update: GlkOteUpdate, printed: Printed): Display {
  const ended = update.exit === true;
  const layout = update.windows ?? before?.layout ?? [];
  const requests = ended ? [] : (update.input ?? before?.requests ?? []);
  const prompt = update.specialinput;
  const grids = new Map<number, readonly Row[]>();
  const windows = layout.map(({ id, type: shape, gridheight = 0 }): StoryWindow => {
    const type = shape === "grid" ? "grid" : "buffer";
    const buffer = printed.buffers.find((candidate) => candidate.id === id);
    let spans = buffer?.spans ?? [];
    if (type === "grid") {
      const changes = update.content?.find(
        (content): content is GridContent => content.id === id && "lines" in content,
      );
      const rows = Array.from({ length: gridheight }, (_, row) => before?.grids.get(id)?.[row] ?? []);
      for (const { line, content } of changes?.lines ?? []) rows[line] = trimmed(content);
      grids.set(id, rows);
      spans = joinLines(rows);
    }
    const accepts = Object.freeze(prompt ? [] : acceptedBy(requests.find((request) => request.id === id)));
    const cleared = buffer?.cleared ?? false;
    return Object.freeze({ id, type, text: plainText(spans), spans: Object.freeze(spans), cleared, accepts });
  });
  const timer = ended ? null : update.timer === undefined ? (before?.turn.timer ?? null) : update.timer;
  const spans = mainSpans(windows);
  const turn: Turn = Object.freeze({
    text: plainText(spans),
    spans,
    status: statusOf(windows),
    windows: Object.freeze(windows),
    waitingFor: ended ? null : prompt ? "file" : chiefInput(windows, timer),
    timer,
    file: prompt ? Object.freeze({ usage: prompt.filetype, mode: prompt.filemode }) : null,
    warnings: Object.freeze([...printed.warnings]),
    ended,
  });
  return { turn, layout, grids, requests };
}

function acceptedBy(request: InputRequest | undefined): InputKind[] {
  const kinds: InputKind[] = [];
  if (request?.type) kinds.push(request.type === "line" ? "line" : "key");
  if (request?.hyperlink) kinds.push("link");
  if (request?.mouse) kinds.push("click");
  return kinds;
}

function chiefInput(windows: readonly StoryWindow[], timer: number | null): InputKind {
  const inWindow = WINDOW_INPUTS.find((kind) => windows.some(({ accepts }) => accepts.includes(kind)));
  return inWindow ?? (timer === null ? "resize" : "timer");
}

/** The buffers one after another, each starting on a line of its own. */
function mainSpans(windows: readonly StoryWindow[]): readonly Span[] {
  const buffers = windows.filter(({ type, text }) => type === "buffer" && text !== "");
  if (buffers.length === 1) return buffers[0].spans;
  const needsBreak = (position: number): boolean => position > 0 && !buffers[position - 1].text.endsWith("\n");
  return Object.freeze(
    buffers.flatMap(({ spans }, position) => (needsBreak(position) ? [makeSpan("\n", "normal"), ...spans] : spans)),
  );
}

function statusOf(windows: readonly StoryWindow[]): string {
  const grids = windows.filter(({ type, text }) => type === "grid" && text.trim() !== "");
  return grids.map(({ text }) => text.trimEnd()).join("\n");
}

function bufferSpans({ text: paragraphs = [] }: BufferContent, mayEcho: boolean): Span[] {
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
  const add = (more: string, moreStyle: Style, moreLink: number | undefined): void => {
    if (more === "") return;
    if (moreStyle !== style || moreLink !== link) {
      if (text !== "") spans.push(makeSpan(text, style, link));
      text = "";
      style = moreStyle;
      link = moreLink;
    }
    text += more;
  };
  for (const [position, line] of lines.entries()) {
    if (position > 0) add("\n", "normal", undefined);
    for (const run of line) add(run.text, run.style, run.hyperlink || undefined);
  }
  if (text !== "") spans.push(makeSpan(text, style, link));
  return spans;
}

function makeSpan(text: string, style: Style, link?: number): Span {
  return Object.freeze(link === undefined ? { text, style } : { text, style, link });
}

function plainText(spans: readonly Span[]): string {
  return spans.reduce((all, { text }) => all + text, "");
}

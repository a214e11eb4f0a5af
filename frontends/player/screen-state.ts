// What the story has put on the screen and what it waits for, built up from GlkOte updates. Every piece of story
// text passes through here, and loses its control characters on the way.

import { stripControls } from "../../src/base/terminal-text.js";
import type {
  BufferContent,
  FilePrompt,
  GlkOteUpdate,
  GridContent,
  InputRequest,
  Paragraph,
  TextRun,
  WindowColors,
  WindowUpdate,
} from "../../src/glk/protocol.js";

export interface Run extends TextRun {
  /** Said by the player program, not by the story. */
  readonly aside?: boolean;
  /** On an empty run: the line starts below any pictures in the margins. */
  readonly flowbreak?: boolean;
}

/** Never changed once made, so saved screens can share it. */
export type Line = readonly Run[];

export interface ScreenWindow {
  frame: WindowUpdate;
  /** A grid's rows, or a buffer's scrollback. Only the last line of a buffer can still grow. */
  lines: Line[];
  /** How many lines have fallen off the top of the scrollback. */
  dropped: number;
  /** The first line since the window was cleared. Earlier ones can still be scrolled back to. */
  pageStart: number;
  /** Whether that clearing wiped out text of the same turn, which nobody has had the chance to read. */
  clearedNews?: boolean;
  /** The colours that it was last cleared with. */
  colors?: WindowColors;
}

export interface SavedWindow {
  readonly id: number;
  readonly lines: readonly Line[];
  readonly pageStart: number;
}

export const SCROLLBACK_LINES = 20_000;
/** A longer line is broken, since the last one is wrapped again at each key. */
const MAX_LINE_SIZE = 20_000;
/** What a run costs to keep, in characters, besides its text. */
const RUN_SIZE = 8;

export function textOf(line: Line): string {
  return line.map((run) => run.text).join("");
}

function sizeOf(line: Line): number {
  return line.reduce((size, { text }) => size + text.length + RUN_SIZE, 0);
}

/** Breaks a line that is too long, after a space if there is one. */
function piecesOf(line: Line): Line[] {
  if (sizeOf(line) <= MAX_LINE_SIZE) return [line];
  const pieces: Run[][] = [[]];
  let room = MAX_LINE_SIZE;
  for (const run of line) {
    let { text } = run;
    while (text.length + RUN_SIZE > room) {
      const head = text.slice(0, Math.max(0, room - RUN_SIZE)).replace(/[\ud800-\udbff]$/, "");
      const end = head.lastIndexOf(" ") + 1 || head.length;
      if (end > 0) pieces[pieces.length - 1].push({ ...run, text: text.slice(0, end) });
      pieces.push([]);
      text = text.slice(end);
      room = MAX_LINE_SIZE;
    }
    pieces[pieces.length - 1].push({ ...run, text });
    room -= text.length + RUN_SIZE;
  }
  return pieces;
}

export function isBlank(line: Line): boolean {
  return line.every((run) => run.text.trim() === "");
}

/** Whether there is more to read than the echo of the player's command. */
export function hasNews(paragraphs: readonly Paragraph[]): boolean {
  return paragraphs.some(({ content = [] }) => !isBlank(content.filter(({ style }) => style !== "input")));
}

/** What a turn wrote and then cleared, less the lines that it went on to write again, as menus do. */
export function lostToClearing({ cleared = [], text = [] }: BufferContent): Paragraph[] {
  if (cleared.length === 0) return [];
  // Only the words count, because a menu's pointer may have moved.
  const wordsOf = ({ content = [] }: Paragraph): string => textOf(content).replace(/[^\p{L}\p{N}]+/gu, "");
  const rewritten = new Set(text.map(wordsOf).filter(Boolean));
  return cleared.filter((paragraph) => !rewritten.has(wordsOf(paragraph)));
}

export function cleanLine(runs: Line, tab = "    "): Line {
  return runs.map((run) => ({ ...run, text: stripControls(run.text).replace(/[\t\n]/g, tab) }));
}

export function asideLines(text: string): Line[] {
  return text.split("\n").map((part) => cleanLine([{ style: "normal", text: part, aside: true }]));
}

/** Brackets set a one-line note apart from the story where there is no colour to do it. */
export function bracketed(note: string): string {
  return note.includes("\n") ? note : `[${note}]`;
}

export class ScreenState {
  windows = new Map<number, ScreenWindow>();
  inputs: readonly InputRequest[] = [];
  /** Milliseconds between timer events. */
  timer: number | undefined;
  filePrompt: FilePrompt | undefined;
  ended = false;
  /** Told of each line of the main window once it is complete. */
  onLine: ((line: Line) => void) | undefined;
  private readonly recolored = new WeakSet<ScreenWindow>();

  /** The request that typing answers. */
  get keyboard(): InputRequest | undefined {
    return this.inputs.find(({ type }) => type === "line") ?? this.inputs.find(({ type }) => type === "char");
  }

  /** The buffer window that takes the player's commands, or failing that the largest. */
  get main(): ScreenWindow | undefined {
    const buffers = [...this.windows.values()].filter(({ frame }) => frame.type === "buffer");
    const typedIn = this.inputs.find(({ type }) => type === "line")?.id;
    const area = ({ frame }: ScreenWindow): number => frame.width * frame.height;
    return buffers.find(({ frame }) => frame.id === typedIn) ?? buffers.sort((a, b) => area(b) - area(a))[0];
  }

  /** The main window's unfinished line, such as ">". */
  get prompt(): Line {
    return this.main?.lines.at(-1) ?? [];
  }

  /** The rows of the first grid window, with their padding squeezed out. */
  get status(): string[] {
    const grid = [...this.windows.values()].find(({ frame }) => frame.type === "grid");
    return (grid?.lines ?? []).map((line) => textOf(line).trim().replace(/ {2,}/g, "  ")).filter(Boolean);
  }

  apply(update: GlkOteUpdate): void {
    if (update.windows) this.arrange(update.windows);
    if (update.input) this.inputs = update.input;
    if (update.timer !== undefined) this.timer = update.timer ?? undefined;
    this.filePrompt = update.specialinput;
    this.ended = update.exit === true;
    for (const content of update.content ?? []) {
      const window = this.windows.get(content.id);
      if (!window || "draw" in content) continue;
      if (content.fg !== undefined || content.bg !== undefined) {
        window.colors = { fg: content.fg, bg: content.bg };
        this.recolored.add(window);
      }
      if ("lines" in content) updateGrid(window, content);
      else this.updateBuffer(window, content);
    }
    // The Z-machine splits its upper window off the page without clearing it.
    const colors = this.main?.colors;
    for (const window of this.windows.values()) {
      if (window.frame.type === "grid" && !this.recolored.has(window)) window.colors = colors;
    }
  }

  /** Shows another moment of the game. The `keep` window, if it is still there, holds on to its text. */
  restore(redraw: GlkOteUpdate, saved: readonly SavedWindow[], keep?: ScreenWindow): void {
    this.windows = new Map(keep ? [[keep.frame.id, keep]] : []);
    this.inputs = [];
    this.timer = undefined;
    this.apply({ windows: [], ...redraw });
    for (const { id, lines, pageStart } of saved) {
      const window = this.windows.get(id);
      if (window?.frame.type !== "buffer" || lines.length === 0) continue;
      if (window === keep) window.lines.splice(-1, 1, lines[lines.length - 1]);
      else Object.assign(window, { lines: lines.flatMap((line) => piecesOf(cleanLine(line))), pageStart });
    }
  }

  /** The end of each buffer window: whole lines, up to about `characters` of text. */
  save(characters: number): SavedWindow[] {
    return [...this.windows.values()]
      .filter(({ frame }) => frame.type === "buffer")
      .map(({ frame, lines, pageStart }) => {
        let first = lines.length;
        for (let left = characters; first > 0 && left > 0; ) left -= sizeOf(lines[--first]) + 1;
        return { id: frame.id, lines: lines.slice(first), pageStart: Math.max(0, pageStart - first) };
      });
  }

  /** Adds whole lines to the main window, above its prompt. */
  insertAbovePrompt(lines: readonly Line[]): void {
    const { main } = this;
    if (!main) return;
    const prompt = main.lines.pop() ?? [];
    for (const line of lines) {
      main.lines.push(line);
      this.onLine?.(line);
    }
    main.lines.push(prompt);
  }

  private arrange(frames: readonly WindowUpdate[]): void {
    const before = this.windows;
    this.windows = new Map();
    for (const frame of frames.toSorted((a, b) => a.top - b.top || a.left - b.left)) {
      const old = before.get(frame.id);
      const window: ScreenWindow =
        old?.frame.type === frame.type ? old : { frame, lines: [[]], dropped: 0, pageStart: 0 };
      window.frame = frame;
      if (frame.type === "grid") {
        window.lines = Array.from({ length: frame.gridheight ?? frame.height }, (_, row) => window.lines[row] ?? []);
      }
      this.windows.set(frame.id, window);
    }
  }

  private updateBuffer(window: ScreenWindow, update: BufferContent): void {
    const { clear, text = [] } = update;
    const { lines } = window;
    const onLine = window === this.main ? this.onLine : undefined;
    const startLine = (): void => {
      onLine?.(lines[lines.length - 1]);
      lines.push([]);
    };
    const add = (paragraphs: readonly Paragraph[]): void => {
      for (const { append, flowbreak, content = [] } of paragraphs) {
        if (!append) startLine();
        const marks: Line = flowbreak ? [{ style: "normal", text: "", flowbreak }] : [];
        for (const [index, piece] of piecesOf(lines[lines.length - 1].concat(marks, cleanLine(content))).entries()) {
          if (index > 0) startLine();
          lines[lines.length - 1] = piece;
        }
      }
    };
    if (clear) {
      const cleared = lostToClearing(update);
      add(cleared);
      if (lines[lines.length - 1].length > 0) startLine();
      window.pageStart = lines.length - 1;
      window.clearedNews = hasNews(cleared);
    }
    add(text);
    // In batches, because a display has to wrap everything again afterwards.
    if (lines.length > SCROLLBACK_LINES * 1.25) {
      const { length } = lines.splice(0, lines.length - SCROLLBACK_LINES);
      window.dropped += length;
      window.pageStart = Math.max(0, window.pageStart - length);
    }
  }
}

function updateGrid(window: ScreenWindow, { lines }: GridContent): void {
  for (const { line, content } of lines) {
    if (line < window.lines.length) window.lines[line] = cleanLine(content ?? [], " ");
  }
}

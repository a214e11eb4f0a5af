// Works out what the page has yet to be told of the screen, and what a screen reader should say of it.

import type { DrawOperation, GlkOteUpdate, SoundChannelUpdate } from "../../../src/glk/protocol.js";
import { type Line, type ScreenState, type ScreenWindow, textOf } from "../../player/screen-state.js";
import type { ScreenPatch, WindowPatch } from "../messages.js";

/** What the page has of a window. */
interface Sent {
  /** A grid's rows, or a buffer's last line. */
  readonly lines: readonly Line[];
  /** The number of a buffer's last line. */
  readonly last: number;
}

type Changes = Pick<WindowPatch, "from" | "lines" | "unread"> & { readonly words: string[] };

function wordsOf(line: Line): string {
  const runs = line.filter(({ style }) => style !== "input");
  const text = runs.map((run) => ("alttext" in run ? ` ${run.alttext} ` : run.text)).join("");
  return text
    .replace(/\s+/g, " ")
    .replace(/^ ?> ?$/, "")
    .trim();
}

/** The line that was last is still there, perhaps below some notes, and its words have been said. */
function newWords(lines: readonly Line[], said: Line | undefined): string[] {
  const isRepeat = (line: Line): boolean => said !== undefined && textOf(line).startsWith(textOf(said));
  const isEdge = (index: number): boolean => index === 0 || lines[index] === said;
  return lines.map((line, index) => wordsOf(isEdge(index) && isRepeat(line) ? line.slice(said?.length) : line));
}

export class ScreenPatcher {
  private readonly sent = new WeakMap<ScreenWindow, Sent>();
  private drawings = new Map<number, DrawOperation[]>();
  private sounds: SoundChannelUpdate[][] = [];

  constructor(private readonly screen: ScreenState) {}

  /** Keeps what the screen state does not: drawing and sound. */
  note({ content = [], schannels }: GlkOteUpdate): void {
    for (const part of content) {
      if ("draw" in part) this.drawings.set(part.id, (this.drawings.get(part.id) ?? []).concat(part.draw));
    }
    if (schannels) this.sounds.push(schannels);
  }

  /** The game is at another moment, so all that was playing stops. */
  jump(redraw: GlkOteUpdate): void {
    this.drawings.clear();
    this.sounds = [[]];
    this.note(redraw);
  }

  /** With `skipsAhead`, the reader is not stopped at any reply but the last. */
  take(skipsAhead = false): ScreenPatch {
    const { screen, sounds } = this;
    const { main, inputs, keyboard } = screen;
    const speech: string[][] = [];
    const windows = [...screen.windows.values()].map((window): WindowPatch => {
      const { frame, dropped, pageStart, colors = {} } = window;
      const before = this.sent.get(window);
      const { words, ...text } =
        frame.type === "buffer" ? this.newText(window, before, skipsAhead) : this.newRows(window, before);
      speech.push(words);
      const draw = this.drawings.get(frame.id) ?? [];
      return {
        frame,
        isMain: window === main,
        isNew: !before,
        ...text,
        pageStart: dropped + pageStart,
        colors,
        draw,
      };
    });
    this.drawings = new Map();
    this.sounds = [];
    return { windows, inputs, keyboard, sounds, speech: speech.flat().filter(Boolean).join("\n") };
  }

  private newText(window: ScreenWindow, before: Sent | undefined, skipsAhead: boolean): Changes {
    const { dropped, pageStart } = window;
    const last = dropped + window.lines.length - 1;
    this.sent.set(window, { lines: window.lines.slice(-1), last });
    if (before?.last === last && before.lines[0] === window.lines.at(-1)) return { from: last, lines: [], words: [] };
    const from = Math.max(before?.last ?? 0, dropped);
    const lines = window.lines.slice(from - dropped);
    const lastCommand = lines.findLastIndex((line) => line.some(({ style }) => style === "input"));
    const start = Math.max(lastCommand, dropped + pageStart - from, 0);
    if (!before) return { from, lines, unread: from + start, words: lines.slice(start).map(wordsOf) };
    return { from, lines, unread: skipsAhead ? from + start : undefined, words: newWords(lines, before.lines[0]) };
  }

  /** A status line changes with every turn, so a grid is read out only when it may be a menu. */
  private newRows(window: ScreenWindow, before: Sent | undefined): Changes {
    const lines = [...window.lines];
    this.sent.set(window, { lines, last: 0 });
    const isSame = lines.length === before?.lines.length && lines.every((line, row) => line === before.lines[row]);
    if (isSame) return { from: 0, lines: [], words: [] };
    const isMenu = this.screen.keyboard?.type === "char" || !this.screen.main;
    const changed = lines.filter((line, row) => isMenu && textOf(line) !== textOf(before?.lines[row] ?? []));
    return { from: 0, lines, words: changed.map(wordsOf) };
  }
}

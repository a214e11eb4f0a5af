// Turns updates for many windows into one stream of text.

import { stripControls } from "../../src/base/terminal-text.js";
import { plainText } from "../../src/glk/buffer-text.js";
import type { BufferContent, GlkOteUpdate, GridContent, WindowUpdate } from "../../src/glk/protocol.js";
import type { Io } from "./io.js";

function asLines(text: string): string {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}

export class TranscriptWriter {
  private mainWindow: number | undefined = undefined;
  /** The last contents of each grid, turned into text only if they come to be shown. */
  private grids = new Map<number, GridContent["lines"]>();
  private shownGrid = "";
  private atLineStart = true;
  /** What the terminal has shown already, and so must not be echoed. */
  private typed = "";

  constructor(private readonly io: Io) {}

  print(text: string): void {
    if (text === "") return;
    const fresh = text.startsWith(this.typed) ? text.slice(this.typed.length) : text;
    this.typed = "";
    this.io.write(stripControls(fresh));
    this.atLineStart = text.endsWith("\n");
  }

  endLine(): void {
    if (!this.atLineStart) this.print("\n");
  }

  /** Call with each line that is read. */
  noteTyped(line: string): void {
    if (!this.io.showsTyping) return;
    this.typed = `${line}\n`;
    this.atLineStart = true;
  }

  /** Other windows, such as a box quotation, go just above the main window's prompt. */
  show({ windows, content = [], input = [] }: GlkOteUpdate): void {
    if (windows) this.arrange(windows);
    let main = "";
    let others = "";
    for (const change of content) {
      if ("lines" in change) this.noteGrid(change);
      else if (change.id === this.mainWindow) main = this.textOf(change);
      else others += asLines(this.textOf(change).replace(/^\n+/, ""));
    }
    if (this.grids.size > 0) others += this.gridInUse(input.find(({ type }) => type));
    const split = others === "" ? main.length : main.lastIndexOf("\n") + 1;
    this.print(main.slice(0, split));
    if (others === "") return;
    this.endLine();
    this.print(others + main.slice(split));
  }

  private textOf({ clear, cleared, text = [] }: BufferContent): string {
    if (!clear) return plainText(text);
    const before = cleared ? asLines(plainText(cleared)) : this.atLineStart ? "" : "\n";
    return before + plainText(text);
  }

  private arrange(windows: readonly WindowUpdate[]): void {
    this.mainWindow = windows.find(({ type }) => type === "buffer")?.id;
    const grids = windows.filter(({ type }) => type === "grid");
    this.grids = new Map(grids.map(({ id, gridheight }) => [id, this.grids.get(id)?.slice(0, gridheight) ?? []]));
  }

  private noteGrid({ id, lines }: GridContent): void {
    const rows = this.grids.get(id) ?? [];
    for (const line of lines) rows[line.line] = line;
  }

  /** The status line is left out. A grid that takes the input, as a menu does, or that is all there is, is shown. */
  private gridInUse(request: { readonly id: number } | undefined): string {
    const rows = this.mainWindow === undefined ? [...this.grids.values()].flat() : this.grids.get(request?.id ?? 0);
    const text = rows
      ? asLines(
          rows
            .map((row) => plainText([row]).trimEnd() || "\n")
            .join("")
            .slice(1)
            .trimEnd(),
        )
      : "";
    const isNew = text !== this.shownGrid;
    this.shownGrid = text;
    return isNew ? text : "";
  }
}

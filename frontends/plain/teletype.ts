// glkote-term's DumbGlkOte, as one endless window. It gets stand-ins for the real streams, because it drops lines
// that arrive while the story is busy and moves the cursor when it sees a terminal.

import { EventEmitter } from "node:events";
import DumbGlkOte from "glkote-term/src/glkote-dumb.js";
import type { Paragraph } from "../../src/glk/protocol.js";
import { cleanLine } from "../player/screen-state.js";
import { wrapText } from "../player/tty/wrap.js";

const WINDOW = 1;

function ignore(): void {}

export class Teletype {
  /** What has been written since the last line break. */
  private line = "";
  private generation = 0;
  private printed = "";
  private answer: string | undefined;
  private readonly lines = Object.assign(new EventEmitter(), { resume: ignore, close: ignore });
  private readonly keys = new EventEmitter();
  private readonly glkote = new DumbGlkOte({
    rl: this.lines,
    stdin: this.keys,
    stdout: { write: (text) => this.collect(text), mute: ignore, unmute: ignore },
  });

  constructor(
    private readonly write: (text: string) => void,
    /** The column to wrap at, if any. */
    private readonly width: () => number | undefined,
  ) {
    this.glkote.init({ accept: ({ value }) => this.receive(value), Glk: {} });
    this.update({ windows: [{ id: WINDOW, type: "buffer" }] });
  }

  get isAtLineStart(): boolean {
    return this.line === "";
  }

  print(paragraphs: readonly Paragraph[]): void {
    const text = paragraphs.map(({ append, content = [] }) => ({ append, content: cleanLine(content) }));
    this.update({ content: [{ id: WINDOW, text }] });
    const width = this.width();
    const lines = this.printed.split("\n");
    const wrapped = width ? lines.flatMap((line) => wrapKeepingEnd(line, width)) : lines;
    if (this.printed) this.write(wrapped.join("\n"));
    this.line = (lines.length > 1 ? "" : this.line) + lines.at(-1);
    this.printed = "";
  }

  /** The terminal itself has echoed a line break. */
  sawLineEnd(): void {
    this.line = "";
  }

  /** Answers a request for a line or a key, and gives the value of the event that results. */
  enter(type: "line" | "char", input: string): string {
    this.update({ input: [{ id: WINDOW, type }] });
    if (type === "line") this.lines.emit("line", input);
    else this.keys.emit("keypress", input, { name: input });
    return this.answer ?? input;
  }

  private collect(text: string): void {
    this.printed += text;
  }

  private receive(value: string | undefined): void {
    this.answer = value;
  }

  private update(parts: object): void {
    this.glkote.update({ type: "update", gen: ++this.generation, ...parts });
  }
}

/** The space after a prompt is kept. */
function wrapKeepingEnd(line: string, width: number): string[] {
  const rows = wrapText(line, width);
  if (line.endsWith(" ")) rows[rows.length - 1] += " ";
  return rows;
}

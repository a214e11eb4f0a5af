// The text printed to a buffer window since the last update.

import type { BufferContent, ImageRun, Paragraph, TextRun } from "./protocol.js";
import { type Pen, PLAIN_PEN, samePen, textRun } from "./styles.js";

export class BufferText {
  /** Text in the current pen, newlines and all. Printing is just adding to this. */
  text = "";
  private pen: Pen;
  private paragraphs: Paragraph[] = [];
  private cleared: Paragraph[] | undefined = undefined;

  constructor(pen = PLAIN_PEN) {
    this.pen = pen;
  }

  setPen(pen: Pen): void {
    if (samePen(pen, this.pen)) return;
    this.settle();
    this.pen = pen;
  }

  /** Prints in another pen, and goes back to the current one. */
  addStyled(pen: Pen, text: string): void {
    const usual = this.pen;
    this.setPen(pen);
    this.text += text;
    this.setPen(usual);
  }

  /** Adds a line of its own. With `keepPrompt` it goes above an unfinished last line. */
  addLine(pen: Pen, line: string, keepPrompt: boolean): void {
    this.settle();
    const last = this.paragraphs.at(-1);
    const prompt = keepPrompt && !last?.append ? last?.content : undefined;
    if (last && prompt) this.paragraphs[this.paragraphs.length - 1] = {};
    this.addStyled(pen, last?.content && !prompt ? `\n${line}\n` : `${line}\n`);
    this.settle();
    for (const run of prompt ?? []) this.addRun(run);
  }

  addPicture(picture: ImageRun): void {
    this.openLine();
    this.addRun(picture);
  }

  breakFlow(): void {
    this.openLine().flowbreak = true;
  }

  /** Takes text off the end of the last line, if it is there, whatever its case. */
  takeBack(text: string): boolean {
    this.settle();
    const runs = this.paragraphs.at(-1)?.content ?? [];
    // No run but a picture is empty, so this many are enough.
    const last = runs.slice(-text.length).map((run) => run.text.slice(-text.length));
    const tail = last.join("").slice(-text.length);
    if (tail.length !== text.length || tail.toLowerCase() !== text.toLowerCase()) return false;
    for (let left = text.length; left > 0; ) {
      const run = runs.pop() as TextRun;
      left -= run.text.length;
      if (left < 0) runs.push({ ...run, text: run.text.slice(0, -left) });
    }
    return true;
  }

  clear(): void {
    this.settle();
    this.cleared ??= [];
    for (const paragraph of this.paragraphs) this.cleared.push(paragraph);
    this.paragraphs = [];
  }

  plainText(): string {
    this.settle();
    return plainText([...(this.cleared ?? []), ...this.paragraphs]);
  }

  drain(id: number): BufferContent | undefined {
    this.settle();
    const { paragraphs, cleared } = this;
    if (paragraphs.length === 0 && !cleared) return undefined;
    this.paragraphs = [];
    this.cleared = undefined;
    if (!cleared) return { id, text: paragraphs };
    return cleared.length > 0 ? { id, clear: true, cleared, text: paragraphs } : { id, clear: true, text: paragraphs };
  }

  private openLine(): Paragraph {
    this.settle();
    const { paragraphs } = this;
    if (paragraphs.length === 0) paragraphs.push({ append: true });
    return paragraphs[paragraphs.length - 1];
  }

  private settle(): void {
    const { text, pen, paragraphs } = this;
    if (text === "") return;
    this.text = "";
    if (paragraphs.length === 0) paragraphs.push({ append: true });
    let start = 0;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
      if (end > start) this.addRun(textRun(pen, text.slice(start, end)));
      paragraphs.push({});
      start = end + 1;
    }
    if (start < text.length) this.addRun(textRun(pen, text.slice(start)));
  }

  private addRun(run: TextRun): void {
    const last = this.paragraphs[this.paragraphs.length - 1];
    if (last.content) last.content.push(run);
    else last.content = [run];
  }
}

/** The text of some paragraphs, with a newline before each that starts a line. */
export function plainText(paragraphs: readonly Paragraph[]): string {
  let text = "";
  for (const { append, content } of paragraphs) {
    if (!append) text += "\n";
    if (content) for (const run of content) text += run.text;
  }
  return text;
}

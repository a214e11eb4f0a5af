// Measures text in terminal columns and breaks it into rows.

import stringWidth from "string-width";

/** What a reader sees as one character. */
export interface Glyph {
  readonly text: string;
  /** Its offset in the string, in UTF-16 units. */
  readonly at: number;
  readonly width: number;
}

/** One column each, and never joined to a neighbour: Latin without the soft hyphen, and common punctuation. */
const NARROW = /^[ -~\u00a0-\u00ac\u00ae-\u02ff\u2010-\u2027]*$/;
const DASH = /^[-\u2010\u2013\u2014]$/;
/** Chinese and Japanese break almost anywhere, but not before these marks or after the next set. */
const CLOSING = /^[、。，．！？：；）］｝」』】〕〉》ー…々,.!?:;)\]'"’”]$/;
const OPENING = /^[（［｛「『【〔〈《(['"‘“]$/;
/** Segmenting is quadratic in Node 20, so long text goes in pieces. */
const SEGMENT_PIECE = 512;

const segmenter = new Intl.Segmenter();

export function glyphsOf(text: string): Glyph[] {
  if (NARROW.test(text)) return Array.from(text, (char, at) => ({ text: char, at, width: 1 }));
  const glyphs: Glyph[] = [];
  for (let start = 0; start < text.length; ) {
    const piece = Array.from(segmenter.segment(text.slice(start, start + SEGMENT_PIECE)), (part) => part.segment);
    // The end of a piece may have cut a glyph, and a surrogate pair within it, in two.
    if (start + SEGMENT_PIECE < text.length && piece.length > 2) piece.length -= 2;
    for (const part of piece) {
      glyphs.push({ text: part, at: start, width: NARROW.test(part) ? 1 : Math.min(2, stringWidth(part)) });
      start += part.length;
    }
  }
  return glyphs;
}

export function widthOf(text: string): number {
  return NARROW.test(text) ? text.length : glyphsOf(text).reduce((sum, glyph) => sum + glyph.width, 0);
}

function canBreakBetween(before: Glyph, after: Glyph, earlier: Glyph | undefined): boolean {
  if (before.text === " ") return true;
  if (DASH.test(before.text)) return !DASH.test(after.text) && /[\p{L}\p{N}]/u.test(earlier?.text ?? "");
  return (before.width === 2 || after.width === 2) && !CLOSING.test(after.text) && !OPENING.test(before.text);
}

/** The offset at which each row starts. Spaces at the end of a row may hang past `width`; nothing else does. */
export function rowStarts(text: string, width: number): number[] {
  const starts = [0];
  if (text.length <= width && NARROW.test(text)) return starts;
  const glyphs = glyphsOf(text);
  let column = 0;
  let hasWord = false;
  let isInPath = false;
  let lastBreak: { at: number; column: number } | undefined;
  glyphs.forEach((glyph, index) => {
    const before = glyphs[index - 1];
    if (glyph.text === " ") isInPath = false;
    else {
      // A path is kept in one piece if it fits a row, so that it can be copied.
      const canBreak = before && hasWord && !isInPath && canBreakBetween(before, glyph, glyphs[index - 2]);
      if (canBreak) lastBreak = { at: glyph.at, column };
      isInPath ||= glyph.text === "/" && (before?.text ?? " ") === " ";
      while (column > 0 && column + glyph.width > width) {
        starts.push(lastBreak?.at ?? glyph.at);
        column -= lastBreak?.column ?? column;
        lastBreak = undefined;
      }
      hasWord = true;
    }
    column += glyph.width;
  });
  return starts;
}

export function wrapText(text: string, width: number): string[] {
  return rowStarts(text, width).map((start, row, starts) => text.slice(start, starts[row + 1]).trimEnd());
}

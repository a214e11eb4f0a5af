// Turns one window's lines into elements: Glk's styles, the story's hints and colours, its links and its pictures.

import type { Color, ImageRun, StyleHints, WindowColors, WindowUpdate } from "../../../src/glk/protocol.js";
import { isBlank, type Line, type Run } from "../../player/screen-state.js";
import type { Pictures } from "../media/pictures.js";
import { DARK_PAPER, isColor, isDark, LIGHT_PAPER, readableOn } from "./colors.js";
import { element } from "./dom.js";

/** A step of the size hint, and of the indentation hints, in ems. */
const SIZE_STEP = 0.1;
const INDENT_STEP = 0.5;
const MAX_STEPS = 8;

function steps(count: number): number {
  return Math.max(-MAX_STEPS / 2, Math.min(MAX_STEPS, count));
}

function isImage(run: Run): run is Run & ImageRun {
  return "special" in run;
}

/** The style sheet uses these properties only while the player wants the story's colours. */
function paint(target: HTMLElement, ink: Color | undefined, paper: Color | undefined, under = paper): void {
  target.classList.toggle("inked", Boolean(ink ?? paper));
  target.classList.toggle("papered", Boolean(paper));
  if (paper) target.style.setProperty("--story-paper", paper);
  const wanted = ink ?? (paper && (isDark(paper) ? "#eeeeee" : "#111111"));
  if (!wanted) return;
  // Text in the colour of its own background is hidden on purpose.
  const on = (theme: Color): Color => (wanted === paper ? wanted : readableOn(under ?? theme, wanted));
  target.style.setProperty("--story-ink-light", on(LIGHT_PAPER));
  target.style.setProperty("--story-ink-dark", on(DARK_PAPER));
}

export class Pen {
  constructor(
    private readonly frame: WindowUpdate,
    private readonly colors: WindowColors,
    private readonly pictures: Pictures,
    /** Whether reverse video is the window's plain state, so that only the story's own colours are swapped. */
    private readonly isBand = false,
  ) {}

  /** Most stories draw their status line all in reverse video, which the page's band takes the place of. */
  forGrid(rows: readonly Line[]): Pen {
    const isBand = rows.every((row) => row.every((run) => this.isReversed(run)));
    return new Pen(this.frame, this.colors, this.pictures, isBand);
  }

  paintWindow(window: HTMLElement): void {
    paint(window, ...this.colorsOf(this.colors, this.hintsFor("normal")));
  }

  /** Gives `block` the shape that the line's first style asks for, and gives the elements that go in it. */
  write(block: HTMLElement, line: Line): Node[] {
    if (this.frame.type === "buffer") this.shape(block, line);
    return line.flatMap((run) => (isImage(run) || run.text !== "" ? this.nodeFor(run) : []));
  }

  /** Those that the story set directly come before those of its hints. */
  private colorsOf(own: WindowColors, hints: StyleHints): [ink: Color | undefined, paper: Color | undefined] {
    const [fg, bg] = (["fg", "bg"] as const).map((part) => [own[part] ?? undefined, hints[part]].find(isColor));
    return this.isBand ? [bg, fg] : [fg, bg];
  }

  private isReversed({ reverse, style }: Run): boolean {
    return Boolean(reverse || this.hintsFor(style).reverse);
  }

  private isFixed({ style }: Run): boolean {
    return !(this.hintsFor(style).proportional ?? style !== "preformatted");
  }

  private hintsFor(style: Run["style"]): StyleHints {
    return this.frame.stylehints?.[style] ?? {};
  }

  private shape(block: HTMLElement, line: Line): void {
    const first = line.find(({ text }) => text !== "");
    const { justification, indentation, paraindentation } = this.hintsFor(first?.style ?? "normal");
    const isTitle = !isBlank(line) && line.every(({ style, text }) => style.endsWith("header") || text.trim() === "");
    block.className = line.length === 0 ? "line blank" : "line";
    block.classList.toggle(
      "clear",
      line.some(({ flowbreak }) => flowbreak),
    );
    block.classList.toggle("close-set", first !== undefined && line.every((run) => this.isFixed(run)));
    block.classList.toggle("quote", first?.style === "blockquote");
    // A screen reader can then jump from room to room.
    block.role = isTitle ? "heading" : null;
    block.ariaLevel = isTitle ? "2" : null;
    block.style.textAlign = justification ?? "";
    block.style.marginInlineStart = indentation ? `${Math.max(0, steps(indentation)) * INDENT_STEP}em` : "";
    block.style.textIndent = paraindentation ? `${steps(paraindentation) * INDENT_STEP}em` : "";
  }

  private nodeFor(run: Run): Node {
    const content = isImage(run) ? this.picture(run) : this.text(run);
    if (!run.hyperlink) return content;
    return element("span", { class: "link", role: "link", tabindex: "0", "data-link": `${run.hyperlink}` }, content);
  }

  private text(run: Run): Node {
    if (run.aside && run.style !== "input") {
      // The player lines up its tables with spaces.
      return element("span", { class: run.text.includes("  ") ? "aside tabular" : "aside" }, run.text);
    }
    const hints = this.hintsFor(run.style);
    const span = element("span", { class: run.style }, run.text);
    if (hints.weight !== undefined) span.style.fontWeight = hints.weight > 0 ? "bold" : "normal";
    if (hints.oblique !== undefined) span.style.fontStyle = hints.oblique ? "italic" : "normal";
    if (this.frame.type === "buffer") {
      if (hints.size) span.style.fontSize = `${1 + steps(hints.size) * SIZE_STEP}em`;
      if (this.isFixed(run)) span.classList.add("fixed");
    }
    const [ink, paper] = this.colorsOf(run, hints);
    if (ink || paper) {
      const [windowInk, windowPaper] = this.colorsOf(this.colors, this.hintsFor("normal"));
      paint(span, ink ?? windowInk, paper, paper ?? windowPaper);
    }
    if (this.isReversed(run) && !this.isBand) span.classList.add("reversed");
    return span;
  }

  private picture(run: ImageRun): Node {
    const [url, picture] = [this.pictures.urlOf(run.image), this.pictures.find(run.image)];
    const alt = run.alttext ?? picture?.description ?? `Picture ${run.image}`;
    if (!url || !picture) return element("span", { class: "aside" }, `[${alt}]`);
    const image = element("img", { class: run.alignment, src: url, alt });
    const { width, widthratio = 1, height, winmaxwidth = 1 } = run;
    const { aspectwidth = picture.width, aspectheight = picture.height } = run;
    // The size is set before the picture is decoded, so that the text does not move afterwards.
    image.style.width = width === undefined ? `${widthratio * 100}%` : `${width}px`;
    if (height === undefined) image.style.aspectRatio = `${aspectwidth} / ${aspectheight}`;
    else if (width === undefined) image.style.height = `${height}px`;
    else image.style.aspectRatio = `${width} / ${height}`;
    if (winmaxwidth) image.style.maxWidth = `${winmaxwidth * 100}%`;
    return image;
  }
}

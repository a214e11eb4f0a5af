// A buffer window: scrolling text, which stops at the first line that the player has not read.

import type { Line } from "../../player/screen-state.js";
import type { WindowPatch } from "../messages.js";
import { button, element } from "./dom.js";
import type { Pen } from "./pen.js";
import { adopt, type WindowView } from "./window-view.js";

/** Lines kept for scrolling back. */
const KEPT_LINES = 2000;
/** Lines are kept in groups, so that the browser can pass over all but the last group when it lays out a turn. */
const GROUP_LINES = 40;
/** How much of the last screen stays in sight after paging, as a part of its height. */
const PAGE_OVERLAP = 0.15;

export class BufferView implements WindowView {
  /** What came before the window was last cleared, and what has come since. */
  private readonly earlier = element("div");
  private readonly page = element("div", { class: "page" });
  /** The last line is always the same element, so that the field in it keeps its focus. */
  private readonly lastText = element("span");
  private readonly last = element("div", { class: "line" }, this.lastText);
  private readonly scroller = element("div", { class: "scroller", role: "region", tabindex: "0" });
  private readonly more = button("More", () => this.turnPage(), { class: "more", tabindex: "-1", hidden: "" });
  readonly element = element("div", { class: "window buffer" }, this.scroller, this.more);

  /** The finished lines, and the number of the first. */
  private lines: HTMLElement[] = [];
  private first = 0;
  private pageStart = 0;
  /** The first line that the player may not have read. */
  private unread = 0;
  private hasNewText = false;
  private isAtEnd = true;
  private hasMore = false;

  constructor(private readonly onRead: () => void) {
    this.page.append(this.last);
    this.scroller.append(this.earlier, this.page);
    this.scroller.addEventListener("scroll", () => this.noteScroll(), { passive: true });
    // Pressing the button must not take the focus from the field.
    this.more.addEventListener("mousedown", (event) => event.preventDefault());
  }

  /** Whether there is new text below what has been in sight. */
  get isPaging(): boolean {
    return this.hasMore;
  }

  apply({ frame, isMain, isNew, from, lines, pageStart, unread }: WindowPatch, pen: Pen): void {
    this.scroller.ariaLabel = isMain ? "Story" : `Side text ${frame.id}`;
    this.element.classList.toggle("main", isMain);
    pen.paintWindow(this.element);
    if (lines.length === 0) return;
    if (isNew || from !== this.first + this.lines.length) {
      this.dropBefore(Infinity);
      this.first = from;
    }
    this.unread = unread ?? this.unread;
    if (pageStart !== this.pageStart && pageStart <= from) this.startPage(pageStart);
    for (const [index, line] of lines.slice(0, -1).entries()) {
      this.addLine(line, pen);
      if (from + index + 1 === pageStart) this.startPage(pageStart);
    }
    this.lastText.replaceChildren(...pen.write(this.last, lines[lines.length - 1]));
    this.last.role = null;
    this.last.ariaLevel = null;
    this.dropBefore(isMain ? this.first + this.lines.length - KEPT_LINES : pageStart);
    this.isAtEnd ||= isNew;
    this.hasNewText = true;
  }

  hold(field: HTMLElement): void {
    adopt(this.last, field);
  }

  /** The player has acted, so what is there now needs no more showing. */
  markRead(): void {
    this.unread = this.first + this.lines.length;
    this.hasMore = false;
    this.isAtEnd = true;
  }

  /** Scrolls after new text or a change of size. This makes the browser lay the page out, so it is done once a frame. */
  settle(pages: boolean): void {
    const { scroller } = this;
    if (this.isAtEnd) {
      const start = this.lines[Math.max(0, this.unread - this.first)] ?? this.last;
      const top = start.offsetTop - Number.parseFloat(getComputedStyle(this.page).paddingTop);
      scroller.scrollTop = this.hasNewText ? Math.max(top, scroller.scrollTop) : scroller.scrollHeight;
    }
    this.hasMore ||= this.hasNewText && pages;
    this.hasNewText = false;
    this.noteScroll();
  }

  turnPage(direction = 1): void {
    this.scroller.scrollTop += direction * this.scroller.clientHeight * (1 - PAGE_OVERLAP);
    this.noteScroll();
  }

  showEnd(): void {
    this.scroller.scrollTop = this.scroller.scrollHeight;
    this.noteScroll();
  }

  private noteScroll(): void {
    const { scrollTop, clientHeight, scrollHeight } = this.scroller;
    const slack = Number.parseFloat(getComputedStyle(this.page).paddingBottom) + 2;
    const wasPaging = this.hasMore;
    this.isAtEnd = scrollTop + clientHeight >= scrollHeight - slack;
    this.hasMore &&= !this.isAtEnd;
    this.more.hidden = !this.hasMore;
    if (wasPaging && !this.hasMore) this.onRead();
  }

  private addLine(line: Line, pen: Pen): void {
    const block = element("div");
    block.append(...pen.write(block, line));
    this.lines.push(block);
    const group = this.last.previousElementSibling;
    if (group && group.childElementCount < GROUP_LINES) group.append(block);
    else this.last.before(element("div", {}, block));
  }

  /** All the finished lines so far are of earlier pages. */
  private startPage(pageStart: number): void {
    this.earlier.append(...[...this.page.children].slice(0, -1));
    this.pageStart = pageStart;
    this.unread = Math.max(this.unread, pageStart);
    this.isAtEnd = true;
  }

  private dropBefore(number: number): void {
    const dropped = this.lines.splice(0, Math.max(0, number - this.first));
    for (const line of dropped) (line.parentElement?.childElementCount === 1 ? line.parentElement : line).remove();
    this.first += dropped.length;
  }
}

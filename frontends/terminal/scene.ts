// Puts the story's windows and the panel together into one frame, and knows what is where.

import type { GlkOteEvent } from "../../src/glk/protocol.js";
import type { Size } from "../player/display.js";
import type { ScreenState, ScreenWindow } from "../player/screen-state.js";
import { backgroundOf } from "./appearance.js";
import { BufferView, type Typing } from "./buffer-view.js";
import { type Area, Canvas, type Link } from "./canvas.js";
import { paintGrid, paintGridInput } from "./grid-view.js";
import { layOutPanel, type Panel, paintPanel } from "./panel.js";
import { findQuotation, paintQuotation } from "./quotation.js";

function isSameLink(a: Link | undefined, b: Link | undefined): boolean {
  return a?.window === b?.window && a?.value === b?.value;
}

export class Scene {
  /** The hyperlink that Enter would follow. */
  selectedLink: Link | undefined;
  private readonly views = new WeakMap<ScreenWindow, BufferView>();
  private areas = new Map<ScreenWindow, Area>();
  private canvas = new Canvas(0, 0);

  constructor(private readonly screen: ScreenState) {}

  get buffers(): BufferView[] {
    const windows = [...this.screen.windows.values()];
    return windows.filter(({ frame }) => frame.type === "buffer").map((window) => this.viewOf(window));
  }

  /** The first window that waits at [MORE]. */
  get paging(): BufferView | undefined {
    return this.buffers.find((view) => view.isPaging);
  }

  /** Draws the story `width` columns wide in the middle of the terminal. */
  compose(terminal: Size, width: number, typing: Typing | undefined, panel: Panel | undefined): Canvas {
    const canvas = new Canvas(terminal.width, terminal.height);
    const margin = Math.floor((terminal.width - width) / 2);
    const panelRows = panel ? layOutPanel(panel, width, terminal.height) : [];
    const height = terminal.height - panelRows.length;
    const { main, keyboard } = this.screen;
    const windows = [...this.screen.windows.values()];
    const quotation = findQuotation(windows, main, width, height);
    // The margins belong to the page, whatever colour the story makes that.
    if (main) canvas.fill({ left: 0, top: 0, ...terminal }, backgroundOf(main));
    this.areas = new Map();
    for (const window of windows) {
      const { left, ...frame } = window.frame;
      let [top, bottom] = [frame.top, frame.top + frame.height];
      if (window === quotation?.window) bottom = top + quotation.rows.length;
      else if (quotation && window === main) top = quotation.window.frame.top + quotation.rows.length;
      // The story's layout lags behind a resize, and knows nothing of the panel.
      const area = {
        left: margin + left,
        top,
        width: Math.max(0, Math.min(frame.width, width - left)),
        height: Math.max(0, Math.min(bottom, height) - top),
      };
      this.areas.set(window, area);
      const isTypedIn = keyboard?.id === frame.id && keyboard.type === "line";
      if (frame.type === "grid") {
        paintGrid(canvas, window, area);
        if (isTypedIn && typing) paintGridInput(canvas, window, area, keyboard, typing);
      } else if (window === quotation?.window || area.width === 0) {
        this.viewOf(window).layOut({ ...area, width, height: 0 });
        if (window === quotation?.window) paintQuotation(canvas, quotation, area);
      } else {
        // While the panel takes the typing, a prompt above it would be a false invitation.
        this.viewOf(window).layOut(area, isTypedIn ? typing : undefined, isTypedIn && panel?.input !== undefined);
        this.viewOf(window).paint(canvas, area);
      }
    }
    this.highlightLink(canvas);
    paintPanel(canvas, panelRows, margin, width);
    this.canvas = canvas;
    return canvas;
  }

  /** The buffer window under the pointer, or else the main one. */
  bufferAt(x = -1, y = -1): BufferView | undefined {
    const [pointed] = this.windowAt(x, y) ?? [];
    const window = pointed?.frame.type === "buffer" ? pointed : this.screen.main;
    return window && this.viewOf(window);
  }

  /** What a click there means to the story, if anything. */
  click(x = -1, y = -1): GlkOteEvent | undefined {
    const link = this.canvas.rows[y]?.[x]?.link;
    if (link && this.isLive(link)) return { type: "hyperlink", ...link };
    const [window, area] = this.windowAt(x, y) ?? [];
    const request = this.screen.inputs.find(({ id, mouse }) => mouse && id === window?.frame.id);
    return request && area && { type: "mouse", window: request.id, x: x - area.left, y: y - area.top };
  }

  /** Steps through the links on the screen from the bottom up, and then to none. */
  selectNextLink(): void {
    const links: Link[] = [];
    for (const { link } of this.canvas.rows.flat().reverse()) {
      if (link && this.isLive(link) && !links.some((known) => isSameLink(known, link))) links.push(link);
    }
    this.selectedLink = links[links.findIndex((link) => isSameLink(link, this.selectedLink)) + 1];
  }

  private isLive(link: Link): boolean {
    return this.screen.inputs.some(({ id, hyperlink }) => hyperlink && id === link.window);
  }

  private highlightLink({ rows }: Canvas): void {
    for (const row of this.selectedLink ? rows : []) {
      for (const [x, cell] of row.entries()) {
        if (!isSameLink(cell.link, this.selectedLink)) continue;
        row[x] = { ...cell, look: { ...cell.look, reverse: !cell.look.reverse } };
      }
    }
  }

  private windowAt(x: number, y: number): [ScreenWindow, Area] | undefined {
    return [...this.areas].find(
      ([, { left, top, width, height }]) => x >= left && x < left + width && y >= top && y < top + height,
    );
  }

  private viewOf(window: ScreenWindow): BufferView {
    const view = this.views.get(window) ?? new BufferView(window);
    this.views.set(window, view);
    return view;
  }
}

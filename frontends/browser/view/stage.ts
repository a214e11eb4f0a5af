// Where the story's windows go. The story is told of a column of readable width; the windows at its sides reach on to
// the edges of the page, so that backgrounds and scroll bars are where a reader expects them.

import type {
  HyperlinkEvent,
  InputRequest,
  Metrics,
  MouseEvent as StoryClick,
  WindowUpdate,
} from "../../../src/glk/protocol.js";
import type { Pictures } from "../media/pictures.js";
import type { ScreenPatch } from "../messages.js";
import { BufferView } from "./buffer-view.js";
import { element } from "./dom.js";
import { GraphicsView } from "./graphics-view.js";
import { GridView } from "./grid-view.js";
import { Pen } from "./pen.js";
import type { WindowView } from "./window-view.js";

/** The column's width in grid characters: what most stories were written for, and more if they split it. */
const COLUMNS = 80;
const MOST_COLUMNS = 124;
const RULER_TEXT = "0".repeat(50);
/** A buffer window with room for fewer lines than this is not paged. */
const PAGED_LINES = 6;

export interface StageListener {
  onPoint(event: HyperlinkEvent | StoryClick): void;
  /** The size has changed, or the player has reached the end of the new text. */
  onChange(): void;
}

interface Placed {
  readonly view: WindowView;
  frame: WindowUpdate;
}

function makeRuler(kind: "grid" | "buffer"): { box: HTMLElement; text: HTMLElement } {
  const text = element("div", {}, RULER_TEXT);
  return { box: element("div", { class: `ruler ${kind}`, "aria-hidden": "true" }, text), text };
}

export class Stage {
  private readonly rulers = { grid: makeRuler("grid"), buffer: makeRuler("buffer") };
  readonly element = element("div", { class: "stage" }, this.rulers.grid.box, this.rulers.buffer.box);
  private windows = new Map<number, Placed>();
  private inputs: readonly InputRequest[] = [];
  private main: BufferView | undefined;
  private columns = COLUMNS;
  /** The size that the story should take the screen to be. It stays the same object until it changes. */
  private measured: Metrics | undefined;
  private frameRequest: number | undefined;
  private readonly observer = new ResizeObserver(() => this.noteResize());

  constructor(
    private readonly pictures: Pictures,
    private readonly field: HTMLElement,
    private readonly listener: StageListener,
  ) {
    for (const watched of [this.element, this.rulers.grid.text, this.rulers.buffer.text])
      this.observer.observe(watched);
    this.element.append(field);
  }

  /** The window whose new text the player has yet to page through. */
  get paging(): BufferView | undefined {
    if (this.frameRequest !== undefined) this.settle();
    return this.buffers.find(({ isPaging }) => isPaging);
  }

  /** The window that the paging keys scroll. */
  get reading(): BufferView | undefined {
    return this.paging ?? this.main;
  }

  get metrics(): Metrics {
    this.measured ??= this.measure();
    return this.measured;
  }

  apply({ windows, inputs, keyboard }: ScreenPatch): void {
    const before = this.windows;
    let isRearranged = windows.length !== before.size;
    this.windows = new Map();
    this.inputs = inputs;
    this.main = undefined;
    for (const patch of windows) {
      const { frame } = patch;
      const old = before.get(frame.id);
      const view = old?.frame.type === frame.type ? old.view : this.open(frame);
      isRearranged ||= JSON.stringify(old?.frame) !== JSON.stringify(frame);
      this.windows.set(frame.id, { view, frame });
      view.apply(patch, new Pen(frame, patch.colors, this.pictures));
      view.element.classList.toggle("clickable", this.wants(frame.id, "mouse"));
      view.element.classList.toggle("linkable", this.wants(frame.id, "hyperlink"));
      if (patch.isMain && view instanceof BufferView) this.main = view;
    }
    if (isRearranged) this.arrange();
    this.placeField(keyboard);
    for (const [id, { view }] of before) if (this.windows.get(id)?.view !== view) view.element.remove();
    this.frameRequest ??= requestAnimationFrame(() => this.settle());
  }

  markRead(): void {
    for (const view of this.buffers) view.markRead();
  }

  close(): void {
    this.observer.disconnect();
  }

  private get buffers(): BufferView[] {
    return [...this.windows.values()].flatMap(({ view }) => (view instanceof BufferView ? view : []));
  }

  private wants(id: number, kind: "mouse" | "hyperlink"): boolean {
    return this.inputs.some((input) => input.id === id && input[kind]);
  }

  private open({ id, type }: WindowUpdate): WindowView {
    const views = {
      buffer: () => new BufferView(() => this.listener.onChange()),
      grid: () => new GridView(),
      graphics: () => new GraphicsView(this.pictures),
    };
    const view: WindowView = views[type]();
    view.element.addEventListener("click", (click) => {
      const point = !this.followLink(id, click) && this.wants(id, "mouse") && view.pointAt?.(click);
      if (point) this.listener.onPoint({ type: "mouse", window: id, ...point });
    });
    view.element.addEventListener("keydown", (press) => {
      if (press.key === "Enter" && this.followLink(id, press)) press.preventDefault();
    });
    return view;
  }

  private followLink(window: number, { target }: Event): boolean {
    const value = Number(target instanceof Element && target.closest<HTMLElement>("[data-link]")?.dataset.link);
    if (!value || !this.wants(window, "hyperlink")) return false;
    this.listener.onPoint({ type: "hyperlink", window, value });
    return true;
  }

  /** A key is taken in the main window, wherever the story asked for it, since its own window may be out of sight. */
  private placeField(request: InputRequest | undefined): void {
    const asking = request && this.windows.get(request.id)?.view;
    const holder = request?.type === "line" ? asking : (this.main ?? asking);
    (holder ?? [...this.windows.values()][0]?.view)?.hold(this.field, request ?? { id: 0 });
  }

  private arrange(): void {
    const placed = [...this.windows.values()];
    const width = Math.max(...placed.map(({ frame }) => frame.left + frame.width));
    const height = Math.max(...placed.map(({ frame }) => frame.top + frame.height));
    const { height: room } = this.metrics;
    this.element.style.setProperty("--column", `${width}px`);
    for (const [index, { view, frame }] of placed.entries()) {
      const { classList, style } = view.element;
      const [right, bottom] = [width - frame.left - frame.width, height - frame.top - frame.height];
      for (const [name, pixels] of Object.entries({ left: frame.left, right, top: frame.top, height: frame.height })) {
        style.setProperty(`--${name}`, `${pixels}px`);
      }
      classList.toggle("at-left", frame.left === 0);
      classList.toggle("at-right", right === 0);
      classList.toggle("at-bottom", bottom === 0 && height >= room);
      classList.toggle("empty", frame.width === 0 || frame.height === 0);
      // New windows go in reading order. Old ones stay where they are, and keep their scrolling and focus.
      const next = placed.slice(index + 1).find((later) => later.view.element.isConnected);
      if (!view.element.isConnected) this.element.insertBefore(view.element, next?.view.element ?? null);
    }
    const main = placed.find(({ view }) => view === this.main)?.frame;
    if (main) this.widenBy(width - main.width);
  }

  /** Makes room for the windows beside the main one. It never narrows again, so the story's answer cannot set it swinging. */
  private widenBy(pixels: number): void {
    const columns = Math.min(MOST_COLUMNS, COLUMNS + Math.floor(pixels / (this.metrics.gridcharwidth ?? 1)));
    if (columns <= this.columns) return;
    this.columns = columns;
    this.measured = undefined;
  }

  private measure(): Metrics {
    const [grid, buffer] = [this.rulers.grid, this.rulers.buffer].map(({ box, text }) => {
      const [outer, inner] = [box.getBoundingClientRect(), text.getBoundingClientRect()];
      // A player that is not in sight has no size.
      const [width, height] = [inner.width / RULER_TEXT.length || 8, inner.height || 16];
      return { width, height, marginX: outer.width - inner.width, marginY: outer.height - inner.height };
    });
    const column = Math.ceil(this.columns * grid.width + grid.marginX + 0.5);
    return {
      width: Math.min(this.element.clientWidth || column, column),
      height: this.element.clientHeight || 24 * buffer.height,
      gridcharwidth: grid.width,
      gridcharheight: grid.height,
      gridmarginx: grid.marginX,
      gridmarginy: grid.marginY,
      buffercharwidth: buffer.width,
      buffercharheight: buffer.height,
      buffermarginx: buffer.marginX,
      buffermarginy: buffer.marginY,
    };
  }

  private noteResize(): void {
    const measured = this.measure();
    if (JSON.stringify(measured) !== JSON.stringify(this.measured)) this.measured = measured;
    this.settle();
    this.listener.onChange();
  }

  private settle(): void {
    if (this.frameRequest !== undefined) cancelAnimationFrame(this.frameRequest);
    this.frameRequest = undefined;
    const least = PAGED_LINES * (this.metrics.buffercharheight ?? 0);
    for (const { view, frame } of this.windows.values()) {
      if (view instanceof BufferView) view.settle(view === this.main || frame.height > least);
    }
  }
}

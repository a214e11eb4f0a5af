// A graphics window: a canvas that keeps what is painted on it.

import type { DrawOperation, WindowUpdate } from "../../../src/glk/protocol.js";
import type { Pictures } from "../media/pictures.js";
import type { WindowPatch } from "../messages.js";
import { element } from "./dom.js";
import { adopt, type Point, type WindowView } from "./window-view.js";

const UNDESCRIBED = "Picture";

export class GraphicsView implements WindowView {
  private readonly canvas = element("canvas", { role: "img", "aria-label": UNDESCRIBED, width: "0", height: "0" });
  private readonly cursor = element("div", { class: "cursor" });
  readonly element = element("div", { class: "window graphics" }, this.canvas, this.cursor);
  private readonly context = this.canvas.getContext("2d");
  private size: Point = { x: 0, y: 0 };
  private background = "#ffffff";
  /** A picture takes time to decode, and what follows it must wait its turn. */
  private painting = Promise.resolve();

  constructor(private readonly pictures: Pictures) {}

  apply({ frame, isNew, draw }: WindowPatch): void {
    this.painting = this.painting.then(async () => {
      this.resize(frame);
      if (isNew) this.background = "#ffffff";
      if (isNew) this.fill(this.background);
      for (const operation of draw) {
        const bitmap = operation.special === "image" ? await this.pictures.bitmapOf(operation.image) : undefined;
        this.paint(operation, bitmap);
      }
    });
  }

  hold(field: HTMLElement): void {
    adopt(this.cursor, field);
  }

  pointAt({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: Math.max(0, Math.floor(clientX - left)), y: Math.max(0, Math.floor(clientY - top)) };
  }

  private paint(operation: DrawOperation, bitmap: ImageBitmap | undefined): void {
    if (operation.special === "setcolor") this.background = operation.color;
    else if (operation.special === "fill") {
      const { color = this.background, x, y, width, height } = operation;
      this.fill(color, x, y, width, height);
      if (width === undefined) this.canvas.ariaLabel = UNDESCRIBED;
    } else if (bitmap) {
      const { image, x, y, width, height, alttext = this.pictures.find(image)?.description } = operation;
      this.context?.drawImage(bitmap, x, y, width, height);
      if (alttext) this.canvas.ariaLabel = alttext;
    }
  }

  private fill(color: string, x = 0, y = 0, width = this.size.x, height = this.size.y): void {
    if (!this.context) return;
    this.context.fillStyle = color;
    this.context.fillRect(x, y, width, height);
  }

  private resize({ graphwidth: x = 0, graphheight: y = 0 }: WindowUpdate): void {
    const { canvas, context, size: before } = this;
    if (!context || (x === before.x && y === before.y)) return;
    const kept = element("canvas", { width: `${canvas.width}`, height: `${canvas.height}` });
    const hasPixels = kept.width > 0 && kept.height > 0;
    if (hasPixels) kept.getContext("2d")?.drawImage(canvas, 0, 0);
    // A whole number, or neighbouring rectangles would show seams.
    const scale = Math.ceil(devicePixelRatio);
    this.size = { x, y };
    Object.assign(canvas, { width: x * scale, height: y * scale });
    Object.assign(canvas.style, { width: `${x}px`, height: `${y}px` });
    context.scale(scale, scale);
    this.fill(this.background);
    if (hasPixels) context.drawImage(kept, 0, 0, before.x, before.y);
  }
}

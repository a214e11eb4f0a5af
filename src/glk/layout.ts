// Divides the screen among the windows.

import { MAX_WINDOW_CELLS, Method, WindowType } from "./constants.js";
import {
  type Box,
  byId,
  type Model,
  type Pair,
  type Screen,
  type TextMetrics,
  type Window,
  windowOf,
} from "./model.js";

type Axis = "x" | "y";

const PIXEL = { x: 1, y: 1 };

export function axisOf(method: number): Axis {
  return (method & Method.directionMask) <= Method.right ? "x" : "y";
}

/** Whether a split's size is that of its left or upper part. */
export function sizesFirst(method: number): boolean {
  const direction = method & Method.directionMask;
  return direction === Method.left || direction === Method.above;
}

function metricsOf(screen: Screen, window: Window | undefined): TextMetrics | undefined {
  if (window?.type === WindowType.graphics) return { cell: PIXEL, margin: screen.graphicsMargin };
  if (window?.type === WindowType.grid) return screen.grid;
  return window?.type === WindowType.buffer ? screen.buffer : undefined;
}

function wantedSize(model: Model, { method, size, key }: Pair, room: number): number {
  if ((method & Method.divisionMask) === Method.proportional) return Math.round((room * (size >>> 0)) / 100);
  const metrics = metricsOf(model.screen, byId(model.windows, key));
  if (!metrics || size === 0) return 0;
  const axis = axisOf(method);
  return Math.ceil((size >>> 0) * metrics.cell[axis] + metrics.margin[axis]);
}

function divide(model: Model, pair: Pair, box: Box): [Box, Box] {
  const axis = axisOf(pair.method);
  const room = axis === "x" ? box.width : box.height;
  const wanted = wantedSize(model, pair, room);
  const hasBorder = wanted > 0 && (pair.method & Method.noBorder) === 0;
  const border = hasBorder ? Math.min(room, Math.ceil(model.screen.innerSpacing[axis])) : 0;
  const sized = Math.min(wanted, room - border);
  const first = sizesFirst(pair.method) ? sized : room - border - sized;
  const second = room - border - first;
  if (axis === "x") {
    return [
      { ...box, width: first },
      { ...box, left: box.left + first + border, width: second },
    ];
  }
  return [
    { ...box, height: first },
    { ...box, top: box.top + first + border, height: second },
  ];
}

function cellsIn(extent: number, metrics: TextMetrics | undefined, axis: Axis): number {
  if (!metrics) return 0;
  const cells = Math.floor((extent - metrics.margin[axis]) / metrics.cell[axis]);
  return Math.max(0, metrics.cell === PIXEL ? cells : Math.min(MAX_WINDOW_CELLS, cells));
}

function place(model: Model, window: Window, box: Box): void {
  const metrics = metricsOf(model.screen, window);
  window.box = box;
  window.columns = cellsIn(box.width, metrics, "x");
  window.rows = cellsIn(box.height, metrics, "y");
  window.grid?.resize(window.columns, window.rows);
  if (!window.pair) return;
  const [first, second] = divide(model, window.pair, box);
  place(model, windowOf(model, window.pair.first), first);
  place(model, windowOf(model, window.pair.second), second);
}

export function layOut(model: Model): void {
  if (model.root === 0) return;
  const { size, outerSpacing, grid } = model.screen;
  // Capping the screen, and not just each window, bounds the cells of all the grids together.
  const extent = (axis: Axis): number =>
    Math.max(0, Math.min(size[axis] - 2 * outerSpacing[axis], MAX_WINDOW_CELLS * grid.cell[axis]));
  const box = { left: outerSpacing.x, top: outerSpacing.y, width: extent("x"), height: extent("y") };
  place(model, windowOf(model, model.root), box);
}

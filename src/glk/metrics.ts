// Reads a display's metrics, in which each measure falls back on more general ones.

import type { Screen, Size } from "./model.js";
import { decimal, field, object, optional, type Shape } from "./shape.js";

const MAX_EXTENT = 1_000_000;
export const extent = decimal(0, MAX_EXTENT);
export const cellExtent = decimal(0.01, MAX_EXTENT);

export const screenFromMetrics: Shape<Screen> = (value) => {
  const metrics = object(value);
  const first = (shape: Shape<number>, keys: readonly string[]): number | undefined =>
    keys.map((key) => field(key, metrics[key], optional(shape))).find((given) => given !== undefined);
  const cell = (kind: string): Size => ({
    x: first(cellExtent, [`${kind}charwidth`, "charwidth"]) ?? 1,
    y: first(cellExtent, [`${kind}charheight`, "charheight"]) ?? 1,
  });
  const gap = (kind: string, measure: string): Size => {
    const along = (axis: string): number =>
      first(extent, [kind + measure + axis, kind + measure, measure + axis, measure]) ?? 0;
    return { x: along("x"), y: along("y") };
  };
  return {
    size: { x: field("width", metrics.width, extent), y: field("height", metrics.height, extent) },
    grid: { cell: cell("grid"), margin: gap("grid", "margin") },
    buffer: { cell: cell("buffer"), margin: gap("buffer", "margin") },
    innerSpacing: gap("in", "spacing"),
    outerSpacing: gap("out", "spacing"),
    graphicsMargin: gap("graphics", "margin"),
  };
};

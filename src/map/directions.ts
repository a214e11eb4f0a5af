// What Inform's directions mean on a page that has north at the top.

/** In cells, or in pixels. `y` grows downwards. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export const COMPASS: ReadonlyMap<string, Point> = new Map([
  ["north", { x: 0, y: -1 }],
  ["northeast", { x: 1, y: -1 }],
  ["east", { x: 1, y: 0 }],
  ["southeast", { x: 1, y: 1 }],
  ["south", { x: 0, y: 1 }],
  ["southwest", { x: -1, y: 1 }],
  ["west", { x: -1, y: 0 }],
  ["northwest", { x: -1, y: -1 }],
]);

/** In levels. */
export const CLIMBS: ReadonlyMap<string, number> = new Map([
  ["up", 1],
  ["down", -1],
]);

export function areOpposite(a: Point, b: Point): boolean {
  return a.x === -b.x && a.y === -b.y;
}

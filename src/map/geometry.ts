// Turns an island's cells into boxes and lines. An exit whose line would mislead is written in its room's box instead.

import type { Point } from "./directions.js";
import { type Island, type Link, stepOf } from "./islands.js";
import { heightOf, type Lettering, widthOf, wrap } from "./lettering.js";
import type { MapExit, MapRoom } from "./story-map.js";
import { describeExit } from "./text.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Point, Size {
  readonly room: MapRoom;
  readonly lines: readonly Lettering[];
  /** Short lines for the compass exits that are written in the box. */
  readonly stubs: readonly (readonly Point[])[];
}

export interface Line {
  readonly link: Link;
  /** From the edge of one box, a short way out, on through a middle point, and in to the edge of the other. */
  readonly points: readonly Point[];
}

export interface DrawnIsland extends Size {
  readonly boxes: readonly Box[];
  readonly lines: readonly Line[];
}

const TEXT_WIDTH = 190;
const PADDING = 8;
const SMALLEST: Size = { width: 90, height: 40 };
const GAP: Size = { width: 48, height: 44 };
/** How far a line runs in its exit's own direction, and how near it may pass to a box. */
const STUB = 14;
const CLEARANCE = 5;
/** The most cells that a line may cross when it does not run the way that its exit says. */
const MAX_CROOKED = 2;

type Names = ReadonlyMap<number | null, string>;

function letter(room: MapRoom, drawn: ReadonlySet<MapExit | undefined>, names: Names): Lettering[] {
  const notes = new Map<string, string[]>();
  for (const exit of room.exits) {
    const note = drawn.has(exit) ? exit.door : exit.to === room.id ? "back here" : describeExit(exit, names);
    if (note !== null) notes.set(note, [...(notes.get(note) ?? []), exit.direction]);
  }
  const lines = [...notes].map(([note, ways]): Lettering => ({ style: "note", text: `${ways.join(", ")}: ${note}` }));
  return [{ style: "name" as const, text: room.name }, ...lines].flatMap((line) => wrap(line, TEXT_WIDTH));
}

/** Each row or column that is in use starts after the last, and is as big as the most that any of its rooms needs. */
function tracks(needs: readonly (readonly [index: number, size: number])[], gap: number) {
  const sizes = new Map<number, number>();
  for (const [index, size] of needs.toSorted(([a], [b]) => a - b))
    sizes.set(index, Math.max(size, sizes.get(index) ?? 0));
  const centres = new Map<number, number>();
  let end = STUB;
  for (const [index, size] of sizes) {
    centres.set(index, end + size / 2);
    end += size + gap;
  }
  return {
    centre: (index: number) => centres.get(index) ?? 0,
    size: (index: number) => sizes.get(index) ?? 0,
    total: end - gap + STUB,
  };
}

function placeBoxes({ cells }: Island, links: readonly Link[], names: Names): Size & { boxes: Map<MapRoom, Box> } {
  const drawn = new Set(links.flatMap(({ out, back }) => [out, back]));
  const rooms = [...cells].map(([room, cell]) => {
    const lines = letter(room, drawn, names);
    const width = Math.max(SMALLEST.width, ...lines.map((line) => widthOf(line) + 2 * PADDING));
    return { room, cell, lines, width, height: Math.max(SMALLEST.height, heightOf(lines) + 2 * PADDING) };
  });
  const columns = tracks(
    rooms.map(({ cell, width }) => [cell.x, width]),
    GAP.width,
  );
  const rows = tracks(
    rooms.map(({ cell, height }) => [cell.y, height]),
    GAP.height,
  );
  const boxes = new Map<MapRoom, Box>();
  for (const { room, cell, lines, height } of rooms) {
    const width = columns.size(cell.x);
    const frame = { x: columns.centre(cell.x) - width / 2, y: rows.centre(cell.y) - height / 2, width, height };
    const steps = room.exits.flatMap((exit) => (drawn.has(exit) ? [] : (stepOf(exit) ?? [])));
    boxes.set(room, { ...frame, room, lines, stubs: steps.map((step) => stub(frame, step)) });
  }
  return { width: columns.total, height: rows.total, boxes };
}

/** The middle of a side, or a corner, and the point a short way out from it. */
function stub({ x, y, width, height }: Point & Size, step: Point): Point[] {
  const port = { x: x + (width * (1 + step.x)) / 2, y: y + (height * (1 + step.y)) / 2 };
  return [port, { x: port.x + STUB * step.x, y: port.y + STUB * step.y }];
}

/** Whether the line from `a` to `b` touches a box: some part of it must be within the box on both axes at once. */
function touches(a: Point, b: Point, { x, y, width, height }: Box): boolean {
  const [across, down] = [b.x - a.x || 1e-9, b.y - a.y || 1e-9];
  const left = (x - CLEARANCE - a.x) / across;
  const right = (x + width + CLEARANCE - a.x) / across;
  const top = (y - CLEARANCE - a.y) / down;
  const bottom = (y + height + CLEARANCE - a.y) / down;
  const enters = Math.max(0, Math.min(left, right), Math.min(top, bottom));
  return enters <= Math.min(1, Math.max(left, right), Math.max(top, bottom));
}

/** Whether a step makes some way towards a goal, and loses none. */
function heads(step: Point, goal: Point): boolean {
  const [across, down] = [step.x * goal.x, step.y * goal.y];
  return across >= 0 && down >= 0 && across + down > 0;
}

/** Undefined if the line would pass through a box, double back, or wander far from its direction. */
function route(link: Link, { cells }: Island, boxes: ReadonlyMap<MapRoom, Box>): Line | undefined {
  const [from, to] = [link.from, link.to].map((room) => cells.get(room) as Point);
  const toward = { x: Math.sign(to.x - from.x), y: Math.sign(to.y - from.y) };
  const leaving = stepOf(link.out) ?? toward;
  const isTrue = link.out !== undefined && leaving.x === toward.x && leaving.y === toward.y;
  if (!isTrue && Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y)) > MAX_CROOKED) return undefined;
  const arriving = stepOf(link.back) ?? { x: -toward.x, y: -toward.y };
  if (!heads(leaving, toward) || !heads(arriving, { x: -toward.x, y: -toward.y })) return undefined;
  const [start, a] = stub(boxes.get(link.from) as Box, leaving);
  const [end, b] = stub(boxes.get(link.to) as Box, arriving);
  const isElbow =
    toward.x * toward.y !== 0 && leaving.x * leaving.y === 0 && leaving.x * arriving.x + leaving.y * arriving.y === 0;
  const bend = !isElbow
    ? { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }
    : leaving.y === 0
      ? { x: b.x, y: a.y }
      : { x: a.x, y: b.y };
  for (const box of boxes.values()) if (touches(a, bend, box) || touches(bend, b, box)) return undefined;
  return { link, points: [start, a, bend, b, end] };
}

/** Writing an exit in a box makes the box bigger, which can block other lines, so this goes round until none is. */
export function drawIsland(island: Island, names: Names): DrawnIsland {
  for (let { links } = island; ; ) {
    const { boxes, width, height } = placeBoxes(island, links, names);
    const lines = links.flatMap((link) => route(link, island, boxes) ?? []);
    if (lines.length === links.length) return { width, height, boxes: [...boxes.values()], lines };
    links = lines.map(({ link }) => link);
  }
}

export interface Packed<T> extends Size {
  readonly items: readonly (Point & { readonly item: T })[];
}

/** Sets things out in rows, in order, in about the shape of a screen. */
export function pack<T extends Size>(things: readonly T[], gap: number): Packed<T> {
  const area = things.reduce((sum, { width, height }) => sum + (width + gap) * (height + gap), 0);
  const limit = things.reduce((most, { width }) => Math.max(most, width), Math.max(900, 1.4 * Math.sqrt(area)));
  const items: (Point & { item: T })[] = [];
  let [x, y, width, height] = [0, 0, 0, 0];
  for (const item of things) {
    if (x + item.width > limit) [x, y] = [0, height + gap];
    items.push({ x, y, item });
    width = Math.max(width, x + item.width);
    height = Math.max(height, y + item.height);
    x += item.width + gap;
  }
  return { width, height, items };
}

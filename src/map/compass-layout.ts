// Gives rooms cells on a grid, so that exits point the way they say. Graph layout libraries know nothing of a compass.

import { Axis } from "./axis.js";
import type { Point } from "./directions.js";

/** Room `to` lies in the direction `step` from room `from`. Rooms are numbered from 0. */
export interface Bearing {
  readonly from: number;
  readonly to: number;
  readonly step: Point;
  /** The way back is the opposite direction. Other bearings are not worth stretching the map for. */
  readonly isFirm: boolean;
}

/** Rooms that bearings join, with their cells. */
export type Cluster = Map<number, Point>;

/** A room in another's cell, where `from` and `to` are both that other, or on the line between two. */
interface Clash {
  readonly room: number;
  readonly from: number;
  readonly to: number;
}

/** In cells of line. */
const CLASH_COST = 20;
const MAX_STRETCH = 2;
/** Rooms times attempts to improve a cluster. It bounds the time for a huge or tangled map, which is just left rougher. */
const EFFORT = 2_000_000;

export const cellKey = ({ x, y }: Point): number => x * 2 ** 20 + y;

/** The cells strictly between two that share a row, a column or a diagonal. */
export function cellsBetween(a: Point, b: Point): Point[] {
  const [across, down] = [b.x - a.x, b.y - a.y];
  if (across !== 0 && down !== 0 && Math.abs(across) !== Math.abs(down)) return [];
  const cells: Point[] = [];
  for (let step = 1; step < Math.max(Math.abs(across), Math.abs(down)); step++) {
    cells.push({ x: a.x + step * Math.sign(across), y: a.y + step * Math.sign(down) });
  }
  return cells;
}

interface Group {
  readonly rooms: number[];
  readonly bearings: Bearing[];
}

class Plan {
  private readonly x: Axis;
  private readonly y: Axis;
  readonly groups: Group[];
  private effort = 0;

  constructor(size: number) {
    this.x = new Axis(size);
    this.y = new Axis(size);
    this.groups = Array.from({ length: size }, (_, room) => ({ rooms: [room], bearings: [] }));
  }

  cell(room: number): Point {
    return { x: this.x.at[room], y: this.y.at[room] };
  }

  /** A bearing that contradicts earlier ones is left out. */
  add(bearing: Bearing): void {
    const { from, to, step, isFirm } = bearing;
    const isLoop = this.groups[from] === this.groups[to];
    if (!isLoop) this.join(bearing);
    const group = this.groups[from];
    const longest = isFirm || !isLoop ? undefined : this.length(group) + MAX_STRETCH;
    const takeBack = this.mark();
    const fits = this.x.order(from, to, step.x) && this.y.order(from, to, step.y);
    if (fits && (longest === undefined || this.length(group) <= longest)) group.bearings.push(bearing);
    else takeBack();
  }

  /** Moves rooms out of one another's way, and then takes up the slack. */
  tidy(group: Group): void {
    this.effort = EFFORT;
    const tried = new Set<string>();
    const isNew = ({ room, from, to }: Clash): boolean => !tried.has(`${room} ${from} ${to}`);
    for (
      let clash = this.clashes(group).find(isNew);
      clash && this.effort > 0;
      clash = this.clashes(group).find(isNew)
    ) {
      tried.add(`${clash.room} ${clash.from} ${clash.to}`);
      this.separate(group, clash);
    }
    let best = this.cost(group);
    const isBetter = (): boolean => {
      const cost = this.effort > 0 ? this.cost(group) : best;
      const hasFallen = cost < best;
      best = Math.min(best, cost);
      return hasFallen;
    };
    for (const axis of [this.x, this.y]) axis.tighten(group.rooms, isBetter);
  }

  /** Slides the smaller of two groups into place beside the larger. */
  private join({ from, to, step }: Bearing): void {
    const [here, there] = [this.groups[from], this.groups[to]];
    const [larger, smaller, sign] = here.rooms.length >= there.rooms.length ? [here, there, 1] : [there, here, -1];
    const [a, b] = [this.cell(from), this.cell(to)];
    for (const room of smaller.rooms) {
      this.x.at[room] += sign * (a.x + step.x - b.x);
      this.y.at[room] += sign * (a.y + step.y - b.y);
      this.groups[room] = larger;
      larger.rooms.push(room);
    }
    for (const bearing of smaller.bearings) larger.bearings.push(bearing);
  }

  /** Puts the room on whichever side of its obstacle costs least. */
  private separate(group: Group, { room, from, to }: Clash): void {
    const moves = [this.x, this.y].flatMap((axis) =>
      [1, -1].map((sign) => () => axis.order(from, room, sign) && axis.order(to, room, sign)),
    );
    const costs = moves.map((move) => {
      const takeBack = this.mark();
      const cost = move() ? this.cost(group) : Number.POSITIVE_INFINITY;
      takeBack();
      return cost;
    });
    const least = Math.min(...costs);
    if (Number.isFinite(least) && (from === to || least < this.cost(group))) moves[costs.indexOf(least)]();
  }

  private mark(): () => void {
    const marks = [this.x.mark(), this.y.mark()];
    return () => {
      for (const takeBack of marks) takeBack();
    };
  }

  private clashes({ rooms, bearings }: Group): Clash[] {
    this.effort -= rooms.length;
    const clashes: Clash[] = [];
    const holders = new Map<number, number>();
    for (const room of rooms) {
      const other = holders.get(cellKey(this.cell(room)));
      if (other === undefined) holders.set(cellKey(this.cell(room)), room);
      else clashes.push({ room, from: other, to: other });
    }
    for (const { from, to, isFirm } of bearings) {
      for (const cell of isFirm ? cellsBetween(this.cell(from), this.cell(to)) : []) {
        const room = holders.get(cellKey(cell));
        if (room !== undefined) clashes.push({ room, from, to });
      }
    }
    return clashes;
  }

  private length({ bearings }: Group): number {
    const [x, y] = [this.x.at, this.y.at];
    return bearings.reduce((sum, { from, to }) => sum + Math.abs(x[to] - x[from]) + Math.abs(y[to] - y[from]), 0);
  }

  private cost(group: Group): number {
    return this.length(group) + CLASH_COST * this.clashes(group).length;
  }
}

/** The first offset that fits, in rings around no offset at all. Each ring has its sides before its corners. */
export function nearestFit(fits: (offset: Point) => boolean): Point {
  for (let ring = 0; ; ring++) {
    for (let along = 0; along <= ring; along++) {
      const offsets = [along, -along].flatMap((side) =>
        [ring, -ring].flatMap((far) => [
          { x: far, y: side },
          { x: side, y: far },
        ]),
      );
      const found = offsets.find(fits);
      if (found) return found;
    }
  }
}

/** Within a cluster, no two rooms share a cell. */
export function layOutClusters(size: number, bearings: readonly Bearing[]): Cluster[] {
  const plan = new Plan(size);
  for (const bearing of bearings.toSorted((a, b) => Number(b.isFirm) - Number(a.isFirm))) plan.add(bearing);
  return [...new Set(plan.groups)].map((group) => {
    plan.tidy(group);
    const cluster: Cluster = new Map();
    const holders = new Map(group.rooms.map((room) => [cellKey(plan.cell(room)), room]));
    for (const room of group.rooms) {
      const { x, y } = plan.cell(room);
      const offset = nearestFit((by) => (holders.get(cellKey({ x: x + by.x, y: y + by.y })) ?? room) === room);
      const cell = { x: x + offset.x, y: y + offset.y };
      holders.set(cellKey(cell), room);
      cluster.set(room, cell);
    }
    return cluster;
  });
}

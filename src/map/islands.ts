// Sorts a map's rooms into sheets, one for each level of each region, and lays out each as islands of linked rooms.

import { type Bearing, type Cluster, cellKey, cellsBetween, layOutClusters, nearestFit } from "./compass-layout.js";
import { areOpposite, COMPASS, type Point } from "./directions.js";
import type { MapExit, MapRoom } from "./story-map.js";

/** What one line would show: a compass exit and perhaps one back, or else that some other exit joins two rooms. */
export interface Link {
  readonly from: MapRoom;
  readonly to: MapRoom;
  readonly out: MapExit | undefined;
  readonly back: MapExit | undefined;
}

export interface Island {
  readonly cells: ReadonlyMap<MapRoom, Point>;
  readonly links: readonly Link[];
}

export interface Sheet {
  readonly level: number;
  readonly regions: readonly string[];
  readonly isReachable: boolean;
  readonly islands: readonly Island[];
}

export const stepOf = (exit: MapExit | undefined): Point | undefined => exit && COMPASS.get(exit.direction);

function isStraight(out: MapExit | undefined, back: MapExit | undefined): boolean {
  const [a, b] = [stepOf(out), stepOf(back)];
  return a !== undefined && b !== undefined && areOpposite(a, b);
}

/** A passage that bends, such as one that leaves to the west and comes back to the north, runs between the two. */
function bearingOf(out: MapExit | undefined, back: MapExit | undefined): Point | undefined {
  const [a, b] = [stepOf(out), stepOf(back)];
  return a && b && a !== b ? { x: Math.sign(a.x - b.x), y: Math.sign(a.y - b.y) } : a;
}

/** Pairs opposite exits first, and then whatever is left. */
function linksBetween(a: MapRoom, b: MapRoom): Link[] {
  const compassExits = (from: MapRoom, to: MapRoom) =>
    new Set(from.exits.filter((exit) => exit.to === to.id && stepOf(exit)));
  const [outs, backs] = [compassExits(a, b), compassExits(b, a)];
  const links: Link[] = [];
  for (const matches of [isStraight, () => true]) {
    for (const out of outs) {
      const back = [...backs].find((other) => matches(out, other));
      if (back && outs.delete(out) && backs.delete(back)) links.push({ from: a, to: b, out, back });
    }
  }
  for (const out of outs) links.push({ from: a, to: b, out, back: undefined });
  for (const out of backs) links.push({ from: b, to: a, out, back: undefined });
  return links.length > 0 ? links : [{ from: a, to: b, out: undefined, back: undefined }];
}

function linksAmong(rooms: readonly MapRoom[]): Link[] {
  const byId = new Map<number | null, MapRoom>(rooms.map((room) => [room.id, room]));
  const pairs = new Map<string, Link[]>();
  for (const room of rooms) {
    for (const { to } of room.exits) {
      const other = byId.get(to);
      if (!other || other === room) continue;
      const key = `${Math.min(room.id, other.id)} ${Math.max(room.id, other.id)}`;
      if (!pairs.has(key)) pairs.set(key, linksBetween(room, other));
    }
  }
  return [...pairs.values()].flat();
}

/** The cells that some rooms and the lines between them lie in. */
function footprint(cells: ReadonlyMap<MapRoom, Point>, links: readonly Link[]): Point[] {
  const lines = links.flatMap(({ from, to }) => {
    const [a, b] = [cells.get(from), cells.get(to)];
    return a && b ? cellsBetween(a, b) : [];
  });
  return [...cells.values(), ...lines];
}

/** Moves a cluster in among an island's rooms, with the cell `end` as near to the cell `anchor` as there is room for. */
function attach(
  island: Map<MapRoom, Point>,
  cluster: Map<MapRoom, Point>,
  anchor: Point,
  end: Point,
  links: readonly Link[],
): void {
  const taken = new Set(footprint(island, links).map(cellKey));
  const needed = footprint(cluster, links);
  const moved = (cell: Point, by: Point): Point => ({
    x: cell.x - end.x + anchor.x + by.x,
    y: cell.y - end.y + anchor.y + by.y,
  });
  const offset = nearestFit((by) => needed.every((cell) => !taken.has(cellKey(moved(cell, by)))));
  for (const [room, cell] of cluster) island.set(room, moved(cell, offset));
}

function islandsOf(rooms: readonly MapRoom[]): Island[] {
  const links = linksAmong(rooms);
  const numbers = new Map(rooms.map((room, number) => [room, number]));
  const bearings = links.flatMap(({ from, to, out, back }): Bearing[] => {
    const step = bearingOf(out, back);
    return step
      ? [{ from: numbers.get(from) ?? 0, to: numbers.get(to) ?? 0, step, isFirm: isStraight(out, back) }]
      : [];
  });
  const named = (cluster: Cluster) => new Map([...cluster].map(([number, cell]) => [rooms[number], cell]));
  const clusters = layOutClusters(rooms.length, bearings).map(named);
  const homes = new Map(clusters.flatMap((cluster) => [...cluster.keys()].map((room) => [room, cluster] as const)));
  const home = (room: MapRoom) => homes.get(room) as Map<MapRoom, Point>;
  for (const { from, to } of links) {
    if (home(from) === home(to)) continue;
    const [anchor, end] = home(from).size >= home(to).size ? [from, to] : [to, from];
    const [island, cluster] = [home(anchor), home(end)];
    attach(island, cluster, island.get(anchor) as Point, cluster.get(end) as Point, links);
    for (const room of cluster.keys()) homes.set(room, island);
  }
  const islands = [...new Set(homes.values())].sort((a, b) => b.size - a.size);
  return islands.map((cells) => ({ cells, links: links.filter(({ from }) => cells.has(from)) }));
}

/** From the top level down, with the rooms that cannot be reached on sheets of their own at the end. */
export function sheetsOf(rooms: readonly MapRoom[]): Sheet[] {
  const groups = new Map<string, MapRoom[]>();
  for (const room of rooms.toSorted((a, b) => Number(b.reachable) - Number(a.reachable) || b.level - a.level)) {
    const key = JSON.stringify([room.reachable, room.level, room.regions]);
    groups.set(key, [...(groups.get(key) ?? []), room]);
  }
  return [...groups.values()].map((group) => {
    const [{ level, regions, reachable }] = group;
    return { level, regions, isReachable: reachable, islands: islandsOf(group) };
  });
}

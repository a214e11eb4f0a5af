// Works out what follows from all the exits together: which are one-way, what can be reached, and each room's level.

import { CLIMBS, COMPASS } from "./directions.js";
import type { MapRoom, StoryMap, Survey } from "./story-map.js";

type Room = Omit<MapRoom, "level" | "reachable" | "visited">;

function reachableFrom(starts: readonly number[], rooms: readonly Room[]): Set<number> {
  const exitsOf = new Map(rooms.map(({ id, exits }) => [id, exits]));
  const reached = new Set(starts);
  for (const id of reached) for (const { to } of exitsOf.get(id) ?? []) if (to !== null) reached.add(to);
  return reached;
}

/** Exits may disagree about levels. Those that go both ways are believed first, and the compass before stairs. */
function doubt(direction: string, oneWay: boolean): number {
  if (COMPASS.has(direction)) return oneWay ? 2 : 0;
  return CLIMBS.has(direction) ? (oneWay ? 3 : 1) : 4;
}

function levelsOf(rooms: readonly Room[], start: number): Map<number, number> {
  const levels = new Map(rooms.map(({ id }) => [id, 0]));
  const groups = new Map(rooms.map(({ id }) => [id, [id]]));
  const level = (id: number): number => levels.get(id) ?? 0;
  const raise = (group: readonly number[], by: number): void => {
    for (const id of group) levels.set(id, level(id) + by);
  };
  const exits = rooms.flatMap(({ id, exits }) => exits.map((exit) => ({ ...exit, from: id })));
  exits.sort((a, b) => doubt(a.direction, a.oneWay) - doubt(b.direction, b.oneWay));
  for (const { from, to, direction } of exits) {
    const [here, there] = [groups.get(from), groups.get(to ?? from)];
    if (to === null || !here || !there || here === there) continue;
    const rise = level(from) + (CLIMBS.get(direction) ?? 0) - level(to);
    const [larger, smaller] = here.length >= there.length ? [here, there] : [there, here];
    raise(smaller, smaller === there ? rise : -rise);
    for (const id of smaller) groups.set(id, larger);
    for (const id of smaller) larger.push(id);
  }
  for (const group of new Set(groups.values())) {
    raise(
      group,
      -level(group.includes(start) ? start : (rooms.find(({ id }) => groups.get(id) === group)?.id ?? start)),
    );
  }
  return levels;
}

/** `visited` holds the rooms that tests take the player to, if there were any tests. */
export function analyse({ title, start, rooms: surveyed, offStage }: Survey, visited?: ReadonlySet<number>): StoryMap {
  const passages = new Set(surveyed.flatMap(({ id, exits }) => exits.map(({ to }) => `${id} ${to}`)));
  const rooms = surveyed.map((room) => ({
    ...room,
    exits: room.exits.map((exit) => ({ ...exit, oneWay: exit.to !== null && !passages.has(`${exit.to} ${room.id}`) })),
  }));
  const reached = reachableFrom([start, ...(visited ?? [])], rooms);
  const levels = levelsOf(rooms, start);
  const complete = ({ id, name, regions, exits, contents }: Room): MapRoom => {
    const [level, reachable] = [levels.get(id) ?? 0, reached.has(id)];
    return { id, name, regions, level, reachable, visited: visited?.has(id) ?? null, exits, contents };
  };
  return { version: 1, title, start, rooms: rooms.map(complete), offStage };
}

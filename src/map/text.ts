// A map as text: each room with its exits and what starts in it, then the totals.

import { plural } from "../base/plural.js";
import { singleLine } from "../base/terminal-text.js";
import type { MapExit, MapRoom, MapThing, StoryMap } from "./story-map.js";

const UNREACHABLE = "No exits lead from the start to an unreachable room, though a rule may take the player there.";

const HOLDING = { in: "holding", on: "holding", carried: "carrying", worn: "wearing", part: "with" } as const;

export function listThings(things: readonly MapThing[]): string {
  return things
    .map(({ name, contents }) => (contents.length > 0 ? `${name} (${listHeld(contents)})` : name))
    .join(", ");
}

function listHeld(things: readonly MapThing[]): string {
  const verbOf = ({ relation }: MapThing): string => HOLDING[relation ?? "in"];
  const verbs = [...new Set(things.map(verbOf))];
  return verbs.map((verb) => `${verb} ${listThings(things.filter((thing) => verbOf(thing) === verb))}`).join("; ");
}

function withRemarks(text: string, remarks: readonly (string | false | null)[]): string {
  const made = remarks.filter(Boolean);
  return made.length > 0 ? `${text} (${made.join(", ")})` : text;
}

export function describeExit({ to, door, oneWay, byRule }: MapExit, names: ReadonlyMap<number | null, string>): string {
  return withRemarks(names.get(to) ?? "nowhere", [
    door && `through ${door}`,
    oneWay && "one way",
    byRule && "by a rule",
  ]);
}

export function roomRemarks({ id, reachable, visited }: MapRoom, start: number): string[] {
  return [id === start && "start", !reachable && "unreachable", visited === false && "not visited"].filter(
    (remark) => remark !== false,
  );
}

export function roomNames({ rooms }: StoryMap): Map<number | null, string> {
  return new Map(rooms.map(({ id, name }) => [id, name]));
}

/** Such as "6 rooms, 16 exits (1 one-way)". */
export function totals({ rooms }: StoryMap): string {
  const exits = rooms.flatMap((room) => room.exits);
  const some = (members: readonly unknown[], remark: string): string | false =>
    members.length > 0 && `${members.length} ${remark}`;
  const unreachable = some(
    rooms.filter(({ reachable }) => !reachable),
    "unreachable",
  );
  const unvisited = some(
    rooms.filter(({ visited }) => visited === false),
    "not visited by the tests",
  );
  const oneWay = some(
    exits.filter((exit) => exit.oneWay),
    "one-way",
  );
  return `${withRemarks(plural(rooms.length, "room"), [unreachable, unvisited])}, ${withRemarks(plural(exits.length, "exit"), [oneWay])}`;
}

export function mapAsText(map: StoryMap): string {
  const names = roomNames(map);
  const lines = [map.title === null ? totals(map) : `${map.title}: ${totals(map)}`];
  for (const room of map.rooms) {
    const { name, regions, level, exits, contents } = room;
    const place = [regions.length > 0 && `in ${regions.toReversed().join(" in ")}`, level !== 0 && `level ${level}`];
    const width = Math.max(0, ...exits.map(({ direction }) => direction.length));
    lines.push("", withRemarks(name, [...place, ...roomRemarks(room, map.start)]));
    for (const exit of exits) lines.push(`  ${exit.direction.padEnd(width)}  ${describeExit(exit, names)}`);
    if (contents.length > 0) lines.push(`  Here: ${listThings(contents)}`);
  }
  if (map.offStage.length > 0) lines.push("", `Off-stage: ${listThings(map.offStage)}`);
  if (map.rooms.some(({ reachable }) => !reachable)) lines.push("", UNREACHABLE);
  return lines.map((line) => `${singleLine(line)}\n`).join("");
}

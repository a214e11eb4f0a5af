// What a map works out from its exits, and how it is drawn.

import { parseXml } from "@rgrove/parse-xml";
import fc from "fast-check";
import { test } from "uvu";
import { equal, is, match, not, ok } from "uvu/assert";
import { analyse } from "../../src/map/analyse.js";
import { COMPASS } from "../../src/map/directions.js";
import { type Box, drawIsland } from "../../src/map/geometry.js";
import { sheetsOf } from "../../src/map/islands.js";
import { heightOf, widthOf } from "../../src/map/lettering.js";
import type { StoryMap } from "../../src/map/story-map.js";
import { mapAsSvg } from "../../src/map/svg.js";
import { describeExit, mapAsText, roomNames } from "../../src/map/text.js";

type Way = readonly [from: string, direction: string, to: string];

const DIRECTIONS = [...COMPASS.keys(), "up", "down", "inside", "outside"];
const opposite = (direction: string): string => {
  const index = DIRECTIONS.indexOf(direction);
  return DIRECTIONS[index < 8 ? (index + 4) % 8 : index ^ 1];
};

/** "A east B" goes both ways, and "A >east B" one way. */
function ways(plan: string): Way[] {
  return plan.split(", ").flatMap((step): Way[] => {
    const [from, direction, to] = step.split(" ");
    if (direction.startsWith(">")) return [[from, direction.slice(1), to]];
    return [
      [from, direction, to],
      [to, opposite(direction), from],
    ];
  });
}

/** It starts in the first room. A name such as "Farm/Shed" puts a room in a region. */
function mapOf(exits: readonly Way[], visited?: readonly string[]): StoryMap {
  const names = [...new Set(exits.flatMap(([from, , to]) => [from, to]))];
  const rooms = names.map((name, id) => ({
    id,
    name,
    regions: name.split("/").slice(0, -1),
    contents: [],
    exits: exits
      .filter(([from]) => from === name)
      .map(([, direction, to]) => ({ direction, to: names.indexOf(to), door: null, byRule: false })),
  }));
  return analyse(
    { title: null, start: 0, rooms, offStage: [] },
    visited && new Set(visited.map((name) => names.indexOf(name))),
  );
}

function gridOf(plan: string): string {
  const cells = [...sheetsOf(mapOf(ways(plan)).rooms)[0].islands[0].cells];
  const used = (axis: "x" | "y"): number[] => [...new Set(cells.map(([, cell]) => cell[axis]))].sort((a, b) => a - b);
  const at = (x: number, y: number): string => cells.find(([, cell]) => cell.x === x && cell.y === y)?.[0].name ?? ".";
  return used("y")
    .map((y) =>
      used("x")
        .map((x) => at(x, y))
        .join(""),
    )
    .join(" ");
}

const GRID_ROWS: [name: string, plan: string, grid: string][] = [
  ["north is up", "A north B, A southeast C", "B. A. .C"],
  ["a corridor stretches to close a loop", "A east B, B east C, A south D, D east E, C south E", "ABC D.E"],
  ["two rooms that want one cell are parted", "A east B, B south C, A south D, D east E", "A.B DEC"],
  ["a bent passage lies between its two directions", "A >west B, B >north A", ".A B."],
  ["a room that is only inside another goes next to it", "A east B, A inside C", "AB C."],
  ["an exit that contradicts the others moves nothing", "A east B, B east C, C >east A", "ABC"],
];

for (const [name, plan, grid] of GRID_ROWS) test(name, () => is(gridOf(plan), grid));

test("levels follow the stairs, unless the compass joins the same rooms", () => {
  const { rooms } = mapOf(ways("A up B, A north B, B up C, C inside D, A >down E, F down G"));
  equal(
    rooms.map(({ level }) => level),
    [0, 0, 1, 1, -1, 0, -1],
  );
});

test("one-way exits, unreachable rooms and rooms that tests miss are marked", () => {
  const map = mapOf(ways("A >east B, C >north A, D east E, A >up F, F >south A"), ["A", "D"]);
  const text = mapAsText(map);
  match(text, "6 rooms (1 unreachable, 4 not visited by the tests), 6 exits (2 one-way)");
  match(text, "A (start)\n  east  B (one way)\n  up    F\n");
  match(text, "C (unreachable, not visited)\n");
  const svg = mapAsSvg(map);
  for (const kind of ["one-way", "room start", "room unreachable not-visited"]) match(svg, `class="${kind}"`);
});

test("each level of each region has a sheet, from the top down, and unreachable rooms come last", () => {
  const sheets = sheetsOf(mapOf(ways("A east Farm/B, Farm/B up Farm/C, Farm/B east Farm/D, E >north A")).rooms);
  const names = sheets.map(({ islands }) => islands.flatMap(({ cells }) => [...cells.keys()].map(({ name }) => name)));
  equal(names, [["Farm/C"], ["A"], ["Farm/B", "Farm/D"], ["E"]]);
});

test("a story's words stay text, in the picture and on a terminal", () => {
  const name = '<script>"&\x1b[2J\ud800\uffff]]>';
  const map = { ...mapOf([[name, name, `${name}/B`]]), title: name };
  match(parseXml(mapAsSvg(map)).text, '<script>"&[2J\ufffd\ufffd]]>');
  not.match(mapAsText(map), "\x1b");
});

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

test("in any tangle, no rooms overlap, every name fits, and every exit is drawn or written", () => {
  const room = fc.nat(15).map((number) => `Room${"W".repeat(3 * number)}`);
  const passage = fc.tuple(room, fc.constantFrom(...DIRECTIONS), room, fc.constantFrom("", "", ">"));
  const property = fc.property(fc.array(passage, { minLength: 1, maxLength: 40, size: "max" }), (passages) => {
    const map = mapOf(
      ways(passages.map(([from, direction, to, mark]) => `${from} ${mark}${direction} ${to}`).join(", ")),
    );
    const names = roomNames(map);
    const islands = sheetsOf(map.rooms).flatMap((sheet) => sheet.islands.map((island) => drawIsland(island, names)));
    is(islands.flatMap(({ boxes }) => boxes).length, map.rooms.length);
    for (const { boxes, lines } of islands) {
      const drawn = lines.flatMap(({ link }) => [link.out, link.back]);
      for (const box of boxes) {
        is(boxes.filter((other) => overlap(box, other)).length, 1);
        ok(heightOf(box.lines) < box.height && box.lines.every((line) => widthOf(line) < box.width));
        const words = box.lines
          .map(({ text }) => text)
          .join("")
          .replaceAll(" ", "");
        ok(words.startsWith(box.room.name));
        for (const exit of box.room.exits.filter((one) => !drawn.includes(one) && one.to !== box.room.id)) {
          ok(words.includes(exit.direction) && words.includes(describeExit(exit, names).replaceAll(" ", "")));
        }
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.run();

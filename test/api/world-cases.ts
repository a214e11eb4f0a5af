// What `game.world` must show of stories/orchard.ni. The same rows run on the mock of it and on Inform's builds.

import * as assert from "uvu/assert";
import { type Game, type Story, StoryFault, type UsageErrorCode, type World } from "../../src/index.js";
import { codeOf, errorOf } from "./support.js";

interface WorldCase {
  readonly name: string;
  readonly change?: (world: World) => void;
  /** The code that `change` throws. */
  readonly refusal?: UsageErrorCode;
  readonly read?: (world: World) => unknown;
  /** Objects are written as their names in angle brackets. */
  readonly gives?: unknown;
  readonly only32?: boolean;
}

const apple = (world: World) => world.object("russet apple");
const place = (name: string) => (world: World) => {
  const { holder, relation, location } = world.object(name);
  return [holder, relation, location];
};
const names = (objects: readonly { name: string }[]): string[] => objects.map(({ name }) => name).sort();

const variable = (name: string, gives: unknown): WorldCase => ({
  name: `the variable ${name}`,
  read: (world) => world.get(name),
  gives,
});
const property = (name: string, gives: unknown): WorldCase => ({
  name: `the property ${name}`,
  read: (world) => apple(world).get(name),
  gives,
});
// biome-ignore lint/suspicious/noExplicitAny: some rows pass what the types forbid
type Anything = any;
const setVariable = (name: string, value: Anything, gives: unknown = value): WorldCase => ({
  ...variable(name, gives),
  name: `setting ${name} to ${JSON.stringify(value)}`,
  change: (world) => world.set(name, value),
});
const setProperty = (name: string, value: Anything, gives: unknown = value): WorldCase => ({
  ...property(name, gives),
  name: `setting the ${name} to ${JSON.stringify(value)}`,
  change: (world) => apple(world).set(name, value),
});
const refusedValue = (name: string, value: Anything): WorldCase => ({
  name: `${name} refuses ${JSON.stringify(value)}`,
  change: (world) => world.set(name, value),
  refusal: "BAD_ARGUMENT",
});
const move = (name: string, holder: string | null, relation: Anything, gives: unknown): WorldCase => ({
  name: `moving ${name} to ${holder} (${relation})`,
  change: (world) => world.object(name).moveTo(holder, relation),
  ...(gives === "refused" ? { refusal: "BAD_ARGUMENT" } : { read: place(name), gives }),
});
const unknown = (name: string, change: (world: World) => unknown): WorldCase => ({
  name: `${name} is unknown`,
  change,
  refusal: "UNKNOWN_NAME",
});

export const worldCases: readonly WorldCase[] = [
  {
    name: "the player's situation",
    read: (world) => [world.player, world.location, names(world.inventory), world.score, world.turnCount],
    gives: ["<yourself>", "<Orchard>", ["brass lamp", "straw hat"], 0, 1],
  },
  { name: "the rooms", read: (world) => world.rooms, gives: ["<Orchard>", "<Shed>", "<Loft>", "<Lane>"] },
  {
    name: "exits, through a door and not",
    read: (world) => world.location.exits.map(({ direction, to, door }) => [direction, to, door]),
    gives: [
      ["north", "<Shed>", "<oak door>"],
      ["west", "<Lane>", null],
    ],
  },
  { name: "a thing has no exits", read: (world) => apple(world).exits, gives: [] },
  {
    name: "kinds",
    read: (world) => [apple(world).kind, ...["Fruit", "a thing", "object", "room"].map((k) => apple(world).isA(k))],
    gives: ["fruit", true, true, true, false],
  },
  { name: "in a container", read: place("russet apple"), gives: ["<wicker basket>", "in", "<Orchard>"] },
  { name: "on a supporter", read: place("crab apple"), gives: ["<trestle table>", "on", "<Orchard>"] },
  { name: "a part", read: place("stalk"), gives: ["<crab apple>", "part", "<Orchard>"] },
  { name: "worn", read: place("straw hat"), gives: ["<yourself>", "worn", "<Orchard>"] },
  { name: "carried, with an accent", read: place("CAFE\u0301 menu"), gives: ["<Ada>", "carried", "<Lane>"] },
  { name: "off-stage", read: place("ghost"), gives: [null, null, null] },
  { name: "a direction is nowhere", read: place("north"), gives: [null, null, null] },
  {
    name: "contents",
    read: (world) => ["wicker basket", "crab apple"].map((name) => names(world.object(name).contents)),
    gives: [["coin", "coin", "russet apple"], ["stalk"]],
  },
  {
    name: "looking up by part of a name, by article, by id and as the player",
    read: (world) => ["russet", "The  Wicker Basket", apple(world).id, "the player"].map((key) => world.find(key)),
    gives: ["<russet apple>", "<wicker basket>", "<russet apple>", "<yourself>"],
  },
  {
    name: "one handle for each object, and two for two of a name",
    read: (world) => [
      apple(world) === world.get("favourite"),
      new Set(world.objects.filter(({ kind }) => kind === "coin")).size,
    ],
    gives: [true, 2],
  },
  {
    name: "find gives undefined",
    read: (world) => ["apple", "__proto__", "", -5].map((key) => world.find(key) === undefined),
    gives: [true, true, true, true],
  },
  unknown("an ambiguous name", (world) => world.object("apple")),
  unknown("an id that is no object's", (world) => world.object(0)),
  unknown("a missing variable", (world) => world.get("constructor")),
  unknown("a missing kind", (world) => apple(world).isA("vegetable")),
  unknown("another kind's property", (world) => world.object("brass lamp").get("pip count")),
  unknown("another object's property", (world) => world.object("Shed").get("mud depth")),

  property("pip count", -7),
  property("colour", "pale gold"),
  property("flavour", "sharp"),
  property("grower", "<Ada>"),
  property("ripe", true),
  property("unripe", false),
  property("bruised", false),
  property("motto", "Picked on turn 1."),
  property("harvests", [3, 5]),
  {
    name: "a room's properties",
    read: (world) => ["printed name", "mud depth"].map((name) => world.object("Lane").properties.get(name)),
    gives: ["Muddy Lane", 4],
  },
  {
    name: "a text about the item described",
    read: (world) => world.object("coin").get("description"),
    gives: "Just a coin.",
  },
  {
    name: "a text that waits for the player is a fault, which does not hide the other properties",
    read(world) {
      const ghost = world.object("ghost");
      const error = errorOf(() => ghost.get("description"));
      return [error instanceof StoryFault, ghost.properties.get("description"), ghost.properties.get("lit")];
    },
    gives: [true, null, false],
  },
  {
    name: "reading a text does not advance it",
    read: (world) => [apple(world).get("description"), apple(world).properties.get("description")],
    gives: ["Rough.", "Rough."],
  },

  variable("bell count", 3),
  variable("raining flag", false),
  variable("favourite", "<russet apple>"),
  variable("sky colour", "green"),
  variable("greeting", "Good morning"),
  variable("shopping list", ["jam", "string"]),
  variable("picks", ["<crab apple>", "<brass lamp>"]),
  variable("grid", [[1, 2], [3]]),
  variable("deadline", 630),
  variable("load", 12),
  variable("chosen rule", "can't take scenery rule"),
  { ...variable("ratio", 1.5), only32: true },
  { ...variable("span", 2.5), only32: true },
  { name: "all the variables", read: (world) => world.variables.get("bell count"), gives: 3 },

  setVariable("bell count", -32768),
  setVariable("score", 40),
  setVariable("raining flag", true),
  setVariable("favourite", "lamp", "<brass lamp>"),
  setVariable("favourite", null),
  setVariable("sky colour", "Pale Gold", "pale gold"),
  setVariable("greeting", "Grüß dich,\n[you] {1+1}"),
  setVariable("greeting", ""),
  setVariable("shopping list", ["tea", "", "crème"]),
  setVariable("picks", ["ghost"], ["<ghost>"]),
  setVariable("grid", [[], [7, 8, 9]]),
  { ...setVariable("ratio", -0.1), only32: true },
  { ...setVariable("ratio", 2 ** 24 + 2), only32: true },
  setProperty("pip count", 9),
  setProperty("unripe", true),
  setProperty("bruised", true),
  setProperty("flavour", "bitter"),
  setProperty("grower", "yourself", "<yourself>"),
  setProperty("motto", "Windfall"),
  setProperty("harvests", []),
  {
    name: "changing the player changes the location",
    change: (world) => world.set("player", world.object("Ada")),
    read: (world) => [world.player, world.location],
    gives: ["<Ada>", "<Lane>"],
  },

  refusedValue("bell count", 1.5),
  refusedValue("bell count", 2 ** 31),
  refusedValue("bell count", "3"),
  refusedValue("raining flag", 1),
  refusedValue("favourite", "Orchard"),
  refusedValue("favourite", { id: 20, name: "ghost" }),
  refusedValue("sky colour", "sharp"),
  refusedValue("greeting", 7),
  refusedValue("greeting", "cut\0short"),
  refusedValue("shopping list", "jam"),
  refusedValue("shopping list", ["tea", 2]),
  refusedValue("chosen rule", "any rule"),
  refusedValue("location", "Shed"),
  refusedValue("player", "brass lamp"),
  { ...refusedValue("ratio", "1.5"), only32: true },

  move("ghost", "Loft", undefined, ["<Loft>", "in", "<Loft>"]),
  move("ghost", "trestle table", "on", ["<trestle table>", "on", "<Orchard>"]),
  move("ghost", "Ada", "worn", ["<Ada>", "worn", "<Lane>"]),
  move("ghost", "brass lamp", "part", ["<brass lamp>", "part", "<Orchard>"]),
  move("straw hat", "player", undefined, ["<yourself>", "carried", "<Orchard>"]),
  move("stalk", "wicker basket", undefined, ["<wicker basket>", "in", "<Orchard>"]),
  move("brass lamp", null, undefined, [null, null, null]),
  {
    name: "moving the player changes the location",
    change: (world) => world.player.moveTo(world.object("Lane")),
    read: (world) => [world.location, world.object("brass lamp").location],
    gives: ["<Lane>", "<Lane>"],
  },
  move("wicker basket", "russet apple", undefined, "refused"),
  move("crab apple", "stalk", "part", "refused"),
  move("ghost", "wicker basket", "worn", "refused"),
  move("ghost", "wicker basket", "under", "refused"),
  move("oak door", "Lane", undefined, "refused"),
  move("Shed", "Lane", undefined, "refused"),
  move("yourself", null, undefined, "refused"),
];

function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  return typeof value === "object" && value !== null && "kind" in value ? `<${value}>` : value;
}

function check(game: Game, { change, refusal, read, gives }: WorldCase): void {
  const before = game.snapshot();
  if (change)
    assert.is(
      codeOf(() => change(game.world)),
      refusal,
    );
  if (read) assert.equal(plain(read(game.world)), gives);
  if (!change || refusal) assert.equal(game.snapshot(), before, "the game has changed");
}

/** Runs every row on a fork of one game, and reports together all that fail. */
export function checkWorld(story: Story): void {
  const game = story.start({ seed: 1 });
  const failures = worldCases
    .filter(({ only32 }) => !only32 || story.wordSize === 32)
    .flatMap((row) => {
      try {
        check(game.fork(), row);
        return [];
      } catch (error) {
        const { message, details = "" } = error as Error & { details?: string };
        return [`${row.name}: ${message}\n${details}`];
      }
    });
  assert.is(failures.length, 0, failures.join("\n"));
}

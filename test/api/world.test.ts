// `game.world` on handwritten Inter: a mock of an Inform story, the bundled story, and Inter with no metadata.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { toInter } from "../support/notation.js";
import { bundledStory } from "../support/paths.js";
import { mockOrchard } from "./mock-orchard.js";
import { codeOf, errorOf } from "./support.js";
import { checkWorld } from "./world-cases.js";

for (const wordSize of [4, 2] as const) {
  test(`the orchard, with words of ${wordSize} bytes`, async () => checkWorld(await loadStory(mockOrchard(wordSize))));
}

test("a change stays in its own game, and is kept by its snapshots", async () => {
  const story = await loadStory(mockOrchard(4));
  const game = story.start();
  const twin = game.fork();
  game.world.set("favourite", twin.world.object("ghost"));
  const favourites = [game, twin, story.resume(game.snapshot())].map(({ world }) => `${world.get("favourite")}`);
  assert.equal(favourites, ["ghost", "russet apple", "ghost"]);
});

test("messages say what was wrong", async () => {
  const { world } = (await loadStory(mockOrchard(4))).start();
  const rows: [() => unknown, string][] = [
    [() => world.object("apple"), '"apple" could be "russet apple" or "crab apple"'],
    [() => world.set("sky colour", "mauve"), '"sky colour" must be one of red, green, pale gold, not "mauve"'],
    [() => world.set("harvest year", 1), '"harvest year" cannot be set: it is a constant'],
    [() => world.set("greeting", "🍎"), '"greeting" must be something that the story can hold, not "🍎"'],
    [() => world.player.moveTo(null), '"yourself" cannot be moved out of play: Not the player'],
    [() => world.object("crab apple").get("motto"), '"crab apple" has no value for "motto"'],
  ];
  for (const [action, message] of rows) assert.is(errorOf(action)?.message, message);
  assert.equal([world.get("harvest year"), world.get("unset rule")], [1911, null]);
});

test("objects become JSON without their surroundings", async () => {
  const { player } = (await loadStory(mockOrchard(4))).start().world;
  assert.equal(JSON.parse(JSON.stringify(player)), { id: player.id, name: "yourself", kind: "person" });
});

test("the bundled story's world follows its play", async () => {
  const game = (await loadStory(bundledStory)).start({ seed: 1 });
  const { world } = game;
  const boathook = world.object("boathook");
  assert.is(boathook.holder, world.location);
  assert.match(game.turn.text, `${world.location.get("description")}`);
  game.send("take boathook");
  game.send("north");
  assert.equal([`${world.inventory}`, boathook.location?.name, world.turnCount], ["boathook", "Kitchen", 3]);
  assert.is(world.location.exits.find(({ direction }) => direction === "down")?.to?.name, "Oil Store");
  world.player.moveTo("Gallery");
  world.object("crank").moveTo(null);
  assert.is(world.location.name, "Gallery");
  assert.match(game.send("look").status, "Gallery");
  assert.not.match(game.turn.text, "crank");
});

test("Inter with no metadata goes by its identifiers", async () => {
  const data = `
typename K_thing = enum
typename K_box <= K_thing
instance (K_box) tin_box
instance (K_thing) player
property (int32) weight
permission for K_thing to have weight
propertyvalue weight of tin_box = 5
variable (int2) is_open = 1
variable (text) label = "Biscuits"`;
  const story = await loadStory(Buffer.from(toInter({ data, main: "(!move player tin_box)" })));
  const { world } = story.start();
  assert.equal([story.title, world.location.name, world.object("tin box").get("weight")], [null, "tin_box", 5]);
  assert.equal(Object.fromEntries(world.variables), { is_open: true, label: "Biscuits" });
  assert.equal([world.rooms, world.inventory], [[], []]);
  assert.is(
    codeOf(() => world.score),
    "UNKNOWN_NAME",
  );
});

test("a story with no objects has no player", async () => {
  const { world } = (await loadStory(Buffer.from(toInter({ main: "" })))).start();
  assert.equal([world.objects, codeOf(() => world.player)], [[], "UNKNOWN_NAME"]);
});

test.run();

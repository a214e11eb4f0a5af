// The API on real stories, compiled by the Inform at $INFORM_HOME.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { LimitError } from "../../src/index.js";
import type { LoadedStory } from "../../src/story/loaded-story.js";
import { informHome, testIf } from "../support/tools.js";
import { errorOf, informStory } from "./support.js";
import { checkUnbrokenPlay } from "./unbroken-play.js";
import { checkWorld } from "./world-cases.js";

const testWithInform = testIf(informHome);

const BUILDS = [
  { wordSize: 32, release: false },
  { wordSize: 32, release: true },
  { wordSize: 16, release: false },
  { wordSize: 16, release: true },
] as const;

for (const build of BUILDS) {
  const label = `${build.wordSize}-bit ${build.release ? "release" : "debug"} build`;

  testWithInform(`${label}: the world`, async () => checkWorld(await informStory("orchard", build)));

  testWithInform(`${label}: every property and variable can be read, and play is none the wiser`, async () => {
    const story = await informStory("orchard", build);
    const [watched, unwatched] = [story.start({ seed: 1 }), story.start({ seed: 1 })];
    for (const line of ["x russet", "z", "think", "yes", "x russet", "n", "undo", "i"]) {
      const { objects, variables } = watched.world;
      const everything = JSON.stringify([[...variables], objects.map((one) => [[...one.properties], one.location])]);
      assert.not.match(everything, /\*\*\*|programming error/i);
      assert.equal([variables.get("matched text"), typeof variables.get("reason the action failed")], [null, "string"]);
      assert.equal(watched.send(line), unwatched.send(line));
    }
  });

  testWithInform(`${label}: the story sees what the host sets, and the host what the story does`, async () => {
    const game = (await informStory("orchard", build)).start({ seed: 1 });
    const { world } = game;
    world.set("bell count", 40);
    world.set("greeting", "Ça va");
    world.set("favourite", "ghost");
    world.set("sky colour", "red");
    world.set("raining flag", true);
    world.set("shopping list", ["eggs", "flour"]);
    assert.match(game.send("ring").text, /^Dong 41: Ça va, the ghost, red, true, eggs and flour\./);
    game.send("jump");
    game.send("take basket");
    assert.equal([world.score, world.turnCount, world.object("russet").holder?.holder], [2, 4, world.player]);
    assert.is(world.location.exits.find(({ direction }) => direction === "west")?.to?.name, "Loft");
    world.object("lamp").set("lit", false);
    world.player.moveTo("Shed");
    assert.match(game.send("look").text, /^Darkness/);
    assert.equal([world.location.name, world.object("oak door").location?.name], ["Shed", "Shed"]);
    world.object("lamp").set("lit", true);
    assert.match(game.send("look").text, /^Shed/);
  });

  testWithInform(`${label}: forks and snapshots`, async () => {
    const lines = ["ring", "z", "think", "yes", "x russet", "take all", "n", "s", "undo", "save", "restore", "jump"];
    checkUnbrokenPlay([await informStory("orchard", build), await informStory("orchard", build)], lines, 10);
  });

  testWithInform(`${label}: the author's names`, async () => {
    const story = await informStory("orchard", build);
    const { code, actions, grammar, tests } = (story as LoadedStory).names;
    const own = (sort: string): string[] => code.filter((one) => one.own && one.sort === sort).map(({ name }) => name);
    assert.equal([story.title, story.author, story.wordSize], ["The Orchard", "Interplay", build.wordSize]);
    assert.equal(own("rule").slice(0, 2), ["bell ringing rule", "Instead of jumping"]);
    assert.equal(own("phrase"), ["to applaud (someone - a person) loudly"]);
    assert.ok(own("data").includes("the description of Orchard"));
    assert.ok(code.some(({ name, own }) => name === "can't take scenery rule" && !own));
    assert.ok(grammar.some(({ text, action }) => text === "paint [colour]" && actions[action].name === "painting"));
    assert.equal(
      tests.map(({ script }) => script),
      build.release ? [] : ["ring/take apple"],
    );
  });
}

testWithInform("a story calls its host with external__name(N)", async () => {
  const story = await informStory("oracle");
  const game = story.start({ externals: { oracle: (number) => number * -2 } });
  assert.match(game.send("divine 21").text, "The oracle says -42.");
  const error = errorOf(() => story.resume(game.snapshot()).send("divine 1"));
  assert.is(error?.code, "MISSING_EXTERNAL");
  assert.match(`${error?.message}`, "oracle");
});

testWithInform("an endless loop and endless recursion each lose only their turn", async () => {
  const game = (await informStory("oracle")).start({ limits: { work: 50_000_000 } });
  const [loop, recursion] = ["wait", "jump"].map((line) => errorOf(() => game.send(line)));
  assert.equal([loop?.code, recursion?.code], ["LIMIT_WORK", "LIMIT_DEPTH"]);
  assert.ok(recursion instanceof LimitError && recursion.trace[0].name === "to descend");
  assert.match(game.send("look").text, "Shrine");
  assert.equal([game.world.get("tally"), game.world.turnCount], [0, 2]);
});

test.run();

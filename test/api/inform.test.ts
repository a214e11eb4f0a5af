// The API on real stories, compiled by the Inform at $INFORM_HOME.

import { readFileSync } from "node:fs";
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

  testWithInform(`${label}: what a turn did, and what could be typed`, async () => {
    const story = await informStory("lab", build);
    const game = story.start({ seed: 1, history: true });
    const { world } = game;
    const valid = game.validCommands();
    for (const command of ["north", "take odd gadget", "open tin box", "push anvil", "be merry"])
      assert.ok(valid.includes(command), command);
    assert.not.ok(valid.some((command) => /^(wait|look|examine|take anvil)/.test(command)));
    const did = (line: string): string =>
      `${game.send(line).actions?.map((action) => Object.values(action).join("|"))}`;
    assert.is(did("take anvil"), "taking|yourself|anvil||false|can't take what's fixed in place rule");
    assert.is(world.get("reason the action failed"), "can't take what's fixed in place rule");
    assert.is(did("eat apple"), "eating|yourself|apple||true|,taking|yourself|apple||true|");
    const digest = world.digest();
    for (const line of ["inventory", "look"]) game.send(line);
    assert.is(world.digest(), digest);
    assert.is(did("bob, jump"), "jumping|Bob|||true|");
    assert.is(did("ask bob about the rain"), "asking it about|yourself|Bob|the rain|true|");
    assert.is(did("wave"), "waving hands|yourself|||false|Instead of waving hands");
    assert.equal(game.send("take ball").parser, { kind: "question", choices: ["red ball", "blue ball"] });
    game.send("red");
    assert.equal(game.send("xyzzy").parser, { kind: "error", name: "not a verb I recognise error" });
    assert.equal(
      ["liking", "owning", "naming"].map((name) => world.relation(name).join(";")),
      ["Bob,apple;Alice,anvil", "Alice,coin", "one,1"],
    );
    assert.equal(world.table("prices")[1], { item: world.object("anvil"), cost: null, remark: "heavy" });
    game.send("north");
    assert.equal(world.scenes, ["Entire Game", "Storm"]);
    for (const line of ["take key", "south", "unlock door with key", "east", "what"]) game.send(line);
    assert.equal(
      [game.turn.ending, story.replay(game.snapshot()).differences],
      [{ final: true, message: "You are rich" }, []],
    );
  });

  testWithInform(`${label}: a stray message, a reset and a division by zero are each found`, async () => {
    const game = (await informStory("lab", build)).start({ seed: 1, history: true });
    const at = (start: string): string | null => {
      const lines = readFileSync(new URL("stories/lab.ni", import.meta.url), "utf8").split("\n");
      return build.release ? null : `lab.ni:${lines.findIndex((line) => line.startsWith(start)) + 1}`;
    };
    game.send("touch anvil");
    assert.equal(
      game.ask.problems()[0].rules.map(({ source }) => source),
      [at("To weigh"), at("Instead of touching")],
    );
    for (const line of ["take apple", "north", "wait"]) game.send(line);
    if (build.release) return assert.is(errorOf(() => game.ask.why())?.code, "UNAVAILABLE");
    const rule = { name: "stray rule", own: true, source: at("Every turn") };
    assert.equal(game.ask.why("gull").printed[0].rule, rule);
    assert.equal(game.ask.when("tally"), {
      name: "tally",
      from: "1",
      to: "0",
      rule,
      move: 3,
      command: "north",
      byHost: false,
    });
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

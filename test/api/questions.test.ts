// Asking a game why it said something, and what changed a value.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { type Change, type Game, loadStory } from "../../src/index.js";
import { bundledStory } from "../support/paths.js";
import { harvest } from "./mock-harvest.js";
import { codeOf } from "./support.js";
import { switchboard } from "./switchboard.js";

const orchard = await harvest();

function played(...lines: string[]): Game {
  const game = orchard.start({ seed: 1, history: true });
  for (const line of lines) game.send(line);
  return game;
}

const brief = ({ name, from, to, rule }: Change): unknown[] => [name, from, to, rule?.name];

test("why: the rule that printed each part, or some words", () => {
  const { ask } = played("north", "take russet");
  const parts = ask.why().printed.map(({ text, rule }) => [text, rule?.name, rule?.own]);
  assert.equal(parts, [
    ["Taken.\n", "carry out rule", false],
    ["A gull cries.\n", "stray rule", true],
    ["\n>", undefined, undefined],
  ]);
  assert.equal(
    ask.why("GULL  cries").printed.map(({ rule }) => rule?.name),
    ["stray rule"],
  );
  assert.equal([ask.why("(albatross").printed, ask.why().stopped], [[], []]);
});

test("why: the rule that stopped an action, even after a resume", () => {
  const { stopped } = orchard.resume(played("take crab").snapshot()).ask.why();
  assert.equal(stopped, [
    { action: "taking crab apple", rule: { name: "can't take scenery rule", own: false, source: null } },
  ]);
});

test("a run-time problem comes with the author's rules in progress", () => {
  const problems = played("jump").ask.problems();
  assert.equal(
    problems.map(({ message, rules }) => [message, rules.map(({ name }) => name)]),
    [["*** Run-time problem P17: You can't divide by zero.", ["to weigh up", "Instead of dawdling"]]],
  );
  assert.equal(played("north").ask.problems(), []);
});

const SETTINGS = [
  ["bell count 7", "bell count", "3", "7"],
  ["the favourite to crab", "favourite", "russet apple", "crab apple"],
  ['greeting = "Good day"', "greeting", '"Good morning"', '"Good day"'],
  ["picks {ghost, stalk}", "picks", "{crab apple, brass lamp}", "{ghost, stalk}"],
  ["pip count of the russet apple 2", "pip count of russet apple", "-7", "2"],
  ["russet's colour red", "colour of russet apple", "pale gold", "red"],
  ["russet unripe", "unripe of russet apple", "false", "true"],
  ["lamp on trestle table", "place of brass lamp", "carried by yourself", "on trestle table"],
  ["location of hat nowhere", "place of straw hat", "worn by yourself", "nowhere"],
] as const;

for (const [text, name, from, to] of SETTINGS) {
  test(`set ${text}`, () => {
    const { ask } = played();
    assert.equal(
      [ask.set(text), ask.get(name)],
      [
        { name, from, to, rule: null },
        { name, value: to },
      ],
    );
  });
}

test("a wrong name or value is refused", () => {
  const { ask } = played();
  assert.throws(() => ask.get("apple"), /could be "russet apple" or "crab apple"/);
  const refused = [
    () => ask.get("unicorn"),
    () => ask.set("unicorn 3"),
    () => ask.set("bell count", "many"),
    () => ask.set("bell count"),
  ];
  assert.equal(refused.map(codeOf), ["UNKNOWN_NAME", "UNKNOWN_NAME", "BAD_ARGUMENT", "BAD_ARGUMENT"]);
});

test("watch reports each change in a turn, with its rule, until it is stopped", () => {
  const game = played("north");
  const seen: unknown[] = [];
  const stop = game.ask.watch("bell count", (change) => seen.push(brief(change)));
  game.send("jump");
  game.send("take russet");
  stop();
  game.send("take wicker");
  assert.equal(seen, [
    ["bell count", "0", "1", "carry out rule"],
    ["bell count", "1", "0", "stray rule"],
  ]);
});

test("when finds the last change, though nobody was watching", () => {
  const game = played("take russet", "ponder", "yes", "north", "take wicker", ...Array<string>(210).fill("xyzzy"));
  game.ask.set("raining flag");
  const when = (name: string): unknown => {
    const change = game.ask.when(name);
    return change && [...brief(change).slice(1), change.move, change.command, change.byHost];
  };
  assert.equal(when("bell count"), ["1", "0", "stray rule", 5, "take wicker", false]);
  assert.equal(when("greeting"), ['"Good morning"', '"jam"', "Instead of dawdling", 3, "yes", false]);
  assert.equal(when("russet"), ["in wicker basket", "carried by yourself", "carry out rule", 1, "take russet", false]);
  assert.equal(when("raining flag"), ["false", "true", undefined, 215, null, true]);
  assert.is(when("sky colour"), null);
  assert.is(
    codeOf(() => orchard.start().ask.when("score")),
    "UNAVAILABLE",
  );
});

test("the bundled story answers too", async () => {
  const game = (await loadStory(bundledStory)).start({ history: true });
  game.send("take boathook");
  assert.equal([game.ask.why("taken").printed[0].rule?.name, game.ask.when("boathook")?.rule?.name], ["Take", "Take"]);
});

test("playing a turn again writes no file and calls no external", async () => {
  const files = new Map<string, Uint8Array>();
  let calls = 0;
  const game = (await switchboard()).start({ files, history: true, externals: { oracle: () => 40 + ++calls } });
  game.send("p");
  files.clear();
  assert.match(game.ask.why().printed[0].text, "Put.");
  game.send("h");
  assert.match(
    game.ask
      .why()
      .printed.map(({ text }) => text)
      .join(""),
    "Host 41.",
  );
  assert.equal([game.ask.when("count")?.to, calls, files.size], ["2", 1, 0]);
});

test.run();

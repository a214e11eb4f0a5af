// What a program can learn of a turn, of the world and of the commands that could be typed.

import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { type Game, loadStory, type Story, type Turn } from "../../src/index.js";
import { splitPrompt } from "../../src/story/make-turn.js";
import { bundledStory, projectRoot } from "../support/paths.js";
import { harvest } from "./mock-harvest.js";
import { codeOf } from "./support.js";
import { switchboard, switchboardInter } from "./switchboard.js";

const [orchard, lighthouse, board] = await Promise.all([harvest(), loadStory(bundledStory), switchboard()]);

function played(story: Story, ...lines: string[]): Game {
  const game = story.start({ seed: 1 });
  for (const line of lines) game.send(line);
  return game;
}

const PROMPTS = [
  ["Taken.\n\n>", "Taken.", ">"],
  ["\n  Indented.\n\nWhat now? ", "  Indented.", "What now?"],
  [">", "", ">"],
  ["Are you sure? ", "Are you sure?", ""],
  ["Do you wish to leave the game? (Y is affirmative): >", "Do you wish to leave the game? (Y is affirmative):", ">"],
  [
    "One.\nThe ledge is narrow and the drop is long. Will you jump? ",
    "One.\nThe ledge is narrow and the drop is long. Will you jump?",
    "",
  ],
  ["No prompt.\n", "No prompt.", ""],
] as const;

test("a reply is split from its prompt", () => {
  const { turn } = played(board);
  for (const [text, reply, prompt] of PROMPTS) assert.equal(splitPrompt({ ...turn, text }), { reply, prompt });
  assert.equal(splitPrompt({ ...turn, text: "Menu\nPress a key", waitingFor: "key" }).prompt, "");
});

test("the status line comes in pieces", () => {
  const { statusParts } = played(lighthouse, "north").turn;
  assert.is(statusParts[0], "Kitchen");
  assert.ok(statusParts.length > 1 && statusParts.every((part) => part === part.trim()));
});

const action = (name: string, noun: string | null, succeeded: boolean | null, stoppedBy: string | null = null) => [
  { name, actor: "yourself", noun, second: null, succeeded, stoppedBy },
];

const TURNS: readonly [name: string, story: Story, lines: string[], expected: Partial<Turn>][] = [
  ["the opening", orchard, [], { actions: [], parser: null, ending: null }],
  ["a success", orchard, ["take russet"], { actions: action("taking", "russet apple", true), parser: null }],
  [
    "a check rule",
    orchard,
    ["take crab"],
    { actions: action("taking", "crab apple", false, "can't take scenery rule") },
  ],
  ["an Instead rule", orchard, ["jump"], { actions: action("jumping", null, false, "Instead of dawdling") }],
  ["a number", orchard, ["dial 7"], { actions: action("dialing", "7", true) }],
  ["an action that waits", orchard, ["ponder"], { actions: action("pondering", null, null) }],
  [
    "and ends in the next turn",
    orchard,
    ["ponder", "y"],
    { actions: action("pondering", null, false, "Instead of dawdling") },
  ],
  [
    "a parser error",
    orchard,
    ["xyzzy"],
    { actions: [], parser: { kind: "error", name: "not a verb I recognise error" } },
  ],
  ["a question", orchard, ["take apple"], { parser: { kind: "question", choices: ["russet apple", "crab apple"] } }],
  ["its answer", orchard, ["take apple", "russet"], { parser: null, actions: action("taking", "russet apple", true) }],
  [
    "an ending",
    orchard,
    ["eat russet", "what"],
    { ending: { final: true, message: "Old trees stand in rows." }, ended: false },
  ],
  [
    "the bundled story's action",
    lighthouse,
    ["take boathook"],
    { actions: action("taking", "boathook", null), ending: null },
  ],
  ["its parser error", lighthouse, ["xyzzy"], { parser: { kind: "error", name: "didn't understand error" } }],
  [
    "its ending",
    lighthouse,
    ["north", "up", "east", "jump", "yes"],
    { ending: { final: null, message: "The light stays dark" } },
  ],
];

for (const [name, story, lines, expected] of TURNS) {
  test(`turn: ${name}`, () => {
    const game = played(story, ...lines);
    const before = game.snapshot();
    assert.equal({ ...game.turn }, { ...game.turn, ...expected });
    assert.equal(game.snapshot(), before);
    assert.equal(story.resume(before).turn, game.turn);
    assert.equal(structuredClone(game.turn), JSON.parse(JSON.stringify(game.turn)));
  });
}

test("a turn that was kept can be read long after, in any order", () => {
  const game = played(orchard);
  const lines = Array.from({ length: 300 }, (_, turn) => `dial ${turn % 10}`);
  const turns = lines.map((line, at) => {
    if (at % 70 === 0) game.world.set("bell count", at);
    return game.send(line);
  });
  for (const at of [299, 0, 200, 131, ...lines.keys()]) assert.is(`dial ${turns[at].actions?.[0].noun}`, lines[at]);
});

test("a story that cannot tell has no such fields", () => {
  const { turn } = played(board);
  assert.equal(
    ["ending", "actions", "parser"].filter((field) => field in turn),
    [],
  );
  assert.is(board.vocabulary.verbs, null);
  assert.equal([() => played(board).validCommands(), () => played(board).world.scope].map(codeOf), [
    "UNAVAILABLE",
    "UNAVAILABLE",
  ]);
});

test("an image of the first release plays, and says what it cannot tell", async () => {
  const game = (await loadStory(`${projectRoot}/test/fixtures/v1/lighthouse.interplay`)).start({ history: true });
  assert.equal(
    [game.send("take boathook").reply, game.turn.actions, game.history?.steps.length],
    ["Taken.", undefined, 2],
  );
  assert.throws(() => game.world.digest(), /build it again/);
  assert.equal([() => game.validCommands(), () => game.world.scenes].map(codeOf), ["UNAVAILABLE", "UNAVAILABLE"]);
});

test("the rule that stopped an action goes by its name, even where the story would print a number", () => {
  assert.is(played(orchard, "take crab").world.get("reason the action failed"), "can't take scenery rule");
});

test("the vocabulary", () => {
  const { words, verbs } = lighthouse.vocabulary;
  assert.ok(words.includes("boathook"));
  assert.equal(
    verbs?.find((verb) => verb.words.includes("shut")),
    {
      words: ["close", "shut"],
      lines: [{ text: "close [something]", action: "closing", own: true, outOfWorld: false }],
    },
  );
});

test("the bundled story describes the verbs that its parser has", () => {
  const source = readFileSync(bundledStory, "utf8");
  const parsed = Array.from(source.matchAll(/constant V_\w+ = \{(.*)/g), ([, verb]) => verb.match(/(?<=dw")\w+/g));
  assert.equal(
    lighthouse.vocabulary.verbs?.map(({ words }) => words),
    parsed,
  );
});

test("scope, and the words for what is in it", () => {
  const { world } = played(orchard);
  assert.equal(
    [world.scope.includes(world.object("russet")), world.scope.includes(world.object("Ada"))],
    [true, false],
  );
  assert.equal(
    ["russet", "crab", "ghost"].map((name) => world.object(name).words),
    ["russet apple", "crab apple", null],
  );
  const game = played(lighthouse, "north", "open dresser");
  assert.ok(game.world.scope.some(({ name }) => name === "matches"));
  for (const { name, words } of game.world.scope)
    assert.is(game.fork().send(`examine ${words}`).actions?.[0]?.noun, name);
});

test("scenes, relations and tables", () => {
  const game = played(orchard);
  const { world } = game;
  const [russet, stalk] = [world.object("russet"), world.object("stalk")];
  assert.equal(world.scenes, ["Entire Game"]);
  assert.equal(world.relation("fondness").join(), "Ada,brass lamp");
  assert.equal(world.relation("the wearing relation").join(), "yourself,straw hat");
  assert.equal(world.table("Table of Prices"), [
    { item: russet, cost: 3 },
    { item: stalk, cost: null },
  ]);
  for (const line of ["like russet", "dial 5", "north"]) game.send(line);
  assert.equal(
    [world.scenes, world.relation("fondness")[0][1], world.table("prices")[1].cost],
    [["Entire Game", "Storm"], russet, 5],
  );
  assert.equal([() => world.table("chairs"), () => world.relation("loathing")].map(codeOf), [
    "UNKNOWN_NAME",
    "UNKNOWN_NAME",
  ]);
});

test("a digest is of the world, and not of the way there", () => {
  const digest = (...lines: string[]): string => played(orchard, ...lines).world.digest();
  for (const lines of [["jump"], ["xyzzy"], ["take crab"], ["take apple"], ["ponder", "n"]])
    assert.is(digest(...lines), digest());
  assert.is(digest("take russet", "take wicker"), digest("take wicker", "take russet"));
  const changes = [
    [],
    ["take russet"],
    ["dial 1"],
    ["dial 2"],
    ["like crab"],
    ["north"],
    ["ponder"],
    ["ponder", "y"],
    ["eat crab"],
  ];
  assert.is(new Set(changes.map((lines) => digest(...lines))).size, changes.length);
});

test("a text that is set and set back is the same text", () => {
  const { world } = played(orchard);
  const digests = ["Good morning", "Good night", "Good morning"].map((text) => {
    const before = world.digest();
    world.set("greeting", text);
    return before === world.digest() ? "same" : world.digest();
  });
  assert.equal([digests[0], digests[2]], ["same", played(orchard).world.digest()]);
  assert.is.not(digests[1], digests[2]);
});

test("valid commands: one for each outcome, and the game is untouched", () => {
  const game = played(orchard);
  const before = game.snapshot();
  const nouns = ["russet apple", "crab apple", "wicker basket"];
  const expected = [
    "no",
    "ponder",
    "take russet apple",
    "take wicker basket",
    "eat wicker basket",
    "dial 1",
    "dial 2",
    "dial 3",
  ];
  assert.equal(game.validCommands().sort(), [...expected, ...nouns.map((noun) => `like ${noun}`)].sort());
  assert.equal(game.snapshot(), before);
  assert.equal(game.validCommands({ tries: 3 }), ["no"]);
  assert.equal(played(orchard, "eat crab").validCommands(), []);
  assert.equal(played(lighthouse, "take boathook", "north", "up", "east", "take crank").validCommands(), ["yes", "no"]);
  assert.equal(played(lighthouse, "help").validCommands(), []);
});

test("trials write no file and call no external", async () => {
  const lines = ["put", "host", "xpunge"].map(
    (verb) => `package ${verb} _cg_line\n\t\t\tconstant ^text = "${verb}"\n\t\t\tconstant ^action = /main/Key`,
  );
  const grammar = `\tpackage act _action\n\t\tconstant ^name = "acting"\n\t\tconstant ^double_sharp = /main/Key\n\tpackage verb _command_grammar\n\t\t${lines.join("\n\t\t")}\n`;
  const roles = "\tpackage interplay _submodule\n\t\tconstant ^in_scope = /main/Shallow\n";
  const story = await loadStory(Buffer.concat([switchboardInter, Buffer.from(grammar + roles)]));
  const files = new Map([["notes.glkdata", Uint8Array.of(9)]]);
  let calls = 0;
  const game = story.start({ files, externals: { oracle: () => ++calls } });
  assert.ok(game.validCommands().length > 0);
  assert.equal([calls, [...files]], [0, [["notes.glkdata", Uint8Array.of(9)]]]);
  for (const line of ["put", "host"]) game.send(line);
  assert.equal([calls, files.get("notes.glkdata")?.[0]], [1, 1]);
});

test("a fork with a seed draws other numbers", () => {
  const game = played(board);
  const draw = (seed?: number): string => game.fork({ seed }).send("r").text;
  assert.equal([draw(), draw(2), draw(2) === draw(3)], [game.fork().send("r").text, draw(2), false]);
  assert.is(
    codeOf(() => game.fork({ seed: 0.5 })),
    "BAD_ARGUMENT",
  );
});

test.run();

// Exploring: making commands, finding defects, and shrinking the way to them.

import { test } from "uvu";
import * as assert from "uvu/assert";
import type { AuthorIndex } from "../../src/image/author-index.js";
import { loadStory } from "../../src/index.js";
import { LoadedStory } from "../../src/story/loaded-story.js";
import { CommandMaker, surroundings } from "../../src/transcript/explore/commands.js";
import { defectInText, shrinkDefect } from "../../src/transcript/explore/defect.js";
import { Dice } from "../../src/transcript/explore/dice.js";
import { shrink } from "../../src/transcript/explore/shrink.js";
import { explore } from "../../src/transcript/index.js";
import { formatInput } from "../../src/transcript/input-line.js";
import { toInter } from "../support/notation.js";
import { bundledStory } from "../support/paths.js";
import { gadget, gadgetInter, grammarInter, QUICK_LIMITS, runFile } from "./gadget.js";

const fromInter = (inter: string) => loadStory(new TextEncoder().encode(inter));
const lines = ["arm", "problem", "divide", "hang", "key", "link", "timer", "file", "quit", "echo [number]"];
const story = await fromInter(gadgetInter(grammarInter(lines)));
const options = { commands: 600, seed: 7, limits: QUICK_LIMITS };
const finds = explore(story, options);

test("finds a problem, a fault and a hang, once each, and shrinks them", () => {
  assert.equal(finds.map(({ kind, commands }) => `${kind}: ${commands.join(" ")}`).sort(), [
    "fault: > arm > divide",
    "hang: > arm > hang",
    "problem: > arm > problem",
  ]);
});

test("each find's test fails", async () => {
  for (const find of finds) {
    assert.match(find.test, "** seed: 7");
    const { results } = await runFile("find.regtest", find.test, { game: story });
    assert.equal(
      results[0].failures.map(({ command }) => command),
      [find.commands[1]],
    );
  }
});

test("the same seed gives the same finds", () => assert.equal(explore(story, options), finds));

test("a command is replaced by a plainer one that does as well", async () => {
  // The gadget reads only a command's first letter, and here a "t" arms it.
  const inputs = ["twist wall clock", "problem"].map((text) => ({ kind: "line", text }) as const);
  const timed = gadgetInter().replace(
    /(\t+)inv !print\n\t+val "Ticking/,
    "$1inv !store\n$1\tref /main/armed\n$1\tval 1\n$&",
  );
  const game = (await fromInter(timed)).start({ seed: 1 });
  const defect = defectInText("*** Run-time problem P17: any");
  assert.ok(defect);
  const [, route] = shrinkDefect(game, [defect, inputs], undefined);
  assert.equal(route.map(formatInput), ["> take wall", "> problem"]);
});

/** What a story prints, and the problem that is seen in it. */
const PROBLEMS: readonly (readonly [string, string | undefined])[] = [
  ["*** Run-time problem P17: Bad.\n\nMore.", "*** Run-time problem P17: Bad."],
  ["*** Run-time problem Divided: INTERNAL/RTPs\n*** Bad.\nMore.", "*** Run-time problem Divided: Bad."],
  ["*** Run-time problem P1: One.\n*** Run-time problem P2: Two.", "*** Run-time problem P1: One."],
  ["*** You have won ***", undefined],
];
for (const [text, message] of PROBLEMS) {
  test(`the problem in ${JSON.stringify(text)}`, () => assert.is(defectInText(text)?.message, message));
}

for (const [kind, main] of [
  ["fault", "(!divide 1 x)"],
  ["problem", '(!print "[** Programming error: bad **]")'],
]) {
  test(`a ${kind} in the opening needs no commands`, async () => {
    const found = explore(await fromInter(toInter({ main })), { commands: 5 });
    assert.equal(
      found.map((find) => [find.kind, find.commands]),
      [[kind, []]],
    );
  });
}

const lighthouse = await loadStory(bundledStory);

test("the bundled story has nothing to find", () => assert.equal(explore(lighthouse, { commands: 1500 }), []));

test("the number of commands is checked", () =>
  assert.throws(() => explore(gadget, { commands: Number.NaN }), /commands must be an integer/));

/** A line of grammar, a command that it must give, and what every command that it gives must look like. */
const GRAMMAR: readonly (readonly [string, string, RegExp])[] = [
  ["poke in/at/-- [something]", "poke at boathook", /^poke (in |at )?[a-z]/],
  ["poke [things]", "poke all", /^poke [a-z]/],
  ["poke [someone]", "poke me", /^poke [a-z]/],
  ["poke [any thing]", "poke logbook", /^poke [a-z]/],
  ["poke [a number]", "poke 0", /^poke -?\d+$/],
  ["poke [direction]", "poke west", /^poke (north|south|east|west|up|down|inside|outside)$/],
  ["poke [text]", "poke plugh", /^poke [a-z]/],
];
for (const [text, example, shape] of GRAMMAR) {
  test(`fills in "${text}"`, () => {
    const actions = [false, true].map((outOfWorld) => ({ name: "poking", value: 1, own: false, outOfWorld }));
    const grammar = [
      { text, action: 0 },
      { text: "restart", action: 1 },
    ];
    const index: AuthorIndex = { ...LoadedStory.namesOf(lighthouse), actions, grammar };
    const maker = new CommandMaker(index, ["plugh", ",", "quit"], new Dice(1));
    const game = lighthouse.start({ seed: 1 });
    const here = surroundings(game);
    const inputs = Array.from({ length: 400 }, () => maker.next(game, here));
    const commands = inputs.map((input) => (input?.kind === "line" ? input.text : ""));
    assert.ok(commands.includes(example) && commands.includes("north"));
    assert.not.match(commands.join(), /restart|quit/);
    for (const command of commands.filter((made) => made.startsWith("poke"))) assert.match(command, shape);
  });
}

test("shrinking removes steps that can only go in pairs", () => {
  const fails = (steps: readonly string[]) => {
    const depth = steps.reduce((sum, step) => sum + (step === "in" ? 1 : step === "out" ? -1 : 0), 0);
    return depth === 1 && steps.includes("arm") ? steps : undefined;
  };
  assert.equal(shrink("wait in out arm wait in out in wait fire".split(" "), fails, 100).toSorted(), [
    "arm",
    "fire",
    "in",
  ]);
});

test.run();

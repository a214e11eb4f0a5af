// Exploring: making commands, finding defects, and shrinking the way to them.

import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { aimsOf } from "../../src/transcript/explore/aims.js";
import { CommandMaker } from "../../src/transcript/explore/commands.js";
import { defectAfter, shrinkDefect } from "../../src/transcript/explore/defect.js";
import { Dice } from "../../src/transcript/explore/dice.js";
import { shrink } from "../../src/transcript/explore/shrink.js";
import { Lookout } from "../../src/transcript/explore/surroundings.js";
import { explore } from "../../src/transcript/index.js";
import { formatInput } from "../../src/transcript/input-line.js";
import { Play } from "../../src/transcript/play.js";
import { findRuntimeProblem } from "../../src/transcript/run-time-problem.js";
import { toInter } from "../support/notation.js";
import { bundledStory } from "../support/paths.js";
import { fromInter, gadget, gadgetInter, grammarInter, QUICK_LIMITS, runFile } from "./gadget.js";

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

test("sets out from where the tests have been, and repeats commands", async () => {
  const deep = await fromInter(gadgetInter(grammarInter(["jump", "bite", "random", "style"])));
  const found = (from: string[][]) => explore(deep, { commands: 60, from }).map(({ commands }) => commands.join(" "));
  assert.equal(found([]), ["> bite > bite > bite"]);
  assert.equal(found([["wipe", "go", "clock"]]).sort(), ["> bite > bite > bite", "> go > jump"]);
});

test("a problem that a test has met is left to that test", () =>
  assert.not.match(
    JSON.stringify(explore(story, { commands: 30, from: [["arm", "problem"]], limits: QUICK_LIMITS })),
    "P17",
  ));

test("a command is replaced by a plainer one that does as well", async () => {
  // The gadget reads only a command's first letter, and here a "t" arms it.
  const inputs = ["twist wall clock", "problem"].map((text) => ({ kind: "line", text }) as const);
  const timed = gadgetInter().replace(
    /(\t+)inv !print\n\t+val "Ticking/,
    "$1inv !store\n$1\tref /main/armed\n$1\tval 1\n$&",
  );
  const opening = Play.start({ story: await fromInter(timed), seed: 1, clock: 0 });
  const play = opening.fork();
  const [, defect] = inputs.map((input) => defectAfter(play, input));
  assert.ok(defect);
  const [, route] = shrinkDefect(opening, [defect, inputs]);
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
  test(`the problem in ${JSON.stringify(text)}`, () => assert.is(findRuntimeProblem(text), message));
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

const lighthouse = await fromInter(readFileSync(bundledStory));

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
const landing = new Lookout(lighthouse.vocabulary).look(lighthouse.start({ seed: 1 }));
const lineOf = (text: string, action: string, outOfWorld = false) => ({ text, action, own: false, outOfWorld });

for (const [text, example, shape] of GRAMMAR) {
  test(`fills in "${text}"`, () => {
    const verbs = [{ words: [], lines: [lineOf(text, "poking"), lineOf("score", "scoring", true)] }];
    const maker = new CommandMaker({ words: ["plugh", ",", "quit"], verbs }, lighthouse.names, new Dice(1));
    const commands = Array.from({ length: 400 }, () => maker.any(landing).text);
    assert.ok(commands.includes(example) && commands.includes("north"));
    assert.not.match(commands.join(), /score|quit/);
    for (const command of commands.filter((made) => made.startsWith("poke"))) assert.match(command, shape);
  });
}

/** The wording of a rule, and a command that is aimed at it on the landing, if any is. */
const AIMS: readonly (readonly [string, string | undefined])[] = [
  ["Instead of cutting the boathook when the candle is lit", "cut boathook"],
  ["Check putting the boathook on the boat", "put boathook on boat"],
  ['After asking the boat about "old tides/ebb"', "ask boat about old tides"],
  ["Before cutting something", "cut boat"],
  ["Instead of cutting the logbook", undefined],
  ["Every turn", undefined],
];
for (const [name, command] of AIMS) {
  test(`aims at "${name}"`, () => {
    const lines = [
      lineOf("cut [something]", "cutting"),
      lineOf("put [other things] on [something]", "putting it on"),
      lineOf("ask [someone] about [text]", "asking it about"),
    ];
    const { names } = lighthouse;
    const aims = aimsOf({ ...names, code: [{ ...names.code[0], sort: "rule", own: true, value: 1, name }] }, lines);
    const maker = new CommandMaker({ words: [], verbs: [] }, names, new Dice(1));
    const commands = aims.flatMap((aim) => {
      const things = aim.things(landing);
      return things ? Array.from({ length: 12 }, () => maker.aimed(aim, things, landing).text) : [];
    });
    assert.is(command === undefined ? commands[0] : commands.find((made) => made === command), command);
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

// Histories, and playing them again in the same build or a later one.

import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { type Game, type History, loadStory, type StartOptions, type Story } from "../../src/index.js";
import { bundledStory, projectRoot } from "../support/paths.js";
import { harvest, harvestInter } from "./mock-harvest.js";
import { codeOf } from "./support.js";
import { switchboard, switchboardInter } from "./switchboard.js";

const [board, orchard, lighthouse] = await Promise.all([switchboard(), harvest(), loadStory(bundledStory)]);

function played(story: Story, lines: readonly string[], options: StartOptions = {}): Game {
  const game = story.start({ history: true, ...options });
  for (const line of lines) game.send(line);
  return game;
}

const throughJson = (game: Game): History => JSON.parse(JSON.stringify(game.history));

function rebuilt(source: string, ...edits: (readonly [string | RegExp, string])[]): Promise<Story> {
  const changed = edits.reduce((text, [from, to]) => text.replace(from, to), source);
  assert.is.not(changed, source);
  return loadStory(Buffer.from(changed));
}

test("a game keeps a history only if asked, and so does one from a format-1 snapshot", () => {
  const old = lighthouse.resume(readFileSync(`${projectRoot}/test/fixtures/v1/lighthouse.snapshot`));
  assert.equal([board.start().history, old.history, old.turn.actions], [null, null, undefined]);
  assert.ok(old.send("look").actions);
  assert.is(
    codeOf(() => board.replay(board.start().snapshot())),
    "UNAVAILABLE",
  );
});

test("a stored snapshot with a version-1 history resumes with its last turn, and replays", () => {
  const snapshot = readFileSync(new URL("fixtures/history-1.snapshot", import.meta.url));
  const { game, differences } = lighthouse.replay(snapshot);
  const resumed = lighthouse.resume(snapshot);
  assert.equal([differences, game.world.score, resumed.turn.actions?.[0].noun], [[], 7, "candle"]);
  assert.equal(resumed.history, game.history);
});

test("every kind of input is played again, with no seed given", () => {
  const game = played(board, ["r", "k"]);
  game.press("x");
  game.press("left");
  game.send("l");
  game.follow(7);
  game.send("m");
  game.click(3, 0);
  game.send("w");
  game.tick();
  game.resize({ columns: 50, rows: 20 });
  game.send("f");
  game.chooseFile("mine");
  assert.is(
    codeOf(() => game.send("z")),
    "DIVISION_BY_ZERO",
  );
  const twin = game.fork({ seed: 9 });
  twin.send("r");
  for (const source of [throughJson(twin), twin.snapshot()]) {
    const { game: again, differences } = board.replay(source);
    assert.equal([differences, again.turn, again.history], [[], twin.turn, twin.history]);
    assert.equal(again.send("r"), twin.fork().send("r"));
  }
  assert.equal(board.resume(twin.snapshot()).history, twin.history);
  assert.is(game.history?.steps.length, (twin.history?.steps.length ?? 0) - 2);
});

test("the clock, the externals and the files answer as they did", () => {
  const files = new Map([["notes.glkdata", Uint8Array.of(42)]]);
  let [time, calls] = [0, 0];
  const options = { files, clock: () => 1000 * ++time, externals: { oracle: () => 100 + ++calls } };
  const game = played(board, ["i", "h", "g", "p", "g", "i", "h"], options);
  files.set("notes.glkdata", Uint8Array.of(7));
  game.send("g");
  files.clear();
  for (const lent of [options, {}]) assert.equal(board.replay(throughJson(game), lent).differences, []);
  assert.equal([time, calls, files.size], [2, 2, 0]);
  const reads = game.history?.steps.flatMap(({ outside }) => outside?.read ?? []);
  assert.is(reads?.length, 2, "what the game itself wrote is not kept");

  const { game: again } = board.replay(game.snapshot(), options);
  assert.equal([again.send("h").reply, again.send("p").reply, files.size], ["Host 103.", "Put.", 1]);
});

test("a replay starts from the files that the game started with", async () => {
  const files = new Map<string, Uint8Array>();
  const game = played(board, ["g", "p"], { files });
  const later = await rebuilt(Buffer.from(switchboardInter).toString(), ['"Put."', '"Stored."']);
  const { differences } = later.replay(game.snapshot(), { files });
  assert.equal(
    differences.map(({ input, kind, reply }) => [input, kind, reply]),
    [[{ type: "line", value: "p" }, "wording", "Stored."]],
  );
});

test("the host's changes to the world are made again, by name", async () => {
  const game = played(orchard, ["take russet"]);
  const { world } = game;
  const [, secondCoin] = world.objects.filter(({ name }) => name === "coin");
  secondCoin.moveTo(world.player);
  world.set("picks", [secondCoin, world.object("ghost")]);
  world.object("russet").set("unripe", true);
  game.send("north");
  const { game: again, differences } = (await harvest(harvestInter("A gull calls."))).replay(throughJson(game));
  assert.equal(
    differences.map(({ step, kind, details }) => [step, kind, details]),
    [[5, "wording", []]],
  );
  const facts = ({ world }: Game): string =>
    JSON.stringify([world.inventory, world.get("picks"), world.object("russet").get("ripe")]);
  assert.is(facts(again), facts(game));
});

const source = readFileSync(bundledStory, "utf8");
const WALK = ["take boathook", "north", "save", "take candle"];

async function differencesAfter(...edits: (readonly [string | RegExp, string])[]): Promise<unknown[]> {
  const game = lighthouse.start({ seed: 1, history: true });
  for (const line of WALK) if (game.send(line).waitingFor === "file") game.chooseFile("slot");
  game.send("restore");
  game.chooseFile("slot");
  const { differences } = (await rebuilt(source, ...edits)).replay(game.snapshot());
  return differences
    .filter(({ kind }) => kind !== "wording")
    .map(({ input, kind, details }) => [input, kind, details[0]]);
}

test("a mended typo, a new name or a new object is no other outcome, and a save is made again", async () => {
  assert.equal(await differencesAfter(['"Taken.', '"Got it.']), []);
  assert.equal(
    await differencesAfter(
      [/\^name = "Kitchen"/, '^name = "Galley"'],
      [/\^name = "boathook"/, '^name = "gaff"'],
      ["Taken", "Got"],
    ),
    [],
  );
  const pebble =
    '\t\tpackage pebble _instance\n\t\t\tconstant ^name = "pebble"\n\t\t\tinstance (/main/kinds/thing/K2_thing) I_pebble\n';
  assert.equal(await differencesAfter(["\t\tpackage kitchen _instance", `${pebble}$&`]), []);
});

test("an exit that has gone is another outcome", async () => {
  const [first, second] = await differencesAfter([/(Map_Storage = \{ )[^,]+/, "$10"]);
  assert.equal(first, [{ type: "line", value: "north" }, "outcome", '"location" no longer becomes Kitchen']);
  assert.equal(second, [
    { type: "line", value: "take candle" },
    "outcome",
    '"place" of candle no longer becomes yourself',
  ]);
});

test("a new pause is passed, a lost one is left out, and an input that fails is refused", async () => {
  const inter = Buffer.from(switchboardInter).toString();
  const game = played(board, ["s", "k"]);
  for (const key of "ab") game.press(key);
  for (const line of ["y", "r"]) game.send(line);
  const swap = (a: string, b: string): [RegExp, string] => [
    new RegExp(`val ${a.charCodeAt(0)}\\n(?=\\s+code)`),
    `val ${b.charCodeAt(0)}\n`,
  ];
  const later = await rebuilt(inter, swap("s", "!"), swap("k", "s"), swap("y", "?"), swap("z", "y"));
  const { game: again, differences } = later.replay(throughJson(game));
  assert.equal(
    differences.filter(({ kind }) => kind === "refused").map(({ input }) => input),
    [{ type: "line", value: "y" }],
  );
  assert.match(again.turn.reply, "Random");
});

test("a history from outside is checked", () => {
  const good = throughJson(played(board, ["r"]));
  const withStep = (step: unknown): unknown => ({ ...good, steps: [good.steps[0], step] });
  const rows: readonly [unknown, string][] = [
    [null, "BAD_ARGUMENT"],
    [{}, "FILE_DAMAGED"],
    [{ ...good, version: 2 }, "FILE_VERSION"],
    [{ ...good, seed: "1" }, "FILE_DAMAGED"],
    [{ ...good, steps: good.steps.slice(1) }, "FILE_DAMAGED"],
    [withStep({ input: { type: "constructor" } }), "FILE_DAMAGED"],
    [withStep({ input: { type: "line", value: 3 } }), "FILE_DAMAGED"],
    [withStep({ input: { type: "timer" }, outside: { read: [["a", "not base 64"]] } }), "FILE_DAMAGED"],
    [Uint8Array.of(1, 2, 3), "FILE_WRONG_KIND"],
  ];
  for (const [history, code] of rows)
    assert.is(
      codeOf(() => board.replay(history as History)),
      code,
      JSON.stringify(history),
    );
});

test.run();

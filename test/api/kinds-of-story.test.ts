// Published games, and stories with pictures and sound, through the public API.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { announcedEnding } from "../../src/story/published/published-story.js";
import { AIFF, MEDIA_BLORB } from "../glk/media-rig.js";
import { compileBoathouse } from "../lift/boathouse.js";
import { hasInform6 } from "../lift/inform6.js";
import { INFOCOM_STORY } from "../lift/z/infocom-story.js";
import { fileOf } from "../lift/z/support.js";
import { toInter } from "../support/notation.js";
import { testIf } from "../support/tools.js";
import { codeOf } from "./support.js";

const infocom = await loadStory(fileOf(INFOCOM_STORY));

test("a published game's world goes by printed names and by numbers", () => {
  const game = infocom.start({ history: true });
  const { world } = game;
  const [lamp, digest] = [world.object("lantern"), world.digest()];
  assert.equal([world.location.name, lamp.holder?.name, lamp.words], ["Cellar", "Cellar", "brass lantern"]);
  assert.equal([lamp.get("property 9"), lamp.get("attribute 3"), world.score], [15, false, 0]);
  game.send("look");
  assert.is(world.digest(), digest);
  game.send("take lamp");
  assert.equal([world.inventory, world.digest() === digest], [[lamp], false]);
  assert.is(game.history?.steps.at(-1)?.outcome?.["brass lantern: place"], "you");
  assert.equal(infocom.replay(game.snapshot()).differences, []);
  assert.ok(infocom.vocabulary.verbs?.some(({ words, lines }) => words.includes("get") && lines[0].action === null));
});

test("what needs the author's names says so", () => {
  const game = infocom.start();
  const { world, turn } = game;
  const lamp = world.object("lantern");
  const asked = [
    () => world.scope,
    () => world.get("score"),
    () => world.table("x"),
    () => lamp.get("lit"),
    () => lamp.moveTo(null),
    () => game.ask,
  ];
  assert.equal(new Set(asked.map(codeOf)), new Set(["UNAVAILABLE"]));
  assert.equal([turn.actions, turn.parser, turn.ending], [undefined, undefined, undefined]);
});

test("a published game's ending is known only while it is announced", () => {
  const rows = [
    ["\n    *** You have won ***\n\nWould you like to RESTART, RESTORE a saved game or QUIT?\n> ", "You have won"],
    [
      "Would you like to restart the game, restore a saved game, or end this session?\n(Type RESTART, RESTORE, or QUIT):\n>",
      null,
    ],
    ["    ****  You have died  ****\n\nYou deserve another chance.\n>", undefined],
    ['He asks "Would you like to restart, restore or quit?" You shrug.\n>', undefined],
  ] as const;
  for (const [text, message] of rows) assert.is(announcedEnding(text)?.message, message);
});

testIf(hasInform6)("valid commands win a game of Inform 6's library", async () => {
  const game = (await loadStory(compileBoathouse())).start({ seed: 1 });
  for (const wanted of [/^open .*locker/, /^take .*oar/, /^row with .*oar/]) {
    const command = game.validCommands().find((one) => wanted.test(one));
    assert.ok(command, `${wanted} is not among ${game.validCommands()}`);
    game.send(command);
  }
  assert.equal([game.turn.ending?.message, game.validCommands()], ["You have won", []]);
});

const GALLERY = toInter({
  data: "constant event = list of 4 words",
  functions: {
    "Glk _vararg_count selector result":
      "(@copy sp selector) (@glk selector (!minus _vararg_count 1) result) (!return result)",
  },
  main: `
    (!if (!not (Glk 4 6 0)) { (!print "No pictures.") (!quit) })
    (!print "A ship: ") (Glk 0xe1 (Glk 0x22) 1 1 0) (!print "ahoy.")
    (!store &a (Glk 0x23 (Glk 0x22) 0x12 50 5 0)) (Glk 0xea a 0xff0000 1 2 3 4)
    (Glk 0xf9 (Glk 0xf2 0) 3 1 77)
    (!while 1 { (Glk 0xd4 a) (Glk 0xc0 event) (!printnumber (!lookup event 2)) (!print " ") (!printnumber (!lookup event 3)) })`,
});

test("pictures and sound appear in a turn for a host that asks", async () => {
  const story = await loadStory(Buffer.from(GALLERY), { blorb: MEDIA_BLORB });
  assert.is(story.start().turn.text, "No pictures.");
  const game = story.start({ media: true, history: true });
  const { text, spans, canvases, sounds, waitingFor } = game.turn;
  assert.equal([text, waitingFor], ["A ship: ahoy.", "click"]);
  assert.equal(spans[1].picture, {
    image: 1,
    alignment: "inlineup",
    description: "A tall\nship",
    width: 150,
    height: 180,
  });
  assert.equal(canvases?.[0].drawing.at(-1), { special: "fill", color: "#FF0000", x: 1, y: 2, width: 3, height: 4 });
  assert.equal(sounds?.[0].ops?.at(-1), { op: "play", snd: 3, notify: 77 });
  assert.equal(
    [story.picture(1)?.type, story.sound(3)?.bytes, story.picture(9)],
    ["image/png", new Uint8Array(AIFF), undefined],
  );
  assert.equal(story.resume(game.snapshot()).turn.spans, spans);
  assert.equal([game.click(700, 40).text, game.notify(77, 3).text], ["700 40", "3 77"]);
  assert.equal(story.replay(game.snapshot()).differences, []);
});

test.run();

// Our Inform 6 sources, played as Glulx files.

import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { testIf } from "../support/tools.js";
import { compileBoathouse } from "./boathouse.js";
import { compileInform6, hasInform6 } from "./inform6.js";
import { publishedStory } from "./play.js";

testIf(hasInform6)("the game is won, by way of UNDO, SAVE, RESTORE and a snapshot", async () => {
  const file = compileBoathouse();
  const files = new Map<string, Uint8Array>();
  const first = (await loadStory(file)).start({ files });
  assert.match(first.turn.text, /The Boathouse.*the tide is out\./s);
  assert.is(first.story.ifid, "B0A7-4005E");
  first.send("open locker");
  assert.match(first.send("look").text, "the tide is in.");
  assert.match(first.send("north").text, "A café is moored here.");
  first.send("undo");
  assert.is(first.world.location?.name, "Boathouse");
  first.send("take oar");
  first.send("save");
  first.chooseFile("oar");

  const second = (await loadStory(file)).start({ files });
  second.send("restore");
  assert.match(second.chooseFile("oar").text, "Ok.");
  const third = (await loadStory(file)).resume(second.snapshot());
  assert.match(third.send("row with oar").text, /You row away.*You have won/s);
});

testIf(hasInform6)("the accelerated functions answer as the veneer does, in every back end", () => {
  const file = compileInform6(fileURLToPath(new URL("stories/veneer.inf", import.meta.url)), ["-G~S"]);
  for (const tier of [{ patience: Number.POSITIVE_INFINITY }, { withoutWasm: true }, { eager: true }]) {
    const { text } = publishedStory(file, tier).start().turn;
    assert.is(text, "1 0 5\n[** Programming error: tried to read (something) **]\n");
  }
});

test.run();

// Forks and snapshots, at every kind of prompt.

import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { restorePrintout } from "../../src/story/stored-turn.js";
import { bundledStory, bundledWalkthrough } from "../support/paths.js";
import { codeOf } from "./support.js";
import { switchboard } from "./switchboard.js";
import { checkUnbrokenPlay } from "./unbroken-play.js";

test("a fork or a snapshot at any prompt of any kind gives the transcript of unbroken play", async () => {
  checkUnbrokenPlay([await switchboard(), await switchboard()], [..."abcfgikklmnpprrstuvwxz"], 40);
});

test("so it does in the bundled story, with its menu, questions, saves and undo", async () => {
  const winning = readFileSync(bundledWalkthrough, "utf8").trim().split("\n");
  const lines = [...winning, "help", "save", "restore", "undo", "undo", "restart", "listen", "no"];
  checkUnbrokenPlay([await loadStory(bundledStory), await loadStory(bundledStory)], lines, 12);
});

test("a snapshot that is not this story's, or not whole, is refused", async () => {
  const story = await switchboard();
  const snapshot = story.start().snapshot();
  const other = (await loadStory(bundledStory)).start().snapshot();
  const codes = [other, snapshot.subarray(0, -1), new Uint8Array()].map((bytes) => codeOf(() => story.resume(bytes)));
  assert.equal(codes, ["FILE_OTHER_STORY", "FILE_DAMAGED", "FILE_WRONG_KIND"]);
});

test("a resumed game does not depend on the bytes it came from", async () => {
  const story = await switchboard();
  const game = story.start({ seed: 3 });
  game.send("p");
  const snapshot = game.snapshot();
  const resumed = story.resume(snapshot, { seed: 4 } as object);
  snapshot.fill(0);
  assert.equal([resumed.send("g"), resumed.send("r")], [game.send("g"), game.send("r")]);
});

test("the stored turn is checked", () => {
  const rows = [
    ["", undefined],
    ["[1,[[[1,0,[]]],[]]]", undefined],
    ["[2,[]]", "FILE_VERSION"],
    ["{", "FILE_DAMAGED"],
    ["7", "FILE_DAMAGED"],
    ["[1,[[],[],[]]]", "FILE_DAMAGED"],
    ["[1,[[[1,2,[]]],[]]]", "FILE_DAMAGED"],
    ['[1,[[[1,0,[["a",99,null]]]],[]]]', "FILE_DAMAGED"],
    ["[1,[[],[5]]]", "FILE_DAMAGED"],
  ] as const;
  for (const [stored, code] of rows) {
    assert.is(
      codeOf(() => restorePrintout(Buffer.from(stored))),
      code,
      stored,
    );
  }
});

test.run();

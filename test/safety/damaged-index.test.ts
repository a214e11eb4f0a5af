// An image whose index of the world is damaged still plays.

import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bundledStory } from "../support/paths.js";
import { forge } from "./forge.js";
import { imageOf, storyOf } from "./stories.js";

test("a turn is not lost, and the field that needs the index names the damage", () => {
  const authorIndex = (bytes: Uint8Array): Uint8Array =>
    Buffer.from(Buffer.from(bytes).toString().replace("index of the world:[", "index of the world:!"));
  const game = storyOf(forge("image", imageOf(readFileSync(bundledStory)), { authorIndex })).start();
  const turn = game.send("take boathook");
  assert.match(turn.text, "Taken.");
  assert.throws(() => turn.actions, /index of the world is damaged/);
});

test.run();

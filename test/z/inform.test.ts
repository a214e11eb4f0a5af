// A real 16-bit story, compiled by the Inform at $INFORM_HOME.

import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadImageBytes } from "../../src/host/story-file.js";
import { type Game, loadStory } from "../../src/index.js";
import { informHome, testIf } from "../support/tools.js";

const source = fileURLToPath(new URL("stories/cellar.ni", import.meta.url));

function statusOf(game: Game): string {
  return game.turn.status.trim().replace(/ +/g, " ");
}

for (const release of [false, true]) {
  testIf(informHome)(
    `a ${release ? "release" : "debug"} build has its status line and its commands for the game`,
    async () => {
      const story = await loadStory(await loadImageBytes(source, { inform: informHome, wordSize: 16, release }));
      const files = new Map<string, Uint8Array>();
      const game = story.start({ files });
      assert.equal([story.wordSize, statusOf(game)], [16, "Kitchen Turn 1"]);
      assert.match(game.send("take CRÈME").text, /^Taken/);
      game.send("down");
      assert.is(statusOf(game), "Cellar Turn 3");
      assert.match(game.send("undo").text, "[Previous turn undone.]");
      assert.is(statusOf(game), "Kitchen Turn 2");

      game.send("save");
      assert.match(game.chooseFile("one").text, /^Ok/);
      game.send("script");
      assert.match(game.chooseFile("log").text, /^Start of a transcript/);
      game.send("restart");
      assert.match(game.send("yes").text, "You can see a crème brûlée here.");
      assert.is(statusOf(game), "Kitchen Turn 1");
      assert.match(new TextDecoder().decode(files.get("log.txt")), /restart\? yes\n.*crème brûlée/s);

      const later = story.start({ files });
      later.send("restore");
      assert.match(later.chooseFile("none").text, /^Restore failed/);
      later.send("restore");
      assert.match(later.chooseFile("one").text, /^Ok/);
      assert.match(later.send("i").text, "crème brûlée");
      assert.is(later.world.object("crème brûlée").holder, later.world.player);
    },
  );
}

test.run();

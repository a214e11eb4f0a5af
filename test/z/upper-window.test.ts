// Text in the upper window that a Glk grid would lose, or would put elsewhere.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { writeImage } from "../../src/image/write.js";
import { type Game, loadStory } from "../../src/index.js";
import { snippetOf, WORD_16 } from "../engine/row.js";
import { buildProgram } from "../support/play.js";

async function start(main: string): Promise<Game> {
  const { image } = buildProgram(snippetOf({ main: `(@split_window 1) (@set_window 1) ${main}` }, WORD_16), 2);
  return (await loadStory(writeImage(image))).start({ screen: { columns: 20, rows: 24 } });
}

test("text below the split is shown, until the screen is split again", async () => {
  const game = await start('(@set_cursor 3 1) (!print "Low tide at six") (Key) (Key) (@split_window 1) (Key)');
  assert.equal(game.turn.status.split("\n"), ["", "", "Low tide at six"]);
  assert.equal(game.press("1").status.split("\n"), ["", "", "Low tide at six"]);
  assert.is(game.press("1").status, "");
});

test("so is text that a new line takes there, but spaces alone leave the split where it is", async () => {
  const game = await start('(!print "a\\nb\\n   \\n") (Key)');
  assert.equal(game.turn.windows.find(({ type }) => type === "grid")?.text.split("\n").length, 2);
  assert.is(game.turn.status, "a\nb");
});

test("a line is cut at the right edge, and a column beyond it means the first", async () => {
  const game = await start(
    '(@split_window 2) (@set_cursor 1 18) (!print "abcdef") (@set_cursor 2 21) (!print "x") (Key)',
  );
  assert.equal(game.turn.status.split("\n"), [`${" ".repeat(17)}abc`, "x"]);
});

test.run();

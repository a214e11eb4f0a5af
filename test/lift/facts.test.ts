// The world and the verbs that are read from a Glulx file.

import { test } from "uvu";
import * as assert from "uvu/assert";
import type { PublishedFacts } from "../../src/image/published-facts.js";
import { readImage } from "../../src/image/read.js";
import { writeStoryImage } from "../../src/image/story-image.js";
import { publishedFacts } from "../../src/lift/facts.js";
import { testIf } from "../support/tools.js";
import { compileBoathouse } from "./boathouse.js";
import { hasInform6 } from "./inform6.js";
import { storyFile } from "./rows.js";

const factsOf = (file: Uint8Array): PublishedFacts => publishedFacts(readImage(writeStoryImage(file)));

for (const flags of [[], ["$NUM_ATTR_BYTES=11", "$GLULX_OBJECT_EXT_BYTES=4", "$DICT_WORD_SIZE=12"]]) {
  testIf(hasInform6)(`Inform 6's objects, words and verbs are found, with the settings [${flags}]`, () => {
    const { objects, verbs, directions, words, scratchAttributes, player, location } = factsOf(
      compileBoathouse(...flags),
    );
    assert.equal(
      objects.slice(-5).map(({ name, nouns }) => [name, ...nouns].join()),
      ["Boathouse", "locker,locker", "long oar,long,oar", "boathook,boathook,hook", "Jetty"],
    );
    const row = verbs?.find((verb) => verb.words.includes("scull"));
    assert.equal([row?.words, row?.outOfWorld], [["row", "scull"], false]);
    assert.equal(
      row?.lines.map(({ text }) => text),
      ["with/using [something preferably held]"],
    );
    assert.ok(verbs?.find((verb) => verb.words[0] === "save")?.outOfWorld);
    assert.ok(words.includes("boathook"));
    assert.is(scratchAttributes.length, 1);
    assert.ok(player !== null && location !== null && player !== location);
    assert.equal(directions.slice(0, 2), ["north", "south"]);
  });
}

test("nothing is claimed of a file that Inform did not make", () => {
  const { objectTable, objects, verbs, player } = factsOf(storyFile({ main: "nop" }));
  assert.equal([objectTable, objects, verbs, player], [null, [], null, null]);
});

test.run();

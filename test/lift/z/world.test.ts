// What Z-code files show of their worlds: one in Infocom's formats, and one that Inform 6 compiles.

import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import type { PublishedFacts } from "../../../src/image/published-facts.js";
import { readImage } from "../../../src/image/read.js";
import { writeStoryImage } from "../../../src/image/story-image.js";
import { Header, shortAt } from "../../../src/image/z-layout.js";
import { publishedFacts } from "../../../src/lift/facts.js";
import { testIf } from "../../support/tools.js";
import { compileInform6, hasInform6 } from "../inform6.js";
import { INFOCOM_STORY } from "./infocom-story.js";
import { fileOf, spaced, startFile } from "./support.js";

const DEPOT = fileURLToPath(new URL("stories/depot.inf", import.meta.url));

function factsOf(file: Uint8Array): PublishedFacts {
  return publishedFacts(readImage(writeStoryImage(file)));
}

function grammarOf({ verbs }: PublishedFacts): string[] {
  return (verbs ?? [])
    .map(
      ({ words, lines, outOfWorld }) => `${words}${outOfWorld ? "!" : ":"} ${lines.map(({ text }) => text).join(", ")}`,
    )
    .sort();
}

function variablesOf(file: Uint8Array): (number | null)[] {
  const { location, score, turnCount, player } = factsOf(file);
  return [location, score, turnCount, player].map(
    (address) => address && (address - shortAt(file, Header.globals)) / 2,
  );
}

const PACKED_GRAMMAR = `.words put take wait look
  put: .bytes 1 128 3 0 6 62 0 0; take: .bytes 2 127 2 0 0 64 2 0 4; wait: .bytes 1 0 1; look: .bytes 1 0 0`;

for (const [form, tables] of Object.entries({ full: INFOCOM_STORY.tables, packed: PACKED_GRAMMAR })) {
  test(`Infocom's grammar is read in its ${form} form`, () => {
    assert.equal(grammarOf(factsOf(fileOf({ ...INFOCOM_STORY, tables: tables ?? "" }))), [
      "look: ",
      "put: [things preferably held] in/into [something]",
      "take,get: [things], up [something]",
      "wait,z: ",
    ]);
  });
}

test("Infocom's objects have nouns and adjectives, and its directions are words", () => {
  const { objects, directions, objectTable } = factsOf(fileOf(INFOCOM_STORY));
  assert.equal(objects[1], { value: 2, name: "brass lantern", nouns: ["lanter", "lamp"], adjectives: ["brass"] });
  assert.equal([directions, objectTable?.format, objectTable?.count], [["north", "up"], "z3", 3]);
});

test("only the variables that are certain are named", () => {
  assert.equal(variablesOf(fileOf(INFOCOM_STORY)), [0, 1, 2, 4]);
  assert.equal(variablesOf(fileOf({ ...INFOCOM_STORY, code: "quit", header: { version: 0x0302 } })), [
    0,
    null,
    null,
    null,
  ]);
  assert.equal(variablesOf(fileOf({ ...INFOCOM_STORY, version: 4 })), [null, null, null, null]);
});

for (const [version, grammar] of [
  [3, 1],
  [5, 1],
  [5, 2],
  [8, 2],
]) {
  testIf(hasInform6)(`Inform 6's version ${version}, with grammar ${grammar}, plays and shows its world`, () => {
    const file = compileInform6(DEPOT, [`-v${version}`, "-Cu", "-~S", `$#GRAMMAR=${grammar}`]);
    const game = startFile(file);
    assert.is(spaced(game.turn.text), "5040 -3 -1 abé (crate) 40 brass lamp 3 (self object) 3");
    assert.is(game.send("TAKE lamp").text, "lamp 0");

    const facts = factsOf(file);
    assert.equal(grammarOf(facts), [
      "put: [something preferably held] in [something], [someone] [something] [anything]",
      "score! ",
      "take,grab: [things], up [something]",
    ]);
    assert.equal(facts.objects[4], { value: 9, name: "wooden crate", nouns: ["crate", "wooden"], adjectives: [] });
    assert.equal([facts.directions, facts.scratchAttributes], [["north", "up"], [1]]);
    assert.equal(variablesOf(file), version === 3 ? [0, 1, 2, 3] : [null, null, null, 3]);
  });
}

test.run();

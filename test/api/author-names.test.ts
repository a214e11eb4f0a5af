// The index of the author's names: what the linker puts in it, and that a damaged one is refused.

import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  type AuthorIndex,
  decodeAuthorIndex,
  decodeBibliography,
  encodeAuthorIndex,
  functionNames,
} from "../../src/image/author-index.js";
import { readInter } from "../../src/inter/read.js";
import type { InterSymbol } from "../../src/inter/tree.js";
import { authorNames } from "../../src/link/author-names.js";
import { toInter } from "../support/notation.js";
import { mockOrchard } from "./mock-orchard.js";
import { codeOf } from "./support.js";

/** Stands in for the linker: a thing's value is its place in `things`, from 1. */
function indexOf(inter: Uint8Array): { index: AuthorIndex; things: (InterSymbol | string)[] } {
  const things: (InterSymbol | string)[] = [""];
  const number = (thing: InterSymbol | string): number =>
    things.includes(thing) ? things.indexOf(thing) : things.push(thing) - 1;
  const globalIndex = (symbol: InterSymbol) => (symbol.definition?.kind === "variable" ? number(symbol) : undefined);
  return { index: authorNames(readInter(inter), { valueOf: number, stringValue: number, globalIndex }), things };
}

const { index, things } = indexOf(mockOrchard(4));

test("rules, phrases and texts, the author's before the library's", () => {
  const rows = index.code.map(({ sort, name, own, texts, spelledTexts }) => [
    `${own ? "own" : "library"} ${sort}: ${name}`,
    ...texts.map((value) => things[value]),
    ...spelledTexts,
  ]);
  assert.equal(rows, [
    ["own rule: bell ringing rule", "Dong "],
    ["own phrase: to applaud (someone - a person) loudly", "Bravo, "],
    ["own definition: the definition of seedy"],
    ["own data: Table of Cries", "Apples!"],
    ["own data: the printed name of Lane", "Muddy Lane"],
    ["own data: the description of russet apple", "Still rough.", "Rough."],
    ["own data: the description of Orchard", "Old trees stand in rows."],
    ["own data: the description of coin", "Just a coin."],
    ["own data: the description of ghost"],
    ["own data: the motto of russet apple", "Picked on turn "],
    ["library rule: standard taking rule", "Taken."],
  ]);
});

test("functions are named for traces", () => {
  const names = [...functionNames(index)].map(([value, name]) => `${(things[value] as InterSymbol).name}: ${name}`);
  for (const expected of [
    "call: bell ringing rule",
    "call: the definition of seedy",
    "SayMotto: part of the motto of russet apple",
  ]) {
    assert.ok(names.includes(expected), expected);
  }
});

test("actions, grammar and test scripts", () => {
  const orchard = index.objects.find(({ name }) => name === "Orchard");
  assert.equal(
    index.grammar.map(({ text, action }) => [text, index.actions[action].name]),
    [["ring", "ringing"]],
  );
  assert.equal(index.tests, [{ name: "me", script: "ring/take apple", place: orchard?.value, holding: [] }]);
});

test("a handwritten function is named by its identifier", () => {
  const handwritten = indexOf(Buffer.from(toInter({ main: '(!print "Hello")' })));
  const [{ name, own, texts }] = handwritten.index.code;
  assert.equal([name, own, texts.map((value) => handwritten.things[value])], ["Main", true, ["Hello"]]);
});

test("the index survives storage", () => {
  assert.equal({ ...decodeAuthorIndex(encodeAuthorIndex(index)), sections: [] }, { ...index, sections: [] });
});

test("the bibliography is read without the rest", () => {
  const bibliography = { title: "Two\nLines", author: "Zoë", ifid: null };
  assert.equal(decodeBibliography(encodeAuthorIndex({ ...index, ...bibliography }).subarray(0, 100)), bibliography);
});

const [firstKind] = index.kinds;
const DAMAGE: Readonly<Record<string, Partial<AuthorIndex>>> = {
  "an object of a missing kind": { objects: [{ ...index.objects[0], kind: 999 }] },
  "a kind that is its own superkind": { kinds: index.kinds.map((kind, base) => ({ ...kind, base })) },
  "kinds nested too deeply": {
    kinds: Array.from({ length: 200 }, (_, depth) => ({ ...firstKind, base: depth === 0 ? null : depth - 1 })),
  },
  "grammar for a missing action": { actions: [] },
  "a value that is no integer": { kit: [{ name: "worn", value: 0.5 }] },
};

for (const [name, damage] of Object.entries(DAMAGE)) {
  test(`refuses ${name}`, () => {
    assert.is(
      codeOf(() => decodeAuthorIndex(encodeAuthorIndex({ ...index, ...damage }))),
      "FILE_DAMAGED",
    );
  });
}

test.run();

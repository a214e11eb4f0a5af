// The conformance runner's own judgement: what it takes a story and its commands to be, and what counts as agreeing.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { scratchFolder } from "../support/paths.js";
import { commandsFor, findCases } from "./cases.js";
import { compareExactly, compareIgnoringLayout, compareSameFile, FATAL_ERROR } from "./compare.js";
import { storyTextFromFrotz } from "./frotz.js";

test("an example's story is its first pasted block and the continuations", () => {
  const text = "* Title\n\nProse.\n\t{*}One.\n\n\t\tTwo.\nProse.\n\tAside.\n\t{**}Three.\n\t{*}Other.\n\t{**}More.\n";
  const cases = findCases(scratchFolder({ "A.txt": text, "B.txt": "* Title\n\nOnly prose.\n" }));
  assert.equal(
    cases.map(({ source }) => source),
    ["One.\n\n\tTwo.\nThree.\n"],
  );
});

test("a header is read and removed, and a script file gives the commands", () => {
  const files = { "A.txt": "Test: A\nLanguage: Basic\n\nTo begin: stop.\n", "A--S.txt": "n\ns\n", "A--I.txt": "ideal" };
  const [story, ...others] = findCases(scratchFolder(files));
  assert.equal(
    [story.source, story.basic, commandsFor(story, false), others],
    ["To begin: stop.\n", true, ["n", "s"], []],
  );
});

test("Test scripts are typed out for a release build alone", () => {
  const source = 'Test me with "look / test more / say a[/]b".\nTest more with "bob[\']s hat / test me".';
  const [story] = findCases(scratchFolder({ "a.ni": source }));
  assert.equal(commandsFor(story, false), ["test me", "quit", "y"]);
  assert.equal(commandsFor(story, true), ["look", "bob's hat", "say a/b", "quit", "y"]);
});

for (const [name, compare, reference, ours, line] of [
  ["the same text", compareExactly, "a\nb", "a\nb", undefined],
  ["a trailing space", compareExactly, "a\nb", "a\nb ", 2],
  ["an early end", compareExactly, "a\nb", "a", 2],
  ["a late end", compareExactly, "a", "a\n", 2],
  [
    "another interpreter",
    compareExactly,
    "Interpreter version 0.6.1 / VM 3",
    "Interpreter version 1.0.0 / VM 3",
    undefined,
  ],
  ["another machine", compareExactly, "Interpreter version 0.6.1 / VM 3", "Interpreter version 0.6.1 / VM 4", 1],
  ["an address", compareExactly, "(object number 548589)", "(object number 231661)", undefined],
  ["a small number in its place", compareExactly, "(object number 0)", "(object number 3)", 1],
  ["an address, in the same file", compareSameFile, "(object number 548589)", "(object number 231661)", 1],
  ["a fatal error on both sides", compareSameFile, "a\nGlulxe fatal error: No. (0)\n", `a\n${FATAL_ERROR}`, undefined],
  ["a fatal error on one side", compareSameFile, "a\nGlulxe fatal error: No. (0)\n", "a\n", 2],
  ["wrapping, for Frotz", compareIgnoringLayout, "a b\nc", "\na b c", undefined],
  ["a word, for Frotz", compareIgnoringLayout, "a b\nc", "a b d", 2],
] as const) {
  test(`${name}: ${line ? `differs at line ${line}` : "agrees"}`, () =>
    assert.is(compare(reference, ours)?.line, line));
}

test("Frotz's status line, line types and replies are removed", () => {
  const output =
    "   Lab\n. \n  Title\n> >Compression mode SPANS, hiding top 1 lines\n> >Line-type display OFF\n>Taken.\n";
  assert.is(storyTextFromFrotz(output, false), "Title\n>Taken.\n");
});

test.run();

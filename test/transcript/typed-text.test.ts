// Texts that look alike: which count as the same, and what a report says of the rest.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { recordTranscript } from "../../src/transcript/index.js";
import { hiddenDifference } from "../../src/transcript/look-alike.js";
import { gadget, runFile } from "./gadget.js";

const TEXT = "un éclair";
const FORMS = [TEXT.normalize("NFD"), TEXT.replace(" ", "\u00a0"), TEXT.replace("cl", "c\u200bl")];

const FILES: Readonly<Record<string, (text: string) => string>> = {
  "a.regtest": (text) => `* a\n> echo ${text}\n{count=2} ${TEXT}\n> echo ${TEXT}\n${text}\n/^${text}$`,
  "a.transcript": (text) => recordTranscript(gadget, [`echo ${TEXT}`]).replaceAll(TEXT, text),
  "a.skein": (text) => `<Skein rootNode="a"><item nodeId="a"><children><child nodeId="b"/></children></item>
    <item nodeId="b"><command>echo ${text}</command><commentary>${text}</commentary></item></Skein>`,
};
for (const [name, make] of Object.entries(FILES)) {
  test(`${name} may hold any form of an accent or a space`, async () => {
    for (const form of FORMS) assert.equal((await runFile(name, make(form))).results[0].failures, []);
  });

  test(`${name} is told of a difference that cannot be seen`, async () => {
    const contents = make(TEXT).replace(/(?<=^|\n|<commentary>)un éclair/, "un écl\u200dair");
    const [{ message }] = (await runFile(name, contents)).results[0].failures;
    assert.match(message, 'after "un écl", the test has a zero-width joiner and the story has nothing');
  });
}

const DIFFERENCES: readonly (readonly [string, string, string | undefined])[] = [
  ["it’s", "it's", 'after "it", the test has ’ (U+2019) and the story has a straight apostrophe'],
  ["a  b", "a b", 'after "a", the test has 2 spaces and the story has a space'],
  ["a b", "a\tb", 'after "a", the test has a space and the story has a tab'],
  ["сat", "cat", "at the start, the test has с (U+0441) and the story has c (U+0063)"],
  ["cat", "cot", undefined],
];
for (const [expected, actual, said] of DIFFERENCES) {
  test(`${expected} against ${actual}`, () =>
    assert.is(hiddenDifference(expected, actual), said && `the two only look alike: ${said}`));
}

test.run();

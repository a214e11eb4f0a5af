// Skeins, in the forms that the Inform apps write.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { gadgetInter, runFile } from "./gadget.js";

function item(id: string, command: string, fields = "", children: readonly string[] = []): string {
  const list = children.map((child) => `<child nodeId="${child}"/>`).join("");
  return `<item nodeId="${id}"><command xml:space="preserve">${command}</command>${fields}<children>${list}</children></item>\n`;
}

const blessed = (text: string): string => `<commentary xml:space="preserve">${text}</commentary>`;

function skein(items: readonly string[], generator = "Inform Mac Client (1.82)"): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<Skein rootNode="root" xmlns="http://www.logicalshift.org.uk/IF/Skein"><generator>${generator}</generator>
${items.join("")}</Skein>`;
}

/** One thread, of commands with their blessed texts. */
function thread(knots: readonly (readonly [string, string])[], generator?: string): string {
  const next = (index: number): string[] => (index < knots.length ? [`n${index}`] : []);
  const items = knots.map(([command, text], index) => item(`n${index}`, command, blessed(text), next(index + 1)));
  return skein([item("root", "- start -", "", next(0)), ...items], generator);
}

test("each thread is a test, and one with no blessed text is unchecked", async () => {
  const { results } = await runFile(
    "Skein.skein",
    skein([
      item("root", "- start -", "", ["good", "bad", "seen", "arm", "won"]),
      item("good", "echo a &amp; b", `${blessed("a &amp;\r b\n\n&gt;")}<annotation>the good one</annotation>`),
      item("bad", "echo one", `<result>one</result>${blessed("two\n\n&gt;")}`),
      item("seen", "echo one", `<result>one\n\n&gt;</result>${blessed("")}`),
      item("arm", "arm", "", ["problem"]),
      item("problem", "problem"),
      item("won", "quit", `${blessed("Goodbye.")}<annotation>***</annotation>`),
    ]),
  );
  assert.equal(
    results.map(({ name, status, line }) => `${line} ${name}: ${status}`),
    [
      "4 the good one: passed",
      "8 echo one: failed",
      "11 echo one (2): unchecked",
      "15 arm / problem: failed",
      "16 winning thread: passed",
    ],
  );
  assert.equal([results[1].failures[0].expected, results[1].failures[0].actual], ["two", "one"]);
});

const THREADS: Readonly<Record<string, string>> = {
  "a key": thread([
    ["key", ""],
    ["x", "key 120"],
  ]),
  "Return, as the macOS app stores it": thread([
    ["key", ""],
    ["", "key -6"],
  ]),
  "Return, which the Linux app leaves out": thread(
    [
      ["key", "Press a key."],
      ["echo one", "one"],
    ],
    "Inform 7",
  ),
  "a key that the Windows app names": thread([
    ["key", ""],
    ["[esc]", "key -8"],
  ]),
  "the Linux app's escapes": thread([["echo \\303\\251 \\\\", "é \\"]], "Inform 7"),
  "a backslash from another app": thread([["echo \\303", "\\303"]]),
  "file dialogs": thread([
    ["file", "existed 0"],
    ["file", "existed 1"],
  ]),
  "a thread of thousands of knots": thread(Array.from({ length: 3000 }, () => ["arm", "Armed."] as const)),
};
for (const [name, xml] of Object.entries(THREADS)) {
  test(`plays ${name}`, async () => assert.is((await runFile("Skein.skein", xml)).results[0].status, "passed"));
}

const pausing = await loadStory(new TextEncoder().encode(gadgetInter("", "key")));

/** The root's blessed text and the next knot's command, for a story whose opening waits for a key. */
const LINUX_OPENINGS: readonly (readonly [string, string, string])[] = [
  ["key -6", "arm", "passed"],
  ["key 32", "arm", "failed"],
  ["Welcome to the gadget. Press a key.", " ", "passed"],
];
for (const [text, command, status] of LINUX_OPENINGS) {
  test(`a Linux root of "${text}" before "${command}" has ${status}`, async () => {
    const xml = skein([item("root", "- start -", blessed(text), ["next"]), item("next", command)], "Inform 7");
    assert.is((await runFile("Skein.skein", xml, { game: pausing })).results[0].status, status);
  });
}

const MALFORMED: readonly (readonly [string, RegExp])[] = [
  ["<Skein>\n<item></Skein>", /line 2: this is not well-formed XML/],
  ["<plist/>", /not a skein/],
  ["<Skein/>", /no rootNode/],
  ["<a>".repeat(50_000), /nested too deeply/],
  ['<!DOCTYPE Skein [<!ENTITY e "text">]><Skein>&e;</Skein>', /not well-formed/],
  [skein(["<item/>"]), /line 3: an <item> has no nodeId/],
  [skein([item("root", ""), item("root", "")]), /line 4: two items/],
  [skein([item("root", "", "", ["lost"])]), /line 3: no <item> has the nodeId "lost"/],
  [skein([item("root", "", "", ["root"])]), /appears twice/],
];
for (const [xml, message] of MALFORMED) {
  test(`refuses with ${message}`, async () =>
    assert.match((await runFile("Skein.skein", xml)).problems[0].message, message));
}

test.run();

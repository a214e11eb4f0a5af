// Golden transcripts: the format, recording, and updating.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { decodeText, splitLines } from "../../src/base/text.js";
import { formatGolden, parseGolden } from "../../src/transcript/golden.js";
import { recordTranscript, runTests } from "../../src/transcript/index.js";
import { withoutBuildDetails, withoutPrompt } from "../../src/transcript/story-text.js";
import { projectRoot, scratchFolder } from "../support/paths.js";
import { fromInter, gadget, gadgetInter, runFile } from "./gadget.js";

const HEADER = "#! interplay transcript 1\n";
const OPENING = `${HEADER}Welcome to the gadget.\n`;

test("the version 1 transcript of the bundled story passes", async () => {
  const { results, problems } = await runTests(join(projectRoot, "test/fixtures/v1/lighthouse.transcript"));
  assert.equal([problems, results.map(({ status }) => status)], [[], ["passed"]]);
});

test("a recording reads like play", () => {
  const commands = ["echo > one|# two|\\|~[0m", "", "key", "", "file", "slot", "link", ">{hyperlink} 7", "clock"];
  const expected = String.raw`#! interplay transcript 1
#! game: ../gadget.intert
#! seed: 1
#! clock: 2000-01-01T12:00:00Z

Welcome to the gadget.

> echo > one|# two|\\|~[0m
\> one
\# two
\\
\u{1b}[0m

>

> key
Press a key.

>{char} return
key -6

> file

>{fileref_prompt} slot
existed 0

> link
Try the brass door.

>{hyperlink} 7
link 7

> clock
hour 262980
`;
  assert.is(recordTranscript(gadget, commands, { game: "../gadget.intert" }), expected);
});

test("whatever a story prints is read back, through any line ends and trailing spaces", () => {
  const pieces = [
    ">",
    "#",
    "#!",
    "\\",
    "\\u{41}",
    "u{41}",
    "\n",
    "\r",
    " ",
    "\t",
    "\0",
    "\x85",
    "\ufeff",
    "\u2028",
    "\ud800",
    "é",
    "😀",
    "{char}",
    "a",
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(""));
  const property = fc.property(
    text,
    text,
    text,
    fc.constantFrom("\n", "\r", " \r\n"),
    (opening, typed, reply, lineEnd) => {
      const input = { kind: "line", text: typed.trim() } as const;
      const file = formatGolden({ seed: 1, clock: 0 }, [
        { input: null, reply: opening },
        { input, reply },
      ]);
      const { sections } = parseGolden(splitLines(decodeText(Buffer.from(file.replaceAll("\n", lineEnd)))));
      const read = sections.map((section) => [section.input, section.reply]);
      assert.equal(read, [
        [null, withoutPrompt(opening)],
        [input, withoutPrompt(reply)],
      ]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

const recorded = recordTranscript(gadget, ["echo café €5", "random"], { seed: 9 });
const SAVED_FORMS: Readonly<Record<string, string | Uint8Array>> = {
  "a byte-order mark": `\ufeff${recorded}`,
  "UTF-16": Buffer.from(`\ufeff${recorded}`, "utf16le"),
  "Windows-1252": Buffer.from(recorded.replaceAll("€", "\x80"), "latin1"),
  "CRLF and trailing spaces": recorded.replaceAll("\n", "  \r\n"),
  "no final line break": recorded.trimEnd(),
  "comments and blank lines": `\n${recorded.replaceAll("\n", "\n# a note\n\n")}`,
};
for (const [form, contents] of Object.entries(SAVED_FORMS)) {
  test(`passes with ${form}`, async () => assert.is((await runFile("a.txt", contents)).results[0].status, "passed"));
}

test("a difference gives the command, its line and both texts", async () => {
  const { results } = await runFile("a.transcript", `${OPENING}\n> echo one two\none  two\n`);
  const { line, command, expected, actual } = results[0].failures[0];
  assert.equal([line, command, expected, actual], [4, "> echo one two", "one  two", "one two"]);
});

test("a reply holds what the story wiped, though a transcript may leave that out", async () => {
  const story = await fromInter(
    gadgetInter().replace(
      /(\t+)inv \/main\/Glk\n\t+val 0x2A\n\t+val \/main\/story/,
      '$1inv !print\n$1\tval "Gone."\n$&',
    ),
  );
  assert.match(recordTranscript(story, ["wipe"]), "> wipe\nGone.\nWiped.\n");
  const verdict = async (reply: string) =>
    (await runFile("a.transcript", `${OPENING}> wipe\n${reply}`, { game: story })).results[0].status;
  assert.equal(await Promise.all(["Gone.\nWiped.", "Wiped.", "Here.\nWiped."].map(verdict)), [
    "passed",
    "passed",
    "failed",
  ]);
});

test("the screen and its media are the file's", async () => {
  const view = (settings: string) =>
    runFile("a.transcript", `${HEADER}${settings}Welcome to the gadget.\n> view\nNo graphics.`);
  assert.equal(
    [(await view("#! screen: 40x20\n")).results[0].status, (await view("#! media: yes\n")).results[0].status],
    ["passed", "failed"],
  );
});

test("the seed and the clock are the file's", async () => {
  assert.is((await runFile("a.transcript", recorded.replace("seed: 9", "seed: 8"))).results[0].status, "failed");
  const later = `${HEADER}#! clock: 1970-01-01T07:00:00+02:00\nWelcome to the gadget.\n> clock\nhour 5`;
  assert.is((await runFile("a.transcript", later)).results[0].status, "passed");
});

test("the banner's date and compiler do not count, but its release number does", () => {
  const banner = withoutBuildDetails("Release 1 / Serial number 240101 / Inform 7 v10.1.2 / D");
  assert.is(withoutBuildDetails("Release 1 / Serial number 250607 / Inform 7 v10.2.0"), banner);
  assert.is.not(withoutBuildDetails("Release 2 / Serial number 240101 / Inform 7 v10.1.2 / D"), banner);
});

const MALFORMED: readonly (readonly [string, RegExp])[] = [
  ["> look", /line 1: a golden transcript begins/],
  ["#! interplay transcript 2", /line 1: this transcript is of version 2/],
  [`${HEADER}#! colour: red`, /line 2: "colour" is not a setting/],
  [`${HEADER}#! clock: 2000-01-01T12:00:00`, /line 2: the clock must be/],
  [`${HEADER}#! screen: wide`, /line 2: the screen must be/],
  [`${OPENING}#! seed: 2`, /line 3: .* must come before/],
  [`${OPENING}>{wave}`, /line 3: \{wave\} is not a kind of input/],
];
for (const [text, message] of MALFORMED) {
  test(`refuses ${JSON.stringify(text)}`, async () =>
    assert.match((await runFile("a.transcript", text)).problems[0].message, message));
}

async function update(text: string): Promise<[string, string]> {
  const file = join(scratchFolder({ "a.transcript": text }), "a.transcript");
  const { results } = await runTests(file, { game: gadget, update: true });
  return [results[0].status, readFileSync(file, "utf8")];
}

test("updating replaces replies, and keeps comments and line ends", async () => {
  const file = (first: string, second: string) =>
    `${OPENING}\n> echo new\n# why\n${first}\n\n# next\n> echo added\n${second}\n> echo same\nsame  \n`.replaceAll(
      "\n",
      "\r\n",
    );
  assert.equal(await update(file("old\nolder", "")), ["passed", file("new", "added\n")]);
});

test("a transcript that cannot be played to its end is not updated", async () => {
  const text = `${OPENING}> arm\nwrong\n> divide\nblessed\n`;
  assert.equal(await update(text), ["failed", text]);
});

test.run();

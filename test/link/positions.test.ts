// Where rules, phrases and texts are written, from Inter shaped as each release of Inform writes it.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { functionTable, sourceTable } from "../../frontends/cli/inspect/code.js";
import { linkInter } from "../../src/host/link-inter.js";
import { decodeAuthorIndex, functionPositions } from "../../src/image/author-index.js";
import { readImage } from "../../src/image/read.js";
import { readInter } from "../../src/inter/read.js";
import { SourceLocator } from "../../src/link/source-positions.js";
import { toInter } from "../support/notation.js";
import { writeBinaryInter } from "../support/write-binary-inter.js";

interface Rule {
  /** A phrase's starts with "to". */
  readonly preamble: string;
  readonly says?: string;
  /** Inform's number for its first word. */
  readonly at?: number;
  readonly provenance?: string;
}

const indent = (lines: readonly string[]): string[] => lines.map((line) => `\t${line}`);

function rulePackage({ preamble, says = "", at = 1, provenance }: Rule, number: number): string[] {
  const body = [...(provenance ? [`provenance ${provenance}`] : []), "inv !print", `\tval "${says}"`];
  const code = (wrapper: string) => [
    `package ${wrapper} _function`,
    ...indent([`package f${number} _code`, "\tcode", ...indent(indent(body))]),
  ];
  if (preamble.startsWith("to ")) {
    const request = [
      "package request _request",
      ...indent([`constant ^phrase_syntax = "${preamble}"`, ...code("phrase_fn")]),
    ];
    return [`package phrase${number} _to_phrase`, ...indent(request)];
  }
  const metadata = [`^name = "${preamble}"`, `^preamble = "${preamble}"`, `^at = ${at}`];
  const value = `constant ^value = /main/source_text/rule${number}/rule_fn/f${number}`;
  return [
    `package rule${number} _rule`,
    ...indent([...metadata.map((each) => `constant ${each}`), value, ...code("rule_fn")]),
  ];
}

function interOf(rules: readonly Rule[], isDebug = true): Uint8Array {
  const data = [
    "package architectural _linkage",
    `\tconstant ${isDebug ? "DEBUG" : "RELEASE"} = 1`,
    "package source_text _module",
    ...indent(["constant ^category = 1", ...rules.flatMap(rulePackage)]),
  ];
  const origins = [
    'origin @story "/tmp/x/Cave.inform/Source/story.ni"',
    'origin @own "C:\\\\x\\\\Cave.materials\\\\Extensions\\\\Me\\\\Bells.i7x"',
    'origin @installed "/home/me/Inform/Extensions/You/Doors.i7x"',
  ];
  return Buffer.from(`${origins.join("\n")}\n${toInter({ main: "", data: data.join("\n") })}`);
}

function imageOf(inter: Uint8Array, source?: string) {
  return readImage(linkInter(inter, 32, source === undefined ? [] : [{ path: "cave.ni", text: source }]));
}

/** For each rule, its line and then that of its text; "-" for none. */
function lines(rules: readonly Rule[], source: string): string {
  const { code } = decodeAuthorIndex(imageOf(interOf(rules), source).authorIndex);
  const show = (place: { line: number } | null | undefined) => place?.line ?? "-";
  return code.map(({ position, textPositions = [] }) => [position, ...textPositions].map(show).join("/")).join(" ");
}

const turn = (says: string, at: number): Rule => ({ preamble: "Every turn", says, at });
const JUMP = { preamble: "Instead of jumping", says: "It's high." };

// biome-ignore format: a table
const CASES: readonly (readonly [name: string, source: string, rules: readonly Rule[], found: string])[] = [
  ["a rule and its text", '"Cave"\n\nINSTEAD of\n jumping:\n\tsay "[b]It[r]";\n\tsay "It\'s high."', [JUMP], "3/6"],
  ["other line ends", '"Cave"\r\n\rInstead of jumping, say "It\'s high."', [JUMP], "3/3"],
  ["a rule after a text that ends a sentence", 'A room. "Dark."\nInstead of jumping: say "It\'s high."', [JUMP], "2/2"],
  ["a text of several lines", 'Instead of jumping: say "Oh[if x]\n\nIt\'s high."', [JUMP], "1/3"],
  [
    "not what is in a comment, a text, Inform 6 code or documentation",
    '[a [b]. Instead of jumping: "]\n"x. Instead of jumping: y".\n(- ; Instead of jumping: -).\nInstead of jumping: stop.\n---- DOCUMENTATION ----\n\nInstead of jumping: stop.',
    [JUMP], "4/-",
  ],
  ["namesakes, by their order", 'Every turn: say "A".\nEvery turn: say "B".', [turn("B", 9), turn("A", 2)], "2/2 1/1"],
  ["a namesake of one left out, by its text", 'Every turn: say "A".\nEvery turn: say "B".', [turn("B", 9)], "2/2"],
  ["no namesake of one left out, if they read alike", 'Every turn: say "A".\nEvery turn: say "A".', [turn("A", 9)], "-"],
  ["nothing for what is not in the source", "Instead of jumping up: stop.", [JUMP], "-"],
  ["a named phrase", "\nTo cheer (x - a thing) (this is cheering): stop.", [{ preamble: "to cheer ( x - a thing )" }], "2"],
  [
    "the namesake above the statement that Inform 10.2 names",
    "Every turn: stop.\nEvery turn:\n\n\tstop.\nEvery turn: stop.",
    [{ preamble: "Every turn", provenance: "@story 4" }], "2",
  ],
];

for (const [name, source, rules, found] of CASES) test(`finds ${name}`, () => assert.is(lines(rules, source), found));

test("properties that read alike are told apart by their sentences, or not at all", () => {
  const source = 'The Hall is a room. "Bare."\nThe description of the Attic is "Bare."\nUp is the Loft. "Bare."';
  const locator = new SourceLocator([{ path: "cave.ni", text: source }], []);
  const lineOf = (owner: string) => {
    const property = { name: "description", owner };
    return locator.locate({ home: undefined, code: undefined, isOwn: true, texts: ["Bare."], property }).position?.line;
  };
  assert.equal(["Hall", "Attic", "Loft"].map(lineOf), [1, 2, undefined]);
});

test("inspect lists rules and texts by their lines", () => {
  const image = imageOf(interOf([turn("B", 9), turn("A", 2)]), 'Every turn: say "A".\nEvery turn:\n\tsay "B".');
  const names = decodeAuthorIndex(image.authorIndex);
  const rows = [
    "cave.ni:1  rule  Every turn",
    'cave.ni:1  text  "A"',
    "cave.ni:2  rule  Every turn",
    'cave.ni:3  text  "B"',
  ];
  assert.is(sourceTable(image, names), `${rows.join("\n")}\n`);
  assert.match(functionTable(image, names), /^\d+ +f0 +Every turn +cave\.ni:2$/m);
});

const PLACED = ["@story 7", "@own 8", "@installed 9"].map((provenance) => ({ ...JUMP, provenance }));

test("Inter alone gives positions within the project, and no path of the author's computer", () => {
  for (const inter of [interOf(PLACED), writeBinaryInter(readInter(interOf(PLACED)), "8.0.0")]) {
    assert.equal(
      [...functionPositions(decodeAuthorIndex(imageOf(inter).authorIndex)).values()],
      [
        { path: "Cave.inform/Source/story.ni", line: 7 },
        { path: "Cave.materials/Extensions/Me/Bells.i7x", line: 8 },
      ],
    );
  }
});

test("a release build holds no position", () => {
  const { authorIndex } = imageOf(interOf(PLACED, false), "Instead of jumping: stop.");
  assert.not.match(Buffer.from(authorIndex).toString(), /\.ni|\.i7x/);
});

test("positions do not change a story's id", () => {
  const [bare, placed] = [imageOf(interOf([JUMP])), imageOf(interOf([PLACED[0]]), "Instead of jumping: stop.")];
  assert.not.equal(placed.authorIndex, bare.authorIndex);
  assert.is(placed.fingerprint, bare.fingerprint);
});

test.run();

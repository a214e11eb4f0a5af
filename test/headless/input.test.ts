// Reading lines and JSON from standard input, however it is encoded and however it arrives.

import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { StandardIo } from "../../frontends/headless/io.js";
import { MAX_EVENT_LENGTH, readJsonObjects } from "../../frontends/headless/json-reader.js";
import { LineReader } from "../../frontends/headless/line-reader.js";
import { MAX_LINE_BYTES, MAX_UTF16_BYTES } from "../../src/host/line-splitter.js";
import { throwsCode } from "../glk/rig.js";
import { scratchFolder } from "../support/paths.js";

function inChunks(bytes: Uint8Array, size: number): { read(): Uint8Array | undefined } {
  let offset = 0;
  return {
    read() {
      offset += size;
      return offset - size < bytes.length ? bytes.subarray(offset - size, offset) : undefined;
    },
  };
}

function linesOf(bytes: Uint8Array, size: number): string[] {
  const reader = new LineReader(inChunks(bytes, size));
  const lines: string[] = [];
  for (let line = reader.next(); line !== undefined; line = reader.next()) lines.push(line);
  return lines;
}

const ENCODINGS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text.replace("€", "\x80"), "latin1"),
};

for (const [name, encode] of Object.entries(ENCODINGS)) {
  test(`lines in ${name} are read with any line ends, in chunks of any size`, () => {
    const lines = ["look", "", "pay café 5€", "last"];
    for (const end of ["\n", "\r\n", "\r"]) {
      for (const size of [1, 2, 3, 1000]) {
        for (const last of ["", end]) assert.equal(linesOf(encode(lines.join(end) + last), size), lines);
      }
    }
  });
}

test("an endless line is cut, and endless binary input is refused", () => {
  const [long, next] = linesOf(Buffer.from(`${"x".repeat(3 * MAX_LINE_BYTES)}\nnext`), 1 << 16);
  assert.equal([long.length, next], [MAX_LINE_BYTES, "next"]);
  const zeros = new Uint8Array(MAX_UTF16_BYTES / 8);
  throwsCode(() => new LineReader({ read: () => zeros }).next(), "FILE_TOO_LARGE", "standard input");
});

const JSON_ROWS: [input: string, items: unknown[]][] = [
  ['\ufeff{"a":1}{"b":\r\n{"c":"}\\"😀\\\\"}}\n\n', [{ a: 1 }, { b: { c: '}"😀\\' } }]],
  ['look {x}\n{"a":1}', ["must be a JSON object", { a: 1 }]],
  ['{a}{"a":1}', ["not valid JSON", { a: 1 }]],
  ['{"a\n{"a":1}', ["not closed", { a: 1 }]],
  ['{"a":', ["middle of an event"]],
  [`{"a":"${"x".repeat(MAX_EVENT_LENGTH)}"}{}`, ["at most", {}]],
];

for (const [input, expected] of JSON_ROWS) {
  test(`JSON objects are found in ${JSON.stringify(input.slice(0, 40))}`, () => {
    const items = [...readJsonObjects(inChunks(Buffer.from(input), input.length > 100 ? 1 << 16 : 1))];
    assert.is(items.length, expected.length);
    for (const [index, item] of items.entries()) {
      if ("problem" in item) assert.match(item.problem, expected[index] as string);
      else assert.equal(item.value, expected[index]);
    }
  });
}

test("JSON may be UTF-16, as PowerShell saves it", () => {
  assert.equal(
    [...readJsonObjects(inChunks(Buffer.from('\ufeff{"a":"é"}\r\n', "utf16le"), 3))],
    [{ value: { a: "é" } }],
  );
});

test("output is held back until input is needed, and each warning is given once", () => {
  const folder = scratchFolder({ in: "look\n" });
  const descriptors = [
    ["in", "r"],
    ["out", "w"],
    ["err", "w"],
  ].map(([name, mode]) => openSync(join(folder, name), mode));
  const contents = (name: string): string => readFileSync(join(folder, name), "utf8");
  const io = new StandardIo(...descriptors);
  io.write(">");
  assert.is(contents("out"), "");
  assert.equal([String(io.read()), contents("out"), io.read(), io.showsTyping], ["look\n", ">", undefined, false]);
  for (const message of ["a\x1b\nb", "a\x1b\nb"]) io.warn(message);
  assert.is(contents("err"), "interplay: a b\n");
  for (const descriptor of descriptors) closeSync(descriptor);
});

test.run();

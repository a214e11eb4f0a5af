import { test } from "uvu";
import * as assert from "uvu/assert";
import { decodeText, splitLines } from "../../src/base/text.js";
import { normaliseTyped } from "../../src/base/typed-text.js";

const SAMPLE = "say “café” ☃ 😀\n";
const littleEndian = (text: string) => Buffer.from(text, "utf16le");
const bigEndian = (text: string) => littleEndian(text).swap16();

const encodings: [name: string, bytes: Uint8Array, text: string][] = [
  ["nothing", Buffer.alloc(0), ""],
  ["UTF-8", Buffer.from(SAMPLE), SAMPLE],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${SAMPLE}`), SAMPLE],
  ["UTF-8 with a stray NUL", Buffer.from("open the old door\0 slowly\n"), "open the old door\0 slowly\n"],
  ["UTF-8 with a stray byte", Uint8Array.of(0xc3, 0xa9, 0x20, 0xff), "é \ufffd"],
  ["UTF-16LE with a mark", littleEndian(`\ufeff${SAMPLE}`), SAMPLE],
  ["UTF-16BE with a mark", bigEndian(`\ufeff${SAMPLE}`), SAMPLE],
  ["UTF-16LE", littleEndian(SAMPLE), SAMPLE],
  ["UTF-16BE", bigEndian(SAMPLE), SAMPLE],
  ["one letter of UTF-16", littleEndian("n"), "n"],
  ["Cyrillic UTF-16", littleEndian("взять лампу\r\n"), "взять лампу\r\n"],
  ["Windows-1252", Uint8Array.of(0x93, 0x63, 0xe9, 0x94, 0x80, 0x9f, 0x81), "“cé”€Ÿ\x81"],
];

for (const [name, bytes, text] of encodings) {
  test(`decodes ${name}`, () => assert.is(decodeText(bytes), text));
}

const lineEnds: [text: string, lines: string[]][] = [
  ["", []],
  ["\n", [""]],
  ["a\nb", ["a", "b"]],
  ["a\r\n\r\nb\r\n", ["a", "", "b"]],
  ["a\rb\nc\r\n\r", ["a", "b", "c", ""]],
];

for (const [text, lines] of lineEnds) {
  test(`splits ${JSON.stringify(text)}`, () => assert.equal(splitLines(text), lines));
}

test("typed text that looks the same becomes the same", () => {
  assert.is(normaliseTyped("take\u00a0e\u0301\u00adclair\u200b"), "take éclair");
  assert.is(normaliseTyped("\ufeffe\u200b\u0301\u3000x"), "é x");
  for (const kept of ["take  lamp\t", "👩\u200d🚀", "½ ﬁ “x”"]) assert.is(normaliseTyped(kept), kept);
});

test.run();

// Which Glulx files are taken, what their images hold, and Quetzal's container.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { FileError, type FileErrorCode } from "../../src/base/errors.js";
import { decodeBibliography } from "../../src/image/author-index.js";
import { HeaderField } from "../../src/image/glulx-header.js";
import { readImage } from "../../src/image/read.js";
import { writeStoryImage } from "../../src/image/story-image.js";
import { compressMemory, expandMemory, readQuetzal, writeQuetzal } from "../../src/lift/quetzal.js";
import { assemble, withChecksum } from "./assemble.js";

const PLAIN = assemble({ rom: "main: function 0; return 0", ram: "words 1" });
/** With the block that Inform puts after the header: release 7, serial 24.101. */
const BY_INFORM = assemble({
  rom: "bytes 'I 'n 'f 'o; words 0 0 0; bytes 0 7 '2 '4 '. '1 '0 '1; main: function 0; return 0",
  ram: "words 1",
});

function withWord(file: Uint8Array, at: number, value: number): Uint8Array {
  const copy = Buffer.from(file);
  copy.writeUInt32BE(value, at);
  return copy;
}

function refusal(work: () => unknown): [FileErrorCode, string] | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof FileError) return [error.code, error.message];
    throw error;
  }
}

const REFUSED: readonly (readonly [string, Uint8Array, FileErrorCode, RegExp])[] = [
  ["cut within its header", PLAIN.subarray(0, 20), "FILE_DAMAGED", /cut short/],
  ["cut later", PLAIN.subarray(0, 300), "FILE_DAMAGED", /cut short, at 300 of 512 bytes/],
  ["too new", withWord(PLAIN, HeaderField.version, 0x30200), "FILE_VERSION", /Glulx 3\.2\.0/],
  ["too old", withWord(PLAIN, HeaderField.version, 0x10000), "FILE_VERSION", /Glulx 1\.0\.0/],
  ["whose RAM starts after its end", withWord(PLAIN, HeaderField.ramStart, 1024), "FILE_DAMAGED", /map of memory/],
  ["whose RAM is not aligned", withWord(PLAIN, HeaderField.ramStart, 260), "FILE_DAMAGED", /map of memory/],
  ["that wants 2 GB", withWord(PLAIN, HeaderField.memoryEnd, 2 ** 31), "FILE_TOO_LARGE", /2147483648 bytes/],
  ["that starts nowhere", withWord(PLAIN, HeaderField.startFunction, 512), "FILE_DAMAGED", /first function/],
  ["of Inform's with a changed byte", withWord(BY_INFORM, 100, 1), "FILE_DAMAGED", /checksum/],
];

for (const [name, file, code, message] of REFUSED) {
  test(`a file ${name} is refused`, () => {
    const [actualCode, actualMessage = ""] = refusal(() => writeStoryImage(file)) ?? [];
    assert.is(actualCode, code);
    assert.match(actualMessage, message);
  });
}

test("a file's id depends on all its bytes, and not on padding or on what comes with it", () => {
  const idOf = (file: Uint8Array, title?: string): string =>
    readImage(writeStoryImage(file, { title: title ?? null })).fingerprint;
  assert.is(idOf(Buffer.concat([PLAIN, Buffer.alloc(9)]), "A title"), idOf(PLAIN));
  assert.is.not(idOf(withWord(PLAIN, 400, 1)), idOf(PLAIN));
});

test("the IFID is the one given, or else the file's brand, or else the Treaty of Babel's", () => {
  const ifidOf = (file: Uint8Array, ifid: string | null = null): string | null =>
    decodeBibliography(readImage(writeStoryImage(file, { ifid })).authorIndex).ifid;
  const branded = Buffer.from(BY_INFORM);
  branded.write("UUUID://0123-ABCD//", 300);
  assert.is(ifidOf(withChecksum(branded), "GIVEN"), "GIVEN");
  assert.is(ifidOf(withChecksum(branded)), "0123-ABCD");
  assert.match(ifidOf(BY_INFORM) as string, /^GLULX-7-24-101-[0-9A-F]{8}$/);
  assert.match(ifidOf(PLAIN) as string, /^GLULX-00000200-[0-9A-F]{8}$/);
});

test("compressed memory is runs of unchanged bytes, with none for those at the end", () => {
  const original = Uint8Array.of(1, 2);
  const now = new Uint8Array(400);
  now.set([1, 6]);
  now[302] = 9;
  const compressed = compressMemory(now, original);
  assert.equal([...compressed], [0, 0, 4, 0, 255, 0, 43, 9]);
  assert.equal(expandMemory(compressed, original, 400), now);
  assert.is(refusal(() => expandMemory(compressed, original, 302))?.[0], "FILE_DAMAGED");
});

test("a chunk of odd length is padded, and a Quetzal file that is cut short is refused", () => {
  const file = writeQuetzal([
    ["IFhd", Uint8Array.of(1)],
    ["Stks", Uint8Array.of(2, 3)],
  ]);
  assert.is(Buffer.from(file).toString("latin1"), "FORM\0\0\0\x18IFZSIFhd\0\0\0\x01\x01\0Stks\0\0\0\x02\x02\x03");
  assert.equal([...(readQuetzal(file).get("Stks") ?? [])], [2, 3]);
  assert.is(refusal(() => readQuetzal(file.subarray(0, -2)))?.[0], "FILE_DAMAGED");
  assert.is(refusal(() => readQuetzal(PLAIN))?.[0], "FILE_WRONG_KIND");
});

test.run();

// Reading Blorb files, sound and damaged.

import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { FileError } from "../../src/base/errors.js";
import { readBlorb } from "../../src/glk/blorb.js";
import { loadBlorb } from "../../src/host/load-blorb.js";
import { scratchFolder } from "../support/paths.js";
import { makeBlorb } from "./make-blorb.js";
import { throwsCode } from "./rig.js";

const SAMPLE = makeBlorb([
  ["Data", 1, "TEXT", "odd"],
  ["Pict", 2, "PNG ", "picture"],
  ["Data", 3, "BINA", ""],
  ["Data", 4, "FORM", "IFZS"],
  ["Data", 5, "WHAT", "unknown"],
]);

function patched(offset: number, value: number): Buffer {
  const bytes = Buffer.from(SAMPLE);
  bytes.writeUInt32BE(value, offset);
  return bytes;
}

test("data resources are found by number", () => {
  const blorb = loadBlorb(join(scratchFolder({ "a.blorb": SAMPLE }), "a.blorb"));
  const found = [1, 2, 3, 4, 5]
    .map((n) => blorb.data(n))
    .map((data) => data && [Buffer.from(data.bytes).toString(), data.isText]);
  assert.equal(found, [["odd", true], undefined, ["", false], ["FORM\0\0\0\x04IFZS", false], undefined]);
});

const REFUSED: [name: string, bytes: Uint8Array, code: string, message: string][] = [
  ["empty", new Uint8Array(0), "FILE_WRONG_KIND", "empty"],
  ["text", Buffer.from("Dear reader, hello"), "FILE_WRONG_KIND", "not a Blorb"],
  ["another IFF file", patched(8, 0x49465a53), "FILE_WRONG_KIND", "not a Blorb"],
  ["truncated", SAMPLE.subarray(0, 50), "FILE_DAMAGED", "cut short"],
  ["without an index", patched(12, 0), "FILE_DAMAGED", "resource index"],
  ["with a huge count", patched(20, 0xffffffff), "FILE_DAMAGED", "wrong length"],
  ["with a chunk outside it", patched(32, 0xfffffff0), "FILE_DAMAGED", "does not fit"],
];

for (const [name, bytes, code, message] of REFUSED) {
  test(`a file that is ${name} is refused by name`, () => {
    const path = join(scratchFolder({ "a.blorb": bytes }), "a.blorb");
    for (const part of [message, path]) throwsCode(() => loadBlorb(path), code, part);
  });
}

test("a missing file and a folder are refused", () => {
  throwsCode(() => loadBlorb(join(scratchFolder(), "none")), "FILE_UNREADABLE", "no such file");
  throwsCode(() => loadBlorb(scratchFolder()), "FILE_UNREADABLE", "it is a folder");
});

test("no cut and no changed word gives anything but a FileError", () => {
  for (let offset = 0; offset <= SAMPLE.length - 4; offset++) {
    for (const bytes of [
      SAMPLE.subarray(0, offset),
      ...[0, 4, 13, 2 ** 32 - 1].map((value) => patched(offset, value)),
    ]) {
      try {
        readBlorb(bytes);
      } catch (error) {
        assert.instance(error, FileError);
      }
    }
  }
});

test.run();

// Reading Blorb files, sound and damaged.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { FileError } from "../../src/base/errors.js";
import { readBlorb } from "../../src/glk/blorb.js";
import { readIfiction } from "../../src/glk/ifiction.js";
import { writeBlorb } from "../../src/glk/write-blorb.js";
import { makeBlorb } from "./make-blorb.js";
import { AIFF, jpeg } from "./media-rig.js";
import { throwsCode } from "./rig.js";

const SAMPLE = makeBlorb([
  ["Data", 1, "TEXT", "odd"],
  ["Pict", 2, "PNG ", "picture"],
  ["Data", 3, "BINA", ""],
  ["Data", 4, "FORM", "IFZS"],
  ["Data", 5, "WHAT", "unknown"],
]);

function patched(offset: number, value: number, original: Uint8Array = SAMPLE): Buffer {
  const bytes = Buffer.from(original);
  bytes.writeUInt32BE(value, offset);
  return bytes;
}

test("data resources are found by number", () => {
  const blorb = readBlorb(SAMPLE);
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
  test(`a file that is ${name} is refused`, () => throwsCode(() => readBlorb(bytes), code, message));
}

const RECORD = `<?xml version="1.0"?><ifindex version="1.0" xmlns="http://babel.ifarchive.org/protocol/iFiction/"><story>
  <identification><ifid>AB-12</ifid><ifid>OLD</ifid></identification>
  <bibliographic><title>Salt &amp; &lt;b> Pepper</title><author>Zo&#235; & Co</author>
  <description>One
    line.<br/><br/><![CDATA[A & B.]]></description></bibliographic></story></ifindex>\0`;

const WHOLE = writeBlorb({
  executable: { type: "GLUL", bytes: Buffer.from("Glul!") },
  pictures: [{ number: 7, bytes: jpeg(640, 480), description: "Café" }],
  sounds: [{ number: 7, bytes: AIFF }],
  data: [{ number: 7, bytes: Buffer.from("abc"), isText: true }],
  cover: 7,
  metadata: Buffer.from(RECORD),
});

test("all that is written to a Blorb is read back", () => {
  const { executable, picture, sound, data, cover, metadata, numbers } = readBlorb(WHOLE);
  const plain = (bytes: Uint8Array | string): Uint8Array => new Uint8Array(Buffer.from(bytes));
  assert.equal(executable, { type: "GLUL", bytes: plain("Glul!") });
  assert.equal(picture(7), {
    type: "image/jpeg",
    width: 640,
    height: 480,
    bytes: plain(jpeg(640, 480)),
    description: "Café",
  });
  assert.equal(sound(7), { type: "audio/aiff", bytes: plain(AIFF), description: undefined });
  assert.equal(
    [data(7), cover, numbers("Pict"), picture(1)],
    [{ bytes: plain("abc"), isText: true }, 7, [7], undefined],
  );
  const blurb = "One line.\nA & B.";
  assert.equal(readIfiction(metadata), {
    title: "Salt & <b> Pepper",
    author: "Zoë & Co",
    headline: null,
    ifid: "AB-12",
    blurb,
  });
});

test("a picture or a record that cannot be read is absent, and a writer names the file that is no picture", () => {
  assert.is(readBlorb(SAMPLE).picture(2), undefined);
  for (const xml of [RECORD.slice(0, 300), "<a>".repeat(100_000)]) assert.is(readIfiction(Buffer.from(xml)).ifid, null);
  const pictures = [{ number: 1, bytes: AIFF, file: "Figures/a.gif" }];
  throwsCode(() => writeBlorb({ pictures }), "FILE_WRONG_KIND", "Figures/a.gif: is not a PNG or JPEG");
});

test("no cut and no changed word gives anything but a FileError", () => {
  for (let offset = 0; offset <= WHOLE.length - 4; offset++) {
    const changed = [0, 4, 13, 2 ** 32 - 1].map((value) => patched(offset, value, WHOLE));
    for (const bytes of [WHOLE.subarray(0, offset), ...changed]) {
      try {
        const blorb = readBlorb(bytes);
        for (const read of [blorb.picture, blorb.sound, blorb.data]) read(7);
      } catch (error) {
        assert.instance(error, FileError);
      }
    }
  }
});

test.run();

// Telling a Z-code file by its content, naming it, and refusing it.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { FileError } from "../../../src/base/errors.js";
import { writeBlorb } from "../../../src/glk/write-blorb.js";
import { storyFileFormat, writeStoryImage } from "../../../src/image/story-image.js";
import { Header } from "../../../src/image/z-layout.js";
import { loadStory } from "../../../src/index.js";
import type { StorySource } from "./assembler.js";
import { fileOf } from "./support.js";

function hello(more: Partial<StorySource> = {}): Uint8Array {
  return fileOf({ version: 5, code: 'print "hello"; quit', ...more });
}

function withSerial(serial: string): Uint8Array {
  const file = hello({ header: { release: 8, checksum: 0x0a3f } });
  file.set(Buffer.from(serial, "latin1"), Header.serial);
  return file;
}

test("a story plays from its bare file or from a Blorb, and padding does not change its id", async () => {
  const files = [
    hello(),
    Buffer.concat([hello(), Buffer.alloc(100, 0x1a)]),
    writeBlorb({ executable: { type: "ZCOD", bytes: hello() } }),
  ];
  const stories = await Promise.all(files.map((file) => loadStory(file)));
  assert.equal(
    stories.map((story) => [story.start().turn.text, story.id]),
    files.map(() => ["hello", stories[0].id]),
  );
});

test("an early file need not state its length", async () => {
  assert.is((await loadStory(hello({ version: 2, header: { fileLength: 0 } }))).start().turn.text, "hello");
});

test("other files that start with a small number are not taken for Z-code", () => {
  for (const file of [Uint8Array.of(5), new Uint8Array(200).fill(3, 0, 1), hello().fill(9, 0, 1)]) {
    assert.is(storyFileFormat(file), undefined);
  }
});

test("a file has the IFID that it is branded with, or else the Treaty's", async () => {
  const branded = hello({ data: `.bytes ${Buffer.from("UUID://1234ABCD-EF//").join(" ")}` });
  const files = [branded, ...["040205", "860509", "AS000C", "999999", "\0\0\0\0\0\0"].map(withSerial)];
  assert.equal(await Promise.all(files.map(async (file) => (await loadStory(file)).ifid)), [
    "1234ABCD-EF",
    ...["040205-0A3F", "860509", "AS000C", "999999", "------"].map((rest) => `ZCODE-8-${rest}`),
  ]);
});

const REFUSALS: readonly (readonly [name: string, file: Uint8Array, code: string, saying: RegExp])[] = [
  ["version 6", hello({ version: 6 }), "FILE_VERSION", /version 6 .* plays versions 1 to 5, 7 and 8/],
  ["half a header", hello().subarray(0, 32), "FILE_DAMAGED", /within its Z-code header/],
  ["half a file", hello().subarray(0, 500), "FILE_DAMAGED", /cut short, at 500 of/],
  ["too much dynamic memory", hello({ header: { staticMemory: 0xff00 } }), "FILE_DAMAGED", /dynamic memory/],
  ["a start outside the file", hello({ header: { start: 0xff00 } }), "FILE_DAMAGED", /first instruction/],
  [
    "over 512 KB",
    Buffer.concat([hello({ header: { fileLength: 0 } }), Buffer.alloc(1 << 19)]),
    "FILE_TOO_LARGE",
    /at most/,
  ],
];

for (const [name, file, code, saying] of REFUSALS) {
  test(`${name} is refused`, () => {
    assert.throws(
      () => writeStoryImage(file),
      (error: unknown) => error instanceof FileError && error.code === code && saying.test(error.message),
    );
  });
}

test.run();

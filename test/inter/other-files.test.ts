import { test } from "uvu";
import * as assert from "uvu/assert";
import { MAX_INTER_BYTES } from "../../src/inter/limits.js";
import { refusal } from "./support.js";

const files: [contents: string, described: string][] = [
  ["", "the file is empty"],
  ["FORM\0\0\0\0IFZS", "a game saved by another interpreter"],
  ["T3-image", "a TADS story file"],
  ["Rar!", "an archive"],
  ['"Title" by Author\n\nThe Lab is a room.', "Inform 7 source"],
  ["!% -G\n[ Main; ];", "Inform 6 source"],
  ["<!DOCTYPE html>", "a web page"],
  ["introduction", "not an Inter file"],
  ["# only a comment", "not an Inter file"],
];

for (const [contents, described] of files) {
  test(`says what a file is: ${described}`, () => {
    const error = refusal(contents);
    assert.is(error.code, "FILE_WRONG_KIND");
    assert.match(error.message, described);
    assert.match(error.message, "story.ni");
  });
}

test("a file past the size limit is refused", () => {
  assert.is(refusal(new Uint8Array(MAX_INTER_BYTES + 1)).code, "FILE_TOO_LARGE");
});

test.run();

// Kits print one name to a buffer while they are printing another to the same place.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { buildProgram, play } from "../support/play.js";

const functions = {
  "Open stream": "(@push 0) (@push 1) (@push 8) (@push buffer) (@glk 67 4 stream) (Select stream) (!return stream)",
  "Select stream": "(@push stream) (@glk 71 1 0)",
  "Close stream": "(@push 0) (@push stream) (@glk 68 2 0)",
};

test("a memory stream keeps its text while another uses its buffer", () => {
  const main = `(@glk 72 0 x) (!store &a (Open)) (!print "a ") (!store &b (Open)) (!print "inner") (Close b)
    (Select a) (!print "nest") (Close a) (Select x)
    (!for (!store &i 0) (!lt i 6) (!postincrement &i) { (!printchar (!lookupbyte buffer i)) })`;
  assert.is(play(buildProgram({ main, functions, data: "constant buffer = list of 8 bytes" })).text, "a nest");
});

test.run();

// A call of a kit's Glk wrapper skips the wrapper. Whatever is not exactly such a wrapper must still run.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { buildProgram, play } from "../support/play.js";

const functions = {
  "Put _vararg_count": "(@glk 128 _vararg_count 0) (!return 9)",
  "Upper _vararg_count r": "(@glk 161 _vararg_count r) (!return r)",
  "Size _vararg_count": "(@glk 37 _vararg_count 0) (!return 0)",
  "Root _vararg_count r": "(@glk 34 _vararg_count r) (!return r)",
  "Noisy _vararg_count r": '(!print "*") (@glk 161 _vararg_count r) (!return r)',
  "Count _vararg_count r": "(@glk 161 _vararg_count r) (!return _vararg_count)",
};

const ROWS = [
  ["gives Glk's result, or its own constant", "(!printnumber (Put (Upper 97)))", "A9"],
  ["drops what Glk leaves on the stack", "(!push 5) (Size (Root) -1 -1) (!pull &x) (!printnumber x)", "5"],
  ["runs a function that does more", "(Put (Noisy 98))", "*B"],
  ["runs a function that returns something else", "(!printnumber (Count 98))", "1"],
];

for (const [name, main, prints] of ROWS)
  test(name, () => assert.is(play(buildProgram({ main, functions })).text, prints));

test.run();

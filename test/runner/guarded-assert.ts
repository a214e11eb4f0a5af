// Stands in for "uvu/assert" under the runner. uvu takes the text in `throws(fn, "text")` for a label, and accepts
// any error at all; here the error's message must contain the text.

import * as assert from "uvu/assert";

export * from "uvu/assert";

export const throws: typeof assert.throws = (work, expected, label) => {
  if (typeof expected !== "string") return assert.throws(work, expected, label);
  const check = (error: unknown): boolean => {
    assert.match(error instanceof Error ? error.message : String(error), expected, label);
    return true;
  };
  assert.throws(work, check, label);
};

// Tests that begin alike share that play, and get the same replies as if each were played alone.

import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { InterplayError } from "../../src/base/errors.js";
import { SharedOpenings } from "../../src/transcript/shared-openings.js";
import type { Step } from "../../src/transcript/test-case.js";
import { gadget, QUICK_LIMITS } from "./gadget.js";

const conditions = { story: gadget, seed: 1, clock: 0, limits: QUICK_LIMITS };

/** Each test is left after `limit` replies, as at a vital check. */
function playAll(tests: readonly (readonly [readonly string[], number])[]): { replies: unknown[][]; turns: number } {
  let turns = 0;
  const openings = new SharedOpenings(() => turns++);
  const step = (text: string | null): Step => ({
    input: text === null ? null : { kind: "line", text },
    line: null,
    checks: [],
  });
  const routes = tests.map(([commands]) => openings.reserve(conditions, [null, ...commands].map(step)));
  const replies = routes.map((route, index) => {
    const seen: unknown[] = [];
    for (const outcome of openings.play(conditions, route)) {
      const count = seen.push(
        outcome instanceof InterplayError ? outcome.code : [outcome.text, outcome.screen.status[0].text],
      );
      if (count >= tests[index][1]) break;
    }
    return seen;
  });
  assert.not.ok(
    routes.flat().some(({ saved, outcome }) => saved || outcome),
    "a finished run holds no games",
  );
  return { replies, turns };
}

test("each distinct turn is played once", () => {
  const tests = ["arm random echo", "style", "arm random style", "arm", "arm random echo", "arm wipe"];
  assert.is(playAll(tests.map((commands) => [commands.split(" "), 99])).turns, 7);
});

test("sharing changes no reply", () => {
  const commands = fc.array(fc.constantFrom("arm", "random", "random", "divide", "quit"), { maxLength: 5 });
  const tests = fc.array(fc.tuple(commands, fc.integer({ min: 1, max: 8 })), { maxLength: 8 });
  const property = fc.property(tests, (all) => {
    assert.equal(
      playAll(all).replies,
      all.map((one) => playAll([one]).replies[0]),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.run();

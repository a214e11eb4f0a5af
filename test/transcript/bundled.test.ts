// The bundled story's own tests pass, and each kind of check on it fails once it is made wrong.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { loadTests, recordTranscript } from "../../src/transcript/index.js";
import { bundledStory, bundledWalkthrough, projectRoot } from "../support/paths.js";
import { runFile } from "./gadget.js";

for (const bundled of await loadTests(join(projectRoot, "stories/lighthouse.regtest"))) {
  test(bundled.name, () => bundled.assert());
}

const game = await loadStory(bundledStory);

async function verdict(name: string, contents: string): Promise<string> {
  return (await runFile(name, contents, { game })).results[0].status;
}

/** A check that holds after "> north", and one of the same kind that does not. */
const CHECKS: readonly (readonly [string, string])[] = [
  ["A round room", "A square room"],
  ["!boathook", "!candle"],
  ["{invert} boathook", "{invert} candle"],
  ["/^A candle.*\\.$", "/^candle"],
  ["!/^candle", "!/can+dle"],
  ["{count=2} dresser", "{count=3} dresser"],
  ["{status} Kitchen", "{status} Landing"],
  ["{vital} Isbister", "{vital} Gallery"],
  ["{json text:'north' style:'input'}", "{json text:'north' style:'normal'}"],
];
for (const checks of CHECKS) {
  test(`${checks[0]} passes and ${checks[1]} fails`, async () => {
    const verdicts = checks.map((check) => verdict("a.regtest", `* a\n> north\n${check}`));
    assert.equal(await Promise.all(verdicts), ["passed", "failed"]);
  });
}

test("a transcript of the walkthrough passes, until one word is changed", async () => {
  const recorded = recordTranscript(game, readFileSync(bundledWalkthrough, "utf8").trim().split(/\r?\n/));
  const verdicts = [recorded, recorded.replace("have won", "have lost")].map((text) => verdict("a.transcript", text));
  assert.equal(await Promise.all(verdicts), ["passed", "failed"]);
});

test("a skein thread passes, fails or is unchecked, as it is blessed", async () => {
  const skein = (text: string): string => `<Skein rootNode="a"><item nodeId="a"><children><child nodeId="b"/></children>
    </item><item nodeId="b"><command>take boathook</command><commentary>${text}</commentary></item></Skein>`;
  const verdicts = ["Taken.", "Dropped.", ""].map((text) => verdict("Skein.skein", skein(text)));
  assert.equal(await Promise.all(verdicts), ["passed", "failed", "unchecked"]);
});

test.run();

// Runs the programs in docs/examples, and the code in the manual, against the built package.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { bundledStory, projectRoot } from "../support/paths.js";

const example = (name: string): string => join(projectRoot, "docs/examples", name);
// Coverage is measured on the source, and these programs load the bundle.
const env = { ...process.env, NODE_V8_COVERAGE: "" };
const node = (args: readonly string[], input = ""): string =>
  execFileSync(process.execPath, args, { cwd: projectRoot, env, input, encoding: "utf8", timeout: 120_000 });

node([join(projectRoot, "bin/build.js")]);

test("the search wins the bundled story", async () => {
  const game = (await loadStory(bundledStory)).start({ seed: 1 });
  for (const command of node([example("solve.js"), bundledStory])
    .trim()
    .split("\n"))
    game.send(command);
  assert.is(game.turn.ending?.message, "You have won");
});

function checkExamples(page: string): void {
  const manual = readFileSync(join(projectRoot, page), "utf8");
  const code = [...manual.matchAll(/^```js\n(.*?)^```/gms)].map(([, block]) => block).join("\n");
  const checked = code.replace(/^(.+); +\/\/ => (.+)$/gm, "deepStrictEqual($1, $2); checks++;");
  const program = `import { deepStrictEqual } from "node:assert"; let checks = 0;\n${checked}\nconsole.log(checks);`;
  assert.is(Number(node(["--input-type=module"], program)), code.split("// =>").length - 1);
  assert.match(code, "// =>");
}

for (const page of ["README.md", "docs/embedding.md", "docs/understanding.md"]) {
  test(`the JavaScript in ${page} runs, and each "// =>" comment is true`, () => checkExamples(page));
}

test.run();

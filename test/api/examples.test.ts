// Runs the programs in docs/examples, and the code in the manual, against the built package.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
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
  assert.match(game.turn.text, "You have won");
});

test("the server keeps each player's game apart", async () => {
  const server = spawn(process.execPath, [example("server.js"), bundledStory, "0"], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
    timeout: 120_000,
  });
  try {
    const [address] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    const ask = async (path: string, body?: string): Promise<Record<string, string> & { http: string }> => {
      const response = await fetch(`${address}`.trim() + path, body === undefined ? {} : { method: "POST", body });
      return { ...((await response.json()) as Record<string, string>), http: `${response.status}` };
    };
    const [first, second] = [`/games/${(await ask("/games", "")).id}`, `/games/${(await ask("/games", "")).id}`];
    const moved = await ask(first, "north");
    assert.match(moved.status, "Kitchen");
    assert.match((await ask(second, "look")).status, "Landing");
    assert.equal(await ask(first), moved);
    assert.match((await ask(first, "undo")).status, "Landing");
    assert.is((await ask(first, "help")).waitingFor, "key");
    assert.is((await ask(first, "banana")).error, "BAD_ARGUMENT");
    assert.is((await ask(first, "q")).waitingFor, "line");
    assert.equal([(await ask("/games/nobody")).http, (await ask(first, "x".repeat(5000))).http], ["404", "413"]);
  } finally {
    server.kill();
  }
});

function checkExamples(page: string): void {
  const manual = readFileSync(join(projectRoot, page), "utf8");
  const code = [...manual.matchAll(/^```js\n(.*?)^```/gms)].map(([, block]) => block).join("\n");
  const checked = code.replace(/^(.+); +\/\/ => (.+)$/gm, "deepStrictEqual($1, $2); checks++;");
  const program = `import { deepStrictEqual } from "node:assert"; let checks = 0;\n${checked}\nconsole.log(checks);`;
  assert.is(Number(node(["--input-type=module"], program)), code.split("// =>").length - 1);
  assert.match(code, "// =>");
}

for (const page of ["README.md", "docs/embedding.md"]) {
  test(`the JavaScript in ${page} runs, and each "// =>" comment is true`, () => checkExamples(page));
}

test.run();

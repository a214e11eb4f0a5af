// Uses the installed package as a newcomer would: its command, both kinds of module, and its types.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { bundledWalkthrough, projectRoot, scratchFolder } from "../support/paths.js";

const STORIES = "node_modules/interplay/stories";

/** Compiled both as an ES module and as CommonJS. */
const PROGRAM = `
import { type Game, InterplayError, loadStory, type Turn } from "interplay";
import * as transcript from "interplay/transcript";

export type Results = transcript.TestRun["results"];
loadStory("${STORIES}/lighthouse.intert").then((story) => {
  const game = story.start({ seed: 1 });
  const turn: Turn = game.send("take boathook");
  const later: Game = story.resume(game.snapshot());
  const twin = game.fork();
  twin.send("north");
  let code = "";
  try {
    // @ts-expect-error: the declarations must be real, not \`any\`
    game.send(7);
  } catch (error) {
    if (error instanceof InterplayError) code = error.code;
  }
  const names = [later.world.inventory[0].name, twin.world.location.name];
  console.log(turn.text.trim().split("\\n")[0], ...names, code, Object.keys(transcript).length > 0);
});
`;

const FOR_BUNDLERS = `
import { loadStory, mount } from "interplay/browser";

const story = await loadStory(new TextEncoder().encode(process.argv[2]));
console.log(story.start().turn.text.trim(), typeof mount);
declare const process: { argv: string[] };
`;
const HELLO =
  'package main _plain\n\tpackage Main _code\n\t\tcode\n\t\t\tinv !enableprinting\n\t\t\tinv !print\n\t\t\t\tval "Hi"\n';

const TSCONFIG = {
  compilerOptions: { strict: true, target: "ES2022", module: "Node16", types: [], skipDefaultLibCheck: true },
  files: ["module.mts", "common.cts", "browser.mts"],
};

export function run(cwd: string, program: string, args: readonly string[], input = ""): string {
  return execFileSync(program, args, { cwd, input, encoding: "utf8", stdio: "pipe" });
}

/** The path of the tarball. */
export function pack(): string {
  const folder = scratchFolder();
  const [{ filename }] = JSON.parse(run(projectRoot, "npm", ["pack", "--json", "--pack-destination", folder]));
  return join(folder, filename);
}

/** A user's project, in which the package is still to be installed. */
export function userFolder(): string {
  return scratchFolder({
    "package.json": JSON.stringify({ private: true }),
    "tsconfig.json": JSON.stringify(TSCONFIG),
    "module.mts": PROGRAM,
    "common.cts": PROGRAM,
    "browser.mts": FOR_BUNDLERS,
  });
}

export function compileUserPrograms(folder: string): void {
  run(folder, process.execPath, [join(projectRoot, "node_modules/typescript/bin/tsc")]);
}

export function usePackage(folder: string, node: string): void {
  const interplay = (args: readonly string[], input?: string): string =>
    run(folder, node, ["node_modules/interplay/bin/interplay", ...args], input);
  interplay(["build", `${STORIES}/lighthouse.intert`, "-o", "garden.interplay"]);
  assert.match(
    interplay(["garden.interplay", "--fresh", "--data", "data"], readFileSync(bundledWalkthrough, "utf8")),
    "You have won",
  );
  assert.match(interplay(["test", "--game", "garden.interplay", `${STORIES}/lighthouse.regtest`]), /\d passed/);
  interplay(["build", "garden.interplay", "-o", "garden.html"]);
  assert.match(readFileSync(join(folder, "garden.html"), "utf8"), "<title>Gannet Rock</title>");
  const hasRequireOfModules = run(folder, node, ["-p", "process.features.require_module"]) === "true\n";
  const asOldNode = hasRequireOfModules ? [["--no-experimental-require-module", "common.cjs"]] : [];
  for (const args of [["module.mjs"], ["common.cjs"], ...asOldNode]) {
    assert.is(run(folder, node, args), "Taken. boathook Kitchen BAD_ARGUMENT true\n");
  }
  assert.is(run(folder, node, ["browser.mjs", HELLO]), "Hi function\n");
}

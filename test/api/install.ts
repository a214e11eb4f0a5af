// `npx tsx test/api/install.ts`: installs the package in empty folders, from `npm pack` and from the last commit, and
// uses it there as a newcomer would. It needs the npm registry, so it is not part of `npm test`.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as assert from "uvu/assert";
import { bundledWalkthrough, projectRoot, scratchFolder } from "../support/paths.js";

const STORY = "node_modules/interplay/stories/lighthouse.intert";

const PROGRAM = `
import { type Game, InterplayError, loadStory, type Turn } from "interplay";
import type { TestRun } from "interplay/transcript";

export type Status = TestRun["results"];
const story = await loadStory("garden.interplay");
const game = story.start({ seed: 1 });
const turn: Turn = game.send("take boathook");
const bytes: Uint8Array = game.snapshot();
const later: Game = story.resume(bytes);
const twin = game.fork();
twin.send("north");
let code = "";
try {
  // @ts-expect-error: the declarations must be real, not \`any\`
  game.send(7);
} catch (error) {
  if (error instanceof InterplayError) code = error.code;
}
console.log(turn.text.trim().split("\\n")[0], later.world.inventory[0].name, twin.world.location.name, code);
`;

const TSCONFIG = {
  compilerOptions: { strict: true, target: "ES2022", module: "NodeNext", types: [], skipLibCheck: false },
  files: ["main.ts"],
};

function run(cwd: string, program: string, args: readonly string[], input = ""): string {
  return execFileSync(program, args, { cwd, input, encoding: "utf8", stdio: ["pipe", "pipe", "inherit"] });
}

function checkInstall(source: string): void {
  const folder = scratchFolder({
    "package.json": JSON.stringify({ private: true, type: "module" }),
    "tsconfig.json": JSON.stringify(TSCONFIG),
    "main.ts": PROGRAM,
  });
  const interplay = (args: readonly string[], input?: string): string =>
    run(folder, "npx", ["--no", "--", "interplay", ...args], input);
  run(folder, "npm", ["install", "--no-audit", "--no-fund", source]);
  interplay(["build", STORY, "-o", "garden.interplay"]);
  run(folder, process.execPath, [join(projectRoot, "node_modules/typescript/bin/tsc")]);
  assert.is(run(folder, process.execPath, ["main.js"]), "Taken. boathook Kitchen BAD_ARGUMENT\n");
  assert.match(interplay(["run", "garden.interplay"], readFileSync(bundledWalkthrough, "utf8")), "You have won");
  assert.match(interplay(["inspect", "garden.interplay"]), /^Word size: +32 bits$/m);
  console.log(`ok ${source}`);
}

const packed = scratchFolder();
const [{ filename }] = JSON.parse(run(projectRoot, "npm", ["pack", "--json", "--pack-destination", packed]));
checkInstall(join(packed, filename));
checkInstall(`git+${pathToFileURL(projectRoot).href.replace(/\/$/, "")}`);

// The package as `npm pack` makes it, with only its declared dependencies beside it.

import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import { projectRoot } from "../support/paths.js";
import { testIf } from "../support/tools.js";
import { compileUserPrograms, pack, run, usePackage, userFolder } from "./use-package.js";

/** The path of another release of Node. */
const otherNode = process.env.OTHER_NODE;

const folder = userFolder();
const installed = join(folder, "node_modules/interplay");
mkdirSync(installed, { recursive: true });
run(installed, "tar", ["-xzf", pack(), "--strip-components", "1"]);
for (const name of Object.keys(JSON.parse(readFileSync(join(installed, "package.json"), "utf8")).dependencies)) {
  const link = join(folder, "node_modules", name);
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(join(projectRoot, "node_modules", name), link, "junction");
}

test("its types serve ES modules, CommonJS and bundlers", () => compileUserPrograms(folder));
test("it plays, tests, builds and embeds", () => usePackage(folder, process.execPath));
testIf(otherNode)("it does all that on another release of Node", () => usePackage(folder, otherNode as string));

test.run();

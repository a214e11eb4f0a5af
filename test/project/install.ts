// `npx tsx test/project/install.ts [NODE...]`: installs the package in empty folders, from `npm pack` and from the last
// commit, and uses it with this Node and any others named. It needs the npm registry, so it is not part of `npm test`.

import { pathToFileURL } from "node:url";
import * as assert from "uvu/assert";
import { projectRoot } from "../support/paths.js";
import { compileUserPrograms, pack, run, usePackage, userFolder } from "./use-package.js";

for (const source of [pack(), `git+${pathToFileURL(projectRoot).href.replace(/\/$/, "")}`]) {
  const folder = userFolder();
  run(folder, "npm", ["install", "--no-audit", "--no-fund", source]);
  assert.match(run(folder, "npx", ["--no", "--", "interplay", "--version"]), /^interplay \d/);
  compileUserPrograms(folder);
  for (const node of [process.execPath, ...process.argv.slice(2)]) {
    usePackage(folder, node);
    console.log(`ok ${source} on Node ${run(folder, node, ["--version"]).trim()}`);
  }
}

// Keeps imports running the way that the table in docs/architecture.md says.

import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { projectRoot } from "../support/paths.js";

/** These can run in a browser, and so can all that they reach. */
const FREE_OF_NODE = /^(src\/(base|inter|image|link|ir|codegen|machine|glk|lift)|frontends\/browser)\//;
/** This makes the page, and is no part of it. */
const PAGE_MAKER = "frontends/browser/make-page.ts";
const IMPORT = /^(?:import|export) (type )?[^;"]*?"([^"\s]+)";|\bimport\("([^"\s]+)"\)/gm;

const read = (path: string): string => readFileSync(join(projectRoot, path), "utf8");
const folderOf = (path: string): string => path.split("/").slice(0, 2).join("/");

/** Each folder, with the folders that it may import. A name is looked for only in the rows above. */
function readTable(): Map<string, string[]> {
  const rows = /\| May import +\|\n.*\n((?:\|.*\n)+)/.exec(read("docs/architecture.md"))?.[1] ?? "";
  const table = new Map<string, string[]>();
  for (const [, folder, names] of rows.matchAll(/^\| `((?:src|frontends)\/\w+)` \|.*\|([^|]*)\|$/gm)) {
    const above = [...table.keys()];
    const find = (name: string): string => {
      const found = above.find((candidate) => candidate.endsWith(`/${name}`));
      assert.ok(found, `${name} is not above ${folder}`);
      return found;
    };
    table.set(folder, names.includes("all of the above") ? above : (names.match(/\w+/g) ?? []).map(find));
  }
  return table;
}

const files = ["src", "frontends"].flatMap((top) =>
  readdirSync(join(projectRoot, top), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${top}/${name.replaceAll("\\", "/")}`),
);
const inFolders = files.filter((file) => folderOf(file) !== file);

const imports = files.flatMap((file) =>
  Array.from(read(file).matchAll(IMPORT))
    .filter(([statement]) => !statement.startsWith("export") || / from "/.test(statement))
    .map(([, type, fixed, specifier = fixed]) => {
      const isOurs = specifier.startsWith(".");
      const target = isOurs ? posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts") : specifier;
      return { file, isOurs, target, isForTypes: type !== undefined };
    }),
);

type Graph = ReadonlyMap<string, readonly string[]>;

function graphOf(edges: typeof imports): Graph {
  const graph = new Map(files.map((file): [string, string[]] => [file, []]));
  for (const { file, target } of edges) graph.get(file)?.push(target);
  return graph;
}

/** Everything that `start` leads to, each with a chain of imports that reaches it. */
function reachedFrom(start: string, graph: Graph): Map<string, string> {
  const chains = new Map<string, string>();
  const follow = (from: string, chain: string): void => {
    for (const target of graph.get(from) ?? []) if (!chains.has(target)) chains.set(target, `${chain} > ${target}`);
  };
  follow(start, start);
  for (const [file, chain] of chains) follow(file, chain);
  return chains;
}

test("the table has a row for each folder", () => {
  const table = readTable();
  assert.equal(
    [...new Set(inFolders.map(folderOf))].filter((folder) => !table.has(folder)),
    [],
  );
});

test("each folder imports only what its row allows", () => {
  const table = readTable();
  const crossings = imports.filter(
    ({ file, isOurs, target }) => isOurs && inFolders.includes(file) && folderOf(target) !== folderOf(file),
  );
  assert.ok(crossings.length > 0);
  assert.equal(
    crossings.filter(({ file, target }) => !table.get(folderOf(file))?.includes(folderOf(target))),
    [],
  );
});

test("no files import each other in a circle, even for types", () => {
  const graph = graphOf(imports);
  assert.equal(
    files.flatMap((file) => reachedFrom(file, graph).get(file) ?? []),
    [],
  );
});

test("the engine and the browser's front end reach nothing of Node's", () => {
  const loads = graphOf(imports.filter(({ isForTypes }) => !isForTypes));
  const chainsToNode = (file: string): string[] =>
    [...reachedFrom(file, loads)].filter(([target]) => isBuiltin(target)).map(([, chain]) => chain);
  assert.ok(chainsToNode("src/index.ts").length > 0);
  assert.equal(files.filter((file) => FREE_OF_NODE.test(file) && file !== PAGE_MAKER).flatMap(chainsToNode), []);
});

test("the packages that the source imports are exactly the declared dependencies", () => {
  const packages = imports
    .filter(({ isOurs, target }) => !isOurs && !isBuiltin(target))
    .map(({ target }) => /^(?:@[^/]+\/)?[^/]+/.exec(target)?.[0]);
  assert.equal([...new Set(packages)].sort(), Object.keys(JSON.parse(read("package.json")).dependencies).sort());
});

test.run();

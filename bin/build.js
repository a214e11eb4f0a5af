// Installs the dependencies if they are missing, and builds dist/ if it is older than the source.
// With --package it adds what only users of the package need: type declarations, and the library as CommonJS.
// This is JavaScript because it runs before anything is installed.

const { spawnSync } = require("node:child_process");
const { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { bundleBrowser } = require("./browser-bundle.js");

const root = join(__dirname, "..");
const inRoot = (...parts) => join(root, ...parts);
const STAMP = inRoot("dist/.built");
const LIBRARY = { index: "src/index.ts", transcript: "src/transcript/index.ts" };
const COMMAND = "frontends/cli/main.ts";
const OTHER_COMMANDS = ["./play.js", "./test.js", "./map.js", "./build.js", "./inspect.js"];
const TYPED = [...Object.values(LIBRARY), "frontends/browser/index.ts"];
const FOR_NODE = { absWorkingDir: root, bundle: true, platform: "node", target: "node20", logLevel: "warning" };
const AS_COMMONJS = {
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "importMetaUrl" },
  banner: { js: '"use strict"; const importMetaUrl = require("node:url").pathToFileURL(__filename).href;' },
};
const { dependencies, devDependencies } = JSON.parse(readFileSync(inRoot("package.json"), "utf8"));

/** Standard input and output belong to the story that `npm start` is about to play. */
function runAside(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
  if (error) console.error(`${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function installIfMissing() {
  const names = Object.keys({ ...dependencies, ...devDependencies });
  if (names.every((name) => existsSync(inRoot("node_modules", name)))) return;
  // Without --ignore-scripts, npm would run this script again. Windows finds npm only through a shell.
  const args = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  runAside("npm", args, { shell: process.platform === "win32" });
}

function isFresh() {
  const built = statSync(STAMP, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = ["src", "frontends", "bin"].flatMap((folder) =>
    readdirSync(inRoot(folder), { recursive: true }).map((name) => join(folder, name)),
  );
  return [...sources, "package.json", "tsconfig.json"].every((path) => statSync(inRoot(path)).mtimeMs < built);
}

/**
 * Scripts start `run` again and again, so it is also built alone, as CommonJS, which Node starts sooner. esbuild cannot
 * split that, so the parts that an image never needs are named here. They share only the classes of errors.
 */
function runAlone(external) {
  const parts = {
    errors: "src/base/errors.ts",
    "link-inter": "src/host/link-inter.ts",
    "inform-story": "src/host/inform-story.ts",
  };
  const filter = new RegExp(`/(${Object.keys(parts).join("|")})\\.js$`);
  const apart = ({ path }) => ({ path: `./run-${filter.exec(path)[1]}.cjs`, external: true });
  return {
    entryPoints: { main: COMMAND, ...parts },
    entryNames: "run-[name]",
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    external: [...external, ...OTHER_COMMANDS],
    plugins: [{ name: "parts", setup: ({ onResolve }) => onResolve({ filter }, apart) }],
  };
}

/**
 * Node takes about as long to find and load a module as to compile a large one, so the start is quickest with few files.
 * Hence the library and the command are built apart, and each holds msgpackr, the one package that every start needs.
 * What the source reaches by `import()` gets a file of its own.
 */
async function bundle() {
  const { build } = require("esbuild");
  const external = Object.keys(dependencies).filter((name) => name !== "msgpackr");
  // Names stay, since errors are named after their classes. Lines are short, since Node prints one with an error.
  const common = { ...FOR_NODE, external, minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };
  const split = { ...common, format: "esm", splitting: true, outdir: "dist" };
  rmSync(inRoot("dist"), { recursive: true, force: true });
  await Promise.all([
    build({ ...split, entryPoints: LIBRARY, chunkNames: "library-[name]-[hash]" }),
    build({ ...split, entryPoints: { cli: COMMAND }, chunkNames: "cli-[name]-[hash]" }),
    build({ ...common, ...AS_COMMONJS, ...runAlone(external) }),
    bundleBrowser(root),
  ]).catch(() => process.exit(1));
  writeFileSync(STAMP, "");
}

/** tsc writes declarations for every module, and users need only those that the public ones import. */
function pruneTypes() {
  const needed = new Set(TYPED.map((name) => inRoot("dist/types", name.replace(/ts$/, "d.ts"))));
  for (const path of needed) {
    for (const [, name] of readFileSync(path, "utf8").matchAll(/"(\.[^"]*)\.js"/g)) {
      needed.add(join(path, "..", `${name}.d.ts`));
    }
  }
  for (const name of readdirSync(inRoot("dist/types"), { recursive: true })) {
    if (name.endsWith(".d.ts") && !needed.has(inRoot("dist/types", name))) rmSync(inRoot("dist/types", name));
  }
}

function writeTypes() {
  runAside(process.execPath, ["node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json"]);
  pruneTypes();
}

/** For Jest, and for Node before 20.19. Both entry points are in one file, so that they share their classes. */
function writeCommonJs() {
  const entries = Object.entries(LIBRARY);
  require("esbuild").buildSync({
    ...FOR_NODE,
    ...AS_COMMONJS,
    stdin: {
      contents: entries.map(([name, path]) => `export * as ${name} from "./${path}";`).join(""),
      resolveDir: root,
    },
    outfile: "dist/commonjs/library.js",
  });
  for (const [name] of entries) {
    writeFileSync(inRoot("dist/commonjs", `${name}.js`), `module.exports = require("./library.js").${name};\n`);
  }
  // TypeScript takes declarations to be of the kind of module that the nearest package.json names.
  writeFileSync(inRoot("dist/commonjs/package.json"), '{ "type": "commonjs" }\n');
  cpSync(inRoot("dist/types"), inRoot("dist/commonjs/types"), { recursive: true });
}

async function main() {
  installIfMissing();
  if (!isFresh()) await bundle();
  if (process.argv.includes("--package")) {
    writeTypes();
    writeCommonJs();
  }
}

main();

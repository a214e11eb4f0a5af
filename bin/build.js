// Installs the dependencies if they are missing, and builds dist/ if it is older than the source.
// With --types it also writes the type declarations. This is JavaScript because it runs before anything is installed.

const { spawnSync } = require("node:child_process");
const { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");

const root = join(__dirname, "..");
const inRoot = (...parts) => join(root, ...parts);
const STAMP = inRoot("dist/.built");
const LIBRARY = { index: "src/index.ts", transcript: "src/transcript/index.ts" };
const COMMAND = { cli: "frontends/cli/main.ts" };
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
 * Node takes about as long to find and load a module as to compile a large one, so the start is quickest with few files.
 * Hence the library and the command are built apart, and each holds msgpackr, the one package that every start needs.
 * What the source reaches by `import()` gets a file of its own.
 */
async function bundle() {
  const { build } = require("esbuild");
  const common = {
    absWorkingDir: root,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: Object.keys(dependencies).filter((name) => name !== "msgpackr"),
    // Names stay, since errors are named after their classes.
    minifyWhitespace: true,
    minifySyntax: true,
    outdir: "dist",
    logLevel: "warning",
  };
  rmSync(inRoot("dist"), { recursive: true, force: true });
  await Promise.all([
    build({ ...common, entryPoints: LIBRARY, chunkNames: "library/[name]-[hash]" }),
    build({ ...common, entryPoints: COMMAND, chunkNames: "command/[name]-[hash]" }),
  ]).catch(() => process.exit(1));
  writeFileSync(STAMP, "");
}

/** tsc writes declarations for every module, and users need only those that the public ones import. */
function pruneTypes() {
  const needed = new Set(["index.d.ts", "transcript/index.d.ts"].map((name) => inRoot("dist/types", name)));
  for (const path of needed) {
    for (const [, name] of readFileSync(path, "utf8").matchAll(/"(\.[^"]*)\.js"/g)) {
      needed.add(join(path, "..", `${name}.d.ts`));
    }
  }
  for (const name of readdirSync(inRoot("dist/types"), { recursive: true })) {
    if (name.endsWith(".d.ts") && !needed.has(inRoot("dist/types", name))) rmSync(inRoot("dist/types", name));
  }
}

async function main() {
  installIfMissing();
  if (!isFresh()) await bundle();
  if (process.argv.includes("--types")) {
    runAside(process.execPath, ["node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json"]);
    pruneTypes();
  }
}

main();

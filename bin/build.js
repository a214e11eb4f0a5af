// Installs the dependencies if they are missing, and builds dist/ if it is older than the source.
// With --types it also writes the type declarations. This is JavaScript because it runs before anything is installed.

const { spawnSync } = require("node:child_process");
const { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { quickBundles } = require("./quick-bundle.js");

const root = join(__dirname, "..");
const inRoot = (...parts) => join(root, ...parts);
const STAMP = inRoot("dist/.built");
const ENTRY_POINTS = { index: "src/index.ts", transcript: "src/transcript/index.ts", cli: "frontends/cli/main.ts" };

/** Standard input and output belong to the story that `npm start` is about to play. */
function runAside(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
  if (error) console.error(`${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function installIfMissing() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(inRoot("package.json"), "utf8"));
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

async function bundle() {
  const { build } = require("esbuild");
  const common = { absWorkingDir: root, bundle: true, platform: "node", target: "node20", logLevel: "warning" };
  rmSync(inRoot("dist"), { recursive: true, force: true });
  await Promise.all([
    build({
      ...common,
      entryPoints: ENTRY_POINTS,
      outdir: "dist",
      splitting: true,
      format: "esm",
      packages: "external",
    }),
    ...quickBundles(root, ENTRY_POINTS.cli).map((options) => build({ ...common, ...options })),
  ]).catch(() => process.exit(1));
  makeBytecode();
  writeFileSync(STAMP, "");
}

/** The run that the bytecode comes from should use what real runs do, so it plays an image, for long enough to reach WebAssembly. */
function makeBytecode() {
  const inter = "stories/lighthouse.intert";
  const image = inRoot("dist/warm-up.interplay");
  const input = "look\n".repeat(500) + readFileSync(inRoot("stories/lighthouse.walkthrough.txt"), "utf8");
  runAside(process.execPath, ["bin/interplay", "build", inter, "-o", image], { stdio: "ignore" });
  for (const [part, story] of Object.entries({ main: image, wasm: image, linker: inter })) {
    runAside(process.execPath, ["bin/make-bytecode.js", part, "run", story], { input, stdio: ["pipe", "ignore", 2] });
  }
  rmSync(image);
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

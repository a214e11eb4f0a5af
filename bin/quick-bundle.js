// The esbuild options for what cached-start.js runs. Code that no first prompt from an image needs is put in parts of
// its own, which are loaded when one of their functions is first called.

const { readFileSync } = require("node:fs");
const { join } = require("node:path");

/** For each part, its modules and the one function that each gives to the rest. */
const PARTS = {
  linker: {
    "src/inter/read.ts": "readInter",
    "src/link/link.ts": "link",
    "src/image/write.ts": "writeImage",
    "src/host/inform-cache.ts": "imageFromSource",
  },
  wasm: { "src/codegen/wasm/batch.ts": "translateBatch" },
};

/** Parts have their own copies of what they share, but for this, whose classes are tested with `instanceof`. */
const ERRORS = "src/base/errors.ts";

function replacing(root, sources) {
  const byPath = new Map(sources.map(([path, contents]) => [join(root, path), { contents, resolveDir: root }]));
  return { name: "parts", setup: (build) => build.onLoad({ filter: /\.ts$/ }, ({ path }) => byPath.get(path)) };
}

function exportsOf(path) {
  return Array.from(
    readFileSync(path, "utf8").matchAll(/^export (?:abstract )?(?:class|function|const) (\w+)/gm),
    (match) => match[1],
  );
}

function optionsFor(name, more) {
  return {
    outfile: `dist/quick-${name}.cjs`,
    format: "cjs",
    minify: true,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "launcher.url" },
    banner: { js: '(function (require, module, launcher, sharedErrors) {"use strict";' },
    footer: { js: "})" },
    ...more,
  };
}

function quickBundles(root, entryPoint) {
  const stubs = Object.entries(PARTS).flatMap(([part, modules]) =>
    Object.entries(modules).map(([path, name]) => [
      path,
      `import * as errors from "./${ERRORS}";
       export const ${name} = (...values) => launcher.part("${part}", errors).${name}(...values);`,
    ]),
  );
  const main = optionsFor("main", {
    entryPoints: [entryPoint],
    // The other commands are left out, with the large packages that they load.
    external: ["./play.js", "./test.js", "./inspect.js", "./build.js"],
    plugins: [replacing(root, stubs)],
  });
  const others = Object.entries(PARTS).map(([part, modules]) => {
    const lines = Object.entries(modules).map(([path, name]) => `export { ${name} } from "./${path}";`);
    const plugins = [replacing(root, [[ERRORS, `export const { ${exportsOf(join(root, ERRORS))} } = sharedErrors;`]])];
    return optionsFor(part, { stdin: { contents: lines.join("\n"), resolveDir: root }, plugins });
  });
  return [main, ...others];
}

module.exports = { quickBundles };

// Bundles frontends/browser: dist/page.js, which `interplay build` puts in a page, and dist/browser.js for bundlers.
// Each holds the worker's script deflated in a string, so that neither needs a second file or a bundler's help.

const { readFile } = require("node:fs/promises");
const { deflateSync } = require("node:zlib");

async function bundleBrowser(root) {
  const { build } = require("esbuild");
  const common = {
    absWorkingDir: root,
    bundle: true,
    platform: "browser",
    target: "es2023",
    logLevel: "warning",
    legalComments: "eof",
    plugins: [styleSheetsAsText()],
  };
  const script = { ...common, format: "iife", minify: true };
  const worker = await build({ ...script, entryPoints: ["frontends/browser/worker/main.ts"], write: false });
  const define = { PACKED_WORKER: JSON.stringify(deflateSync(worker.outputFiles[0].contents).toString("base64")) };
  await Promise.all([
    build({ ...script, define, entryPoints: ["frontends/browser/standalone.ts"], outfile: "dist/page.js" }),
    build({
      ...common,
      define,
      format: "esm",
      entryPoints: ["frontends/browser/index.ts"],
      outfile: "dist/browser.js",
    }),
  ]);
}

function styleSheetsAsText() {
  return {
    name: "style sheets as text",
    setup({ onLoad, esbuild }) {
      onLoad({ filter: /\.css$/ }, async ({ path }) => {
        const { code } = await esbuild.transform(await readFile(path, "utf8"), { loader: "css", minify: true });
        return { contents: code, loader: "text" };
      });
    },
  };
}

module.exports = { bundleBrowser };

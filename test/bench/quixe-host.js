// Runs Quixe under Node with the input and output of CheapGlk: node quixe-host.js QUIXE_FOLDER STORY.ulx

import { readFileSync, readSync, writeSync } from "node:fs";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { runInThisContext } from "node:vm";

const [folder, storyFile] = process.argv.slice(2);

// Quixe's files are browser scripts, which define globals.
globalThis.window = globalThis;
globalThis.document = { createElement: () => ({}) };
for (const script of ["glkote/glkapi.js", "quixe/quixe.js", "quixe/gi_dispa.js"]) {
  const filename = join(folder, "src", script);
  runInThisContext(readFileSync(filename, "utf8"), { filename });
}

function* inputLines() {
  const chunk = Buffer.alloc(1 << 16);
  const decoder = new StringDecoder();
  let rest = "";
  for (let count = readSync(0, chunk); count > 0; count = readSync(0, chunk)) {
    const lines = (rest + decoder.write(chunk.subarray(0, count))).split("\n");
    rest = lines.pop();
    yield* lines;
  }
}

/** The content is a list of runs, each an object or a style followed by its text. */
function textOf({ append, content = [] }) {
  let text = append ? "" : "\n";
  for (let index = 0; index < content.length; index++) {
    text += typeof content[index] === "string" ? content[++index] : (content[index].text ?? "");
  }
  return text;
}

let latest;
const display = {
  init() {},
  update(update) {
    latest = update;
  },
  getlibrary: () => null,
  log() {},
  warning() {},
  error(message) {
    throw new Error(message);
  },
};

const glk = new globalThis.GlkClass();
const openWindow = glk.glk_window_open;
glk.glk_window_open = (split, ...rest) => (split ? null : openWindow(split, ...rest));
const options = { vm: new globalThis.QuixeClass(), io: glk, GiDispa: new globalThis.GiDispaClass(), GlkOte: display };
options.vm.init(readFileSync(storyFile), options);
glk.init(options);
options.accept({ type: "init", gen: 0, metrics: { width: 80, height: 24 } });

const lines = inputLines();
for (let echo = ""; ; ) {
  const text = (latest.content?.[0]?.text ?? []).map(textOf).join("");
  writeSync(1, text.startsWith(echo) ? text.slice(echo.length) : text);
  const request = latest.input?.[0];
  const line = request && lines.next().value;
  if (line === undefined) break;
  const isLine = request.type === "line";
  echo = isLine ? `${line}\n` : "";
  options.accept({
    type: request.type,
    gen: latest.gen,
    window: request.id,
    value: isLine ? line : (line[0] ?? "return"),
  });
}

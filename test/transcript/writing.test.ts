// Does what "Writing with Interplay" says to do, and looks for the output that it shows.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseArguments } from "../../frontends/cli/arguments.js";
import { commands } from "../../frontends/cli/commands.js";
import { SLASH_COMMANDS } from "../../frontends/player/commands.js";
import { runCli } from "../support/cli.js";
import { projectRoot, scratchFolder } from "../support/paths.js";
import { informHome, testIf } from "../support/tools.js";

const page = readFileSync(join(projectRoot, "docs/writing.md"), "utf8");
const blocks = [...page.matchAll(/^```(\w+)\n(.*?)\n```$/gms)].map(([, language, text]) => ({ language, text }));
const wordsOf = (command: string): string[] =>
  [...command.matchAll(/"(.*?)"|\S+/g)].map(([all, quoted]) => quoted ?? all);

test("every command, flag and slash command on the page exists", async () => {
  const shown = [...page.matchAll(/(?<=^|`)interplay ([^`\n]+)/gm)].map(([, command]) => wordsOf(command));
  assert.ok(shown.length > 5);
  for (const [name, ...args] of shown) {
    const entry = commands.get(name);
    assert.is(entry && parseArguments(name, (await entry.load()).command, args).kind, "run");
  }
  for (const [slash] of page.matchAll(/(?<=`|> )\/[a-z]+/g)) assert.ok(SLASH_COMMANDS.has(slash), slash);
});

/** In `shown`, a line that begins with ">" is typed. The others must be printed, with anything for "...". */
function run(args: readonly string[], shown: readonly string[], cwd: string): void {
  const input = shown.flatMap((line) => (line.startsWith("> ") ? `${line.slice(2)}\n` : [])).join("");
  const { status, stdout, stderr } = runCli(args, { cwd, input, env: { XDG_DATA_HOME: cwd } });
  const recorded = args.includes("--record") ? readFileSync(join(cwd, args[args.indexOf("--record") + 1]), "utf8") : "";
  const printed = (stdout + stderr + recorded).replace(/\s+/g, " ");
  for (const part of shown.flatMap((line) => (line.startsWith("> ") ? [] : line.split("...")))) {
    assert.match(printed, part.replace(/\s+/g, " ").trim());
  }
  assert.is(status, shown.some((line) => line.startsWith("FAIL")) ? 1 : 0, printed);
}

testIf(informHome)("the page goes from an empty folder to a tested game", () => {
  const cwd = scratchFolder();
  const source = join(cwd, "Mill.inform/Source/story.ni");
  for (const [index, { language, text }] of blocks.entries()) {
    const marked = (mark: string): string =>
      text
        .split("\n")
        .flatMap((line) => (line[0] === mark ? line.slice(1) : []))
        .join("\n");
    const [program, ...args] = wordsOf(text);
    const next = blocks[index + 1];
    if (language === "inform7") writeFileSync(source, `${text}\n`);
    else if (language === "diff") writeFileSync(source, readFileSync(source, "utf8").replace(marked("-"), marked("+")));
    else if (program === "mkdir") for (const folder of args.slice(1)) mkdirSync(join(cwd, folder), { recursive: true });
    else if (language === "sh") run(args, next?.language === "text" ? next.text.split("\n") : [], cwd);
  }
});

test.run();

// `interplay run` as a user starts it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { glk, MAIN_WINDOW } from "../glk/calls.js";
import { makeBlorb } from "../glk/make-blorb.js";
import { cliCommand, runCli } from "../support/cli.js";
import { toInter } from "../support/notation.js";
import { bundledStory, scratchFolder } from "../support/paths.js";

function start(args: readonly string[], cwd: string) {
  const [program, ...launch] = cliCommand();
  return spawn(program, [...launch, "run", ...args], { cwd, timeout: 60_000 });
}

test("a game is saved in one run and restored in a bare one, inside the current folder", () => {
  const root = scratchFolder({ "play/.keep": "" });
  const cwd = join(root, "play");
  const first = runCli(["run", bundledStory], { cwd, input: "take boathook\nsave\n../out\nsave\ngame\n" });
  assert.match(first.stdout, /outside.*\nSave failed\.\n[\s\S]*>save\nEnter saved game to store: game\nSaved\./);
  assert.equal([first.status, first.stderr, readdirSync(root)], [0, "", ["play"]]);
  const second = runCli(["run", "--bare", bundledStory], { cwd, input: "restore\ngame\ninventory\n" });
  assert.match(second.stdout, />Enter saved game to load: Restored\.[\s\S]*>[^>]*boathook[^>]*>\n<end of input>\n$/);
});

test("--json answers an event before the next is sent", async () => {
  const child = start(["--json", bundledStory], scratchFolder());
  child.stdin.write('{"type":"init","gen":0,"metrics":{"width":80,"height":24}}');
  const [answer] = await once(child.stdout, "data");
  assert.match(String(answer), /^\{"type":"update","gen":1,"windows":/);
  child.stdin.end();
  assert.equal(await once(child, "close"), [0, null]);
});

test("--blorb supplies resources, and --profile reports on standard error", () => {
  const main = `${glk("stream_open_resource", 1, 0)} (!store &a x) ${glk("get_char_stream", "a")} (Show x)`;
  const story = toInter({ main, functions: { "Show c": "(!printchar c)" } });
  const cwd = scratchFolder({ story, data: makeBlorb([["Data", 1, "TEXT", "Q"]]) });
  const { status, stdout, stderr } = runCli(["run", "story", "--blorb", "data", "--profile"], { cwd });
  assert.equal([status, stdout], [0, "Q\n"]);
  assert.match(stderr, /^Profile: [\s\S]* 1 {2}Show\n/);
});

test("a fault ends the run with its text in the transcript file", () => {
  const open = `${glk("fileref_create_by_prompt", 0x102, 5, 0)} ${glk("stream_open_file", "x", 5, 0)}`;
  const script = `${open} ${glk("window_set_echo_stream", MAIN_WINDOW, "x")}`;
  const cwd = scratchFolder({ story: toInter({ main: `${script} (!print "Last words") ${glk("window_clear", 99)}` }) });
  const { status, stdout, stderr } = runCli(["run", "story"], { cwd, input: "log\n" });
  assert.equal([status, stdout], [1, "Enter transcript file to store: log\nLast words\n"]);
  assert.match(stderr, "glk_window_clear was given window 99");
  assert.is(readFileSync(join(cwd, "log.txt"), "utf8"), "Last words");
});

test("a closed pipe ends the run quietly", async () => {
  const child = start([bundledStory], scratchFolder());
  const errors: unknown[] = [];
  child.stderr.on("data", (data) => errors.push(String(data)));
  child.stdout.destroy();
  assert.equal([await once(child, "close"), errors], [[0, null], []]);
});

test("--bare and --json exclude each other", () => {
  const { status, stderr } = runCli(["run", "--bare", "--json", bundledStory]);
  assert.equal([status, stderr], [2, "interplay: --bare and --json cannot be used together\n"]);
});

test.run();

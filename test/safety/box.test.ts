// A story's names and texts stay text, its files stay in its folder, and its games stay apart.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { StoryFault } from "../../src/base/errors.js";
import { stripControls } from "../../src/base/terminal-text.js";
import { arenaLayout } from "../../src/codegen/arena-layout.js";
import { InterCode } from "../../src/codegen/inter/inter-code.js";
import { type CodeScope, writeJavaScript } from "../../src/codegen/javascript.js";
import { CodeContext } from "../../src/codegen/routine.js";
import { readImage } from "../../src/image/read.js";
import { glk, glkString, INPUT_DATA, readLine } from "../glk/calls.js";
import { runCli } from "../support/cli.js";
import { toInter } from "../support/notation.js";
import { scratchFolder } from "../support/paths.js";
import { forge } from "./forge.js";
import { imageOf, storyOf } from "./stories.js";

// biome-ignore lint/suspicious/noTemplateCurlyInString: text that would be harmful as JavaScript source
const ODD_TEXTS = ["${1+1}", "*/", "__proto__", "constructor", "../x", "\x1b[2J", "`;throw(1)//", "a\u2028'"];

/** A story in which everything that can have a name, or be a text, is this. */
function storyFullOf(text: string): string {
  const named = `constant ^name = "${text}"`;
  const data = `
${INPUT_DATA}
constant ^title = "${text}"
package kind _kind
	${named}
	typename K_object = enum
	permission for K_object to have /main/property/P
package property _property
	${named}
	property (int32) P __translation="${text}p"
package thing _instance
	${named}
	instance (/main/kind/K_object) I __translation="${text}"
	propertyvalue /main/property/P of I = 7
package variable _variable
	${named}
	variable (int32) V = 8 __translation="${text}v"`;
  const main = `(!print "${text}") (!printobj thing/I) (!store &a dw"${text}") ${readLine}
    (!if x { (F) }) (!externalcall "${text}" variable/V)`;
  return toInter({ data, main, functions: { F: "(@odd)" } })
    .replace("F _code", () => `F _code __translation="${text}f"`)
    .replace("@odd", () => `@${text}`);
}

function sourceOf(image: Uint8Array): string {
  const loaded = readImage(image);
  const code = new InterCode(loaded, "coverage");
  const context = new CodeContext(loaded, arenaLayout(loaded, loaded.layout.memorySize));
  const scope = {
    expect() {},
    helper: (name: string) => name,
    routine: (routine: object) => routine,
  } as unknown as CodeScope;
  const procedures = Array.from(loaded.functionFlags, (_, index) => {
    const { procedure, resumption } = code.build(index, context);
    const sites = procedure.statements.flatMap((each) => (each.kind === "call" && each.site ? each.site.id : []));
    return [procedure, ...sites.map(resumption)];
  });
  return procedures
    .flat()
    .map((procedure) => writeJavaScript(procedure, scope).source)
    .join("\n");
}

function faultOf(work: () => unknown): StoryFault {
  try {
    work();
  } catch (error) {
    if (error instanceof StoryFault) return error;
    throw error;
  }
  return assert.unreachable("there should have been a fault") as never;
}

const plainImage = imageOf(storyFullOf("plain"));

for (const text of ODD_TEXTS) {
  const image = imageOf(storyFullOf(text));

  test(`${JSON.stringify(text)} makes no difference to the generated code`, () => {
    const withoutNumbers = (source: string): string => source.replace(/\d+/g, "0");
    assert.is(withoutNumbers(sourceOf(image)), withoutNumbers(sourceOf(plainImage)));
    const operations = (names: string[]): string[] => names.map((name) => (name === "@plain" ? `@${text}` : name));
    assert.is(sourceOf(forge("image", plainImage, { operations })), sourceOf(plainImage));
  });

  test(`${JSON.stringify(text)} is only a name, and reaches no prototype`, () => {
    const story = storyOf(image);
    const game = story.start({ externals: {} });
    const { world } = game;
    assert.equal([story.title, game.turn.text.startsWith(text)], [text, true]);
    assert.equal([...world.objects[0].properties.values(), ...world.variables.values()], [7, 8]);
    assert.is(faultOf(() => game.send("")).code, "MISSING_EXTERNAL");
    const { code, trace } = faultOf(() => game.send("x"));
    assert.equal([code, trace[0].identifier], ["UNSUPPORTED_OPCODE", `${text}f`]);
    assert.equal(Object.keys(Object.prototype), []);
  });
}

for (const args of [["run"], ["run", "--bare"], ["run", "--json"], ["run", "--profile"], ["inspect"]]) {
  test(`${args.join(" ")} prints no control character from a story, even in a fault`, () => {
    const cwd = scratchFolder({ story: storyFullOf("\x1b]0;\x07\x9b\x08mark") });
    const events = '{"type":"init","metrics":{"width":80,"height":24}}{"type":"line","window":1,"value":"x"}';
    const { stdout, stderr } = runCli([...args, "story"], { cwd, input: args[1] === "--json" ? events : "x\n" });
    assert.match(stdout, "mark");
    assert.is(stripControls(stdout + stderr), stdout + stderr);
    if (args[0] === "run") assert.match(stderr, /the opcode @.*mark is not supported/);
  });
}

test("a file that a story names is in its folder, and has one of our suffixes", () => {
  const names = ["../x", "/y", "..\\z", "a/../../b", ".profile", "run.sh", "$(touch c)", "\x1b[2J", "__proto__"];
  const write = (index: number): string =>
    `${glk("fileref_create_by_name", 9, `name${index}`, 0)} ${glk("stream_open_file", "x", 1, 0)}
     ${glk("stream_close", "x", 0)}`;
  const data = names.map((name, index) => glkString(`name${index}`, name)).join("\n");
  const main = names.map((_, index) => write(index)).join(" ");
  const root = scratchFolder({ "play/story": toInter({ data, main }) });
  assert.is(runCli(["run", "story"], { cwd: join(root, "play") }).status, 0);
  assert.equal(readdirSync(root), ["play"]);
  const made = ["$(touch c)", "[2J", "__proto__", "a", "null", "run", "y"].map((name) => `${name}.glkdata`);
  assert.equal(readdirSync(join(root, "play")).sort(), [...made, "story"].sort());
});

test("neither a story's path nor its title is a shell word", () => {
  const name = "$(touch a);`touch b`";
  const cwd = scratchFolder({ [`${name}.intert`]: storyFullOf("$(id>c)") });
  assert.is(runCli(["build", `${name}.intert`], { cwd }).status, 0);
  assert.equal(readdirSync(cwd).sort(), [`${name}.interplay`, `${name}.intert`]);
});

const SECRET = 0x53435254;
const repeat = (times: number, code: string): string =>
  `(!for (!store &i 0) (!lt i ${times}) (!postincrement &i) { ${code} })`;
const grow = "(@getmemsize a) (@setmemsize (!plus a 2304) b)";
const fillAt = (address: string): string => repeat(576, `(@astore ${address} i ${SECRET})`);
const showAllAt = (address: string): string => repeat(576, `(!printnumber (!lookup ${address} i))`);
const showStack = `(@stkcount a) ${repeat(8, "(!if (!lt i a) { (!pull &b) (!printnumber b) })")}`;

/** One game keeps a secret while another, which will look for it, is stopped at its `(Wait)`. */
const HIDING_PLACES: readonly (readonly [place: string, keep: string, seek: string])[] = [
  ["a variable", `(!store &kept ${SECRET})`, "(Wait) (!printnumber kept)"],
  ["an array", fillAt("array"), `(Wait) ${showAllAt("array")}`],
  ["added memory", `${grow} ${fillAt("a")}`, `(Wait) ${grow} ${showAllAt("a")}`],
  ["the heap", `(@malloc 2304 a) ${fillAt("a")}`, `(@malloc 1 a) (Wait) (@malloc 2304 a) ${showAllAt("a")}`],
  ["the undo history", `(!store &kept ${SECRET}) (@saveundo a) (!printnumber kept)`, "(Wait) (@restoreundo a)"],
  [
    "a file",
    `(Open 1) ${glk("put_char_stream_uni", "kept", SECRET)} ${glk("stream_close", "kept", 0)}`,
    `(Wait) (Open 2) (!if kept { ${glk("get_char_stream_uni", "kept")} (!printnumber x) })`,
  ],
  ["the stack", repeat(16, `(!push ${SECRET})`), `${repeat(8, "(!push 0)")} (Undercut) ${showStack}`],
];

const HIDING_FUNCTIONS = {
  "Wait x": readLine,
  // Glk takes this date's eight words from the stack, where they are the caller's.
  "Undercut x": `${glk("date_to_simple_time_utc", -1, 1)} (Wait)`,
  "Open mode x": `${glk("fileref_create_by_name", 0, "name", 0)} ${glk("stream_open_file_uni", "x", "mode", 0)}
    (!store &kept x)`,
};

for (const [place, keep, seek] of HIDING_PLACES) {
  test(`a game cannot see what another keeps in ${place}`, () => {
    const data = `${INPUT_DATA}\n${glkString("name", "f")}\nvariable kept = 0\nconstant array = list of 576 words`;
    const main = `(Wait) (!ifelse (!eq (!lookupbyte line 0) 107) { ${keep} } { ${seek} }) (!print "done") (Wait)`;
    for (const eager of [false, true]) {
      const story = storyOf(imageOf({ data, functions: HIDING_FUNCTIONS, main }), { eager });
      const seeker = story.start();
      seeker.send("s");
      assert.match(story.start().send("k").text, "done");
      const { text } = seeker.send("");
      assert.match(text, "done");
      assert.not.match(text, `${SECRET}`);
      assert.not.ok(Buffer.from(seeker.snapshot()).includes("SCRT"));
    }
  });
}

test("a forged snapshot of a 16-bit story cannot read what another game's player typed", () => {
  const data = "constant WORDSIZE = 2\nconstant line = list of 20 bytes";
  const main = `(!while 1 { (@storew line 0 0x1000) (@aread line 0 -> x) (@print_table (!plus line 2) 9) })`;
  const story = storyOf(imageOf({ data, main }));
  const seeker = story.resume(forge("snapshot", story.start().snapshot(), { "glk.windows.0.request.address": 400 }));
  assert.match(story.start().send("my secret").text, "secret");
  assert.not.match(seeker.send(".........").text, "secret");
});

test.run();

// Flags, help and bad usage.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { type Invocation, parseArguments } from "../../frontends/cli/arguments.js";
import { type Command, spellFlag } from "../../frontends/cli/command.js";
import { commands } from "../../frontends/cli/commands.js";
import { commandHelp } from "../../frontends/cli/help.js";
import { runCli } from "../support/cli.js";
import { bundledStory, projectRoot } from "../support/paths.js";

const COMPILING = ["--inform PATH", "--word-size 16|32", "--release", "--basic"];
const PLAYING = ["--seed N", "--blorb FILE", ...COMPILING];

/** Released, and so never to be renamed or removed. */
// biome-ignore format: a table
const FLAGS: Readonly<Record<string, readonly string[]>> = {
  play: ["--fresh", "--replay FILE", "--plain", "--width N", "--data DIR", ...PLAYING],
  run: ["--bare", "--json", "--profile", ...PLAYING],
  test: [
    "-g --game STORY", "-n --name PATTERN", "-l --list", "-p --precommand COMMAND", "--vital", "-v --verbose",
    "--record FILE", "--update", "--coverage", "--min-coverage PERCENT", "--explore N", "--finds FOLDER", "--profile",
    "--reporter text|tap|junit", "-o --output FILE", "--watch", ...PLAYING,
  ],
  build: ["-o --output FILE", ...COMPILING],
  inspect: ["--objects", "--functions", "--function NAME", ...COMPILING],
};

const loaded = new Map<string, Command>();
for (const [name, { load }] of commands) loaded.set(name, (await load()).command);

function parse(line: string): Invocation {
  const [name, ...args] = line.split(" ");
  return parseArguments(name, loaded.get(name) as Command, args);
}

const missingFrom = (present: readonly string[], wanted: readonly string[] = []): string[] =>
  wanted.filter((item) => !present.includes(item));

test("the released commands are all there", () =>
  assert.equal(missingFrom([...commands.keys()], Object.keys(FLAGS)), []));

for (const [name, command] of loaded) {
  test(`${name} has its released flags, and its help lists every flag`, () => {
    const declared = Object.entries(command.flags).map(([key, { short, placeholder }]) =>
      [short && `-${short}`, spellFlag(key), placeholder].filter(Boolean).join(" "),
    );
    assert.equal(missingFrom(declared, FLAGS[name]), []);
    const help = commandHelp(name, command);
    for (const flag of declared) assert.match(help, `${flag.replace(" --", ", --")}  `);
  });
}

for (const [line, story, flags] of [
  ["run --bare s --seed 5", "s", { bare: true, seed: 5 }],
  ["run s --seed -1 --word-size=16", "s", { seed: -1, wordSize: 16 }],
  ["run s --seed 1 --seed 4294967295", "s", { seed: 4294967295 }],
  ["run -- --odd", "--odd", {}],
  ["build s -ofile", "s", { output: "file" }],
  ["test s -p look -p wait", "s", { precommand: ["look", "wait"] }],
] as const) {
  test(`"${line}" is understood`, () => assert.equal(parse(line), { kind: "run", story, flags, more: [] }));
}

for (const [line, message] of [
  ["run", "run needs a story"],
  ["run a b", 'run takes one story, but "b" follows it'],
  ["run s --sed 1", 'run has no option --sed\nTry "interplay run --help".'],
  ["run s --constructor", "run has no option --constructor"],
  ["run s --bare=yes", "--bare takes no value"],
  ["run s --seed", "--seed needs a value: --seed N"],
  ["run s --seed --bare", "--seed needs a value"],
  ["run s --seed 1.5", 'a whole number from -2147483648 to 4294967295, not "1.5"'],
  ["run s --seed 4294967296", "--seed needs a whole number"],
  ["run s --word-size 8", '--word-size needs 16 or 32, not "8"'],
]) {
  test(`"${line}" is refused`, () => assert.throws(() => parse(line), message));
}

test("a request for help outranks mistakes", () => assert.equal(parse("run --nonsense -h"), { kind: "help" }));

const { version } = JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8"));

for (const [args, status, stream, wanted] of [
  [["--help"], 0, "stdout", /^Usage: interplay COMMAND.*play .*run .*test .*build .*inspect .*Exit status/s],
  [["help", "build"], 0, "stdout", /^Usage: interplay build STORY \[OPTIONS\]/],
  [["--version"], 0, "stdout", `interplay ${version}\n`],
  [["run", "--version"], 0, "stdout", `interplay ${version}\n`],
  [[], 2, "stderr", /^Usage: interplay COMMAND/],
  [["biuld", "story"], 2, "stderr", /^interplay: "biuld" is neither a command nor a file/],
  [["run", "story", "--bare", "--json"], 2, "stderr", /^interplay: --bare and --json cannot be used together\n$/],
] as const) {
  test(`"interplay ${args.join(" ")}" writes to ${stream} and exits with ${status}`, () => {
    const result = runCli(args);
    assert.match(result[stream], wanted);
    assert.equal([result.status, result[stream === "stdout" ? "stderr" : "stdout"]], [status, ""]);
  });
}

test("a story with no command is played", () => {
  const { status, stdout } = runCli([bundledStory, "--data", "."], { input: "north\n" });
  assert.match(stdout, "Kitchen");
  assert.is(status, 0);
});

test.run();

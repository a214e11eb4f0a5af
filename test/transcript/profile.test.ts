// How a profile shares out time. The clock is the test's own, so nothing here is really timed.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { type CodeEntry, decodeAuthorIndex, encodeAuthorIndex } from "../../src/image/author-index.js";
import { functionValue } from "../../src/image/image.js";
import { unpackNames } from "../../src/image/records.js";
import { Profile } from "../../src/machine/instruments.js";
import { formatProfile } from "../../src/story/profile-report.js";
import { runCli } from "../support/cli.js";
import { bundledStory } from "../support/paths.js";
import { buildProgram } from "../support/play.js";

const { image } = buildProgram({ main: "", functions: { Book: "", Rule: "", Part: "", Kit: "" } });
const indexOf = (identifier: string): number => unpackNames(image.functionNames).indexOf(identifier);

function entry(name: string, own: boolean, ...identifiers: string[]): CodeEntry {
  const [value, ...parts] = identifiers.map((identifier) => functionValue(image, indexOf(identifier)));
  return { name, sort: "rule", own, value, parts, texts: [], spelledTexts: [] };
}

test("time goes to the innermost rule, and compiling and waiting go to nobody", () => {
  const code = [entry("outer rule", false, "Book"), entry("my \x1brule", true, "Rule", "Part")];
  const authorIndex = encodeAuthorIndex({ ...decodeAuthorIndex(image.authorIndex), code });
  let time = 0;
  const profile = new Profile({ ...image, authorIndex }, () => time);
  /** Compiles a function and calls it. It spends `ms`, and then goes on to `rest`. */
  const call = (identifier: string, ms: number, rest = (): unknown => 0): number => {
    time += 1000;
    const body = (): number => {
      time += ms;
      // Time before a first call is taken for compiling, so an empty call closes this function's account.
      profile.measure(indexOf(identifier), () => 0);
      rest();
      return 0;
    };
    return profile.instrument(indexOf(identifier), body, false)();
  };
  call("Book", 10, () => call("Rule", 20, () => call("Part", 5, () => call("Kit", 40, () => call("Rule", 15)))));
  call("Kit", 10);
  const lines = formatProfile(profile)
    .split("\n")
    .map((line) => line.trim().replace(/ +/g, " "));
  assert.match(lines[0], "100.0 ms in 6 calls");
  assert.equal(
    lines.filter((line) => /^\d|:$/.test(line)),
    [
      "Your rules and phrases, with all that they call:",
      "80.0% 80.0 2 my rule",
      "All rules and phrases, less the other rules and phrases that they call:",
      "80.0% 80.0 2 my rule",
      "10.0% 10.0 1 outer rule",
      "All functions, less all that they call:",
      "50.0% 50.0 2 Kit",
      "35.0% 35.0 2 my rule",
      "10.0% 10.0 1 outer rule",
      "5.0% 5.0 1 part of my rule",
    ],
  );
});

test("run --profile reports on standard error, and changes no transcript", () => {
  const [plain, profiled] = [[], ["--profile"]].map((flags) =>
    runCli(["run", bundledStory, "--seed", "1", ...flags], { input: "north\nundo\n" }),
  );
  assert.is(profiled.stdout, plain.stdout);
  assert.match(profiled.stderr, /^Profile: .*Your rules and phrases.*% +[\d.]+ +1 {2}Main\n/s);
});

test.run();

// The reports, and the word-level difference.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { formatReport, type ReportFormat, type TestResult, type TestRun } from "../../src/transcript/index.js";
import { ANSI_PAINT, NO_PAINT } from "../../src/transcript/report/paint.js";
import { wordDiff } from "../../src/transcript/report/word-diff.js";
import { scratchFolder } from "../support/paths.js";
import { testIf } from "../support/tools.js";

const numbered = (prefix: string, count: number) => Array.from({ length: count }, (_, n) => prefix + n);

const DIFFERENCES: readonly (readonly [string, string, string])[] = [
  ["a brass lamp is here", "a tin lamp is here", "a [-brass-]{+tin+} lamp is here"],
  ["the big red door", "the small blue door", "the [-big red-]{+small blue+} door"],
  ["one\ntwo", "one two", "one[-¶-]\n{+ +}two"],
  ["a\u00a0b", "a b", "a[-\\u{a0}-]{+ +}b"],
  ["", "new", "{+new+}"],
  ["x", "x\x1b", "x{+\\u{1b}+}"],
  ["1\n2\n3\n4\nold\n6\n7\n8\n9", "1\n2\n3\n4\nnew\n6\n7\n8\n9", "...\n3\n4\n[-old-]{+new+}\n6\n7\n..."],
];
for (const [expected, actual, shown] of DIFFERENCES) {
  test(`shows ${JSON.stringify(shown)}`, () => assert.is(wordDiff(expected, actual, NO_PAINT).join("\n"), shown));
}

test("texts with too many changes are shown whole", () => {
  const [expected, actual] = [numbered("a", 600).join(","), numbered("b", 600).join(",")];
  assert.equal(wordDiff(expected, actual, ANSI_PAINT), [`\x1b[31m[-${expected}-]\x1b[0m\x1b[32m{+${actual}+}\x1b[0m`]);
});

const base = { file: "a.regtest", line: 1, failures: [], milliseconds: 1500 };
function failed(text: string, count = 1): TestResult {
  const failure = { line: 3, message: `expected ${text}`, expected: null, actual: text };
  const failures = numbered(`> ${text}`, count).map((command) => ({ ...failure, command }));
  return { ...base, name: text, status: "failed", failures };
}
function runWith(result: TestResult): TestRun {
  return {
    results: [{ ...base, name: "good", status: "passed" }, { ...base, name: "thread", status: "unchecked" }, result],
    problems: [{ file: "b.regtest", message: "b.regtest, line 2: bad" }],
    coverage: [],
  };
}

test("text", () => {
  const expected = `error: b.regtest, line 2: bad
a.regtest
  pass      good
  unchecked thread (no blessed text)
  FAIL      lamp
    > lamp0
    a.regtest:3: expected lamp
      | lamp

1 passed, 1 failed, 1 unchecked, 1 error
`;
  assert.is(formatReport(runWith(failed("lamp"))), expected);
});

test("a long failure is cut short, and says so", () => {
  assert.match(formatReport(runWith(failed("lamp", 13))), "(and 3 more failing commands)");
  assert.match(formatReport(runWith(failed(numbered("", 42).join("\n")))), "(and 2 more lines)");
});

const HOSTILE = '# TODO\nok 9\n...\n::error::]]></failure><a b="&\x1b[2J\0\r\ud800\uffff';

test("a story's text cannot add to TAP, or excuse a failure", () => {
  const lines = formatReport(runWith(failed(HOSTILE)), "tap").split("\n");
  assert.equal(
    lines.filter((line) => /^\S/.test(line)).map((line) => line.slice(0, 32)),
    [
      "TAP version 13",
      "1..4",
      "ok 1 - a.regtest: good",
      "ok 2 - a.regtest: thread # SKIP ",
      "not ok 3 - a.regtest: \\# TODO\\\\u",
      "not ok 4 - b.regtest",
      "# 1 passed, 1 failed, 1 unchecke",
    ],
  );
  assert.is(lines.filter((line) => line.trim() === "...").length, 2);
});

test("JUnit is well-formed whatever the story prints", () => {
  const children = (element?: XmlElement | null) =>
    element?.children.filter((node) => node instanceof XmlElement) ?? [];
  const { root } = parseXml(formatReport(runWith(failed(HOSTILE)), "junit"));
  const totals = { name: "interplay", tests: "4", failures: "1", errors: "1", skipped: "1", time: "4.500" };
  assert.equal({ ...root?.attributes }, totals);
  const verdicts = children(root)
    .flatMap(children)
    .map((testCase) => children(testCase)[0]);
  assert.equal(
    verdicts.map((verdict) => verdict?.name),
    [undefined, "skipped", "failure", "error"],
  );
  assert.match(verdicts[2].text, '| ::error::]]></failure><a b="&\\u{1b}[2J');
});

const warned: TestResult = {
  ...failed("a: b : c\n: d\nkey:\n- e: 'f\" \\"),
  warnings: [{ line: 2, command: "> jump", message: "look out\nnot ok 7" }],
};

function reportFile(format: ReportFormat, run: TestRun): string {
  return join(scratchFolder({ report: formatReport(run, format) }), "report");
}

const output = (program: string, ...args: string[]) => spawnSync(program, args, { encoding: "utf8" });

testIf(output("prove", "--version").status === 0)("prove reads the TAP, whatever its details hold", () => {
  for (const result of [warned, failed(HOSTILE)]) {
    const { stdout } = output("prove", "--exec", "cat", reportFile("tap", runWith(result)));
    assert.match(stdout, /Tests: 4 Failed: 2\)\s+Failed tests: +3-4\n/);
    assert.not.match(stdout, "Parse errors");
  }
});

const python = ["python3", "/usr/bin/python3"].find((name) => output(name, "-c", "import junitparser").status === 0);

testIf(python)("junitparser reads the JUnit", () => {
  const script = `import sys, junitparser
for suite in junitparser.JUnitXml.fromfile(sys.argv[1]):
    for case in suite: print([type(each).__name__ for each in case.result], "look out" in (case.system_err or ""))`;
  const { stdout } = output(python ?? "", "-c", script, reportFile("junit", runWith(warned)));
  assert.is(stdout, "[] False\n['Skipped'] False\n['Failure'] True\n['Error'] False\n");
});

test("a warning is shown with its place, and counted", () =>
  assert.match(formatReport(runWith(warned)), /> jump\n +a.regtest:2: warning: look out\n.*1 warning, 1 error/s));

for (const format of ["text", "tap", "junit"] as const) {
  test(`${format} holds no control characters`, () =>
    assert.not.match(formatReport(runWith(failed(HOSTILE)), format).replaceAll("\n", ""), /[\p{Cc}\p{Cs}]/u));
}

test("an unknown format is refused", () =>
  assert.throws(() => formatReport(runWith(failed("x")), "html" as ReportFormat), /text, tap, junit/));

test.run();

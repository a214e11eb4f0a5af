// The report in JUnit's XML, with a test suite for each file.

import { escapeMarkup } from "../../base/markup.js";
import type { TestFileProblem, TestResult, TestRun } from "../results.js";
import { spellControls } from "../story-text.js";
import { NO_PAINT } from "./paint.js";
import { countOf, describeFailures, describeWarnings, UNCHECKED_REASON } from "./text.js";

/** XML 1.0 has no way to write most control characters, even as references. */
function escapeXml(line: string): string {
  return escapeMarkup(spellControls(line));
}

function attributes(values: Readonly<Record<string, string | number | null>>): string {
  const given = Object.entries(values).filter(([, value]) => value !== null);
  return given.map(([name, value]) => ` ${name}="${escapeXml(String(value))}"`).join("");
}

function seconds(results: readonly TestResult[]): string {
  return (results.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000).toFixed(3);
}

function totals(results: readonly TestResult[], errors: number): Record<string, string | number> {
  const [failures, skipped] = [countOf(results, "failed"), countOf(results, "unchecked")];
  return { tests: results.length + errors, failures, errors, skipped, time: seconds(results) };
}

function verdictOf(result: TestResult): string {
  if (result.status === "passed") return "";
  if (result.status === "unchecked") return `<skipped${attributes({ message: UNCHECKED_REASON })}/>`;
  const message = result.failures[0].message.split("\n")[0];
  const details = describeFailures(result, NO_PAINT).map(escapeXml).join("\n");
  return `<failure${attributes({ message })}>${details}</failure>`;
}

function testCase(result: TestResult): string {
  const { name, file, line } = result;
  const start = `    <testcase${attributes({ name, classname: file, file, line, time: seconds([result]) })}`;
  const warnings = describeWarnings(result, NO_PAINT).map(escapeXml).join("\n");
  const contents = verdictOf(result) + (warnings && `<system-err>${warnings}</system-err>`);
  return contents ? `${start}>${contents}</testcase>` : `${start}/>`;
}

function suite(name: string, results: readonly TestResult[], errors: number, cases: readonly string[]): string[] {
  return [`  <testsuite${attributes({ name, ...totals(results, errors) })}>`, ...cases, "  </testsuite>"];
}

function problemSuite({ file, message }: TestFileProblem): string[] {
  const error = `<error${attributes({ message })}/>`;
  return suite(file, [], 1, [`    <testcase${attributes({ name: file, classname: file, file })}>${error}</testcase>`]);
}

export function junitReport({ results, problems }: TestRun): string[] {
  const files = new Map<string, TestResult[]>(results.map(({ file }) => [file, []]));
  for (const result of results) files.get(result.file)?.push(result);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: "interplay", ...totals(results, problems.length) })}>`,
    ...[...files].flatMap(([file, ofFile]) => suite(file, ofFile, 0, ofFile.map(testCase))),
    ...problems.flatMap(problemSuite),
    "</testsuites>",
  ];
}

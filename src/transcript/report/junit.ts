// The report in JUnit's XML, with a test suite for each file.

import type { TestFileProblem, TestResult, TestRun } from "../results.js";
import { spellControls } from "../story-text.js";
import { NO_PAINT } from "./paint.js";
import { countOf, describeFailures, UNCHECKED_REASON } from "./text.js";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML 1.0 has no way to write most control characters, even as references. */
function escapeXml(line: string): string {
  return spellControls(line).replace(/[&<>"]/g, (character) => ENTITIES[character]);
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

function testCase(result: TestResult): string {
  const { name, file, line, status, failures } = result;
  const start = `    <testcase${attributes({ name, classname: file, file, line, time: seconds([result]) })}`;
  if (status === "passed") return `${start}/>`;
  if (status === "unchecked") return `${start}><skipped${attributes({ message: UNCHECKED_REASON })}/></testcase>`;
  const message = failures[0].message.split("\n")[0];
  const details = describeFailures(result, NO_PAINT).map(escapeXml).join("\n");
  return `${start}><failure${attributes({ message })}>${details}</failure></testcase>`;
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

// The report in the Test Anything Protocol, version 13.

import type { TestResult, TestRun } from "../results.js";
import { spellControls } from "../story-text.js";
import { NO_PAINT } from "./paint.js";
import { describeCoverage, describeFailures, describeWarnings, summarize, UNCHECKED_REASON } from "./text.js";

/** A bare "#" would begin a directive, and "# TODO" turns a failure into a pass. */
function description(text: string): string {
  return spellControls(text).replace(/[\\#]/g, "\\$&");
}

/** `prove` takes an item for a mapping if its first word ends in a colon and a space, quoted or not. */
function listItem(quoted: string): string {
  return /^\S+\s*:\s/.test(quoted) ? quoted.replace(/:\s/g, ":\\x20") : quoted;
}

/** A JSON string is a YAML string. */
function yamlBlock(fields: Readonly<Record<string, string | number | null>>, details: readonly string[]): string[] {
  const scalar = (value: string | number | null): string =>
    JSON.stringify(typeof value === "string" ? spellControls(value) : value);
  const lines = Object.entries(fields).map(([key, value]) => `${key}: ${scalar(value)}`);
  const list = details.length > 0 ? ["details:", ...details.map((line) => `  - ${listItem(scalar(line))}`)] : [];
  return ["---", ...lines, ...list, "..."].map((line) => `  ${line}`);
}

function testPoint(result: TestResult, number: number): string[] {
  const { file, name, status, failures } = result;
  const title = `${number} - ${description(`${file}: ${name}`)}`;
  const warnings = describeWarnings(result, NO_PAINT).map((line) => `# ${line}`);
  if (status !== "failed")
    return [`ok ${title}${status === "unchecked" ? ` # SKIP ${UNCHECKED_REASON}` : ""}`, ...warnings];
  const [{ message, line }] = failures;
  const fields = { message: message.split("\n")[0], file, line };
  return [`not ok ${title}`, ...yamlBlock(fields, describeFailures(result, NO_PAINT)), ...warnings];
}

export function tapReport(run: TestRun): string[] {
  const { results, problems, coverage } = run;
  return [
    "TAP version 13",
    `1..${results.length + problems.length}`,
    ...results.flatMap((result, index) => testPoint(result, index + 1)),
    ...problems.flatMap(({ file, message }, index) => [
      `not ok ${results.length + index + 1} - ${description(file)}`,
      ...yamlBlock({ message, file }, []),
    ]),
    ...[...coverage.flatMap((story) => describeCoverage(story, false)), summarize(run)].map((line) => `# ${line}`),
  ];
}

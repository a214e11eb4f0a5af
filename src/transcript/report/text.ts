// The report for people. The other reports quote its account of a failure.

import { plural } from "../../base/plural.js";
import { formatPosition } from "../../base/terminal-text.js";
import type { CoverageGroup, StoryCoverage, TestFailure, TestResult, TestRun, TestStatus } from "../results.js";
import { spellControls } from "../story-text.js";
import type { Paint } from "./paint.js";
import { wordDiff } from "./word-diff.js";

/** One changed room can spoil every later step of a transcript, and the first few tell the story. */
const MAX_FAILING_STEPS = 10;
export const MAX_QUOTED_LINES = 40;
const OPENING = "(the opening)";

const LABELS = {
  passed: ["green", "pass     "],
  failed: ["red", "FAIL     "],
  unchecked: ["yellow", "unchecked"],
} as const satisfies Record<TestStatus, Parameters<Paint>>;

export const UNCHECKED_REASON = "no blessed text";

export function place(file: string, line: number | null): string {
  return spellControls(line === null ? file : `${file}:${line}`);
}

export function safeLines(text: string): string[] {
  return text.split("\n").map(spellControls);
}

/** The bar keeps a story's line from passing for one of the report's, or for a command to a CI service. */
export function quote(lines: readonly string[], paint: Paint): string[] {
  return lines.map((line) => `  ${paint("dim", "|")} ${line}`.trimEnd());
}

function evidence({ expected, actual }: TestFailure, paint: Paint): string[] {
  const lines = expected === null ? (actual ? safeLines(actual) : []) : wordDiff(expected, actual, paint);
  const rest = lines.length - MAX_QUOTED_LINES;
  const more = rest > 0 ? [`  (and ${plural(rest, "more line")})`] : [];
  return [...quote(lines.slice(0, MAX_QUOTED_LINES), paint), ...more];
}

/** Checks that fail on the same text share one quotation of it. */
function groupByStep(failures: readonly TestFailure[]): TestFailure[][] {
  const groups: TestFailure[][] = [];
  for (const failure of failures) {
    const group = groups.at(-1);
    const { command, actual, expected } = group?.[0] ?? {};
    if (command === failure.command && actual === failure.actual && expected === failure.expected) group?.push(failure);
    else groups.push([failure]);
  }
  return groups;
}

export function describeFailures({ file, failures }: TestResult, paint: Paint): string[] {
  const groups = groupByStep(failures);
  const lines = groups
    .slice(0, MAX_FAILING_STEPS)
    .flatMap((group) => [
      paint("bold", spellControls(group[0].command ?? OPENING)),
      ...group.flatMap(({ line, message }) => safeLines(`${place(file, line)}: ${message}`)),
      ...evidence(group[0], paint),
    ]);
  const rest = groups.length - MAX_FAILING_STEPS;
  return rest > 0 ? [...lines, `(and ${plural(rest, "more failing command")})`] : lines;
}

export function describeWarnings({ file, warnings = [] }: TestResult, paint: Paint): string[] {
  const lines = warnings.slice(0, MAX_FAILING_STEPS).flatMap(({ line, command, message }) => {
    const [first, ...rest] = safeLines(message);
    return [
      paint("bold", spellControls(command ?? OPENING)),
      `${place(file, line)}: ${paint("yellow", "warning")}: ${first}`,
      ...rest,
    ];
  });
  const rest = warnings.length - MAX_FAILING_STEPS;
  return rest > 0 ? [...lines, `(and ${plural(rest, "more warning")})`] : lines;
}

/** `previous` is the result before this one, which decides whether the file needs naming. */
export function describeResult(result: TestResult, previous: TestResult | undefined, paint: Paint): string[] {
  const [colour, label] = LABELS[result.status];
  const reason = result.status === "unchecked" ? ` (${UNCHECKED_REASON})` : "";
  return [
    ...(result.file === previous?.file ? [] : [paint("bold", place(result.file, null))]),
    `  ${paint(colour, label)} ${spellControls(result.name)}${reason}`,
    ...[...describeFailures(result, paint), ...describeWarnings(result, paint)].map((line) => `    ${line}`),
  ];
}

const MISSED = { rules: "Rules that never ran", rooms: "Rooms never entered", texts: "Texts never printed" } as const;
const KINDS = ["rules", "rooms", "texts"] as const;

function describeGroup(title: string, group: CoverageGroup, listed: boolean): string[] {
  const tallies = KINDS.map((kind) => `${kind} ${group[kind].reached}/${group[kind].total}`).join(", ");
  const positions = new Map(group.items?.map(({ name, position }) => [name, position]));
  const describe = (name: string): string => {
    const position = positions.get(name);
    return spellControls(position ? `${name} (${formatPosition(position)})` : name);
  };
  const lists = KINDS.filter((kind) => listed && group[kind].missed.length > 0).flatMap((kind) => [
    `    ${MISSED[kind]}:`,
    ...group[kind].missed.map((name) => `      - ${describe(name)}`),
  ]);
  return [`  ${title}: ${group.percent}% (${tallies})`, ...lists];
}

export function describeCoverage({ story, own, library }: StoryCoverage, listLibrary: boolean): string[] {
  return [
    `Coverage of ${place(story, null)}`,
    ...describeGroup("Your source", own, true),
    ...describeGroup("The library", library, listLibrary),
  ];
}

export function countOf(results: readonly TestResult[], status: TestStatus): number {
  return results.filter((result) => result.status === status).length;
}

export function summarize({ results, problems }: TestRun): string {
  const unchecked = countOf(results, "unchecked");
  const warnings = results.reduce((sum, { warnings = [] }) => sum + warnings.length, 0);
  return [
    `${countOf(results, "passed")} passed`,
    `${countOf(results, "failed")} failed`,
    ...(unchecked > 0 ? [`${unchecked} unchecked`] : []),
    ...(warnings > 0 ? [plural(warnings, "warning")] : []),
    ...(problems.length > 0 ? [plural(problems.length, "error")] : []),
  ].join(", ");
}

export function textReport(run: TestRun, paint: Paint): string[] {
  return [
    ...run.problems.map(({ message }) => `error: ${spellControls(message)}`),
    ...run.results.flatMap((result, index) => describeResult(result, run.results[index - 1], paint)),
    ...run.coverage.flatMap((story) => ["", ...describeCoverage(story, false)]),
    "",
    summarize(run),
  ];
}

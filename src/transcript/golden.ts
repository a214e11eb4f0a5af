// The golden transcript format: a header, then commands and replies as in play. docs/testing.md describes it.

import { FileError } from "../base/errors.js";
import { formatInput, parseInput } from "./input-line.js";
import { NO_RUNTIME_PROBLEM } from "./run-time-problem.js";
import { blessedCheck, spellControls, tidy, trimLineEnd, withoutPrompt } from "./story-text.js";
import {
  type Check,
  DEFAULT_CLOCK,
  DEFAULT_SEED,
  malformed,
  parseSeed,
  type TestCase,
  type TestDisplay,
  type WrittenInput,
} from "./test-case.js";

const VERSION = 1;
const HEADER = /^#! *interplay transcript\b(.*)/;

const PROBLEM_MARK = /^#! *problem *: *(expected|unexpected)\s*$/;

export interface GoldenSettings extends TestDisplay {
  /** Relative to the transcript's folder. */
  readonly game?: string | undefined;
  readonly seed: number;
  readonly clock: number;
  readonly ending?: string | undefined;
}

/** What the author has said of a run-time problem in a reply. One that is "unexpected" fails the test. */
export type ProblemMark = "expected" | "unexpected";

export interface Exchange {
  /** Null for the opening. */
  readonly input: WrittenInput | null;
  readonly reply: string;
  readonly problem?: ProblemMark | undefined;
  /** To follow the reply. */
  readonly comments?: readonly string[];
}

/** An exchange with its place in a file. Lines count from 1. */
interface Section extends Exchange {
  /** Of the command, or of the header's last line. */
  readonly line: number;
  readonly lastLine: number;
}

export interface Golden {
  readonly settings: GoldenSettings;
  readonly sections: readonly Section[];
  readonly lines: readonly string[];
}

function escapeText(text: string): string {
  return spellControls(text.replaceAll("\\", "\\\\"));
}

/** A backslash that begins no escape stands for itself. */
function unescapeText(text: string): string {
  return text.replace(/\\(?:([\\>#])|u\{((?:10|[\da-fA-F])?[\da-fA-F]{1,4})\})/g, (_, plain, hex) =>
    hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : plain,
  );
}

function replyLines(reply: string): string[] {
  const text = withoutPrompt(reply);
  return text === "" ? [] : text.split("\n").map((line) => escapeText(line).replace(/^[>#]/, "\\$&"));
}

function markLines(problem: ProblemMark | undefined): string[] {
  return problem ? [`#! problem: ${problem}`] : [];
}

export function formatGolden(settings: GoldenSettings, exchanges: readonly Exchange[]): string {
  const { game, seed, clock, screen, media, ending } = settings;
  const values = {
    game,
    seed: String(seed),
    clock: new Date(clock).toISOString().replace(".000", ""),
    screen: screen && `${screen.columns}x${screen.rows}`,
    media: media ? "yes" : undefined,
    ending,
  };
  const header = [
    `#! interplay transcript ${VERSION}`,
    ...Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : `#! ${key}: ${escapeText(value)}`)),
  ];
  const blocks = exchanges.map(({ input, reply, problem, comments = [] }) => [
    ...(input ? [escapeText(formatInput(input))] : []),
    ...replyLines(reply),
    ...markLines(problem),
    ...comments.flatMap((comment) => comment.split("\n")).map((line) => `# ${spellControls(line)}`.trimEnd()),
  ]);
  const paragraphs = [header, ...blocks].filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  return `${paragraphs.join("\n\n")}\n`;
}

export function isGolden(lines: readonly string[]): boolean {
  return HEADER.test(lines.find((line) => line.trim() !== "") ?? "");
}

function parseClock(text: string, line: number): number {
  // Without a zone, the same file would mean different times on different machines.
  const clock = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[-+]\d\d:\d\d)$/.test(text) ? Date.parse(text) : Number.NaN;
  if (Number.isNaN(clock)) throw malformed(`the clock must be a time like 2000-01-01T12:00:00Z, not "${text}"`, line);
  return clock;
}

function parseScreen(text: string, line: number): TestDisplay["screen"] {
  const [, columns, rows] = /^([1-9]\d{0,2}) *x *([1-9]\d{0,2})$/.exec(text) ?? [];
  if (!rows) throw malformed(`the screen must be a size like 80x40, not "${text}"`, line);
  return { columns: Number(columns), rows: Number(rows) };
}

function parseYesOrNo(text: string, line: number): boolean {
  if (text !== "yes" && text !== "no") throw malformed(`this setting must be yes or no, not "${text}"`, line);
  return text === "yes";
}

const SETTINGS = new Map<string, (text: string, line: number) => unknown>(
  Object.entries({
    game: unescapeText,
    seed: parseSeed,
    clock: parseClock,
    screen: parseScreen,
    media: parseYesOrNo,
    ending: unescapeText,
  } satisfies { [Key in keyof GoldenSettings]-?: (text: string, line: number) => GoldenSettings[Key] }),
);

/** Gives the settings, and the number of the header's last line. */
function parseHeader(lines: readonly string[]): [GoldenSettings, number] {
  let line = lines.findIndex((text) => text.trim() !== "") + 1;
  const version = HEADER.exec(lines[line - 1] ?? "")?.[1]?.trim();
  if (!version || !/^\d+$/.test(version)) {
    const problem = `a golden transcript begins "#! interplay transcript ${VERSION}"; --record makes one`;
    throw new FileError("FILE_WRONG_KIND", problem, { line: Math.max(line, 1) });
  }
  if (Number(version) !== VERSION) {
    const problem = `this transcript is of version ${version}, and this Interplay reads version ${VERSION}`;
    throw new FileError("FILE_VERSION", problem, { line });
  }
  const settings: GoldenSettings = { seed: DEFAULT_SEED, clock: DEFAULT_CLOCK };
  // Comments and blank lines may come between settings, but those after the last belong to the opening.
  for (let index = line; index < lines.length && /^(#|\s*$)/.test(lines[index] ?? ""); index++) {
    const [, key, written] = /^#! *([^:]*):?(.*)/s.exec(lines[index] ?? "") ?? [];
    if (key === undefined || PROBLEM_MARK.test(lines[index])) continue;
    line = index + 1;
    const parse = SETTINGS.get(key);
    if (!parse) throw malformed(`"${key}" is not a setting; the settings are ${[...SETTINGS.keys()].join(", ")}`, line);
    Object.assign(settings, { [key]: parse(written.trim(), line) });
  }
  return [settings, line];
}

function isComment(line: string): boolean {
  return line.startsWith("#");
}

export function parseGolden(lines: readonly string[]): Golden {
  const [settings, headerEnd] = parseHeader(lines);
  const starts = [headerEnd];
  for (let line = headerEnd + 1; line <= lines.length; line++) {
    const text = lines[line - 1];
    if (text.startsWith(">")) starts.push(line);
    if (text.startsWith("#!") && !PROBLEM_MARK.test(text)) {
      throw malformed('a "#!" setting must come before the text, but for "#! problem: expected"', line);
    }
  }
  const sections = starts.map((line, index): Section => {
    const lastLine = (starts[index + 1] ?? lines.length + 1) - 1;
    const input = index === 0 ? null : parseInput(unescapeText(lines[line - 1]?.slice(1) ?? ""), line);
    const body = lines.slice(line, lastLine);
    const reply = unescapeText(tidy(body.filter((text) => !isComment(text)).join("\n")));
    const problem = body.map((text) => PROBLEM_MARK.exec(text)?.[1]).findLast(Boolean) as ProblemMark | undefined;
    return { input, line, lastLine, reply, problem };
  });
  return { settings, sections, lines };
}

const PROBLEM_CHECKS: Readonly<Record<ProblemMark, Check>> = {
  expected: { judgesProblem: true, test: () => undefined },
  unexpected: NO_RUNTIME_PROBLEM,
};

export function goldenTest(name: string, { settings, sections }: Golden): TestCase {
  const steps = sections.map(({ input, line, reply, problem }) => {
    const checks = [blessedCheck(reply, "the transcript", tidy), ...(problem ? [PROBLEM_CHECKS[problem]] : [])];
    return { input, line, checks };
  });
  return { name, line: 1, steps, ...settings };
}

/** By the position of a section. */
export type ReplyChanges = ReadonlyMap<number, Pick<Exchange, "reply" | "problem">>;

/** The file's lines, with some new replies. Comments stay. */
export function updateGolden({ sections, lines }: Golden, changes: ReplyChanges): string[] {
  return sections.flatMap(({ line, lastLine }, index) => {
    const lead = lines.slice(index === 0 ? 0 : line - 1, line);
    const change = changes.get(index);
    if (!change) return [...lead, ...lines.slice(line, lastLine)];
    const old = lines.slice(line, lastLine).filter((text) => !PROBLEM_MARK.test(text));
    const isText = (text: string): boolean => trimLineEnd(text) !== "" && !isComment(text);
    const first = Math.max(old.findIndex(isText), 0);
    const end = old.findLastIndex(isText) + 1;
    const reply = [...replyLines(change.reply), ...markLines(change.problem)];
    return [...lead, ...old.slice(0, first), ...reply, ...old.slice(first, end).filter(isComment), ...old.slice(end)];
  });
}

// The golden transcript format: a header, then commands and replies as in play. docs/testing.md describes it.

import { FileError } from "../base/errors.js";
import { formatInput, parseInput } from "./input-line.js";
import { spellControls, tidy, trimLineEnd, withoutBuildDetails, withoutPrompt } from "./story-text.js";
import { DEFAULT_CLOCK, DEFAULT_SEED, malformed, parseSeed, type TestCase, type WrittenInput } from "./test-case.js";

const VERSION = 1;
const HEADER = /^#! *interplay transcript\b(.*)/;

export interface GoldenSettings {
  /** Relative to the transcript's folder. */
  game?: string | undefined;
  seed: number;
  clock: number;
}

export interface Exchange {
  /** Null for the opening. */
  readonly input: WrittenInput | null;
  readonly reply: string;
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

export function formatGolden({ game, seed, clock }: GoldenSettings, exchanges: readonly Exchange[]): string {
  const header = [
    `#! interplay transcript ${VERSION}`,
    ...(game === undefined ? [] : [`#! game: ${escapeText(game)}`]),
    `#! seed: ${seed}`,
    `#! clock: ${new Date(clock).toISOString().replace(".000", "")}`,
  ];
  const blocks = exchanges.map(({ input, reply }) => [
    ...(input ? [escapeText(formatInput(input))] : []),
    ...replyLines(reply),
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
    if (key === undefined) continue;
    line = index + 1;
    const value = written?.trim() ?? "";
    if (key === "game") settings.game = unescapeText(value);
    else if (key === "seed") settings.seed = parseSeed(value, line);
    else if (key === "clock") settings.clock = parseClock(value, line);
    else throw malformed(`"${key}" is not a setting; the settings are game, seed and clock`, line);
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
    if (lines[line - 1]?.startsWith(">")) starts.push(line);
    if (lines[line - 1]?.startsWith("#!")) throw malformed('a "#!" setting must come before the text', line);
  }
  const sections = starts.map((line, index): Section => {
    const lastLine = (starts[index + 1] ?? lines.length + 1) - 1;
    const input = index === 0 ? null : parseInput(unescapeText(lines[line - 1]?.slice(1) ?? ""), line);
    const text = lines.slice(line, lastLine).filter((text) => !isComment(text));
    return { input, line, lastLine, reply: unescapeText(tidy(text.join("\n"))) };
  });
  return { settings, sections, lines };
}

function isSameReply(blessed: string, reply: string): boolean {
  return withoutBuildDetails(blessed) === withoutBuildDetails(withoutPrompt(reply));
}

export function goldenTest(name: string, { settings, sections }: Golden): TestCase {
  const steps = sections.map(({ input, line, reply: expected }) => {
    const mismatch = { message: "the reply differs from the transcript", expected };
    return {
      input,
      line,
      checks: [{ test: ({ text }: { text: string }) => (isSameReply(expected, text) ? undefined : mismatch) }],
    };
  });
  return { name, line: 1, steps, ...settings };
}

/** The file's lines with new replies, one for each section. Comments stay, and so does every reply that still holds. */
export function updateGolden({ sections, lines }: Golden, replies: readonly string[]): string[] {
  const pieces = sections.map(({ line, lastLine, reply: blessed }, index) => {
    const lead = lines.slice(index === 0 ? 0 : line - 1, line);
    const old = lines.slice(line, lastLine);
    const reply = replies[index] ?? blessed;
    if (isSameReply(blessed, reply)) return [...lead, ...old];
    const isText = (text: string): boolean => trimLineEnd(text) !== "" && !isComment(text);
    const first = Math.max(old.findIndex(isText), 0);
    const end = old.findLastIndex(isText) + 1;
    const comments = old.slice(first, end).filter(isComment);
    return [...lead, ...old.slice(0, first), ...replyLines(reply), ...comments, ...old.slice(end)];
  });
  return pieces.flat();
}

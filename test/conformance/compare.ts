// Decides whether two transcripts agree, after masking what differs by nature.

interface Mask {
  readonly pattern: RegExp;
  readonly shown: string;
}

/** Stands for the message with which either side stops a story that has done something meaningless. */
export const FATAL_ERROR = "<fatal error>";

// docs/compatibility.md lists the masks.
const VERSION: Mask = { pattern: /^Interpreter version:? v?[\d.]+/gm, shown: "Interpreter version #" };

const MASKS: readonly Mask[] = [
  VERSION,
  { pattern: /\(object number \d{6,}\)/g, shown: "(object number #)" },
  { pattern: /\n<end of input>\n$/g, shown: "" },
];

const SAME_FILE_MASKS: readonly Mask[] = [VERSION, { pattern: /Glulxe fatal error: .*\n*$/g, shown: FATAL_ERROR }];

const FROTZ_MASKS: readonly Mask[] = [
  { pattern: /Standard interpreter \d+\.\d+ \(\w+\)|Interpreter \d+ Version \S+/g, shown: "Interpreter #" },
  { pattern: /Please enter a filename \[.*?\]: |Enter [a-z ]+ to (load|store): /g, shown: "File: " },
];

export interface Difference {
  /** In the reference's transcript, counting from 1. */
  readonly line: number;
  /** Undefined where the transcript has already ended. */
  readonly expected: string | undefined;
  readonly actual: string | undefined;
}

function masked(transcript: string, masks: readonly Mask[]): string {
  return masks.reduce((text, { pattern, shown }) => text.replace(pattern, shown), transcript);
}

function firstMismatch(a: ArrayLike<string>, b: ArrayLike<string>): number | undefined {
  for (let index = 0; index < Math.max(a.length, b.length); index++) if (a[index] !== b[index]) return index;
  return undefined;
}

function compareLines(reference: string, ours: string, masks: readonly Mask[]): Difference | undefined {
  const [expected, actual] = [reference, ours].map((text) => masked(text, masks).split("\n"));
  const index = firstMismatch(expected, actual);
  return index === undefined ? undefined : { line: index + 1, expected: expected[index], actual: actual[index] };
}

export function compareExactly(reference: string, ours: string): Difference | undefined {
  return compareLines(reference, ours, MASKS);
}

/** Where both sides play one Glulx file, even its addresses are the same. */
export function compareSameFile(reference: string, ours: string): Difference | undefined {
  return compareLines(reference, ours, SAME_FILE_MASKS);
}

const withoutSpace = (text: string): string => text.replace(/\s/g, "");

/** The index of the line that holds the character at `offset`, where white space is not counted. */
function lineAt(lines: readonly string[], offset: number): number {
  let seen = 0;
  const index = lines.findIndex((line) => {
    seen += withoutSpace(line).length;
    return seen > offset;
  });
  return index < 0 ? lines.length : index;
}

/** For Frotz, which wraps lines, drops blank ones between screens, and prints "?" for anything beyond Latin-1. */
export function compareIgnoringLayout(reference: string, ours: string): Difference | undefined {
  const texts = [reference, ours.replace(/[\u0100-\u{10ffff}]/gu, "?")].map((text) =>
    masked(text, [...MASKS, ...FROTZ_MASKS]),
  );
  const offset = firstMismatch(withoutSpace(texts[0]), withoutSpace(texts[1]));
  if (offset === undefined) return undefined;
  const [expected, actual] = texts.map((text) => text.split("\n"));
  const index = lineAt(expected, offset);
  return { line: index + 1, expected: expected[index], actual: actual[lineAt(actual, offset)] };
}

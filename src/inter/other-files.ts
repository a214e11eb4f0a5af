// Recognises the files that people are likely to offer in place of a story, so as to say what they are.

import { FileError } from "../base/errors.js";

const WHAT_WE_NEED =
  "Interplay plays Glulx, Z-code and Blorb games, Inform 7 source (story.ni or a .inform project) and Inter";

/** Each pattern is matched against the start of the file, a character to a byte. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^FORM....IFZS/s, "a game saved by another interpreter"],
  [/^(\x89IPLYsav|IPLYGAME)/, "an Interplay saved game, not a story"],
  [/^\x89IPLYsnp/, "an Interplay snapshot, not a story"],
  [/^(TADS2 bin|T3-image)/, "a TADS story file"],
  [/^([^ -~]\x8b|7z\xbc\xaf|Rar!)/, "an archive that has to be unpacked first"],
  [/^%PDF-/, "a PDF document"],
];

/** Refuses a binary file of a kind that we know. */
export function refuseKnownBinary(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const kind = SIGNATURES.find(([pattern]) => pattern.test(start))?.[1];
  if (kind) refuse(`this is ${kind}`);
}

/** Refuses a file that is neither Inter nor a known binary. */
export function refuseText(text: string): never {
  const start = text.trimStart();
  if (start === "") return refuse("the file is empty");
  if (/^["\u201c]/.test(start)) return refuse("this looks like Inform 7 source, whose file name must end in .ni");
  if (start[0] === "!") return refuse("this looks like Inform 6 source");
  if (start[0] === "<") return refuse("this looks like a web page");
  return refuse("this is not a game, and not an Inter file");
}

function refuse(problem: string): never {
  throw new FileError("FILE_WRONG_KIND", `${problem}. ${WHAT_WE_NEED}`);
}

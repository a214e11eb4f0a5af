// Recognises the files that people are likely to offer in place of Inter, so as to say what they are.

import { Buffer } from "node:buffer";
import { FileError } from "../base/errors.js";

const WHAT_WE_NEED =
  "Interplay runs a story from its source (story.ni or a .inform project) or from its Inter (.interb or .intert)";
const Z_HEADER_BYTES = 64;

/** Each pattern is matched against the start of the file, a character to a byte. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^Glul\0/, "a Glulx story file (.ulx), which is already compiled for other interpreters"],
  [/^FORM....IFRS.*Exec/s, "a Blorb story file (.gblorb or .zblorb), which is already compiled for other interpreters"],
  [/^FORM....IFRS/s, "a Blorb file of pictures, sounds or data, which can only accompany a story"],
  [/^FORM....IFZS/s, "a game saved by another interpreter"],
  [/^(\x89IPLYsav|IPLYGAME)/, "an Interplay saved game, not a story"],
  [/^\x89IPLYsnp/, "an Interplay snapshot, not a story"],
  [/^(TADS2 bin|T3-image)/, "a TADS story file"],
  [/^PK.[^ -~]/s, "a zip archive, which has to be unpacked first"],
  [/^%PDF-/, "a PDF document"],
];

/** Refuses a binary file of a kind that we know. */
export function refuseKnownBinary(bytes: Uint8Array): void {
  const start = Buffer.from(bytes.subarray(0, 4096)).toString("latin1");
  const kind = SIGNATURES.find(([pattern]) => pattern.test(start))?.[1];
  if (kind) refuse(`this is ${kind}`);
  // Z-code has no magic number, only a version and a serial number of six digits.
  if (bytes.length >= Z_HEADER_BYTES && bytes[0] >= 1 && bytes[0] <= 8 && /^.{18}\d{6}/s.test(start)) {
    refuse(`this is a Z-machine story file (.z${bytes[0]}), which is already compiled for other interpreters`);
  }
}

/** Refuses a file that is neither Inter nor a known binary. */
export function refuseText(text: string): never {
  const start = text.trimStart();
  if (start === "") return refuse("the file is empty");
  if (/^["\u201c]/.test(start)) return refuse("this looks like Inform 7 source, whose file name must end in .ni");
  if (start[0] === "!") return refuse("this looks like Inform 6 source");
  if (start[0] === "<") return refuse("this looks like a web page");
  return refuse("this is not an Inter file");
}

function refuse(problem: string): never {
  throw new FileError("FILE_WRONG_KIND", `${problem}. ${WHAT_WE_NEED}`);
}

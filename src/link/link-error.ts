// How the linker refuses well-formed Inter that does not make a program.

import { FileError } from "../base/errors.js";
import { excerpt } from "../inter/excerpt.js";
import type { InterSymbol } from "../inter/tree.js";

export function linkError(problem: string): FileError {
  return new FileError("LINK_FAILED", problem);
}

export function tooLarge(problem: string): FileError {
  return new FileError("FILE_TOO_LARGE", problem);
}

export function quoted({ name }: InterSymbol): string {
  return excerpt(name);
}

// Reads Inter of any form and version into one tree. The form is told by content, never by a file's name.

import { decodeText } from "../base/text.js";
import { checkSize } from "./limits.js";
import { refuseKnownBinary, refuseText } from "./other-files.js";
import { isBinaryInter, readBinaryInter } from "./read-binary.js";
import { isTextualInter, readTextualInter } from "./read-text.js";
import type { InterTree } from "./tree.js";

/** Throws a FileError that names the cause, and the line if the Inter is textual. */
export function readInter(bytes: Uint8Array): InterTree {
  refuseKnownBinary(bytes);
  checkSize(bytes.length);
  if (isBinaryInter(bytes)) return readBinaryInter(bytes);
  const text = decodeText(bytes);
  return isTextualInter(text) ? readTextualInter(text) : refuseText(text);
}

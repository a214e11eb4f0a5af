// Reads Inter of any form and version into one tree. The form is told by content, never by a file's name.

import { isBinaryInter, readBinaryInter } from "./read-binary.js";
import type { InterTree } from "./tree.js";

export function readInter(bytes: Uint8Array): InterTree {
  if (isBinaryInter(bytes)) return readBinaryInter(bytes);
  throw new Error("textual Inter is not read yet");
}

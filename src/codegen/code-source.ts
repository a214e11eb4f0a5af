// Where a machine gets its story's functions from: an image's own code, or a lifter.

import type { FunctionDirectory, StoryFunction } from "./function-builder.js";
import type { CodeContext } from "./routine.js";

export interface CodeSource extends FunctionDirectory {
  /** It may be asked again, and must then give the same sites and frames. */
  build(index: number, context: CodeContext): StoryFunction;
}

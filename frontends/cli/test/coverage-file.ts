// `interplay test --coverage-file`.

import { relative, resolve, sep } from "node:path";
import { FileError } from "../../../src/base/errors.js";
import { writeFileAtomic } from "../../../src/host/atomic-write.js";
import { sourceRoot } from "../../../src/host/story-path.js";
import { lcovReport, type PlacedItem } from "../../../src/transcript/report/lcov.js";
import type { StoryCoverage } from "../../../src/transcript/results.js";

/** Its paths start from the current folder. */
export function writeCoverageFile(file: string, coverage: readonly StoryCoverage[]): void {
  const items = coverage.flatMap(({ story, own }) =>
    (own.items ?? []).flatMap(({ position, ...item }): PlacedItem[] => {
      if (!position) return [];
      const path = relative(".", resolve(sourceRoot(story), position.path));
      return [{ ...item, file: path.replaceAll(sep, "/"), line: position.line }];
    }),
  );
  if (items.length === 0) {
    const problem = "not written, since the story has no source positions: test its source or a debug build of it";
    throw new FileError("FILE_UNWRITABLE", problem, { file });
  }
  writeFileAtomic(file, lcovReport(items), { followLinks: true });
}

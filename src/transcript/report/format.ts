// Chooses a report by name.

import { UsageError } from "../../base/errors.js";
import type { TestRun } from "../results.js";
import { junitReport } from "./junit.js";
import { NO_PAINT } from "./paint.js";
import { tapReport } from "./tap.js";
import { textReport } from "./text.js";

export type ReportFormat = "text" | "tap" | "junit";

const REPORTS: ReadonlyMap<ReportFormat, (run: TestRun) => string[]> = new Map([
  ["text", (run: TestRun) => textReport(run, NO_PAINT)],
  ["tap", tapReport],
  ["junit", junitReport],
]);

/** The whole report of a run, ending in a line break. */
export function formatReport(run: TestRun, format: ReportFormat = "text"): string {
  const report = REPORTS.get(format);
  if (!report) throw new UsageError("BAD_ARGUMENT", `the report formats are ${[...REPORTS.keys()].join(", ")}`);
  return `${report(run).join("\n")}\n`;
}

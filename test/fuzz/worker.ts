// Tries mutants in a process of its own, so that one that hangs or exhausts memory can be caught and named.

import { writeSync } from "node:fs";
import { campaign, type Plan, TARGETS } from "./campaign.js";

/** Progress is reported before the first mutant, and after each `stride` of them. */
export type Report =
  | { readonly run: number; readonly accepted: number; readonly cpuMs: number }
  | { readonly run: number; readonly fault: string };

// Written at once: a message that waited for the event loop would be lost with the process.
function report(message: Report): void {
  writeSync(1, `${JSON.stringify(message)}\n`);
}

function progress(run: number, accepted: number): void {
  const { user, system } = process.cpuUsage();
  report({ run, accepted, cpuMs: (user + system) / 1000 });
}

function fault(run: number, error: unknown): void {
  report({ run, fault: String(error instanceof Error ? error.stack : error) });
}

const [name, planned, stride] = process.argv.slice(2);
const plan: Plan = JSON.parse(planned);
const target = TARGETS[name]();
progress(plan.from, 0);
for (let from = plan.from; from < plan.to; from += Number(stride)) {
  const to = Math.min(from + Number(stride), plan.to);
  progress(to, campaign(target, { ...plan, from, to }, fault));
}

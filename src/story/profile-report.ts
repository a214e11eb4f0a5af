// Says where a profiled story's time went, in its author's terms.

import { singleLine } from "../base/terminal-text.js";
import type { Cost, Profile } from "../machine/instruments.js";
import { codeLabels } from "./code-labels.js";

interface Row {
  readonly name: string;
  readonly cost: Cost;
}

const ROWS_SHOWN = 12;
const MAX_NAME = 100;

function line(cells: readonly string[], name: string): string {
  return `${cells.map((cell) => cell.padStart(10)).join("")}  ${name}`;
}

function table(title: string, rows: readonly Row[], time: "own" | "total", allMs: number): string[] {
  const used = rows.filter(({ cost }) => cost.calls > 0);
  const costliest = used.sort((a, b) => b.cost[time] - a.cost[time]).slice(0, ROWS_SHOWN);
  const lines = costliest.map(({ name, cost }) => {
    const share = `${((100 * cost[time]) / (allMs || 1)).toFixed(1)}%`;
    return line([share, cost[time].toFixed(1), String(cost.calls)], singleLine(name).slice(0, MAX_NAME));
  });
  return lines.length === 0 ? [] : ["", title, line(["share", "ms", "calls"], "name"), ...lines];
}

/** Ends with a line break. */
export function formatProfile({ describe, index, functions, rules }: Profile): string {
  const allMs = functions.reduce((sum, { own }) => sum + own, 0);
  const calls = functions.reduce((sum, cost) => sum + cost.calls, 0);
  const named = codeLabels(index.code).map((name, position) => ({ name, cost: rules[position] }));
  const own = named.filter((_, position) => index.code[position].own);
  const all = functions.map((cost, position) => {
    const { name, identifier } = describe(position);
    return { name: name ?? identifier, cost };
  });
  return [
    `Profile: ${allMs.toFixed(1)} ms in ${calls} calls. Measuring slows a story, so compare the shares.`,
    ...table("Your rules and phrases, with all that they call:", own, "total", allMs),
    ...table("All rules and phrases, less the other rules and phrases that they call:", named, "own", allMs),
    ...table("All functions, less all that they call:", all, "own", allMs),
    "",
  ].join("\n");
}

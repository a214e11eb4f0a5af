// Prints figures as Markdown tables.

import { median } from "./measure.js";

export function figure(value: number): string {
  if (Number.isNaN(value)) return "-";
  return Math.abs(value) >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/** The median, then the least and the greatest, and how many there were. */
export function spread(samples: readonly number[]): string {
  const range = samples.length > 1 ? `${figure(Math.min(...samples))} to ${figure(Math.max(...samples))}, ` : "";
  return `${figure(median(samples))} (${range}n=${samples.length})`;
}

export function ratio(top: number, bottom: number): string {
  return Number.isNaN(top / bottom) ? "-" : `${figure(top / bottom)}x`;
}

export function printTable(title: string, heading: readonly string[], rows: readonly (readonly string[])[]): void {
  const widths = heading.map((name, column) => Math.max(name.length, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]) => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  console.log([`## ${title}`, "", ...[heading, rule, ...rows].map(line), ""].join("\n"));
}

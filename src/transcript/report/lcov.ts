// Coverage of the author's source, as the tracefile of lcov that editors and CI services read.

import type { CoverageItem } from "../results.js";
import { spellControls } from "../story-text.js";

/** An item, and the path that a reader of the report can open. */
export interface PlacedItem extends Omit<CoverageItem, "position"> {
  readonly file: string;
  readonly line: number;
}

function groupBy<Key>(items: readonly PlacedItem[], keyOf: (item: PlacedItem) => Key): Map<Key, PlacedItem[]> {
  const groups = new Map(items.map((item): [Key, PlacedItem[]] => [keyOf(item), []]));
  for (const item of items) groups.get(keyOf(item))?.push(item);
  return groups;
}

const hits = (items: readonly PlacedItem[]): number => items.filter(({ reached }) => reached).length;

/** Rules are functions. Where a line holds several items, each is a branch, so that a half-reached line shows. */
function record(file: string, items: readonly PlacedItem[]): string[] {
  const rules = items.filter(({ kind }) => kind === "rule");
  // A comma would end the name.
  const nameOf = ({ name }: PlacedItem): string => spellControls(name).replaceAll(",", ";");
  const lines = [...groupBy(items, ({ line }) => line)].sort(([a], [b]) => a - b);
  const shared = lines.map(([, onLine]) => onLine).filter(({ length }) => length > 1);
  return [
    `SF:${spellControls(file)}`,
    ...rules.map((rule) => `FN:${rule.line},${nameOf(rule)}`),
    ...rules.map((rule) => `FNDA:${Number(rule.reached)},${nameOf(rule)}`),
    `FNF:${rules.length}`,
    `FNH:${hits(rules)}`,
    ...shared.flatMap((onLine) =>
      onLine.map(({ line, reached }, branch) => `BRDA:${line},0,${branch},${hits(onLine) > 0 ? Number(reached) : "-"}`),
    ),
    `BRF:${shared.flat().length}`,
    `BRH:${hits(shared.flat())}`,
    ...lines.map(([line, onLine]) => `DA:${line},${Math.min(hits(onLine), 1)}`),
    `LF:${lines.length}`,
    `LH:${lines.filter(([, onLine]) => hits(onLine) > 0).length}`,
    "end_of_record",
  ];
}

export function lcovReport(items: readonly PlacedItem[]): string {
  const records = [...groupBy(items, ({ file }) => file)].flatMap(([file, inFile]) => record(file, inFile));
  return `${["TN:", ...records].join("\n")}\n`;
}

// Names for rules and phrases in reports, where "Every turn" alone could be any of a dozen.

import type { CodeEntry } from "../image/author-index.js";

/** One for each entry. Those that share a name are numbered, the author's apart from the library's. */
export function codeLabels(code: readonly CodeEntry[]): string[] {
  const keyOf = ({ name, own }: CodeEntry): string => `${own} ${name}`;
  const counts = new Map<string, number>();
  const places = code.map((entry) => {
    const place = (counts.get(keyOf(entry)) ?? 0) + 1;
    counts.set(keyOf(entry), place);
    return place;
  });
  return code.map((entry, position) => {
    const count = counts.get(keyOf(entry));
    return count === 1 ? entry.name : `${entry.name} (${places[position]} of ${count})`;
  });
}

// What a Z-code file shows of its world and its parser.

import type { Image } from "../../image/image.js";
import type { PublishedFacts } from "../../image/published-facts.js";
import { Header, SHOWS_TIME } from "../../image/z-layout.js";
import { FIRST_GLOBAL } from "./decode.js";
import { infocomFacts } from "./facts/infocom.js";
import { informFacts } from "./facts/inform.js";
import { ZTables } from "./facts/tables.js";
import { addressOf } from "./facts/variables.js";

/** Inform 6 signs its files. Before it, whatever has a date from 1993 on, and no other compiler's mark, is Inform's. */
function isByInform(file: Uint8Array): boolean {
  const mark = String.fromCharCode(...file.subarray(Header.compiler, Header.end));
  const year = String.fromCharCode(...file.subarray(Header.serial, Header.serial + 2));
  return /^\d\.\d\d$/.test(mark) || (mark === "\0\0\0\0" && /^9[3-9]$/.test(year));
}

export function zFacts(image: Image): PublishedFacts {
  const tables = new ZTables(image);
  const { file, format, objects, dictionary } = tables;
  const parser = isByInform(file) ? informFacts(tables) : infocomFacts(tables);
  // Up to version 3, the first three variables are those of the status line.
  const hasStatusLine = file[Header.version] <= 3;
  const hasScore = hasStatusLine && (file[Header.version] < 3 || (file[Header.abilities] & SHOWS_TIME) === 0);
  return {
    ...parser,
    objectTable: {
      format: format.isSmall ? "z3" : "z5",
      address: image.tables.objects,
      count: objects.length,
      attributeBytes: format.fields.parent,
    },
    words: Array.from(dictionary.values(), ({ word }) => word),
    location: hasStatusLine ? addressOf(tables, FIRST_GLOBAL) : parser.location,
    score: hasScore ? addressOf(tables, FIRST_GLOBAL + 1) : null,
    turnCount: hasScore ? addressOf(tables, FIRST_GLOBAL + 2) : null,
  };
}

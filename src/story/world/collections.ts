// A story's tables, relations and scenes.

import type { RelationEntry, TableEntry } from "../../image/world-index.js";
import type { Relation, TableRow, WorldValue } from "../world.js";
import { NameTable, unknownName } from "./catalogue.js";
import { Positions } from "./positions.js";
import type { Values } from "./values.js";

/** A column starts with its length and two words about itself. */
export const COLUMN_HEADER_WORDS = 3;
const SCENE_IS_HAPPENING = 1;

/** What the kits' RelationTest is asked to do: list all the left terms, or the right terms of one of those. */
const Task = { list: 1, rightTermsOf: 2 } as const;
const ALL_LEFT_TERMS = 1;

/** Inform keeps these in its trees of objects, and makes them values only in a story that asks. */
const SPATIAL: readonly { readonly name: string; readonly relation: Relation }[] = [
  { name: "containment", relation: "in" },
  { name: "support", relation: "on" },
  { name: "carrying", relation: "carried" },
  { name: "wearing", relation: "worn" },
  { name: "incorporation", relation: "part" },
];

/** The address of each column, and the number of rows. */
export function tableShape({ value, columns }: TableEntry, word: (address: number) => number, wordSize: number) {
  const mask = wordSize === 2 ? 0xffff : -1;
  const addresses = columns.map((_, column) => word((value & mask) + (column + 1) * wordSize) & mask);
  return { addresses, rows: addresses.length > 0 ? word(addresses[0]) + 1 - COLUMN_HEADER_WORDS : 0 };
}

export function tableRows(values: Values, name: string): TableRow[] {
  const { catalogue, machine } = values;
  const tables = new NameTable(catalogue.needWorld().tables, (table) => table.name);
  const table = tables.get(name) ?? tables.get(`table of ${name}`);
  if (!table) throw unknownName(`the story has no table called "${name}"`);
  const { addresses, rows } = tableShape(table, (address) => values.word(address), machine.wordSize);
  const entry = (column: number, row: number): WorldValue | undefined => {
    const word = values.word(addresses[column] + (COLUMN_HEADER_WORDS + row) * machine.wordSize);
    const mayBeBlank = word === catalogue.kit("TABLE_NOVALUE");
    if (mayBeBlank && values.call("CheckTableEntryIsBlank", table.value, column + 1, row + 1)) return undefined;
    const kind = catalogue.kindOf(table.columns[column]);
    // A topic is a function that matches words, and has no text.
    return /^topics?$/.test(kind.name) ? null : values.read(word, kind);
  };
  return Array.from({ length: Math.max(0, rows) }, (_, row) => addresses.map((_, column) => entry(column, row)))
    .filter((entries) => entries.some((value) => value !== undefined))
    .map((entries) => Object.fromEntries(entries.map((value, column) => [table.columns[column].name, value ?? null])));
}

/** Calls `visit` with each pair, as words. A text or list among them lasts only for that call. */
export function forEachPair(
  values: Values,
  { value }: RelationEntry,
  visit: (left: number, right: number) => void,
): void {
  const listKind = values.catalogue.needKit("LIST_OF_TY");
  values.withTemporary(listKind, (lefts) => {
    values.call("RelationTest", value, Task.list, lefts, ALL_LEFT_TERMS);
    for (const left of values.listWords(lefts)) {
      values.withTemporary(listKind, (rights) => {
        values.call("RelationTest", value, Task.rightTermsOf, left, rights);
        for (const right of values.listWords(rights)) visit(left, right);
      });
    }
  });
}

export function relationPairs(values: Values, name: string): [WorldValue, WorldValue][] {
  const { catalogue, objects } = values;
  const all = new NameTable([...SPATIAL, ...catalogue.needWorld().relations], (relation) => relation.name);
  const found = all.get(name) ?? all.get(name.replace(/ relation$/i, ""));
  if (!found) throw unknownName(`the story has no relation called "${name}"`);
  const pairs: [WorldValue, WorldValue][] = [];
  if ("relation" in found) {
    const positions = new Positions(values);
    for (const object of catalogue.index.objects.filter((one) => positions.relation(one) === found.relation)) {
      pairs.push([objects.withValue(positions.holder(object)?.value ?? 0), objects.withValue(object.value)]);
    }
    return pairs;
  }
  const [leftKind, rightKind] = [found.left, found.right].map((kind) => catalogue.kindOf({ kind }));
  forEachPair(values, found, (left, right) => pairs.push([values.read(left, leftKind), values.read(right, rightKind)]));
  return pairs;
}

export function scenesHappening(values: Values): string[] {
  const { catalogue, machine } = values;
  catalogue.needWorld();
  const status = catalogue.kit("scene_status");
  const scenes = status === undefined ? [] : (catalogue.kindNames.get("scene")?.values ?? []);
  const statusOf = (scene: number): number => values.word((status ?? 0) + (scene - 1) * machine.wordSize);
  return scenes.filter(({ value }) => statusOf(value) === SCENE_IS_HAPPENING).map(({ name }) => name);
}

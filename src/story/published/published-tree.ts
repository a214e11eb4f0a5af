// The objects of a published game, by their printed names. One tree serves every game of a story.

import type { UsageError } from "../../base/errors.js";
import type { PublishedFacts, PublishedObject } from "../../image/published-facts.js";
import type { MemoryView } from "../../machine/memory.js";
import { NameTable, unavailable } from "../world/catalogue.js";
import { type Link, type ObjectTable, readUnsigned } from "../world/object-table.js";
import { chain } from "../world/positions.js";
import { TYPABLE_WORD } from "../world/scope.js";

/** No dictionary cuts a word shorter than this. */
const SHORTEST_CUT = 6;

/** The one error for all that a story file does not show. */
export function needsNames(what: string): UsageError {
  return unavailable(`a published game cannot give ${what}: that needs the author's names, which only Inter has`);
}

/** Whether a dictionary that has the words `known` would take `word` for one of them. */
export function isAmong(word: string, known: readonly string[]): boolean {
  return known.some((one) => word === one || (one.length >= SHORTEST_CUT && word.startsWith(one)));
}

export class PublishedTree {
  readonly names: NameTable<PublishedObject>;
  private readonly objects: ReadonlyMap<number, PublishedObject>;

  constructor(
    readonly facts: PublishedFacts,
    readonly table: ObjectTable | undefined,
    readonly wordSize: 2 | 4,
  ) {
    this.objects = new Map(facts.objects.map((object) => [object.value, object]));
    this.names = new NameTable(facts.objects, ({ name }) => name);
  }

  needTable(): ObjectTable {
    if (!this.table) throw unavailable("this game's objects are not laid out in a way that Interplay knows");
    return this.table;
  }

  objectWith(value: number): PublishedObject | undefined {
    return this.objects.get(value);
  }

  /** The object in one of the story's variables, if it is known which that is. */
  objectIn(view: MemoryView, variable: "player" | "location"): PublishedObject | undefined {
    const address = this.facts[variable];
    return address === null ? undefined : this.objectWith(readUnsigned(view, address, this.wordSize));
  }

  signedAt(view: MemoryView, address: number): number {
    return this.wordSize === 4 ? view.getInt32(address) : view.getInt16(address);
  }

  holder(view: MemoryView, { value }: PublishedObject): PublishedObject | undefined {
    return this.objectWith(this.link(view, value, "parent"));
  }

  contents(view: MemoryView, { value }: PublishedObject): PublishedObject[] {
    const children = chain(this.link(view, value, "child"), (child) => this.link(view, child, "sibling"));
    return children.flatMap((child) => this.objectWith(child) ?? []);
  }

  descendants(view: MemoryView, object: PublishedObject | undefined): Set<PublishedObject> {
    const all = new Set(object && this.contents(view, object));
    for (const inner of all) for (const child of this.contents(view, inner)) all.add(child);
    return all;
  }

  /** Words from its printed name are the likeliest to be its alone. */
  wordsFor({ name, nouns, adjectives }: PublishedObject): string | null {
    const shown = name.toLowerCase().split(/\s+/);
    const plain = nouns.filter((word) => TYPABLE_WORD.test(word));
    const spelled = shown.filter((word) => TYPABLE_WORD.test(word) && isAmong(word, plain));
    if (adjectives.length === 0 && spelled.length > 0) return spelled.slice(-2).join(" ");
    const noun = spelled.at(-1) ?? plain[0];
    if (noun === undefined) return null;
    const isShared = this.facts.objects.filter((other) => isAmong(noun, other.nouns)).length > 1;
    const adjective = [...shown, ...(isShared ? adjectives : [])].find(
      (word) => isAmong(word, adjectives) && !noun.startsWith(word),
    );
    return adjective ? `${adjective} ${noun}` : noun;
  }

  private link(view: MemoryView, value: number, link: Link): number {
    const record = this.table?.records.get(value);
    return record ? this.needTable().link(view, record, link) : 0;
  }
}

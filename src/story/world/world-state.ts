// The state of a world that has its author's names: a digest of it, and what a turn changed in it.

import { viewOf } from "../../base/data-view.js";
import type { KindEntry, ObjectEntry, VariableEntry } from "../../image/author-index.js";
import { type Image, STORED_AS_ATTRIBUTE } from "../../image/image.js";
import type { WorldKitName } from "../../image/world-index.js";
import { ATTRIBUTE_BYTES } from "../../image/z-layout.js";
import type { MemoryView } from "../../machine/memory.js";
import type { SavedState } from "../../machine/state.js";
import { ENDING_FACT, factKey, PLACE_FACT } from "../outcome.js";
import { BlockContents, holdsBlock } from "./block-contents.js";
import type { Catalogue } from "./catalogue.js";
import { Cells, Hash } from "./cells.js";
import { COLUMN_HEADER_WORDS, forEachPair, tableShape } from "./collections.js";
import { ObjectTable, readUnsigned } from "./object-table.js";
import { Positions } from "./positions.js";
import type { Values } from "./values.js";

/** What the kits write as they list things (`privately_named` too) and find routes, and the order of parts. */
const SCRATCH = [
  "workflag",
  "workflag2",
  "privately_named",
  "mentioned",
  "room_index",
  "vector",
  "list_together",
  "component_child",
  "component_sibling",
] as const;
/** The Standard Rules' variables that are part of the world. */
const STANDARD_VARIABLES = ["player", "location", "score", "maximum score"];
const WORLD_KINDS = ["thing", "room", "direction", "region"];
const TURN_COUNTS = ["turn count", "turns"];
const ENDING_VARIABLES: readonly WorldKitName[] = ["deadflag", "story_complete", "^ending"];

/** What a history may say of one object. */
interface ObjectFacts {
  readonly placeKey: string | undefined;
  readonly properties: readonly { readonly key: string; readonly value: number; readonly kind: KindEntry }[];
}

/** Whether a value is a word that means the same in another build, once it is put in names. */
function isPlain({ form }: KindEntry): boolean {
  return form !== "text" && form !== "string" && form !== "list" && form !== "other";
}

function objectTable({ wordSize, tables, layout }: Image, initial: Uint8Array): ObjectTable {
  const place = { address: tables.objects, count: layout.objectCount };
  return wordSize === 4
    ? new ObjectTable({ ...place, format: "glulx", attributeBytes: layout.attributeBytes }, initial, false)
    : new ObjectTable({ ...place, format: "z5", attributeBytes: ATTRIBUTE_BYTES }, initial, true);
}

/** One serves every game of a story. */
export class WorldState {
  readonly cells: Cells;
  readonly table: ObjectTable;
  readonly blocks: BlockContents;
  readonly variables: readonly VariableEntry[];
  private readonly objectFacts = new Map<ObjectEntry, ObjectFacts>();
  private readonly initial: MemoryView;

  constructor(
    private readonly catalogue: Catalogue,
    initial: Uint8Array,
  ) {
    const { image, index, world } = catalogue;
    this.initial = viewOf(initial);
    this.cells = new Cells(image.layout);
    this.table = objectTable(image, initial);
    this.blocks = new BlockContents(catalogue);
    const isOwn = ({ own, name, value }: VariableEntry): boolean =>
      own && !TURN_COUNTS.includes(name) && !world?.scratchGlobals.includes(value);
    this.variables = index.variables.filter(
      (entry) => entry.varies && (isOwn(entry) || STANDARD_VARIABLES.includes(entry.name)),
    );
    this.addObjects();
    for (const stretch of world?.stretches ?? [])
      this.cells.add({ ...stretch, address: this.unsigned(stretch.address) });
    this.addTables();
  }

  /** Whether a property is an attribute, and its number as one or the other. */
  storageOf(property: number): { readonly isAttribute: boolean; readonly number: number } {
    const { wordSize } = this.catalogue.image;
    return { isAttribute: this.word(property) === STORED_AS_ATTRIBUTE, number: this.word(property + wordSize) };
  }

  digest(values: Values, { memory, frames }: SavedState): string {
    const { catalogue, blocks } = this;
    const { machine } = values;
    const { valueProperties, relations } = catalogue.needWorld();
    const hash = new Hash();
    this.cells.hash(memory, hash);
    blocks.addCells(values, hash);
    for (const entry of this.variables)
      blocks.add(values, machine.getGlobal(entry.value), catalogue.kindOf(entry), hash);
    for (const name of ENDING_VARIABLES) hash.add(values.getKit(name));
    for (const entry of valueProperties) {
      for (let value = 1; value <= entry.count; value++) {
        blocks.add(values, machine.getProperty(entry.owner, value, entry.property), catalogue.kindOf(entry), hash);
      }
    }
    for (const relation of relations.filter(({ isOnHeap }) => isOnHeap)) {
      // A sum, because a hash table gives the same pairs in different orders.
      let sum = 0;
      forEachPair(values, relation, (left, right) => {
        const pair = new Hash();
        blocks.add(values, left, catalogue.kindOf({ kind: relation.left }), pair);
        blocks.add(values, right, catalogue.kindOf({ kind: relation.right }), pair);
        sum = (sum + pair.word) | 0;
      });
      hash.add(sum);
    }
    // A question such as "Are you sure?" changes nothing else, and a search has to get past it.
    if (!catalogue.waitsIn("Parser__parse", frames)) {
      for (let frame = frames; frame; frame = frame.caller)
        for (const word of [frame.function, frame.site]) hash.add(word);
    }
    return hash.toString();
  }

  /** In words that another build would use too. Texts are left out, since mending one changes no outcome. */
  factsOf(values: Values, objects: Iterable<number>): Map<string, string> {
    const { catalogue } = this;
    const { machine } = values;
    const facts = new Map<string, string>();
    facts.set(ENDING_FACT, String(ENDING_VARIABLES.some((name) => values.getKit(name) !== 0)));
    for (const entry of this.variables) {
      const kind = catalogue.kindOf(entry);
      if (isPlain(kind)) facts.set(entry.name, values.describe(machine.getGlobal(entry.value), kind));
    }
    const positions = new Positions(values);
    for (const object of Array.from(objects, (value) => catalogue.objectWith(value))) {
      if (!object) continue;
      const { placeKey, properties } = this.factsAbout(object);
      if (placeKey) facts.set(placeKey, positions.holder(object)?.name ?? "nothing");
      for (const { key, value, kind } of properties) {
        facts.set(key, values.describe(machine.getProperty(catalogue.objectKindId, object.value, value), kind));
      }
    }
    return facts;
  }

  private factsAbout(object: ObjectEntry): ObjectFacts {
    const { catalogue } = this;
    const known = this.objectFacts.get(object);
    if (known) return known;
    const followsPlayer = catalogue.isA(object, "door") || catalogue.isA(object, "backdrop");
    const properties = catalogue
      .propertiesOf(object)
      .all.map((property) => ({
        key: factKey(object.name, property.name),
        value: property.value,
        kind: catalogue.kindOf(property),
      }))
      .filter(({ value, kind }) => isPlain(kind) && !SCRATCH.some((name) => catalogue.kit(name) === value));
    const facts = { placeKey: followsPlayer ? undefined : factKey(object.name, PLACE_FACT), properties };
    this.objectFacts.set(object, facts);
    return facts;
  }

  private addObjects(): void {
    const { catalogue, table, cells } = this;
    const scratch = SCRATCH.flatMap((name) => catalogue.kit(name) ?? []).map((property) => this.storageOf(property));
    const scratchAttributes = scratch.filter(({ isAttribute }) => isAttribute).map(({ number }) => number);
    const skipped = new Set(scratch.filter(({ isAttribute }) => !isAttribute).map(({ number }) => number));
    const blockKinds = new Map<number, KindEntry>();
    for (const property of catalogue.index.properties) {
      const kind = catalogue.kindOf(property);
      if (holdsBlock(kind)) blockKinds.set(this.storageOf(property.value).number, kind);
    }
    const bits = catalogue.world?.rememberedBits ?? [];
    const remembered = (offset: number): number =>
      bits.reduce((mask, bit) => (bit >> 3 === offset ? mask | (1 << (bit & 7)) : mask), 0);
    const [bitmap, happened] = [catalogue.kit("action_bitmap"), catalogue.kit("ActionHappened")];
    const bitmapNumber = bitmap && this.storageOf(bitmap).number;
    if (happened)
      cells.add({ address: this.unsigned(happened), length: ((bits.at(-1) ?? -1) + 8) >> 3 }, 0, remembered);
    // Inform 10.2 makes objects of its windows and the like too.
    const isInWorld = (object: ObjectEntry): boolean =>
      object.own || WORLD_KINDS.some((kind) => catalogue.isA(object, kind));
    for (const { value } of catalogue.index.objects.filter(isInWorld)) {
      const record = table.records.get(value);
      if (!record) continue;
      cells.addObject(table, record, scratchAttributes);
      for (const [number, stretch] of record.properties) {
        const kind = blockKinds.get(number);
        if (kind) this.blocks.noteCell(stretch.address, kind);
        else if (number === bitmapNumber) cells.add(stretch, value, remembered);
        else if (!skipped.has(number)) cells.add(stretch, value);
      }
    }
  }

  private addTables(): void {
    const { catalogue } = this;
    const { wordSize, layout } = catalogue.image;
    for (const table of catalogue.world?.tables.filter(({ own }) => own) ?? []) {
      const { addresses, rows } = tableShape(table, (address) => this.word(address), wordSize);
      for (const [column, start] of addresses.entries()) {
        const address = start + COLUMN_HEADER_WORDS * wordSize;
        const length = Math.min(rows * wordSize, layout.memorySize - address);
        const kind = catalogue.kindOf(table.columns[column]);
        if (!holdsBlock(kind)) this.cells.add({ address, length });
        else for (let at = address; at < address + length; at += wordSize) this.blocks.noteCell(at, kind);
      }
    }
  }

  private unsigned(word: number): number {
    return this.catalogue.image.wordSize === 2 ? word & 0xffff : word >>> 0;
  }

  /** 0 outside memory, where only a damaged index can point. */
  private word(address: number): number {
    const { wordSize } = this.catalogue.image;
    const at = this.unsigned(address);
    return at + wordSize <= this.initial.byteLength ? readUnsigned(this.initial, at, wordSize) : 0;
  }
}

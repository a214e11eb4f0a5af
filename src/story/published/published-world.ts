// The world of a published game: a tree of objects by their printed names, with attributes and properties by number.

import { UsageError } from "../../base/errors.js";
import type { PublishedObject } from "../../image/published-facts.js";
import type { MemoryView } from "../../machine/memory.js";
import { unknownName } from "../world/catalogue.js";
import type { World, WorldObject, WorldValue } from "../world.js";
import { needsNames, type PublishedTree } from "./published-tree.js";

/** The way into one game's memory. */
export type Peek = <T>(look: (view: MemoryView) => T) => T;

export function cannotChange(): never {
  throw needsNames("a way to change its world");
}

class PublishedThing implements WorldObject {
  readonly id: number;
  readonly name: string;
  readonly kind = "object";
  readonly #entry: PublishedObject;
  readonly #tree: PublishedTree;
  readonly #peek: Peek;
  readonly #world: World;

  constructor(entry: PublishedObject, tree: PublishedTree, peek: Peek, world: World) {
    this.id = entry.value;
    this.name = entry.name;
    this.#entry = entry;
    this.#tree = tree;
    this.#peek = peek;
    this.#world = world;
    Object.freeze(this);
  }

  get holder(): WorldObject | null {
    const holder = this.#peek((view) => this.#tree.holder(view, this.#entry));
    return holder ? this.#world.object(holder.value) : null;
  }

  get contents(): readonly WorldObject[] {
    return this.#peek((view) => this.#tree.contents(view, this.#entry)).map(({ value }) => this.#world.object(value));
  }

  get words(): string | null {
    return this.#tree.wordsFor(this.#entry);
  }

  get properties(): ReadonlyMap<string, WorldValue> {
    const table = this.#tree.needTable();
    const { wordSize } = this.#tree;
    const record = table.records.get(this.id);
    const all = new Map<string, WorldValue>();
    if (!record) return all;
    this.#peek((view) => {
      for (let number = 0; number < 8 * table.place.attributeBytes; number++)
        all.set(`attribute ${number}`, table.has(view, record, number));
      for (const [number, { address, length }] of record.properties) {
        const size = length % wordSize === 0 ? wordSize : 1;
        const entryAt = (at: number): number => (size === 1 ? view.getUint8(at) : this.#tree.signedAt(view, at));
        const entries = Array.from({ length: length / size }, (_, entry) => entryAt(address + entry * size));
        all.set(`property ${number}`, entries.length === 1 ? entries[0] : entries);
      }
    });
    return all;
  }

  get(property: string): WorldValue {
    if (!/^(attribute|property) \d+$/.test(property))
      throw needsNames(`"${property}", only the likes of "attribute 3" and "property 17"`);
    const value = this.properties.get(property);
    if (value === undefined) throw unknownName(`"${this.name}" has no ${property}`);
    return value;
  }

  get relation(): never {
    throw needsNames("how an object is held");
  }

  get location(): never {
    throw needsNames("the room that an object is in");
  }

  get exits(): never {
    throw needsNames("a room's exits");
  }

  isA(): never {
    throw needsNames("an object's kinds");
  }

  set(): never {
    return cannotChange();
  }

  moveTo(): never {
    return cannotChange();
  }

  toJSON(): { id: number; name: string; kind: string } {
    return { id: this.id, name: this.name, kind: this.kind };
  }

  toString(): string {
    return this.name;
  }
}

export class PublishedWorld implements World {
  readonly #tree: PublishedTree;
  readonly #peek: Peek;
  readonly #objects = new Map<PublishedObject, WorldObject>();

  constructor(
    tree: PublishedTree,
    peek: Peek,
    readonly digest: () => string,
  ) {
    this.#tree = tree;
    this.#peek = peek;
  }

  get player(): WorldObject {
    return this.#objectIn("player");
  }

  get location(): WorldObject {
    return this.#objectIn("location");
  }

  get inventory(): readonly WorldObject[] {
    return this.player.contents;
  }

  get score(): number {
    return this.#numberIn("score", "its score");
  }

  get turnCount(): number {
    return this.#numberIn("turnCount", "its count of turns");
  }

  get objects(): readonly WorldObject[] {
    this.#tree.needTable();
    return this.#tree.facts.objects.map((entry) => this.#objectFor(entry));
  }

  object(nameOrId: string | number): WorldObject {
    const found = this.#lookUp(nameOrId);
    if (found instanceof UsageError) throw found;
    return found;
  }

  find(nameOrId: string | number): WorldObject | undefined {
    const found = this.#lookUp(nameOrId);
    return found instanceof UsageError ? undefined : found;
  }

  get rooms(): never {
    throw needsNames("its rooms");
  }

  get scope(): never {
    throw needsNames("what is in scope");
  }

  get scenes(): never {
    throw needsNames("its scenes");
  }

  get variables(): never {
    throw needsNames("its variables");
  }

  get(): never {
    return this.variables;
  }

  set(): never {
    return cannotChange();
  }

  relation(): never {
    throw needsNames("its relations");
  }

  table(): never {
    throw needsNames("its tables");
  }

  #lookUp(nameOrId: string | number): WorldObject | UsageError {
    const found =
      typeof nameOrId === "number" ? this.#tree.objectWith(nameOrId) : this.#tree.names.only(nameOrId, "object");
    if (!found) return unknownName(`the story has no object with the id ${nameOrId}`);
    return found instanceof UsageError ? found : this.#objectFor(found);
  }

  #objectFor(entry: PublishedObject): WorldObject {
    const object = this.#objects.get(entry) ?? new PublishedThing(entry, this.#tree, this.#peek, this);
    this.#objects.set(entry, object);
    return object;
  }

  #objectIn(variable: "player" | "location"): WorldObject {
    const entry = this.#peek((view) => this.#tree.objectIn(view, variable));
    if (!entry) throw needsNames(`its ${variable} for sure`);
    return this.#objectFor(entry);
  }

  #numberIn(variable: "score" | "turnCount", what: string): number {
    const address = this.#tree.facts[variable];
    if (address === null) throw needsNames(`${what} for sure`);
    return this.#peek((view) => this.#tree.signedAt(view, address));
  }
}

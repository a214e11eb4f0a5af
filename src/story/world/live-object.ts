// One object of one game. It remembers only which object it is: every read asks the game.

import type { ObjectEntry, PropertyEntry } from "../../image/author-index.js";
import { badArgument } from "../arguments.js";
import type { StoredValue, WorldChange } from "../history.js";
import type { Exit, Relation, WorldObject, WorldValue } from "../world.js";
import { type Catalogue, unknownName } from "./catalogue.js";
import { Positions, RELATIONS } from "./positions.js";
import { inScope, Phrases } from "./scope.js";
import { nullOnFault, type Objects, type Slot, type Values } from "./values.js";

/** The way into one game. */
export interface Stage extends Objects {
  readonly catalogue: Catalogue;
  /** Whatever `look` changes is thrown away. */
  inspect<T>(look: (values: Values) => T): T;
  /** What `change` does is kept, unless it throws. `describe` then gives it for the game's history. */
  modify(change: (values: Values) => void, describe: () => WorldChange): void;
  dictionary(): readonly string[];
  stored(value: WorldValue): StoredValue;
}

export class LiveObject implements WorldObject {
  readonly id: number;
  readonly name: string;
  readonly kind: string;
  readonly #entry: ObjectEntry;
  readonly #stage: Stage;

  constructor(entry: ObjectEntry, stage: Stage) {
    this.id = entry.value;
    this.name = entry.name;
    this.kind = stage.catalogue.kindOf(entry).name;
    this.#entry = entry;
    this.#stage = stage;
    Object.freeze(this);
  }

  /** Undefined unless `given` is an object of some game of the catalogue's story. */
  static entryOf(given: unknown, catalogue: Catalogue): ObjectEntry | undefined {
    const entry = given instanceof LiveObject ? given.#entry : undefined;
    const ours = entry && catalogue.objectWith(entry.value);
    return ours?.name === entry?.name ? ours : undefined;
  }

  get words(): string | null {
    return this.#stage.inspect((values) =>
      new Phrases(values, inScope(values), this.#stage.dictionary).for(this.#entry),
    );
  }

  get holder(): WorldObject | null {
    return this.#objectFor(this.#locate((positions) => positions.holder(this.#entry)));
  }

  get relation(): Relation | null {
    return this.#locate((positions) => positions.relation(this.#entry));
  }

  get contents(): readonly WorldObject[] {
    return this.#locate((positions) => positions.contents(this.#entry)).flatMap((one) => this.#objectFor(one) ?? []);
  }

  get location(): WorldObject | null {
    return this.#objectFor(this.#locate((positions) => positions.location(this.#entry)));
  }

  get exits(): readonly Exit[] {
    const stage = this.#stage;
    const { catalogue } = stage;
    if (!catalogue.isA(this.#entry, "room") || catalogue.kit("MapConnection") === undefined) return [];
    const hasDoors = catalogue.kit("RoomOrDoorFrom") !== undefined;
    return stage.inspect((values) =>
      catalogue.ofKind("direction").flatMap(({ name, value }) => {
        const to = stage.withValue(values.call("MapConnection", this.id, value));
        const next = hasDoors ? stage.withValue(values.call("RoomOrDoorFrom", this.id, value)) : to;
        return next ? [{ direction: name, to, door: next === to ? null : next }] : [];
      }),
    );
  }

  get properties(): ReadonlyMap<string, WorldValue> {
    const provided = this.#stage.inspect((values) =>
      this.#stage.catalogue.propertiesOf(this.#entry).all.filter((property) => this.#provides(values, property)),
    );
    // One at a time, since printing a text can change what the next one would say.
    return new Map(provided.map((property) => [property.name, nullOnFault(() => this.#read(property))]));
  }

  isA(kind: string): boolean {
    const { catalogue } = this.#stage;
    if (!catalogue.kindNames.get(kind)) throw unknownName(`the story has no kind called "${kind}"`);
    return catalogue.isA(this.#entry, kind);
  }

  get(property: string): WorldValue {
    const { entry, negated } = this.#stage.catalogue.property(this.#entry, property);
    const value = this.#read(entry);
    return negated ? !value : value;
  }

  set(property: string, value: WorldValue): void {
    const { entry, negated } = this.#stage.catalogue.property(this.#entry, property);
    const stored = negated && typeof value === "boolean" ? !value : value;
    const stage = this.#stage;
    const object = stage.catalogue.nameFor(this.#entry);
    stage.modify(
      (values) => values.write(this.#slot(values, entry), stored),
      () => ({ type: "set", object, name: entry.name, value: stage.stored(stored) }),
    );
  }

  moveTo(holder: WorldObject | string | null, relation?: Relation): void {
    if (relation !== undefined && !RELATIONS.includes(relation)) {
      throw badArgument("a relation", `one of ${RELATIONS.join(", ")}`, relation);
    }
    const stage = this.#stage;
    const destination = holder === null ? undefined : stage.catalogue.objectWith(stage.resolve(holder).id);
    const object = stage.catalogue.nameFor(this.#entry);
    stage.modify(
      (values) => new Positions(values).move(this.#entry, destination, relation),
      () => ({ type: "move", object, holder: destination ? stage.catalogue.nameFor(destination) : null, relation }),
    );
  }

  toJSON(): { id: number; name: string; kind: string } {
    return { id: this.id, name: this.name, kind: this.kind };
  }

  toString(): string {
    return this.name;
  }

  #locate<T>(look: (positions: Positions) => T): T {
    return this.#stage.inspect((values) => look(new Positions(values)));
  }

  #objectFor(entry: ObjectEntry | undefined): WorldObject | null {
    return entry ? this.#stage.withValue(entry.value) : null;
  }

  #read(property: PropertyEntry): WorldValue {
    return this.#stage.inspect((values) => {
      // A text may speak of "the item described".
      values.setKit("self", this.id);
      const slot = this.#slot(values, property);
      return values.read(slot.get(), slot.kind);
    });
  }

  #provides({ machine, catalogue }: Values, property: PropertyEntry): boolean {
    const isEitherOr = catalogue.kindOf(property).form === "truth";
    return isEitherOr || Boolean(machine.provides(catalogue.objectKindId, this.id, property.value));
  }

  #slot(values: Values, property: PropertyEntry): Slot {
    const { machine, catalogue } = values;
    if (!this.#provides(values, property)) throw unknownName(`"${this.name}" has no value for "${property.name}"`);
    return {
      name: property.name,
      kind: catalogue.kindOf(property),
      get: () => machine.getProperty(catalogue.objectKindId, this.id, property.value),
      set: (word) => machine.setProperty(catalogue.objectKindId, this.id, property.value, word),
    };
  }
}

// What a question is about: a variable, or an object's property or place, found from the words that an author types.

import { UsageError } from "../../base/errors.js";
import type { KindEntry, ObjectEntry, VariableEntry } from "../../image/author-index.js";
import type { Machine } from "../../machine/machine.js";
import { holdsBlock } from "../world/block-contents.js";
import { type Catalogue, unknownName } from "../world/catalogue.js";
import { readUnsigned } from "../world/object-table.js";
import { Positions } from "../world/positions.js";
import type { Values } from "../world/values.js";
import type { WorldState } from "../world/world-state.js";
import type { Relation, World, WorldValue } from "../world.js";

export interface Subject {
  readonly name: string;
  /** As the author would write it. */
  read(values: Values): string;
  /** Something that changes whenever the value does, and can be had in the middle of a turn. A text or list has none. */
  readonly probe: ((machine: Machine) => number | string) | undefined;
  /** Tells values apart without saying a text, which may never say the same twice. */
  identify(values: Values): number | string;
  set(world: World, value: string): void;
}

const PLACE_WORDS = /^(place|location|holder|position)$/i;
const PREPOSITIONS: Readonly<Record<Relation, string>> = {
  in: "in",
  on: "on",
  carried: "carried by",
  worn: "worn by",
  part: "part of",
};
const NOTHING = /^(nothing|nowhere|nobody|off-stage)$/i;

/** What it does not understand it leaves as text, for the world to refuse in its own words. */
function parseValue(catalogue: Catalogue, text: string, kind: KindEntry): WorldValue {
  if (kind.form === "number" || kind.form === "real")
    return text === "" || Number.isNaN(Number(text)) ? text : Number(text);
  if (kind.form === "truth") return /^(true|yes|)$/i.test(text) ? true : /^(false|no)$/i.test(text) ? false : text;
  if (kind.form === "object") return NOTHING.test(text) ? null : text;
  if (kind.form !== "list") return text.replace(/^"(.*)"$/s, "$1");
  const entries = text.replace(/^\{(.*)\}$/s, "$1").match(/\s*(?:"[^"]*"|\{[^}]*\}|[^,\s][^,]*)/g) ?? [];
  return entries.map((entry) => parseValue(catalogue, entry.trim(), catalogue.kindOf({ kind: kind.base ?? 0 })));
}

export class Subjects {
  /** `player` is the one that the game has now. */
  constructor(
    private readonly catalogue: Catalogue,
    private readonly state: WorldState,
    private readonly player: ObjectEntry | undefined,
  ) {}

  named(name: string): Subject {
    const found = this.find(name.trim());
    if (found) return found;
    const object = this.catalogue.objectCalled(name);
    if (object instanceof UsageError && object.message.includes("could be")) throw object;
    throw unknownName(`the story has no variable, object or property called "${name.trim()}"`);
  }

  /** Splits "score 5" or "lamp to the Kitchen" after the longest name that it starts with. */
  withValue(text: string): [Subject, string] {
    const words = text
      .trim()
      .split(/\s*(=)\s*|\s+/)
      .filter(Boolean);
    for (let length = words.length; length > 0; length--) {
      const subject = this.find(words.slice(0, length).join(" "));
      if (subject)
        return [
          subject,
          words
            .slice(length)
            .join(" ")
            .replace(/^(to|=) /i, ""),
        ];
    }
    return [this.named(words.slice(0, Math.max(1, words.length - 1)).join(" ")), ""];
  }

  private find(name: string): Subject | undefined {
    const { catalogue } = this;
    const variable = catalogue.variableNames.get(name);
    if (variable) return this.variable(variable);
    const exact = catalogue.objectNames.get(name);
    if (exact) return this.place(exact);
    for (const { 0: joint, index } of name.matchAll(/ of |'s |\.| /gi)) {
      const parts = [name.slice(0, index), name.slice(index + joint.length)];
      const [owner, property] = / of /i.test(joint) ? parts.reverse() : parts;
      const object = this.object(owner);
      const subject = object && this.property(object, property.replace(/^the /i, ""));
      if (subject) return subject;
    }
    const object = this.object(name);
    return object && this.place(object);
  }

  private object(name: string): ObjectEntry | undefined {
    const found =
      /^(the player|player|me)$/i.test(name) && this.player ? this.player : this.catalogue.objectCalled(name);
    return found instanceof UsageError ? undefined : found;
  }

  private slot(name: string, kind: KindEntry, word: (values: Values) => number) {
    const { blocks } = this.state;
    return {
      name,
      read: (values: Values) => values.describe(word(values), kind),
      identify: (values: Values) => (holdsBlock(kind) ? blocks.hashOf(values, word(values), kind) : word(values)),
    };
  }

  private variable(entry: VariableEntry): Subject {
    const { name, varies, value } = entry;
    const kind = this.catalogue.kindOf(entry);
    return {
      ...this.slot(name, kind, ({ machine }) => (varies ? machine.getGlobal(value) : value)),
      probe: holdsBlock(kind) ? undefined : ({ globals }) => (varies ? globals[value] : value),
      set: (world, text) => world.set(name, parseValue(this.catalogue, text, kind)),
    };
  }

  private property(object: ObjectEntry, name: string): Subject | undefined {
    const { catalogue } = this;
    const { names, opposites } = catalogue.propertiesOf(object);
    if (!names.get(name) && !opposites.get(name)) return PLACE_WORDS.test(name) ? this.place(object) : undefined;
    const { entry, negated } = catalogue.property(object, name);
    const shown = negated ? `${entry.opposite}` : entry.name;
    const kind = catalogue.kindOf(entry);
    const word = (values: Values): number => {
      values.setKit("self", object.value);
      const stored = values.machine.getProperty(catalogue.objectKindId, object.value, entry.value);
      return negated ? Number(stored === 0) : stored;
    };
    return {
      ...this.slot(`${shown} of ${object.name}`, kind, word),
      probe: holdsBlock(kind) ? undefined : this.propertyProbe(object, entry.value),
      set: (world, text) => world.object(object.value).set(shown, parseValue(catalogue, text, kind)),
    };
  }

  private place(object: ObjectEntry): Subject {
    const { catalogue, state } = this;
    const record = state.table.records.get(object.value);
    const probes = [catalogue.kit("component_parent"), catalogue.kit("worn")].flatMap((property) =>
      property === undefined ? [] : [this.propertyProbe(object, property)],
    );
    const read = (values: Values): string => {
      const positions = new Positions(values);
      const [holder, relation] = [positions.holder(object), positions.relation(object)];
      return holder && relation ? `${PREPOSITIONS[relation]} ${holder.name}` : "nowhere";
    };
    return {
      name: `place of ${object.name}`,
      read,
      identify: read,
      probe: (machine) =>
        [
          record && state.table.link(machine.memory.view, record, "parent"),
          ...probes.map((probe) => probe(machine)),
        ].join(),
      set(world, text) {
        const [relation, preposition = ""] =
          Object.entries(PREPOSITIONS).find(([, words]) => text.startsWith(`${words} `)) ?? [];
        const holder = text.slice(preposition.length).trim().replace(/^me$/i, "player");
        world
          .object(object.value)
          .moveTo(NOTHING.test(holder) ? null : holder, relation === "in" ? undefined : (relation as Relation));
      },
    };
  }

  private propertyProbe(object: ObjectEntry, property: number): (machine: Machine) => number {
    const { table } = this.state;
    const { isAttribute, number } = this.state.storageOf(property);
    const record = table.records.get(object.value);
    if (record && isAttribute) return ({ memory }) => Number(table.has(memory.view, record, number));
    const place = record?.properties.get(number);
    return ({ memory, image }) => (place ? readUnsigned(memory.view, place.address, image.wordSize) : 0);
  }
}

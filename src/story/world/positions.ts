// Where objects are, and moving them. Inform keeps two trees: the machine's own, and one of parts, in properties.

import { UsageError } from "../../base/errors.js";
import type { KitName, ObjectEntry } from "../../image/author-index.js";
import type { Relation } from "../world.js";
import type { Values } from "./values.js";

/** MoveObject's option that moves the player without describing the room. */
const WITHOUT_LOOKING = 1;

/** The first row whose kind the holder has gives the relation. */
const RELATIONS_BY_HOLDER: readonly (readonly [string, Relation])[] = [
  ["person", "carried"],
  ["supporter", "on"],
];

const MOVERS: ReadonlyMap<Relation | undefined, KitName> = new Map([
  ["part", "MakePart"],
  ["worn", "WearObject"],
]);

export const RELATIONS: readonly Relation[] = ["in", "on", "carried", "worn", "part"];

/** Lasts for one `inspect` or `modify` of a session. */
export class Positions {
  constructor(private readonly values: Values) {}

  holder(object: ObjectEntry): ObjectEntry | undefined {
    const { catalogue, machine } = this.values;
    return catalogue.objectWith(this.link(object.value, "component_parent") || machine.parent(object.value));
  }

  relation(object: ObjectEntry): Relation | null {
    const holder = this.holder(object);
    if (!holder) return null;
    if (this.link(object.value, "component_parent")) return "part";
    const usual = this.usualRelation(holder);
    return usual === "carried" && this.link(object.value, "worn") ? "worn" : usual;
  }

  contents({ value }: ObjectEntry): ObjectEntry[] {
    const { catalogue, machine } = this.values;
    const children = chain(machine.child(value), (child) => machine.sibling(child));
    const parts = chain(this.link(value, "component_child"), (part) => this.link(part, "component_sibling"));
    return [...children, ...parts].flatMap((member) => catalogue.objectWith(member) ?? []);
  }

  location(object: ObjectEntry): ObjectEntry | undefined {
    const { catalogue } = this.values;
    // Only the kit knows where doors and backdrops are: they are in the tree just while the player can see them.
    if (catalogue.kit("LocationOf") !== undefined)
      return catalogue.objectWith(this.values.call("LocationOf", object.value));
    const outward = this.withHolders(object);
    if (catalogue.kindNames.get("room")) return outward.find((candidate) => catalogue.isA(candidate, "room"));
    return outward.length > 1 ? outward.at(-1) : undefined;
  }

  isWithin(object: ObjectEntry, holder: ObjectEntry): boolean {
    return this.withHolders(object).includes(holder, 1);
  }

  move(object: ObjectEntry, holder: ObjectEntry | undefined, relation: Relation | undefined): void {
    const { catalogue } = this.values;
    const refuse = (reason: string): UsageError => {
      const destination = holder ? `to "${holder.name}"` : "out of play";
      return new UsageError("BAD_ARGUMENT", `"${object.name}" cannot be moved ${destination}: ${reason}`);
    };
    const problem = this.problemWith(object, holder, relation);
    if (problem) throw refuse(problem);
    if (catalogue.kit("RemoveFromPlay") === undefined) {
      this.moveWithoutKit(object, holder);
      return;
    }
    const mover: KitName = !holder ? "RemoveFromPlay" : (MOVERS.get(relation) ?? "MoveObject");
    const extra = mover === "MoveObject" ? [WITHOUT_LOOKING] : [];
    const complaint = this.complaintOf(mover, object.value, ...(holder ? [holder.value, ...extra] : []));
    if (complaint) throw refuse(complaint);
  }

  /** Calls a kit function that prints nothing unless it objects, and gives its objection. */
  complaintOf(name: KitName, ...args: number[]): string {
    const printed = this.values.printed(this.values.catalogue.needKit(name), ...args);
    return printed
      .replace(/\*\*\*/g, " ")
      .replace(/\s+/g, " ")
      .trim();
  }

  /** Does what the kit would: moves the object, and keeps the variable `location` true. */
  private moveWithoutKit(object: ObjectEntry, holder: ObjectEntry | undefined): void {
    const { catalogue, machine } = this.values;
    if (holder) machine.move(object.value, holder.value);
    else machine.remove(object.value);
    const [player, location] = ["player", "location"].map((name) => catalogue.variableNames.get(name));
    if (!player?.varies || !location?.varies) return;
    const mover = catalogue.objectWith(machine.getGlobal(player.value));
    const room = mover && this.withHolders(mover).includes(object) ? this.location(mover) : undefined;
    if (room) machine.setGlobal(location.value, room.value);
  }

  private problemWith(object: ObjectEntry, holder: ObjectEntry | undefined, relation?: Relation): string | undefined {
    const { catalogue } = this.values;
    if (catalogue.isA(object, "door")) return "it is a door";
    if (catalogue.kit("RemoveFromPlay") !== undefined && !catalogue.isA(object, "thing")) return "it is not a thing";
    if (!holder) return undefined;
    if (this.withHolders(holder).includes(object)) return "it would be inside itself";
    const usual = this.usualRelation(holder);
    const possible = [usual];
    if (usual === "carried" && catalogue.kit("WearObject") !== undefined) possible.push("worn");
    if (catalogue.isA(holder, "thing") && catalogue.kit("MakePart") !== undefined) possible.push("part");
    return relation && !possible.includes(relation) ? `the relation can be only ${possible.join(" or ")}` : undefined;
  }

  private usualRelation(holder: ObjectEntry): Relation {
    return RELATIONS_BY_HOLDER.find(([kind]) => this.values.catalogue.isA(holder, kind))?.[1] ?? "in";
  }

  /** The object, then its holder, and so on outwards. */
  private withHolders(object: ObjectEntry): ObjectEntry[] {
    return chain<ObjectEntry>(object, (inner) => this.holder(inner));
  }

  /** One of the kit's own properties; 0 if the story or the object lacks it. */
  private link(object: number, name: KitName): number {
    const { catalogue, machine } = this.values;
    const property = catalogue.kit(name);
    const kind = catalogue.objectKindId;
    return property !== undefined && machine.provides(kind, object, property)
      ? machine.getProperty(kind, object, property)
      : 0;
  }
}

/** Follows links until there is none, or until a story's mistake leads them round in a ring. */
export function chain<T>(first: T, next: (member: T) => T | undefined): T[] {
  const members = new Set<T>();
  for (let member: T | undefined = first; member && !members.has(member); member = next(member)) members.add(member);
  return [...members];
}

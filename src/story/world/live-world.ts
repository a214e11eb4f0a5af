// The model world of one game: its objects and global variables, read and changed through the game's session.

import { UsageError } from "../../base/errors.js";
import type { ObjectEntry, VariableEntry } from "../../image/author-index.js";
import { badArgument, checkString } from "../arguments.js";
import type { ObjectName, StoredValue, WorldChange } from "../history.js";
import type { StoryAccess } from "../session.js";
import type { TableRow, World, WorldObject, WorldValue } from "../world.js";
import { type Catalogue, unknownName } from "./catalogue.js";
import { relationPairs, scenesHappening, tableRows } from "./collections.js";
import { LiveObject, type Stage } from "./live-object.js";
import { Positions } from "./positions.js";
import { inScope } from "./scope.js";
import { nullOnFault, Values } from "./values.js";

/** The way into one game's memory. */
export interface GameAccess {
  inspect<T>(look: (machine: StoryAccess) => T): T;
  modify(change: (machine: StoryAccess) => void, describe: () => WorldChange): void;
  digest(): string;
  dictionary(): readonly string[];
}

export class LiveWorld implements World {
  readonly #catalogue: Catalogue;
  readonly #stage: Stage;
  readonly #game: GameAccess;
  readonly #objects = new Map<ObjectEntry, WorldObject>();

  constructor(catalogue: Catalogue, game: GameAccess) {
    const stage: Stage = {
      catalogue,
      inspect: (look) => game.inspect((machine) => look(new Values(catalogue, machine, stage))),
      modify: (change, describe) =>
        game.modify((machine) => {
          const values = new Values(catalogue, machine, stage);
          change(values);
          // Inform looks at the light only at the end of a turn, which would leave the next command in the old darkness.
          if (catalogue.kit("SilentlyConsiderLight") !== undefined) values.call("SilentlyConsiderLight");
        }, describe),
      dictionary: game.dictionary,
      stored: (value) => this.#stored(value),
      withValue: (value) => this.find(value) ?? null,
      resolve: (given) => this.#resolve(given),
    };
    this.#catalogue = catalogue;
    this.#stage = stage;
    this.#game = game;
  }

  get player(): WorldObject {
    const entry = this.#catalogue.variableNames.get("player");
    const player = entry ? this.#objectIn(entry) : this.#named(this.#catalogue.objectNames.get("player"));
    if (!player) throw unknownName("the story has no player");
    return player;
  }

  get location(): WorldObject {
    const entry = this.#catalogue.variableNames.get("location");
    const location = entry ? this.#objectIn(entry) : this.player.location;
    if (!location) throw unknownName("the player is not in a room");
    return location;
  }

  get inventory(): readonly WorldObject[] {
    return this.player.contents.filter(({ relation }) => relation !== "part");
  }

  get score(): number {
    return this.#word(this.#catalogue.variable("score"));
  }

  get turnCount(): number {
    const { variableNames } = this.#catalogue;
    // Handwritten Inter may use the name that the kits have for it.
    const entry = variableNames.get("turn count") ?? variableNames.get("turns");
    return this.#word(entry ?? this.#catalogue.variable("turn count"));
  }

  get rooms(): readonly WorldObject[] {
    return this.#catalogue.ofKind("room").map((entry) => this.#objectFor(entry));
  }

  get objects(): readonly WorldObject[] {
    return this.#catalogue.index.objects.map((entry) => this.#objectFor(entry));
  }

  get scope(): readonly WorldObject[] {
    return this.#stage.inspect(inScope).map((entry) => this.#objectFor(entry));
  }

  get scenes(): readonly string[] {
    return this.#stage.inspect(scenesHappening);
  }

  get variables(): ReadonlyMap<string, WorldValue> {
    return new Map(this.#catalogue.index.variables.map((entry) => [entry.name, nullOnFault(() => this.#read(entry))]));
  }

  object(nameOrId: string | number): WorldObject {
    const found = this.#lookUp(nameOrId);
    if (found instanceof UsageError) throw found;
    return found;
  }

  find(nameOrId: string | number): WorldObject | undefined {
    if (typeof nameOrId === "number") return this.#named(this.#catalogue.objectWith(nameOrId));
    const found = this.#lookUp(nameOrId);
    return found instanceof UsageError ? undefined : found;
  }

  get(variable: string): WorldValue {
    return this.#read(this.#catalogue.variable(variable));
  }

  set(variable: string, value: WorldValue): void {
    const catalogue = this.#catalogue;
    const entry = catalogue.variable(variable);
    const refuse = (reason: string): UsageError =>
      new UsageError("BAD_ARGUMENT", `"${entry.name}" cannot be set: ${reason}`);
    if (!entry.varies) throw refuse("it is a constant");
    // The Standard Rules keep other state in step with these two.
    const standard = entry.own ? undefined : entry.name;
    if (standard === "location") throw refuse("move the player instead");
    const newPlayer = standard === "player" ? this.#resolve(value) : undefined;
    const change = (values: Values): void => {
      const { machine } = values;
      if (newPlayer) {
        const complaint = new Positions(values).complaintOf("ChangePlayer", newPlayer.id);
        if (complaint) throw refuse(complaint);
        return;
      }
      const get = (): number => machine.getGlobal(entry.value);
      const set = (word: number): void => machine.setGlobal(entry.value, word);
      values.write({ name: entry.name, kind: catalogue.kindOf(entry), get, set }, value);
    };
    this.#stage.modify(change, () => ({ type: "set", name: entry.name, value: this.#stored(value) }));
  }

  relation(name: string): readonly (readonly [WorldValue, WorldValue])[] {
    return this.#stage.inspect((values) => relationPairs(values, checkString("a name", name)));
  }

  table(name: string): readonly TableRow[] {
    return this.#stage.inspect((values) => tableRows(values, checkString("a name", name)));
  }

  digest(): string {
    return this.#game.digest();
  }

  #stored(value: WorldValue): StoredValue {
    if (Array.isArray(value)) return value.map((entry) => this.#stored(entry));
    const entry = LiveObject.entryOf(value, this.#catalogue);
    return entry ? this.#catalogue.nameFor(entry) : (value as StoredValue);
  }

  #lookUp(nameOrId: string | number): WorldObject | UsageError {
    if (typeof nameOrId === "number") {
      return this.find(nameOrId) ?? unknownName(`the story has no object with the id ${nameOrId}`);
    }
    const { objectNames, variableNames } = this.#catalogue;
    const variable = objectNames.get(nameOrId) ? undefined : variableNames.get(nameOrId);
    const player = variable?.name === "player" ? this.#objectIn(variable) : undefined;
    if (player) return player;
    const found = this.#catalogue.objectCalled(nameOrId);
    return found instanceof UsageError ? found : this.#objectFor(found);
  }

  #resolve(given: unknown): WorldObject {
    if (typeof given === "string") return this.object(given);
    const entry = LiveObject.entryOf(given, this.#catalogue);
    if (!entry) throw badArgument("an object", "one of this story's, or its name", given);
    return this.#objectFor(entry);
  }

  #objectFor(entry: ObjectEntry): WorldObject {
    const object = this.#objects.get(entry) ?? new LiveObject(entry, this.#stage);
    this.#objects.set(entry, object);
    return object;
  }

  #named(entry: ObjectEntry | undefined): WorldObject | undefined {
    return entry && this.#objectFor(entry);
  }

  #objectIn(variable: VariableEntry): WorldObject | undefined {
    return this.find(this.#word(variable));
  }

  #word({ varies, value }: VariableEntry): number {
    return varies ? this.#stage.inspect(({ machine }) => machine.getGlobal(value)) : value;
  }

  #read(entry: VariableEntry): WorldValue {
    const { varies, value } = entry;
    const kind = this.#catalogue.kindOf(entry);
    return this.#stage.inspect((values) => values.read(varies ? values.machine.getGlobal(value) : value, kind));
  }
}

/** Makes again a change that a history holds. */
export function applyChange(world: World, catalogue: Catalogue, change: WorldChange): void {
  const objectFor = (name: ObjectName): WorldObject => world.object(catalogue.objectNamed(name).value);
  const liveValue = (value: StoredValue): WorldValue => {
    if (Array.isArray(value)) return value.map(liveValue);
    return typeof value === "object" && value !== null ? objectFor(value as ObjectName) : value;
  };
  if (change.type === "move")
    objectFor(change.object).moveTo(change.holder && objectFor(change.holder), change.relation);
  else (change.object ? objectFor(change.object) : world).set(change.name, liveValue(change.value));
}

// The model world of one game: its objects and global variables, read and changed through the game's session.

import { UsageError } from "../../base/errors.js";
import type { ObjectEntry, VariableEntry } from "../../image/author-index.js";
import { badArgument } from "../arguments.js";
import type { Session } from "../session.js";
import type { World, WorldObject, WorldValue } from "../world.js";
import { LiveObject, type Stage } from "./live-object.js";
import { type Model, unknownName } from "./model.js";
import { Positions } from "./positions.js";
import { nullOnFault, Values } from "./values.js";

export class LiveWorld implements World {
  readonly #model: Model;
  readonly #stage: Stage;
  readonly #objects = new Map<ObjectEntry, WorldObject>();

  constructor(model: Model, session: Session) {
    const stage: Stage = {
      model,
      inspect: (look) => session.inspect((machine) => look(new Values(model, machine, stage))),
      modify: (change) =>
        session.modify((machine) => {
          const values = new Values(model, machine, stage);
          change(values);
          // Inform looks at the light only at the end of a turn, which would leave the next command in the old darkness.
          if (model.kit("SilentlyConsiderLight") !== undefined) values.call("SilentlyConsiderLight");
        }),
      withValue: (value) => this.find(value) ?? null,
      resolve: (given) => this.#resolve(given),
    };
    this.#model = model;
    this.#stage = stage;
  }

  get player(): WorldObject {
    const entry = this.#model.variableNames.get("player");
    const player = entry ? this.#objectIn(entry) : this.#named(this.#model.objectNames.get("player"));
    if (!player) throw unknownName("the story has no player");
    return player;
  }

  get location(): WorldObject {
    const entry = this.#model.variableNames.get("location");
    const location = entry ? this.#objectIn(entry) : this.player.location;
    if (!location) throw unknownName("the player is not in a room");
    return location;
  }

  get inventory(): readonly WorldObject[] {
    return this.player.contents.filter(({ relation }) => relation !== "part");
  }

  get score(): number {
    return this.#word(this.#model.variable("score"));
  }

  get turnCount(): number {
    const { variableNames } = this.#model;
    // Handwritten Inter may use the name that the kits have for it.
    const entry = variableNames.get("turn count") ?? variableNames.get("turns");
    return this.#word(entry ?? this.#model.variable("turn count"));
  }

  get rooms(): readonly WorldObject[] {
    return this.#model.ofKind("room").map((entry) => this.#objectFor(entry));
  }

  get objects(): readonly WorldObject[] {
    return this.#model.index.objects.map((entry) => this.#objectFor(entry));
  }

  get variables(): ReadonlyMap<string, WorldValue> {
    return new Map(this.#model.index.variables.map((entry) => [entry.name, nullOnFault(() => this.#read(entry))]));
  }

  object(nameOrId: string | number): WorldObject {
    const found = this.#lookUp(nameOrId);
    if (found instanceof UsageError) throw found;
    return found;
  }

  find(nameOrId: string | number): WorldObject | undefined {
    if (typeof nameOrId === "number") return this.#named(this.#model.objectWith(nameOrId));
    const found = this.#lookUp(nameOrId);
    return found instanceof UsageError ? undefined : found;
  }

  get(variable: string): WorldValue {
    return this.#read(this.#model.variable(variable));
  }

  set(variable: string, value: WorldValue): void {
    const model = this.#model;
    const entry = model.variable(variable);
    const refuse = (reason: string): UsageError =>
      new UsageError("BAD_ARGUMENT", `"${entry.name}" cannot be set: ${reason}`);
    if (!entry.varies) throw refuse("it is a constant");
    // The Standard Rules keep other state in step with these two.
    const standard = entry.own ? undefined : entry.name;
    if (standard === "location") throw refuse("move the player instead");
    const newPlayer = standard === "player" ? this.#resolve(value) : undefined;
    this.#stage.modify((values) => {
      const { machine } = values;
      if (newPlayer) {
        const complaint = new Positions(values).complaintOf("ChangePlayer", newPlayer.id);
        if (complaint) throw refuse(complaint);
        return;
      }
      const get = (): number => machine.getGlobal(entry.value);
      const set = (word: number): void => machine.setGlobal(entry.value, word);
      values.write({ name: entry.name, kind: model.kindOf(entry), get, set }, value);
    });
  }

  #lookUp(nameOrId: string | number): WorldObject | UsageError {
    if (typeof nameOrId === "number") {
      return this.find(nameOrId) ?? unknownName(`the story has no object with the id ${nameOrId}`);
    }
    const { objectNames, variableNames } = this.#model;
    const variable = objectNames.get(nameOrId) ? undefined : variableNames.get(nameOrId);
    const player = variable?.name === "player" ? this.#objectIn(variable) : undefined;
    if (player) return player;
    const found = this.#model.objectCalled(nameOrId);
    return found instanceof UsageError ? found : this.#objectFor(found);
  }

  #resolve(given: unknown): WorldObject {
    if (typeof given === "string") return this.object(given);
    const entry = LiveObject.entryOf(given, this.#model);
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
    const kind = this.#model.kindOf(entry);
    return this.#stage.inspect((values) => values.read(varies ? values.machine.getGlobal(value) : value, kind));
  }
}

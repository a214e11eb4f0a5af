// What is known of a story that was linked from Inter, and so has its author's names.

import type { AuthorIndex } from "../image/author-index.js";
import { dictionaryWords } from "../image/dictionary.js";
import type { WorldIndex } from "../image/world-index.js";
import type { Machine } from "../machine/machine.js";
import type { Questions } from "./answers.js";
import { LiveQuestions } from "./ask/live-questions.js";
import { namedFunctions } from "./ask/rule-stack.js";
import { candidates } from "./commands/candidates.js";
import { NamedGrammar } from "./commands/named-situation.js";
import { endingOf, type Inspect, reportOf, type TurnReport } from "./findings.js";
import type { WorldChange } from "./history.js";
import type { Knowledge } from "./knowledge.js";
import { once } from "./once.js";
import { ENDING_FACT, Outcomes, PLACE_FACT, splitKey } from "./outcome.js";
import type { PlayedTurn } from "./played-turn.js";
import type { Playthrough } from "./playthrough.js";
import { inspectAt, type Position } from "./session.js";
import type { Vocabulary } from "./story.js";
import type { Ending } from "./turn.js";
import { Catalogue } from "./world/catalogue.js";
import { applyChange, LiveWorld } from "./world/live-world.js";
import { NO_OBJECTS, Values } from "./world/values.js";
import { WorldState } from "./world/world-state.js";

/** The either/or properties whose change is something that the player did. */
const CENTRAL_PROPERTIES = [PLACE_FACT, "open", "locked", "lit", "switched on"];
const CENTRAL_VARIABLES = [ENDING_FACT, "location", "player", "score"];

export class NamedStory implements Knowledge {
  readonly catalogue: Catalogue;
  readonly state = once(() => new WorldState(this.catalogue, this.machine.memory.initialBytes));
  readonly functions = once(() => namedFunctions(this.catalogue));
  private readonly dictionary = once(() => dictionaryWords(this.machine.image, this.machine.memory.initialBytes));
  private readonly grammar = once(() => new NamedGrammar(this.catalogue, this.dictionary));
  private readonly allNames = once(() => this.gatherNames());
  private readonly comparer = once(() => this.makeOutcomes());
  private readonly reports = new WeakMap<PlayedTurn, TurnReport>();

  constructor(
    private readonly machine: Machine,
    index: AuthorIndex,
    world: WorldIndex | undefined,
  ) {
    this.catalogue = new Catalogue(machine.image, index, world);
  }

  get outcomes(): Outcomes {
    return this.comparer();
  }

  /** Whatever `look` changes is thrown away. */
  inspectAt<T>(position: Position, look: (values: Values) => T): T {
    return inspectAt(this.machine, position, (machine) => look(new Values(this.catalogue, machine, NO_OBJECTS)));
  }

  ending(played: PlayedTurn): Ending | null {
    return endingOf(this.catalogue, played, this.inspectAfter);
  }

  report(played: PlayedTurn): TurnReport | undefined {
    if (!played.canRerun) return undefined;
    const report = this.reports.get(played) ?? reportOf(this.catalogue, this.functions(), played, this.inspectAfter);
    this.reports.set(played, report);
    return report;
  }

  vocabulary(): Vocabulary {
    const { index, world } = this.catalogue;
    const verbs = world?.verbs.map(({ words, lines }) => ({
      words,
      lines: lines.map(({ text, action }) => {
        const { name, own, outOfWorld } = index.actions[action];
        return { text, action: name, own, outOfWorld };
      }),
    }));
    return { words: this.dictionary(), verbs: verbs?.length ? verbs : null };
  }

  worldOf(play: Playthrough): LiveWorld {
    return new LiveWorld(this.catalogue, {
      inspect: (look) => play.inspect(look),
      modify: (change, describe) => play.modify(change, describe),
      digest: () => this.digestAt(play.position),
      dictionary: this.dictionary,
    });
  }

  questionsOf(play: Playthrough): Questions {
    return new LiveQuestions(this, play);
  }

  change(play: Playthrough, change: WorldChange): void {
    applyChange(play.world, this.catalogue, change);
  }

  digestAt(position: Position): string {
    return this.inspectAt(position, (values) => this.state().digest(values, position.machine.saved));
  }

  commandsFor({ position, turn }: Playthrough): Iterable<string> {
    const grammar = this.grammar();
    if (turn.ending) return [];
    const isAsking = !this.catalogue.waitsIn("Parser__parse", position.machine.saved.frames);
    const situation = this.inspectAt(position, (values) => grammar.situation(values, turn.text, isAsking));
    return candidates(grammar.patterns, situation);
  }

  private readonly inspectAfter: Inspect = (played, look) => this.inspectAt(played.positionAfter, look);

  private makeOutcomes(): Outcomes {
    const { catalogue } = this;
    const state = this.state();
    const first = catalogue.playerOf((index) => catalogue.image.globals[index]);
    return new Outcomes({
      cells: state.cells,
      factsAt: (position, objects) => this.inspectAt(position, (values) => state.factsOf(values, objects)),
      isCentral(key, value) {
        const [subject, property] = splitKey(key);
        if (property === undefined) return CENTRAL_VARIABLES.includes(subject);
        const object = catalogue.objectNames.get(subject);
        // Someone else's wandering may be new to this build, and need not change the player's game.
        const isWandering =
          property === PLACE_FACT &&
          object !== first &&
          value !== first?.name &&
          object &&
          catalogue.isA(object, "person");
        return CENTRAL_PROPERTIES.includes(property) && !isWandering;
      },
      knows: (name) => this.allNames().has(name) || !Number.isNaN(Number(name)),
    });
  }

  private gatherNames(): ReadonlySet<string> {
    const { objects, properties, variables, kinds } = this.catalogue.index;
    const named = [...objects, ...properties, ...variables, ...kinds.flatMap(({ values }) => values)];
    return new Set([ENDING_FACT, PLACE_FACT, "true", "false", "nothing", ...named.map(({ name }) => name)]);
  }
}

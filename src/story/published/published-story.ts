// What is known of a published game, from what its file shows.

import { Header } from "../../image/z-layout.js";
import { publishedFacts } from "../../lift/facts.js";
import type { Machine } from "../../machine/machine.js";
import type { MemoryView } from "../../machine/memory.js";
import { candidates } from "../commands/candidates.js";
import type { TrialRunner } from "../commands/trials.js";
import type { Knowledge } from "../knowledge.js";
import { once } from "../once.js";
import { factKey, Outcomes, PLACE_FACT } from "../outcome.js";
import type { Playthrough } from "../playthrough.js";
import { type Position, peekAt } from "../session.js";
import type { Vocabulary } from "../story.js";
import type { Ending } from "../turn.js";
import { Cells, Hash } from "../world/cells.js";
import { ObjectTable } from "../world/object-table.js";
import type { World } from "../world.js";
import { PublishedCommands } from "./published-commands.js";
import { needsNames, PublishedTree } from "./published-tree.js";
import { cannotChange, PublishedWorld } from "./published-world.js";

const FINAL_QUESTION = /would you like to restart\b[^?]*\brestore\b[^?]*\?[^.]*$/i;
const BANNER = /^[ \t]*\*{3,}[ \t]*([^*\s][^*\n]*?)[ \t]*\*{3,}[ \t]*$/m;
/** An ending is announced within this many last characters of a reply. */
const ANNOUNCEMENT_LENGTH = 1000;

/** A file does not show which variable holds its ending, but the libraries of Inform and Infocom both announce one. */
export function announcedEnding(text: string): Ending | undefined {
  const closing = text.slice(-ANNOUNCEMENT_LENGTH);
  if (!FINAL_QUESTION.test(closing)) return undefined;
  return Object.freeze({ final: null, message: BANNER.exec(closing)?.[1] ?? null });
}

export class PublishedStory implements Knowledge {
  readonly outcomes: Outcomes;
  readonly change = cannotChange;
  private readonly tree: PublishedTree;
  private readonly cells: Cells;
  private readonly commands = once(() => new PublishedCommands(this.tree));

  constructor(private readonly machine: Machine) {
    const { image } = machine;
    const { initialBytes } = machine.memory;
    const facts = publishedFacts(image);
    const isFromInform = image.wordSize === 2 && initialBytes[Header.compiler] === "6".charCodeAt(0);
    const table = facts.objectTable ? new ObjectTable(facts.objectTable, initialBytes, isFromInform) : undefined;
    this.tree = new PublishedTree(facts, table, image.wordSize);
    this.cells = new Cells(image.layout);
    // Inform 6's library keeps its own workings in objects that have no name.
    const things = facts.objects.filter(({ name, nouns }) => name !== "" || nouns.length > 0);
    for (const record of things.flatMap(({ value }) => table?.records.get(value) ?? [])) {
      this.cells.addObject(this.tree.needTable(), record, facts.scratchAttributes);
      for (const [number, stretch] of record.properties) {
        if (!facts.scratchProperties?.includes(number)) this.cells.add(stretch, record.value);
      }
    }
    for (const address of [facts.score, facts.player, facts.location]) {
      if (address !== null) this.cells.add({ address, length: image.wordSize });
    }
    this.outcomes = new Outcomes({
      cells: this.cells,
      factsAt: (position, objects) => peekAt(machine, position, (view) => this.factsOf(view, objects)),
      isCentral: () => true,
      knows: () => true,
    });
  }

  vocabulary(): Vocabulary {
    const { words, verbs } = this.tree.facts;
    const described = verbs?.map((verb) => ({
      words: verb.words,
      lines: verb.lines.map(({ text }) => ({
        text: `${verb.words[0] ?? ""} ${text}`.trim(),
        action: null,
        own: true,
        outOfWorld: verb.outOfWorld,
      })),
    }));
    return { words, verbs: described ?? null };
  }

  worldOf(play: Playthrough): World {
    return new PublishedWorld(
      this.tree,
      (look) => peekAt(this.machine, play.position, look),
      () => this.digestAt(play.position, () => play.turn.text),
    );
  }

  questionsOf(): never {
    throw needsNames("answers about its rules");
  }

  digestAt(position: Position, said: () => string): string {
    this.tree.needTable();
    const hash = new Hash();
    this.cells.hash(position.machine.saved.memory, hash);
    // A winning move need change no object.
    hash.addText(JSON.stringify(announcedEnding(said())) ?? "");
    return hash.toString();
  }

  commandsFor(play: Playthrough, runner: TrialRunner): Iterable<string> {
    const { patterns } = this.commands();
    return play.turn.ending ? [] : candidates(patterns, this.commands().situation(play, runner));
  }

  private factsOf(view: MemoryView, objects: ReadonlySet<number>): Map<string, string> {
    const { tree } = this;
    const facts = new Map<string, string>();
    if (tree.facts.score !== null) facts.set("score", String(tree.signedAt(view, tree.facts.score)));
    for (const object of Array.from(objects).flatMap((value) => tree.objectWith(value) ?? [])) {
      facts.set(factKey(object.name, PLACE_FACT), tree.holder(view, object)?.name ?? "nothing");
    }
    return facts;
  }
}

// What is known of a published game, from what its file shows.

import type { PublishedObject, PublishedVerb } from "../../image/published-facts.js";
import { Header } from "../../image/z-layout.js";
import { publishedFacts } from "../../lift/facts.js";
import type { Machine } from "../../machine/machine.js";
import type { MemoryView } from "../../machine/memory.js";
import { candidates, numbersToTry } from "../commands/candidates.js";
import type { TrialRunner } from "../commands/trials.js";
import type { Knowledge } from "../knowledge.js";
import { factKey, Outcomes, PLACE_FACT } from "../outcome.js";
import type { Playthrough } from "../playthrough.js";
import { type Position, peekAt } from "../session.js";
import { printoutOf, type Shown } from "../showing.js";
import type { Vocabulary } from "../story.js";
import type { Ending } from "../turn.js";
import { unavailable } from "../world/catalogue.js";
import { Cells, Hash } from "../world/cells.js";
import { ObjectTable } from "../world/object-table.js";
import type { World } from "../world.js";
import { needsNames, PublishedTree, wordsFor } from "./published-tree.js";
import { cannotChange, PublishedWorld } from "./published-world.js";

/** Not every format marks these as out of world. */
const SESSION_VERB = /^(q|quit|restart?|restore?|save|undo|script|unscri(pt)?|[#$].*)$/;
const FINAL_QUESTION = /would you like to restart\b[^?]*\brestore\b[^?]*\?[^.]*$/i;
const BANNER = /^[ \t]*\*{3,}[ \t]*([^*\s][^*\n]*?)[ \t]*\*{3,}[ \t]*$/m;
/** An ending is announced within this many last characters of a reply. */
const ANNOUNCEMENT_LENGTH = 1000;

/** A file does not show which variable holds its ending, but the libraries of Inform and Infocom both announce one. */
export function announcedEnding({ text }: Shown): Ending | undefined {
  const closing = text.slice(-ANNOUNCEMENT_LENGTH);
  if (!FINAL_QUESTION.test(closing)) return undefined;
  return Object.freeze({ final: null, message: BANNER.exec(closing)?.[1] ?? null });
}

function linesOf({ words: [verb = ""], lines }: PublishedVerb): { text: string; action: number }[] {
  return lines.map(({ text, action }) => ({ text: `${verb} ${text}`.trim(), action }));
}

export class PublishedStory implements Knowledge {
  readonly outcomes: Outcomes;
  readonly change = cannotChange;
  private readonly tree: PublishedTree;
  private readonly cells: Cells;

  constructor(private readonly machine: Machine) {
    const { image } = machine;
    const { initialBytes } = machine.memory;
    const facts = publishedFacts(image);
    const isFromInform = image.wordSize === 2 && initialBytes[Header.compiler] === "6".charCodeAt(0);
    const table = facts.objectTable ? new ObjectTable(facts.objectTable, initialBytes, isFromInform) : undefined;
    this.tree = new PublishedTree(facts, table, image.wordSize);
    this.cells = new Cells(image.layout.memorySize);
    for (const record of facts.objects.flatMap(({ value }) => table?.records.get(value) ?? [])) {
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
      peek: (position, look) => peekAt(machine, position, look),
      factsAt: (position, objects) => peekAt(machine, position, (view) => this.factsOf(view, objects)),
      isCentral: () => true,
      knows: () => true,
    });
  }

  vocabulary(): Vocabulary {
    const { words, verbs } = this.tree.facts;
    const described = verbs?.map((verb) => ({
      words: verb.words,
      lines: linesOf(verb).map(({ text }) => ({ text, action: null, own: true, outOfWorld: verb.outOfWorld })),
    }));
    return { words, verbs: described ?? null };
  }

  worldOf(play: Playthrough): World {
    return new PublishedWorld(
      this.tree,
      (look) => peekAt(this.machine, play.position, look),
      () => this.digestAt(play.position),
    );
  }

  questionsOf(): never {
    throw needsNames("answers about its rules");
  }

  digestAt(position: Position): string {
    this.tree.needTable();
    const hash = new Hash();
    peekAt(this.machine, position, (view) => this.cells.hash(view, hash));
    return hash.toString();
  }

  commandsFor(play: Playthrough, runner: TrialRunner): string[] {
    const { tree } = this;
    const { verbs, directions } = tree.facts;
    if (!verbs) throw unavailable("this game's grammar is not laid out in a way that Interplay knows");
    if (play.turn.ending) return [];
    const patterns = verbs
      .filter(({ outOfWorld, words }) => !outOfWorld && !words.some((word) => SESSION_VERB.test(word)))
      .flatMap(linesOf)
      .map((line) => ({ ...line, own: false }));
    const present = this.objectsPresent(runner);
    const carried = peekAt(this.machine, play.position, (view) =>
      tree.descendants(view, tree.objectIn(view, "player")),
    );
    const wordsOf = (objects: readonly PublishedObject[]): string[] => [
      ...new Set(objects.flatMap((one) => wordsFor(one) ?? [])),
    ];
    const things = wordsOf(present);
    const held = tree.facts.player === null ? things : wordsOf(present.filter((one) => carried.has(one)));
    const fillers = new Map([
      ["number", numbersToTry(play.turn.text)],
      ["text", []],
    ]);
    return candidates(patterns, {
      things,
      held,
      people: things,
      directions,
      extras: [],
      wordsFor: (token) => fillers.get(token),
    });
  }

  /** A file does not show its scope. But most things are absent, and the story says the same of each that is. */
  private objectsPresent(runner: TrialRunner): PublishedObject[] {
    const { facts } = this.tree;
    const verb = facts.words.some((word) => word.startsWith("examin")) ? "examine" : "take";
    const replies = new Map<string | null, string>();
    const counts = new Map<string, number>();
    for (const words of new Set(facts.objects.flatMap((object) => wordsFor(object) ?? []))) {
      if (facts.directions.includes(words)) continue;
      const [update] = runner.attempt(`${verb} ${words}`)?.updates ?? [];
      const said = update
        ? printoutOf(update)
            .buffers.flatMap(({ spans }) => spans.map(({ text }) => text))
            .join("")
        : "";
      const reply = words
        .split(" ")
        .reduce((text, word) => text.replaceAll(word, ""), said)
        .replace(/\s+/g, "");
      replies.set(words, reply);
      counts.set(reply, (counts.get(reply) ?? 0) + 1);
    }
    const absent = [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
    return facts.objects.filter((object) => (replies.get(wordsFor(object)) ?? absent) !== absent);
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

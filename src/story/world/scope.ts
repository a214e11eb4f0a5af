// What the player can refer to, and by which words. The story's own parser is asked both.

import type { ObjectEntry } from "../../image/author-index.js";
import { unavailable } from "./catalogue.js";
import type { Values } from "./values.js";

/** A dictionary also has marks and made-up words that no player can type. */
export const TYPABLE_WORD = /^[\p{L}\d][\p{L}\d'-]*$/u;

export function inScope(values: Values): ObjectEntry[] {
  const { catalogue } = values;
  catalogue.needWorld();
  const test = catalogue.kit("^in_scope") ?? catalogue.kit("TestScope");
  if (test === undefined) throw unavailable("this story does not say what is in scope");
  const things = catalogue.kindNames.get("thing") ? catalogue.ofKind("thing") : catalogue.index.objects;
  return things.filter(({ value }) => values.machine.call(test, value) !== 0);
}

function typable(name: string): string {
  return name
    .toLowerCase()
    .replace(/[\s\p{C}.,"]+/gu, " ")
    .replace(/^ ?(the|an?|some) /, "")
    .trim();
}

/** Lasts for one `inspect` of a session. */
export class Phrases {
  /** `rivals` are the objects that the parser would be choosing among. */
  constructor(
    private readonly values: Values,
    private readonly rivals: readonly ObjectEntry[],
    private readonly dictionary: () => readonly string[],
  ) {}

  /** One that fits no rival, if there is one. Null if no words fit the object. */
  for(object: ObjectEntry): string | null {
    if (this.values.catalogue.kit("TryGivenObject") === undefined)
      return this.isPlayer(object) ? "me" : typable(object.name);
    const fitting: string[] = [];
    for (const phrase of this.candidates(object, fitting)) {
      if (phrase === "" || fitting.includes(phrase)) continue;
      this.type(phrase);
      if (!this.fits(object)) continue;
      if (this.rivals.every((rival) => rival === object || !this.fits(rival))) return phrase;
      fitting.push(phrase);
    }
    return fitting[0] ?? null;
  }

  private *candidates(object: ObjectEntry, fitting: readonly string[]): Iterable<string> {
    const { catalogue } = this.values;
    if (this.isPlayer(object)) yield "me";
    const name = typable(object.name);
    yield name;
    const printedName = catalogue.propertiesOf(object).names.get("printed name");
    const shown = printedName ? this.printedName(object, printedName.value) : "";
    yield shown;
    yield* `${shown} ${name}`.split(/[ _]/).reverse();
    // Things that have the same name as one another are alike to the parser, unless the author has told them apart.
    const isTwin = fitting.length > 0 && this.rivals.some((rival) => rival !== object && rival.name === object.name);
    if (!isTwin) yield* this.dictionary().filter((word) => TYPABLE_WORD.test(word));
  }

  private isPlayer(object: ObjectEntry): boolean {
    return this.values.catalogue.playerOf((index) => this.values.machine.getGlobal(index)) === object;
  }

  private printedName({ value }: ObjectEntry, property: number): string {
    const { catalogue, machine } = this.values;
    this.values.setKit("self", value);
    const text = machine.getProperty(catalogue.objectKindId, value, property);
    return typable(this.values.printed(catalogue.needKit("TEXT_TY_Say"), text));
  }

  private type(phrase: string): void {
    const { values } = this;
    values.withText(values.codesOf(phrase), (text) => values.call("SetPlayersCommand", text));
    values.setKit("parser_inflection", values.catalogue.needKit("name"));
    values.setKit("num_words", values.call("WordCount"));
  }

  private fits({ value }: ObjectEntry): boolean {
    const { values } = this;
    values.setKit("wn", 1);
    values.setKit("indef_mode", 0);
    return values.call("TryGivenObject", value, 1) >= values.call("WordCount");
  }
}

// One pass over every value in a story, in the order that Inform 6 would read them, before any has an address.

import type { Branch } from "../inter/builder.js";
import type { Instruction, InterSymbol, Value } from "../inter/tree.js";
import { type Dictionary, isWord, WordFlag } from "./dictionary.js";
import type { Inventory } from "./inventory.js";

const OBJECT_PRIMITIVE =
  /^!(move|remove|in|notin|child|children|parent|sibling|ofclass|metaclass|objectloopx?|printobj|message\d)$/;

export class Mentions {
  /** Inform 6 numbers actions as it meets them. */
  readonly actions = new Set<InterSymbol>();
  /** What is written as an operand of the object primitives. */
  readonly usedAsObjects = new Set<InterSymbol>();
  /** What is indexed by name. */
  readonly indexed = new Set<InterSymbol>();
  /** The texts of box quotations. */
  readonly boxes = new Set<string>();
  /** The most strings that the story's own values can need. */
  texts = 0;

  constructor(
    inventory: Inventory,
    private readonly dictionary: Dictionary,
  ) {
    for (const { value } of inventory.variables) this.value(value);
    for (const { values } of [...inventory.scalars, ...inventory.arrays]) for (const value of values) this.value(value);
    for (const { value } of [...inventory.instances, ...inventory.propertyValues]) this.value(value);
    for (const { entries } of [...inventory.appendices.values()].flat()) for (const value of entries) this.value(value);
    for (const { body } of inventory.functions) if (body) this.instruction(body);
    for (const { values } of inventory.verbs) for (const value of values) if (!isWord(value)) this.value(value);
  }

  private value(value: Value): void {
    if (value.kind === "symbol") {
      if (value.symbol.name[0] === "#" && value.symbol.name[1] === "#") this.actions.add(value.symbol);
    } else if (value.kind === "text") this.texts++;
    else if (isWord(value)) this.dictionary.add(value, WordFlag.noun);
  }

  private instruction(instruction: Instruction): void {
    const { kind } = instruction;
    if (kind === "val" || kind === "ref") this.value(instruction.value);
    else if (kind === "raw") this.texts++;
    else if (kind !== "label" && kind !== "lab" && kind !== "assembly") {
      const { children } = instruction as Branch;
      for (let i = 0; i < children.length; i++) {
        const child = children[i];
        if (kind === "primitive" && child.kind === "val") this.operand(instruction.name, i, child.value);
        this.instruction(child);
      }
    }
  }

  private operand(primitive: string, position: number, value: Value): void {
    if (value.kind === "text" && primitive === "!box") this.boxes.add(value.text);
    if (value.kind !== "symbol") return;
    const kind = value.symbol.definition?.kind;
    if (kind === "local" || kind === "variable") return;
    if (position === 0 && primitive.startsWith("!lookup")) this.indexed.add(value.symbol);
    const isObject = (kind === "instance" || kind === "typename") && OBJECT_PRIMITIVE.test(primitive);
    if (isObject) this.usedAsObjects.add(value.symbol);
  }
}

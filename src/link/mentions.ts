// One pass over every value in a story, in the order that Inform 6 would read them, before any has an address.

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
    if (value.kind === "symbol" && value.symbol.name.startsWith("##")) this.actions.add(value.symbol);
    else if (value.kind === "text") this.texts++;
    else if (isWord(value)) this.dictionary.add(value, WordFlag.noun);
  }

  private instruction(instruction: Instruction): void {
    if (instruction.kind === "val" || instruction.kind === "ref") this.value(instruction.value);
    else if (instruction.kind === "raw") this.texts++;
    else if ("children" in instruction) {
      if (instruction.kind === "primitive") this.primitive(instruction.name, instruction.children);
      for (const child of instruction.children) this.instruction(child);
    }
  }

  private primitive(name: string, operands: readonly Instruction[]): void {
    for (const operand of operands) {
      const value = operand.kind === "val" ? operand.value : undefined;
      if (value?.kind === "text" && name === "!box") this.boxes.add(value.text);
      if (value?.kind !== "symbol") continue;
      const kind = value.symbol.definition?.kind;
      if (operand === operands[0] && kind !== "local" && name.startsWith("!lookup")) this.indexed.add(value.symbol);
      if ((kind === "instance" || kind === "typename") && OBJECT_PRIMITIVE.test(name))
        this.usedAsObjects.add(value.symbol);
    }
  }
}

// The "Programming error" messages with which Inform 6 reports a mistake and then carries on. Stories'
// transcripts contain them, so the wording has to be Inform 6's.

import type { MachineCore } from "./core.js";
import type { Output } from "./output.js";
import { Region, type Target } from "./target.js";

/** Text, or an object to be printed by name. */
type Part = string | number;

const OPENING = "\n[** Programming error: ";
const CLOSING = " **]\n";

/** For a message that names no object. */
export function triedTo(attempt: string): string {
  return `${OPENING}tried to ${attempt}${CLOSING}`;
}

export class ProgrammingErrors {
  constructor(
    private readonly machine: MachineCore,
    private readonly output: Output,
    private readonly target: Target,
  ) {}

  triedTo(...parts: readonly Part[]): void {
    this.report("tried to ", ...parts);
  }

  report(...parts: readonly Part[]): void {
    for (const part of [OPENING, ...parts, CLOSING]) {
      if (typeof part === "string") this.output.streamText(part);
      else this.printName(part);
    }
  }

  noProperty(object: number, property: number, purpose: string): void {
    const { objects } = this.target;
    const { streamText } = this.output;
    streamText(OPENING);
    if (object === 0) streamText("nothing ");
    else if (objects.region(object) === Region.object) {
      if (objects.parent(object) === objects.firstObject()) streamText("class ");
      objects.printObject(object);
      streamText(" ");
    }
    streamText(`(object number ${object})  has no property ${this.propertyName(property)} to ${purpose}${CLOSING}`);
  }

  propertyName(property: number): string {
    return this.target.printing.identifier("property", property) ?? `<number ${property}>`;
  }

  private printName(object: number): void {
    const { printName } = this.machine.image.hooks;
    if (printName !== 0) this.machine.call(printName, object);
    else if (object === 0) this.output.streamText("nothing");
    else if (this.target.objects.region(object) === Region.object) this.target.objects.printObject(object);
  }
}

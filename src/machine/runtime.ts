// Gathers the helpers that generated code calls by name.

import { StoryFault } from "../base/errors.js";
import { toWord } from "../image/image.js";
import { arithmetic } from "./arithmetic.js";
import { arrayBounds } from "./array-bounds.js";
import { glulxTarget } from "./glulx/target.js";
import type { Machine } from "./machine.js";
import { type ObjectTree, objectTree } from "./object-tree.js";
import { IoSystem, type Output, output, textOf } from "./output.js";
import { ProgrammingErrors } from "./programming-errors.js";
import { type Properties, properties } from "./properties.js";
import { randomNumbers } from "./random.js";
import { saving } from "./saving.js";
import { Setting } from "./state.js";
import { Region, type Target } from "./target.js";
import { zOutput } from "./z/output.js";
import { zTarget } from "./z/target.js";

export interface Runtime {
  readonly target: Target;
  readonly tree: ObjectTree;
  readonly properties: Properties;
  readonly helpers: object;
}

function outputAndTarget(machine: Machine): readonly [Output, Target] {
  if (machine.image.wordSize === 4) {
    const out = output(machine);
    return [out, glulxTarget(machine, out)];
  }
  const out = zOutput(machine);
  return [out, zTarget(machine, out)];
}

export function buildRuntime(machine: Machine): Runtime {
  const [out, target] = outputAndTarget(machine);
  const errors = new ProgrammingErrors(machine, out, target);
  const tree = objectTree(machine, target.objects, errors);
  const owned = properties(machine, target.objects, tree, errors);
  const helpers = {
    G: machine.globals,
    R: machine.registers,
    ...machine.guards,
    keep: machine.chain.keep,
    cover: machine.coverage?.cover ?? ((index: number) => machine.observer?.applies?.(index)),
    functionAt: machine.code.lookUpFunctions(),
    ...arithmetic(machine.image.wordSize),
    ...machine.access,
    ...machine.stack,
    ...randomNumbers(machine.random),
    ...saving(machine),
    ...out,
    ...target.objects,
    ...tree,
    ...owned,
    ...target.printing,
    ...printing(machine, out, target, errors),
    ...arrayBounds(machine, errors),
    ...outsideCalls(machine),
    ...target.helpers,
  };
  return { target, tree, properties: owned, helpers };
}

function printing(machine: Machine, out: Output, target: Target, errors: ProgrammingErrors): object {
  const { identifier, printString } = target.printing;
  const { region, printObject } = target.objects;

  function checked(print: (value: number) => void, wanted: number, complaint: string): (value: number) => void {
    if (!machine.image.debug) return print;
    return (value) => (region(value) === wanted ? print(value) : errors.triedTo(`print ${complaint}`));
  }

  return {
    printString: checked(printString, Region.string, "(string) on something not a string"),
    printObject: checked(printObject, Region.object, "(object) on something not an object or class"),
    printValue: (value: number) => (region(value) === Region.string ? printString(value) : out.printNumber(value)),
    printActionName: (action: number) => out.streamText(identifier("action", action) ?? `<invalid action ${action}>`),
    printAttributeName: (number: number) =>
      out.streamText(identifier("attribute", number) ?? `<invalid attribute ${number}>`),
    printPropertyName: (property: number) => out.streamText(errors.propertyName(property)),
    showBox(text: number): void {
      const lines = (textOf(machine, text) ?? "").split("\n");
      machine.charge(10 * lines.length);
      machine.host.io.showBox(lines);
    },
    enablePrinting(): void {
      machine.charge(10);
      machine.settings[Setting.ioSystem] = IoSystem.glk;
      machine.host.io.openMainWindow();
    },
  };
}

function outsideCalls(machine: Machine): object {
  const { image } = machine;
  return {
    callExternal(nameValue: number, argument: number): number {
      // Inform gives the name a prefix, which its own C back end drops too.
      const name = (textOf(machine, nameValue) ?? `${nameValue}`).replace(/^external__/, "");
      const { externals } = machine.host;
      const external = externals && Object.hasOwn(externals, name) ? externals[name] : undefined;
      if (typeof external !== "function") {
        throw new StoryFault(
          "MISSING_EXTERNAL",
          `the story calls the external function "${name}", which was not supplied`,
        );
      }
      machine.charge(100);
      try {
        return toWord(Number(external(argument)), image.wordSize);
      } catch (cause) {
        const reason = cause instanceof Error ? cause.message : String(cause);
        throw new StoryFault("EXTERNAL_FAILED", `the external function "${name}" failed: ${reason}`, { cause });
      }
    },
    badOpcode(operation: number, known: number): never {
      const problem = known ? "has the wrong operands" : `is not supported in ${8 * image.wordSize}-bit Inter`;
      throw new StoryFault("UNSUPPORTED_OPCODE", `the opcode ${image.operations[operation]} ${problem}`);
    },
    unsupported(reason: number): never {
      throw new StoryFault("BAD_OPERATION", textOf(machine, reason) ?? "the story reached code that has no meaning");
    },
  };
}

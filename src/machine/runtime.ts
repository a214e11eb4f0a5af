// What a machine runs: its story's code, and the helpers that this calls by name.

import { StoryFault, type TraceEntry } from "../base/errors.js";
import type { CodeSource } from "../codegen/code-source.js";
import { InterCode, type Marks } from "../codegen/inter/inter-code.js";
import { functionIndex, toWord } from "../image/image.js";
import { arithmetic } from "./arithmetic.js";
import { arrayBounds } from "./array-bounds.js";
import type { MachineCore } from "./core.js";
import { describeFunctions } from "./failure.js";
import { glulxTarget } from "./glulx/target.js";
import { objectTree } from "./object-tree.js";
import { IoSystem, type Output, output, textOf } from "./output.js";
import { ProgrammingErrors } from "./programming-errors.js";
import { type Properties, properties } from "./properties.js";
import { randomNumbers } from "./random.js";
import { type SaveFormat, type Saving, saving } from "./saving.js";
import { Setting, type StoredCalls } from "./state.js";
import { Region, type Target } from "./target.js";
import { zOutput } from "./z/output.js";
import { zTarget } from "./z/target.js";

export interface Runtime {
  readonly source: CodeSource;
  readonly helpers: object;
  readonly target: Target;
  readonly properties: Properties;
  /** The index of the function that the story starts in. */
  main(): number;
  readonly describe: (index: number) => TraceEntry;
  /** Told when another game's state has been swapped in. */
  loaded?(): void;
  readonly storedCalls?: StoredCalls;
}

function outputAndTarget(machine: MachineCore, saves: Saving): readonly [Output, Target] {
  if (machine.image.wordSize === 4) {
    const out = output(machine);
    return [out, glulxTarget(machine, out)];
  }
  const out = zOutput(machine);
  return [out, zTarget(machine, out, saves)];
}

export function interRuntime(machine: MachineCore, marks?: Marks, format?: SaveFormat): Runtime {
  const { image } = machine;
  const saves = saving(machine, format);
  const [out, target] = outputAndTarget(machine, saves);
  const errors = new ProgrammingErrors(machine, out, target);
  const tree = objectTree(machine, target.objects, errors);
  const owned = properties(machine, target.objects, tree, errors);
  const helpers = {
    ...arithmetic(machine.image.wordSize),
    ...randomNumbers(machine.random),
    ...saves,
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
  let describe: Runtime["describe"] | undefined;
  return {
    source: new InterCode(image, marks),
    helpers,
    target,
    properties: owned,
    main: () => functionIndex(image, image.hooks.main),
    describe: (index) => {
      describe ??= describeFunctions(image);
      return describe(index);
    },
  };
}

function printing(machine: MachineCore, out: Output, target: Target, errors: ProgrammingErrors): object {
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

function outsideCalls(machine: MachineCore): object {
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

// The 32-bit target: Inform 6's layouts for Glulx, and the helpers behind Glulx's opcodes.

import { StoryFault } from "../../base/errors.js";
import type { MachineCore } from "../core.js";
import { SECOND_RESULT } from "../host.js";
import { IoSystem, type Output } from "../output.js";
import { waitForPlayer } from "../saving.js";
import { Setting } from "../state.js";
import type { Target } from "../target.js";
import { bulkMemory } from "./bulk-memory.js";
import { floats } from "./floats.js";
import { heap } from "./heap.js";
import { nonLocalExits } from "./non-local-exits.js";
import { glulxObjects } from "./objects.js";
import { glulxPrinting } from "./printing.js";

const Gestalt = {
  glulxVersion: 0,
  interpreterVersion: 1,
  undo: 3,
  ioSystem: 4,
  heapStart: 8,
  accelerated: 10,
} as const;
/** Resizing memory, Unicode, block copies, the heap, acceleration, floats, extended undo and doubles. */
const ABILITIES = [2, 5, 6, 7, 9, 11, 12, 13];
/** A Glk call takes as long as this many steps. */
const GLK_WORK = 40;

export function glulxTarget(machine: MachineCore, output: Output): Target {
  const printing = glulxPrinting(machine, output);
  return {
    objects: glulxObjects(machine, output, printing.printString),
    printing,
    helpers: {
      streamString: printing.printString,
      ...floats(machine),
      ...heap(machine),
      ...bulkMemory(machine),
      ...nonLocalExits(machine),
      ...system(machine),
    },
  };
}

const isIoSystem = (value: number): boolean => value >= IoSystem.none && value <= IoSystem.glk;

/** The functions of Inform 6's veneer that Glulx numbers. Inter has no veneer: there they are the machine's already. */
export const isAccelerated = (number: number): boolean => number >= 1 && number <= 13;

function gestalt(machine: MachineCore, selector: number, argument: number): number {
  if (selector === Gestalt.glulxVersion) return 0x00030103;
  if (selector === Gestalt.interpreterVersion) return 0x00010000;
  if (selector === Gestalt.undo) return Number(machine.host.limits.undo > 0);
  if (selector === Gestalt.ioSystem) return Number(isIoSystem(argument));
  if (selector === Gestalt.accelerated) return Number(isAccelerated(argument));
  return selector === Gestalt.heapStart ? machine.heap.start : Number(ABILITIES.includes(selector));
}

function system(machine: MachineCore): object {
  const { settings, stack, chain, charge } = machine;
  const { pullArguments } = machine.stack;

  function glkResult(selector: number, values: readonly number[]): number {
    const { io } = machine.host;
    charge(GLK_WORK);
    const result = io.call(selector, values);
    if (io.exited) chain.abandon({ frames: undefined, result: 0 });
    return io.waiting ? waitForPlayer(machine) : result;
  }

  return {
    glk: (selector: number, count: number, base: number): number => glkResult(selector, pullArguments(count, base)),
    /** In place of a kit's wrapper, which would drop whatever Glk left on the stack. */
    callGlk(selector: number, ...values: number[]): number {
      const top = stack.height();
      const result = glkResult(selector, values);
      stack.dropTo(top);
      return result;
    },
    // Inter's strings are not compressed, so a table is only something to keep and put back.
    getStringTable: (): number => settings[Setting.stringTable],
    setStringTable(table: number): void {
      settings[Setting.stringTable] = table;
    },
    getIoSystem(): number {
      machine.registers[SECOND_RESULT] = settings[Setting.ioRock];
      return settings[Setting.ioSystem];
    },
    setIoSystem(system: number, rock: number): void {
      settings[Setting.ioSystem] = isIoSystem(system) ? system : IoSystem.none;
      settings[Setting.ioRock] = system === IoSystem.filter ? rock : 0;
    },
    gestalt: (selector: number, argument: number): number => gestalt(machine, selector, argument),
    debugTrap(value: number): never {
      throw new StoryFault("BAD_OPERATION", `the story stopped itself with @debugtrap ${value}`);
    },
  };
}

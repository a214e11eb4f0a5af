// The 32-bit target: Inform 6's layouts for Glulx, and the helpers behind Glulx's opcodes.

import { StoryFault } from "../../base/errors.js";
import { SECOND_RESULT, STACK_TOP } from "../host.js";
import type { Machine } from "../machine.js";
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

const Gestalt = { glulxVersion: 0, interpreterVersion: 1, undo: 3, ioSystem: 4, heapStart: 8 } as const;
/** Resizing memory, Unicode, block copies, the heap, floats, extended undo and doubles. */
const ABILITIES = [2, 5, 6, 7, 11, 12, 13];
/** A Glk call takes as long as this many steps. */
const GLK_WORK = 40;

export function glulxTarget(machine: Machine, output: Output): Target {
  const printing = glulxPrinting(machine, output);
  return {
    objects: glulxObjects(machine, output, printing.printString),
    printing,
    helpers: {
      streamString: printing.printString,
      shortAt: (base: number, index: number): number => machine.access.short((base + (index << 1)) | 0),
      ...floats(machine.registers),
      ...heap(machine),
      ...bulkMemory(machine),
      ...nonLocalExits(machine),
      ...system(machine),
    },
  };
}

function system(machine: Machine): object {
  const { settings, registers, chain, charge } = machine;
  const { pullArguments } = machine.stack;
  const isIoSystem = (value: number): boolean => value >= IoSystem.none && value <= IoSystem.glk;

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
      const top = registers[STACK_TOP];
      const result = glkResult(selector, values);
      registers[STACK_TOP] = Math.min(top, registers[STACK_TOP]);
      return result;
    },
    getIoSystem(): number {
      registers[SECOND_RESULT] = settings[Setting.ioRock];
      return settings[Setting.ioSystem];
    },
    setIoSystem(system: number, rock: number): void {
      settings[Setting.ioSystem] = isIoSystem(system) ? system : IoSystem.none;
      settings[Setting.ioRock] = system === IoSystem.filter ? rock : 0;
    },
    gestalt(selector: number, argument: number): number {
      if (selector === Gestalt.glulxVersion) return 0x00030103;
      if (selector === Gestalt.interpreterVersion) return 0x00010000;
      if (selector === Gestalt.undo) return Number(machine.host.limits.undo > 0);
      if (selector === Gestalt.ioSystem) return Number(isIoSystem(argument));
      return selector === Gestalt.heapStart ? machine.heap.start : Number(ABILITIES.includes(selector));
    },
    debugTrap(value: number): never {
      throw new StoryFault("BAD_OPERATION", `the story stopped itself with @debugtrap ${value}`);
    },
  };
}

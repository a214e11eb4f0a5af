// What a machine needs to run a Glulx file.

import { StoryFault } from "../../base/errors.js";
import { HeaderField, hasRightChecksum, headerWord } from "../../image/glulx-header.js";
import { MAX_MEMORY } from "../../image/image.js";
import { ENTRY } from "../../machine/call-chain.js";
import type { MachineCore } from "../../machine/core.js";
import { isAccelerated } from "../../machine/glulx/target.js";
import { IoSystem, type Output, output } from "../../machine/output.js";
import { interRuntime, type Runtime } from "../../machine/runtime.js";
import { type SaveFormat, saving } from "../../machine/saving.js";
import { Setting } from "../../machine/state.js";
import { COMPLAINTS, PARAMETERS } from "./acceleration.js";
import { GlulxCode, requestFor } from "./code.js";
import { PROBLEMS } from "./decode.js";
import { describeCalls, frameHelpers, rebuildCalls } from "./frames.js";
import { variableBytes } from "./lifting.js";
import { Pieces } from "./pieces.js";
import { Printing } from "./printing.js";
import { readSavedGame, writeSavedGame } from "./save-file.js";
import { readStack, writeStack } from "./stack-image.js";

/** Dropping all code takes about as long as this many steps. */
const FORGETTING_WORK = 50_000;

function quetzal(machine: MachineCore, file: Uint8Array, pieces: Pieces): SaveFormat {
  const { memory } = machine;
  return {
    write: (state) =>
      writeSavedGame(file, {
        ram: memory.bytesOf(state.memory),
        heap: state.heap,
        frames: describeCalls(pieces, state),
      }),
    read(bytes) {
      const largestSize = Math.min(MAX_MEMORY, memory.initial.size + machine.host.limits.memory);
      const { ram, heap, frames } = readSavedGame(file, bytes, largestSize);
      return { memory: memory.stateOf(ram), heap, globals: machine.globals.slice(), ...rebuildCalls(pieces, frames) };
    },
  };
}

function accelerationHelpers(machine: MachineCore, code: GlulxCode, out: Output): object {
  return {
    /** A number stands in for one function at a time. Any other goes back to its own code, which must do the same. */
    accelerate(number: number, address: number): number {
      const { globals } = machine;
      for (let each = 1; isAccelerated(each); each++) {
        if (each === number) globals[requestFor(each)] = address;
        else if (globals[requestFor(each)] === address) globals[requestFor(each)] = 0;
      }
      if (!isAccelerated(number) || !code.allowAcceleration(number, address)) return 0;
      return machine.chain.suspendAll("accelerate a function", (frames) => {
        machine.code.forget();
        machine.charge(FORGETTING_WORK);
        return { frames, result: 0 };
      });
    },
    /** For a game that has not asked for what another has. Whatever can be accelerated never waits. */
    callUnaccelerated: (index: number, ...values: number[]): number =>
      machine.chain.callNested({ function: index, site: ENTRY, values, base: 0 }),
    setAccelerationParameter(number: number, value: number): void {
      if (number >>> 0 < PARAMETERS.length) machine.globals[number] = value;
    },
    complainOfAcceleration(complaint: number): void {
      if (machine.settings[Setting.ioSystem] !== IoSystem.glk) return;
      out.streamText(`\n[** Programming error: tried to ${COMPLAINTS[complaint]} **]\n`);
    },
  };
}

export function glulxRuntime(machine: MachineCore, file: Uint8Array): Runtime {
  machine.memory.keepOpen(machine.memory.ramStart, variableBytes(machine.image));
  const pieces = new Pieces(machine, file);
  const code = new GlulxCode(pieces);
  const out = output(machine);
  const { printOn, getStringTable, setStringTable } = new Printing(machine, out, file);
  const shared = interRuntime(machine);
  let verdict: number | undefined;
  const helpers = {
    ...shared.helpers,
    ...saving(machine, quetzal(machine, file, pieces)),
    ...frameHelpers(machine, pieces),
    ...accelerationHelpers(machine, code, out),
    ...{ printOn, getStringTable, setStringTable },
    verify: (): number => (verdict ??= hasRightChecksum(file) ? 0 : 1),
    badInstruction(address: number, problem: number): never {
      throw new StoryFault("UNSUPPORTED_OPCODE", `the instruction at 0x${address.toString(16)} ${PROBLEMS[problem]}`);
    },
  };
  return {
    ...shared,
    source: code,
    helpers,
    describe: code.describe,
    main: () => pieces.start(headerWord(file, HeaderField.startFunction)),
    storedCalls: {
      encode: (state) => writeStack(describeCalls(pieces, state)),
      decode: (bytes) => rebuildCalls(pieces, readStack(bytes)),
    },
    loaded(): void {
      let isStale = false;
      for (let number = 1; isAccelerated(number); number++) {
        if (code.allowAcceleration(number, machine.globals[requestFor(number)])) isStale = true;
      }
      if (isStale) machine.code.forget();
    },
  };
}

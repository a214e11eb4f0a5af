// What a machine needs to run a Z-code file.

import { StoryFault } from "../../base/errors.js";
import { hasRightChecksum, unpackAddress } from "../../image/z-header.js";
import type { MachineCore } from "../../machine/core.js";
import { interRuntime, type Runtime } from "../../machine/runtime.js";
import { Frames } from "./frames.js";
import { readSave, writeSave } from "./save-file.js";
import { ZSource } from "./source.js";
import { decodeCalls, encodeCalls } from "./stored-calls.js";

export function zRuntime(machine: MachineCore, file: Uint8Array): Runtime {
  const { memory, chain } = machine;
  const source = new ZSource(machine, file);
  const frames = new Frames(machine, source);
  const shared = interRuntime(machine, undefined, {
    write: (state) => writeSave(machine, source, frames, state),
    read: (bytes) => readSave(machine, source, frames, bytes),
  });
  const { printInline } = shared.helpers as { readonly printInline: (address: number) => void };
  const helpers = {
    ...shared.helpers,
    printPacked: (packed: number) => printInline(unpackAddress(file, packed, "stringsOffset")),
    verify(): number {
      machine.charge(file.length);
      return Number(hasRightChecksum(file));
    },
    jumpBy: (offset: number): number =>
      chain.suspend((innermost) => {
        const after = frames.afterJump(innermost, offset);
        machine.stack.replace(after.stack);
        return { frames: after.frames, result: 0 };
      }),
    illegalOpcode(address: number): never {
      throw new StoryFault("UNSUPPORTED_OPCODE", `there is no instruction at 0x${address.toString(16)}`);
    },
  };
  memory.endWritesAt(source.dynamicEnd);
  return {
    ...shared,
    source,
    helpers,
    main: () => source.first(),
    describe(index) {
      const { address, resumed } = source.routine(index);
      return { identifier: `${resumed ? "code" : "routine"} at 0x${address.toString(16)}` };
    },
    storedCalls: {
      encode: (state) => encodeCalls(frames.toCalls(state)),
      decode: (bytes, state) =>
        frames.fromCalls(decodeCalls(bytes), () => memory.bytesOf(state).subarray(0, source.dynamicEnd)),
    },
  };
}

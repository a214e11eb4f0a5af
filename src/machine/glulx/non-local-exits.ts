// @catch, @throw and @tailcall, each of which unwinds the call chain and edits it.

import { StoryFault } from "../../base/errors.js";
import { ENTRY, type Frame, onTopOf } from "../call-chain.js";
import type { MachineCore } from "../core.js";
import { SECOND_RESULT } from "../host.js";

/** As on Glulx, a catch leaves four words on the stack, and its token is the stack's height in bytes. */
const STUB_WORDS = 4;

export function nonLocalExits(machine: MachineCore): object {
  const { chain, code, stack } = machine;

  function catcherFor(token: number, frames: Frame): Frame | undefined {
    const height = token / 4;
    if (!Number.isInteger(height) || height < STUB_WORDS || height > stack.height()) return undefined;
    const [index, site, depth, base] = stack.values().subarray(height - STUB_WORDS, height);
    let frame: Frame | undefined = frames;
    while (frame && frame.depth > depth) frame = frame.caller;
    if (!frame || frame.depth !== depth || frame.function !== index || frame.base !== base) return undefined;
    const count = site < 0 ? -1 : code.valueCount(index, site);
    return count < 0 || count > frame.values.length
      ? undefined
      : { ...frame, site, values: frame.values.slice(0, count) };
  }

  return {
    catchHere: (): number =>
      chain.suspend((frames) => {
        for (const value of [frames.function, frames.site, frames.depth, frames.base]) stack.push(value);
        machine.registers[SECOND_RESULT] = 0;
        return { frames, result: 4 * stack.height() };
      }),
    throwTo: (value: number, token: number): number =>
      chain.suspend((frames) => {
        const catcher = catcherFor(token, frames);
        if (!catcher)
          throw new StoryFault("BAD_OPERATION", `cannot throw to ${token}, which is not a live catch token`);
        stack.dropTo(token / 4 - STUB_WORDS);
        machine.registers[SECOND_RESULT] = 1;
        return { frames: catcher, result: value };
      }),
    tailCall(target: number, count: number, base: number): number {
      const callee = { function: code.indexOf(target), site: ENTRY, values: stack.pullArguments(count, base), base };
      stack.dropTo(base);
      return chain.suspend(({ caller }) => ({ frames: onTopOf(caller, callee), result: 0 }));
    },
  };
}

// Turns whatever stopped a turn into an error that says where the story was.

import { LimitError, PlayError, StoryFault, type TraceEntry } from "../base/errors.js";
import { decodeAuthorIndex, functionNames } from "../image/author-index.js";
import { functionValue, type Image } from "../image/image.js";
import { unpackNames } from "../image/records.js";
import type { Machine } from "./machine.js";

const TRACE_DEPTH = 200;
/** How much of JavaScript's stack holds that many calls, if some are interpreted. */
export const STACK_FRAMES = 1500;

/** Generated functions are named for their index. */
const STORY_FRAME = /^\s*(?:at (?:\S+\.)?)?f(\d+)[ @]/gm;

export function describeFunctions(image: Image): (index: number) => TraceEntry {
  const identifiers = unpackNames(image.functionNames);
  const names = functionNames(decodeAuthorIndex(image.authorIndex));
  return (index) => {
    const identifier = identifiers[index] ?? `function ${index}`;
    const name = names.get(functionValue(image, index));
    return name === undefined ? { identifier } : { identifier, name };
  };
}

function asPlayError(thrown: unknown, machine: Machine): PlayError | undefined {
  if (thrown instanceof PlayError) return thrown;
  if (machine.chain.isSignal(thrown)) return new StoryFault("BAD_OPERATION", "the story tried to end, or to restart");
  if (!(thrown instanceof RangeError)) return undefined;
  if (thrown.message.includes("DataView")) {
    return new StoryFault("BAD_ADDRESS", `cannot use an address out of range: memory ends at ${machine.memory.size}`);
  }
  if (!thrown.message.includes("call stack")) return undefined;
  return new LimitError("LIMIT_DEPTH", "calls are nested too deeply for the stack: runaway recursion?");
}

export function explainFailure(thrown: unknown, machine: Machine): unknown {
  const error = asPlayError(thrown, machine);
  if (!error || error.trace.length > 0) return error ?? thrown;
  // The message may quote the story, and so is left out of the search.
  const stack = thrown instanceof Error ? (thrown.stack ?? "").replace(thrown.message, "") : "";
  const indexes = Array.from(stack.matchAll(STORY_FRAME), (match) => Number(match[1])).slice(0, TRACE_DEPTH);
  for (let frame = machine.chain.waiting; frame && indexes.length < TRACE_DEPTH; frame = frame.caller) {
    indexes.push(frame.function);
  }
  error.trace = indexes.map(describeFunctions(machine.image));
  return error;
}

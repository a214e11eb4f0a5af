// Turns whatever stopped a turn into an error that says where the story was.

import { LimitError, PlayError, StoryFault, type TraceEntry } from "../base/errors.js";
import { decodeAuthorIndex, functionNames, functionPositions } from "../image/author-index.js";
import { functionValue, type Image } from "../image/image.js";
import { unpackNames } from "../image/records.js";
import type { CallChain } from "./call-chain.js";

export function describeFunctions(image: Image): (index: number) => TraceEntry {
  const identifiers = unpackNames(image.functionNames);
  const authorIndex = decodeAuthorIndex(image.authorIndex);
  const names = functionNames(authorIndex);
  const positions = functionPositions(authorIndex);
  return (index) => {
    const identifier = identifiers[index] ?? `function ${index}`;
    const name = names.get(functionValue(image, index));
    const position = positions.get(functionValue(image, index));
    return { identifier, ...(name === undefined ? {} : { name }), ...(position && { position }) };
  };
}

function asPlayError(thrown: unknown, chain: CallChain): PlayError | undefined {
  if (thrown instanceof PlayError) return thrown;
  if (chain.isAbandonment(thrown)) return new StoryFault("BAD_OPERATION", "the story tried to end, or to restart");
  if (!(thrown instanceof RangeError)) return undefined;
  // Helpers read the initial memory through a view.
  if (thrown.message.includes("DataView")) return new StoryFault("BAD_ADDRESS", "cannot use an address out of range");
  if (!thrown.message.includes("call stack")) return undefined;
  return new LimitError("LIMIT_DEPTH", "calls are nested too deeply for the stack: runaway recursion?");
}

export function explainFailure(thrown: unknown, chain: CallChain, describe: (index: number) => TraceEntry): unknown {
  const error = asPlayError(thrown, chain);
  if (error?.trace.length === 0) error.trace = chain.failed.map((index) => describe(index));
  return error ?? thrown;
}

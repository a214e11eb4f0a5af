// What interpreted code works with: the same helpers that generated code calls.

import { GlkWrappers } from "../../codegen/glk-wrappers.js";
import { CodeDecoder } from "../../image/code.js";
import type { Image } from "../../image/image.js";
import type { StoryFunction } from "../compiled.js";
import type { Machine } from "../machine.js";

type HelperName =
  | ("word" | "byte" | "setWord" | "setByte" | "divide" | "modulo" | "pull" | "callGlk")
  | ("isIn" | "ofClass" | "isInstance" | "child" | "nextChild" | "firstObject" | "nextObject")
  | ("getAttribute" | "setAttribute" | "getProperty" | "setProperty" | "getAnyProperty" | "setAnyProperty")
  | ("propertyAddress" | "anyPropertyAddress" | "propertyLength" | "anyPropertyLength" | "provides" | "providesAny");

export interface Tools {
  readonly image: Image;
  readonly globals: Int32Array;
  readonly helpers: Readonly<Record<HelperName, StoryFunction>>;
  /** The helper that each operation's row names, by position in the image's operations. */
  readonly rowHelpers: readonly StoryFunction[];
  readonly glkWrappers: GlkWrappers;
  /** The bits of a 32-bit number that a word lacks. */
  readonly spareBits: number;
  functionOf(index: number): StoryFunction;
  functionAt(value: number): StoryFunction;
  charge(work: number): void;
}

export function makeTools(machine: Machine, helperNames: readonly (string | undefined)[]): Tools {
  const { image, globals, charge, code } = machine;
  const helpers = machine.runtime.helpers as Readonly<Record<string, StoryFunction>>;
  return {
    image,
    globals,
    helpers,
    rowHelpers: helperNames.map((name) => helpers[name ?? ""]),
    glkWrappers: new GlkWrappers(image, new CodeDecoder(image)),
    spareBits: 32 - 8 * image.wordSize,
    functionOf: (index) => code.at(index),
    functionAt: code.lookUpFunctions(),
    charge,
  };
}

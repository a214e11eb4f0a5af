// The one JavaScript scope that a story's generated code is evaluated in, where the helpers are constants.

import { type Routines, shortcuts } from "../codegen/shortcuts.js";
import type { Image } from "../image/image.js";
import type { Arena } from "./arena.js";

export type Evaluate = (source: string) => unknown;

export function makeScope(image: Image, arena: Arena, machineHelpers: object): Evaluate {
  const routines: Routines = image.wordSize === 4 ? shortcuts(image, arena.layout) : {};
  const words = arena.words(0, arena.layout.story / 4);
  const helpers = {
    ...machineHelpers,
    load32: (offset: number): number => words[offset >> 2],
    store32(offset: number, value: number): void {
      words[offset >> 2] = value;
    },
  };
  const names = Object.keys(helpers).map((name) => (Object.hasOwn(routines, name) ? `${name}:$${name}` : name));
  const definitions = Object.entries(routines).map(([name, source]) => `const ${name}=function${source};`);
  const source = `"use strict";const{${names}}=helpers;${definitions.join("")}return(source)=>eval(source)`;
  return new Function("helpers", source)(helpers) as Evaluate;
}

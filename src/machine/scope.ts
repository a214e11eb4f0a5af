// The one JavaScript scope that a story's generated code is evaluated in. Helpers are constants there. Functions and
// globals are variables, which V8's unoptimised code reads many times faster than the entries of an array.

import { FAST_GLOBALS } from "../codegen/emitter.js";
import type { Image } from "../image/image.js";

export interface Scope {
  evaluate(source: string, given?: unknown): unknown;
  /** These copy the globals from the machine's array, and back to it. */
  readGlobals(): void;
  writeGlobals(): void;
  /** Makes the next check of work ask the machine for more. */
  forgetWork(): void;
}

export function makeScope({ functionFlags, globals }: Image, helpers: object): Scope {
  let variables = "w=0";
  let reads = "";
  let writes = "";
  for (let i = 0; i < functionFlags.length; i++) variables += `,f${i}`;
  for (let i = 0; i < Math.min(globals.length, FAST_GLOBALS); i++) {
    variables += `,g${i}=0`;
    reads += `g${i}=a[${i}];`;
    writes += `a[${i}]=g${i};`;
  }
  const source = `"use strict";const{${Object.keys(helpers)}}=helpers;var ${variables};return{
    evaluate:(source,given)=>eval(source),forgetWork(){w=0},
    readGlobals:(function(){const a=G;${reads}}),writeGlobals:(function(){const a=G;${writes}})}`;
  return new Function("helpers", source)(helpers) as Scope;
}

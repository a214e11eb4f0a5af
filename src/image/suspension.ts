// Which operations can need the whole call chain as data. The linker marks the functions that reach one, and the
// code generator makes each a call site.

import type { CodeNode } from "./code.js";

const SUSPENDING = new Set([
  ...["!restore", "@save", "@saveundo", "@catch", "@throw", "@tailcall"],
  ...["@aread", "@output_stream", "@input_stream", "@read_char", "@restore", "@save_undo"],
]);
const CALLS_A_VALUE = /^(!indirect|!message|@call)/;

const GLK_SELECT = 0xc0;
const GLK_FILEREF_CREATE_BY_PROMPT = 0x62;

export function alwaysSuspends(op: string): boolean {
  return SUSPENDING.has(op) || CALLS_A_VALUE.test(op);
}

export function selectorMayWait(selector: number): boolean {
  return selector === GLK_SELECT || selector === GLK_FILEREF_CREATE_BY_PROMPT;
}

/** For the operands of `@glk`. */
export function glkMayWait([selector]: readonly CodeNode[]): boolean {
  return selector?.op !== "number" || selectorMayWait(selector.value);
}

// Which operations can need the whole call chain as data, and what else decides the form of a saved frame. The linker
// marks the functions that reach such an operation.

import type { WordSize } from "./image.js";

export interface Traits {
  /** A frame may be recorded while it runs. */
  readonly hasSite: boolean;
  readonly usesStack: boolean;
  /** False if it is known to change no variable and no memory. */
  readonly changes: boolean;
}

const STACK_OPERATION = /^(stack|!push|!pull|@(push|pull|stk.*|call|glk|catch|throw|tailcall))$/;
const MOVES_MEMORY = /^@(malloc|setmemsize)$/;
const ONLY_READS =
  /^(number|local|global|attribute|property|#checkedIndex|!(plus|minus|unaryminus|times|divide|modulo|bitwise.*|not|and|or|eq|ne|[gl][te]|alternative|lookup.*|property.*|in|notin|ofclass|metaclass|parent|child|sibling))$/;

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

export function traitsOf(op: string, wordSize: WordSize): Traits {
  return {
    hasSite: op === "call" || alwaysSuspends(op) || MOVES_MEMORY.test(op),
    usesStack: STACK_OPERATION.test(op) || (op[0] === "@" && wordSize === 2),
    changes: !ONLY_READS.test(op),
  };
}

export function selectorMayWait(selector: number): boolean {
  return selector === GLK_SELECT || selector === GLK_FILEREF_CREATE_BY_PROMPT;
}

/** For the operands of `@glk`. */
export function glkMayWait([selector]: readonly { readonly op: string; readonly value: number }[]): boolean {
  return selector?.op !== "number" || selectorMayWait(selector.value);
}

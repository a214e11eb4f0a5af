// The small helpers that are too busy to import. Each does the usual case, and leaves the rest to the machine's own
// helper, which it knows by its name with a `$` in front.

import { type Image, PAGE_SIZE } from "../../image/image.js";
import { Register, type SharedLayout, STACK_WORDS } from "../shared-memory.js";
import type { Routines } from "../shortcuts.js";

/** Every function in the table takes this many arguments, which is how many go in registers. */
export const TABLE_ARITY = 5;

const TOP = `R[${Register.stackTop}]`;

export function argumentList(count: number): string[] {
  return Array.from({ length: count }, (_, i) => `a${i}`);
}

export function basicRoutines(image: Image, shared: SharedLayout): Routines {
  const inRange = `a>>>0<R[${Register.wordsEnd}]`;
  const isOpen = `load8(${shared.openPages}+(a>>${Math.log2(PAGE_SIZE)}))`;
  const isSame = (read: string): string => `a>=${image.layout.ramStart}&&${read}(a)===v`;
  return {
    setWord: `(a,v){if(${inRange}){if(${isOpen}){store32(${shared.story}+a,swap(v));return v;}if(${isSame("word")})return v;}
      return $setWord(a,v);}`,
    setByte: `(a,v){if(${inRange}){if(${isOpen}){store8(${shared.story}+a,v);return v;}if(${isSame("byte")})return v;}
      return $setByte(a,v);}`,
    push: `(v){let t=${TOP};if(t>=${STACK_WORDS})return $push(v);store32(${shared.stack}+(t<<2),v);${TOP}=t+1;return 0;}`,
    pull: `(b){let t=${TOP}-1;if(t<b)return $pull(b);${TOP}=t;return load32(${shared.stack}+(t<<2));}`,
    leave: `(b,v){if(b<${TOP})${TOP}=b;return v;}`,
    divide: "(a,b){return b>0?a/b:$divide(a,b);}",
    modulo: "(a,b){return b?a%b:$modulo(a,b);}",
    checkedIndex: "(i,l,e,h,a,f,m,n){return i>=l&&i<e?i:$checkedIndex(i,l,e,h,a,f,m,n);}",
    shiftLeft: "(a,n){return n&-32?0:a<<n;}",
    shiftRight: "(a,n){return a>>(n&-32?31:n);}",
    shiftRightUnsigned: "(a,n){return n&-32?0:a>>>n;}",
    ...callsByValue(image, shared),
  };
}

/** `call2(v,a0,a1)` is `functionAt(v)(a0,a1)`. */
function callsByValue({ layout, functionFlags }: Image, shared: SharedLayout): Routines {
  const routines: Record<string, string> = {};
  for (let count = 0; count <= TABLE_ARITY; count++) {
    const given = argumentList(count);
    const padded = [...given, ...new Array(TABLE_ARITY - count).fill(0)];
    routines[`call${count}`] = `(${["v", ...given]}){let i=v-${layout.firstFunction};
      if(i>>>0<${functionFlags.length}&&load8(${shared.inTable}+i))return callTable(${padded},i);
      return callValue(${["v", ...given]});}`;
  }
  return routines;
}

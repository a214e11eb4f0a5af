// Quick versions of the busiest object helpers on Glulx, generated for one image's layout. They answer for the image's
// own instances, and pass any other value to the machine's helper, which they know by its name with a `$` in front.
//
// Where an instance keeps each property, and which classes it is in, never change. So each answer is found once and
// kept for all games: above 0 for yes, below 0 for no, and 0 if it has not been asked for.

import { INDIVIDUAL_PROPERTIES, ObjectField } from "../image/glulx-layout.js";
import type { Image } from "../image/image.js";
import { STORED_AS_ATTRIBUTE } from "../image/image.js";
import type { SharedLayout } from "./shared-memory.js";

/** Each is keyed by its name, and is the source of a function from its parameters on. */
export type Routines = Readonly<Record<string, string>>;

export function shortcuts(image: Image, shared: SharedLayout): Routines {
  const { objectSize, classCount, propertyCount, firstFunction } = image.layout;
  const first = image.tables.objects;
  const span = shared.rowCount * objectSize;
  /** The row of the object in `o`, as a distance from the empty one. It uses the variable `x`. */
  const row = `((x=o-${first}|0)>>>0<${span}?load32(${shared.rows}+(x<<2)):0)`;
  const cell = `${shared.answers + 4 * classCount}+r+(p<<2)`;
  const length = `${4 * propertyCount}+${cell}`;
  /** Leaves in `a` where the property `p` of `o` is, or -1 if it has none, or 0 if there is no shortcut. */
  const find = `let x=0,r=${row},a=r&&p>>>0<${propertyCount}?load32(${cell})||learn(${cell},$propertyAddress(o,p)):0;`;
  return {
    learn: "(c,a){if(a<1)a=-1;store32(c,a);return a;}",
    isInstance: `(o){let x=0;return ${row}?1:$isInstance(o);}`,
    ...classShortcuts(image, shared, row),
    getProperty: `(o,p){${find}return a>0?word(a):a&&p&&p<${INDIVIDUAL_PROPERTIES}?word(${image.tables.propertyDefaults}+(p<<2)):$getProperty(o,p);}`,
    setProperty: `(o,p,v){${find}if(a<1)return $setProperty(o,p,v);setWord(a,v);return 0;}`,
    provides: `(o,p){${find}return a?a>0?1:0:$provides(o,p);}`,
    propertyAddress: `(o,p){${find}return a?a>0?a:0:$propertyAddress(o,p);}`,
    propertyLength: `(o,p){${find}return a<0?0:a?load32(${length})||learn(${length},$propertyLength(o,p)):$propertyLength(o,p);}`,
    messageAddress: `(o,p){${find}return a>0?a:$messageAddress(o,p);}`,
    messageLength: "(o,p){return propertyLength(o,p)>>2||1;}",
    region: `(o){let x=0;return ${row}?1:(o-${firstFunction}|0)>>>0<${image.functionFlags.length}?2:o?$region(o):0;}`,
    ...anyPropertyShortcuts(image, row, find),
    ...treeShortcuts(image, row),
  };
}

/** For a property that is given as its array, `q`. */
function anyPropertyShortcuts({ layout }: Image, row: string, find: string): Routines {
  const isAttribute = `word(q)===${STORED_AS_ATTRIBUTE}`;
  const routine = (name: string, more: string, ofAttribute: string, ofProperty: string): Routines => {
    const otherwise = `return $${name}(k,o,q${more});`;
    const start = `if(k!==${layout.objectKind}||!isOwn(o))${otherwise}let p=word(q+4);if(${isAttribute}){${ofAttribute}}`;
    return { [name]: `(k,o,q${more}){${start}${find}if(!a)${otherwise}${ofProperty}}` };
  };
  return {
    isOwn: `(o){let x=0;return ${row};}`,
    ...routine("getAnyProperty", "", "return getAttribute(o,p);", "return a>0?word(a):0;"),
    ...routine("setAnyProperty", ",v", "return setAttribute(o,p,v);", "if(a>0)setWord(a,v);return 1;"),
    ...routine("providesAny", "", "return 1;", "return a>0?1:0;"),
  };
}

/** `c` is a class's position among the objects. */
function classShortcuts({ layout, tables }: Image, shared: SharedLayout, row: string): Routines {
  const { objectSize, classCount, attributeBytes } = layout;
  const first = tables.objects;
  const last = first + (shared.rowCount - 1) * objectSize;
  const cell = `${shared.answers}+r+(c<<2)`;
  const step = `o=word(o+${1 + attributeBytes + ObjectField.next});if((R[0]-=1)<0)guard();`;
  const afterClasses = `word(${first + (classCount - 1) * objectSize + 1 + attributeBytes + ObjectField.next})`;
  const ask = `($ofClass(o,${first}+imul(c,${objectSize}))?1:0)`;
  return {
    inClass: `(o,c){let x=0,r=${row};if(!r)return o?${ask}:0;return(load32(${cell})||learn(${cell},${ask}))>0?1:0;}`,
    ofClass: `(o,k){let c=(k-${first}|0)/${objectSize}|0;
      return c>>>0<${classCount}&&${first}+imul(c,${objectSize})===k?inClass(o,c):$ofClass(o,k);}`,
    metaclass: `(o){let x=0;return ${row}?${first + objectSize}:$metaclass(o);}`,
    // The last two are steps of an object loop. Each gives the first match from `o` on, or 0. The image's instances
    // are in a row, and a "no" below -1 says where an earlier search along them stopped.
    skipToClass: `(o,c,r){let a=load32(${cell}),n=o;if(a<-1)return 0-a|0;
      for(;;){if(n>=${last}||inClass(n,c))break;n=n+${objectSize}|0;}
      if(n!==o)store32(${cell},0-n|0);return n;}`,
    nextInClass: `(o,c){let x=0,r=0;if(c&&o===${first})o=${afterClasses};for(;;){r=${row};if(!o||r&&load32(${cell})>0)return o;
      if(r)o=skipToClass(o,c,r);if(inClass(o,c))return o;${step}}}`,
    nextWith: `(o,c,a){let n=1+(a>>3)|0,m=1<<(a&7),x=0;for(;;){
      if(o>=${first}){x=o;for(;;){if(o>=${last}||byte(o+n)&m)break;o=o+${objectSize}|0;}R[0]-=o-x>>7;}
      if(!o||byte(o+n)&m&&inClass(o,c))return o;${step}}}`,
  };
}

/** A debug build checks that each operand is an object, which an instance always is. */
function treeShortcuts({ layout }: Image, row: string): Routines {
  const relative = (name: "parent" | "child" | "sibling"): string =>
    `(o){let x=0;return ${row}?word(o+${1 + layout.attributeBytes + ObjectField[name]}):$${name}(o);}`;
  const fits = `${row}&&a>>>0<${8 * layout.attributeBytes}`;
  return {
    parent: relative("parent"),
    child: relative("child"),
    sibling: relative("sibling"),
    getAttribute: `(o,a){let x=0;return ${fits}?byte(o+1+(a>>3))>>(a&7)&1:$getAttribute(o,a);}`,
    setAttribute: `(o,a,v){let x=0;if(!(${fits}))return $setAttribute(o,a,v);
      x=o+1+(a>>3)|0;a=1<<(a&7);setByte(x,v?byte(x)|a:byte(x)&~a);return 1;}`,
  };
}

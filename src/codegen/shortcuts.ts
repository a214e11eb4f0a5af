// Quick versions of the busiest object helpers on Glulx, generated for one image's layout. They answer for the image's
// own objects, and pass any other value to the machine's helper, which they know by its name with a `$` in front.
//
// Where an object keeps each property, and which classes it is in, never change. So each answer is found once and
// kept for all games: above 0 for yes, below 0 for no, and 0 if it has not been asked for. The busiest shortcuts only
// look for a kept answer, so that they are short enough to inline.

import { HEADER_SIZE, INDIVIDUAL_PROPERTIES, ObjectField, TypeByte } from "../image/glulx-layout.js";
import { type Image, STORED_AS_ATTRIBUTE } from "../image/image.js";
import { Register, type SharedLayout } from "./shared-memory.js";

/** Each is keyed by its name, and is the source of a function from its parameters on. */
export type Routines = Readonly<Record<string, string>>;

/** Pieces of source about the object `o`, the class `c` and the property `p`. A class is given by its position. */
interface Terms {
  /** Declares `x`, and leaves the object's position there. For any other value it is out of range. */
  readonly locate: string;
  readonly hasRow: string;
  readonly isInstance: string;
  readonly hasCell: string;
  /** The addresses of answers. */
  readonly inClass: string;
  readonly address: string;
  readonly length: string;
}

/** The number that undoes a multiplication by an odd one, in 32 bits. Each step doubles the bits that are right. */
function inverseOf(odd: number): number {
  let inverse = odd;
  for (let step = 0; step < 4; step++) inverse = Math.imul(inverse, 2 - Math.imul(odd, inverse));
  return inverse;
}

function termsFor({ layout, tables }: Image, { answers, rowCount }: SharedLayout): Terms {
  const { objectSize, classCount, propertyCount } = layout;
  // This divides multiples of the size exactly, and makes any other number huge.
  const shift = 31 - Math.clz32(objectSize & -objectSize);
  const inverse = inverseOf(objectSize >>> shift);
  const scaled = inverse === 1 ? `o-${tables.objects}|0` : `imul(o-${tables.objects},${inverse})`;
  const cell = (column: string, first: number): string =>
    `${answers + 4 * rowCount * first}+imul(${column},${4 * rowCount})+(x<<2)`;
  return {
    locate: `let x=${scaled};x=x>>>${shift}|x<<${32 - shift};`,
    hasRow: `x>>>0<${rowCount}`,
    isInstance: `x-${classCount}>>>0<${Math.max(0, rowCount - classCount)}`,
    hasCell: `x>>>0<${rowCount}&p>>>0<${propertyCount}`,
    inClass: cell("c", 0),
    address: cell("p", classCount),
    length: cell("p", classCount + propertyCount),
  };
}

export function shortcuts(image: Image, shared: SharedLayout): Routines {
  const terms = termsFor(image, shared);
  return {
    learn: "(c,a){if(a<1)a=-1;store32(c,a);return a;}",
    ...propertyShortcuts(image, terms),
    ...anyPropertyShortcuts(image, terms),
    ...classShortcuts(image, terms),
    ...loopShortcuts(image, shared, terms),
    ...treeShortcuts(image, terms),
  };
}

function propertyShortcuts({ tables }: Image, { locate, hasCell, address, length }: Terms): Routines {
  const ifKept = (statement: string): string => `${locate}if(${hasCell}){x=load32(${address});${statement}}`;
  return {
    getProperty: `(o,p){${ifKept("if(x>0)return word(x);")}return readProperty(o,p);}`,
    setProperty: `(o,p,v){${ifKept("if(x>0)return setWord(x,v)&0;")}return writeProperty(o,p,v);}`,
    provides: `(o,p){${ifKept("if(x)return x>0?1:0;")}return findProperty(o,p)?provides(o,p):$provides(o,p);}`,
    // Where the property is, or -1 if the object has none, or 0 if there is no shortcut.
    findProperty: `(o,p){${locate}return ${hasCell}?load32(${address})||learn(${address},$propertyAddress(o,p)):0;}`,
    readProperty: `(o,p){let a=findProperty(o,p);
      return a<0&&p&&p<${INDIVIDUAL_PROPERTIES}?word(${tables.propertyDefaults}+(p<<2)):$getProperty(o,p);}`,
    writeProperty: "(o,p,v){findProperty(o,p);return $setProperty(o,p,v);}",
    propertyAddress: "(o,p){let a=findProperty(o,p);return a?a>0?a:0:$propertyAddress(o,p);}",
    propertyLength: `(o,p){let a=findProperty(o,p);if(a<1)return a?0:$propertyLength(o,p);
      ${locate}return load32(${length})||learn(${length},$propertyLength(o,p));}`,
    messageAddress: "(o,p){let a=findProperty(o,p);return a>0?a:$messageAddress(o,p);}",
    messageLength: "(o,p){return propertyLength(o,p)>>2||1;}",
  };
}

/** For a property that is given as its array, `q`. */
function anyPropertyShortcuts({ layout }: Image, { locate, isInstance, hasCell, address }: Terms): Routines {
  const routine = (name: string, more: string, ofAttribute: string, ofProperty: string): Routines => {
    const otherwise = `return $${name}(k,o,q${more});`;
    return {
      [name]: `(k,o,q${more}){${locate}if(k!==${layout.objectKind}||!(${isInstance}))${otherwise}
        let p=word(q+4);if(word(q)===${STORED_AS_ATTRIBUTE})return ${ofAttribute};
        let a=${hasCell}?load32(${address})||findProperty(o,p):0;if(!a)${otherwise}${ofProperty}}`,
    };
  };
  return {
    ...routine("getAnyProperty", "", "getAttribute(o,p)", "return a>0?word(a):0;"),
    ...routine("setAnyProperty", ",v", "setAttribute(o,p,v)", "if(a>0)setWord(a,v);return 1;"),
    ...routine("providesAny", "", "1", "return a>0?1:0;"),
    ...routine("anyPropertyAddress", "", "0", "return a>0?a:0;"),
    ...routine("anyPropertyLength", "", "0", "return a>0?propertyLength(o,p):0;"),
  };
}

/** The first four classes are Class, Object, Routine and String. */
function classShortcuts({ layout, tables }: Image, { locate, hasRow, isInstance, inClass }: Terms): Routines {
  const { objectSize, classCount, ramStart } = layout;
  const classAt = (position: string): string => `${tables.objects}+imul(${position},${objectSize})`;
  const ask = `($ofClass(o,${classAt("c")})?1:0)`;
  return {
    isInstance: `(o){${locate}return ${isInstance}?1:$isInstance(o);}`,
    inClass: `(o,c){${locate}if(${hasRow}){x=load32(${inClass});if(x)return x>0?1:0;}return findClass(o,c);}`,
    findClass: `(o,c){${locate}if(${hasRow})return learn(${inClass},${ask})>0?1:0;
      return c<4?metaclass(o)===${classAt("c")}?1:0:o?${ask}:0;}`,
    ofClass: `(o,k){let c=(k-${tables.objects}|0)/${objectSize}|0;
      return c>>>0<${classCount}&&${classAt("c")}===k?inClass(o,c):$ofClass(o,k);}`,
    region: `(o){if(o<${HEADER_SIZE}||o>=R[${Register.bytesEnd}])return 0;let t=byte(o);
      return t>=${TypeByte.latin1String}?3:t>=${TypeByte.stackFunction}?2:t>>4===${TypeByte.object >> 4}&&o>=${ramStart}?1:0;}`,
    metaclass: `(o){${locate}if(${isInstance})return ${tables.objects + objectSize};
      x=x>>>0<${layout.objectCount}?1:region(o);return x===1?$metaclass(o):x?${classAt("x")}:0;}`,
  };
}

/**
 * Steps of an object loop, each of which gives the first match from `o` on, or 0. The image's instances are in a row,
 * and a "no" below -1 says where an earlier search along them stopped.
 */
function loopShortcuts({ layout, tables }: Image, shared: SharedLayout, terms: Terms): Routines {
  const { locate, hasRow, isInstance, inClass } = terms;
  const { objectSize, classCount, attributeBytes } = layout;
  const first = tables.objects;
  const last = first + (shared.rowCount - 1) * objectSize;
  const next = 1 + attributeBytes + ObjectField.next;
  const step = `o=word(o+${next});if((R[0]-=1)<0)guard();`;
  const ifKnownMember = `${locate}if(${hasRow})if(load32(${inClass})>0)`;
  return {
    nextInClass: `(o,c){${ifKnownMember}return o;return seekClass(o,c);}`,
    seekClass: `(o,c){if(c&&o===${first})o=word(${first + (classCount - 1) * objectSize + next});
      for(;;){if(!o)return 0;o=skipToClass(o,c);if(inClass(o,c))return o;${step}}}`,
    skipToClass: `(o,c){${locate}if(!(${isInstance}))return o;let n=load32(${inClass});if(n<-1)return 0-n|0;
      n=o;for(;;){if(n>=${last}||inClass(n,c))break;n=n+${objectSize}|0;}
      if(n!==o)store32(${inClass},0-n|0);return n;}`,
    nextWith: `(o,c,a){${ifKnownMember}if(byte(o+1+(a>>3))>>(a&7)&1)return o;return seekWith(o,c,a);}`,
    seekWith: `(o,c,a){let n=1+(a>>3)|0,m=1<<(a&7),x=0;for(;;){
      if(o>=${first}){x=o;for(;;){if(o>=${last}||byte(o+n)&m)break;o=o+${objectSize}|0;}R[0]-=o-x>>7;}
      if(!o||byte(o+n)&m&&inClass(o,c))return o;${step}}}`,
  };
}

/** A debug build checks that each operand is an object, which an instance always is. */
function treeShortcuts({ layout }: Image, { locate, isInstance }: Terms): Routines {
  const relative = (name: "parent" | "child" | "sibling"): string =>
    `(o){${locate}return ${isInstance}?word(o+${1 + layout.attributeBytes + ObjectField[name]}):$${name}(o);}`;
  const fits = `${isInstance}&a>>>0<${8 * layout.attributeBytes}`;
  return {
    parent: relative("parent"),
    child: relative("child"),
    sibling: relative("sibling"),
    getAttribute: `(o,a){${locate}return ${fits}?byte(o+1+(a>>3))>>(a&7)&1:$getAttribute(o,a);}`,
    setAttribute: `(o,a,v){${locate}if(!(${fits}))return $setAttribute(o,a,v);
      x=o+1+(a>>3)|0;a=1<<(a&7);setByte(x,v?byte(x)|a:byte(x)&~a);return 1;}`,
  };
}

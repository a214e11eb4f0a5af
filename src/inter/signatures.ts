// What each primitive takes and gives, so that a misuse can be reported where it is written.

export type Category = "val" | "ref" | "lab" | "code" | "void";

export interface Signature {
  readonly takes: readonly Category[];
  readonly gives: Category;
}

/** In the order of their codes in binary Inter. */
export const CATEGORIES: readonly Category[] = ["void", "val", "ref", "lab", "code"];

const STANDARD_PRIMITIVES: Readonly<Record<string, string>> = {
  "val val -> val":
    "plus minus times divide modulo bitwiseand bitwiseor sequential lookup lookupbyte and or eq ne gt ge lt le ofclass in notin alternative alternativecase indirect1 message0 externalcall",
  "val -> val": "unaryminus bitwisenot random child children sibling parent metaclass not indirect0",
  "val val val -> val":
    "ternarysequential propertyarray propertylength propertyexists propertyvalue indirect2 message1",
  "ref val -> val": "store",
  "ref -> val": "preincrement postincrement predecrement postdecrement",
  "ref val -> void": "setbit clearbit",
  "val -> void":
    "push remove font style print printchar printobj printnumber printdword printstring box spaces return indirect0v",
  "ref -> void": "pull",
  "val val -> void": "move indirect1v",
  "void -> void": "enableprinting printnl break continue quit",
  "val code -> void": "if while do switch case",
  "code -> void": "ifdebug ifstrict default",
  "val code code -> void": "ifelse",
  "val val val code -> void": "for",
  "ref val val code -> void": "objectloop",
  "ref val code -> void": "objectloopx",
  "lab -> void": "jump restore",
  "val val val -> void": "indirect2v",
  "val val val val -> void": "indirect3v",
  "val val val val val -> void": "indirect4v",
  "val val val val val val -> void": "indirect5v",
  "val val val val val val val -> void": "indirect6v",
  "val val val val -> val": "indirect3 message2",
  "val val val val val -> val": "indirect4 message3",
  "val val val val val val -> val": "indirect5",
  "val val val val val val val -> val": "indirect6",
};

/** Reads a signature such as "ref val -> val"; undefined if it is not one. */
export function parseSignature(text: string): Signature | undefined {
  const words = text.split(/\s+/);
  const [arrow, gives] = words.splice(-2);
  const takes = words.join() === "void" ? [] : words;
  if (arrow !== "->" || words.length === 0 || takes.includes("void")) return undefined;
  return isCategory(gives) && takes.every(isCategory) ? { takes, gives } : undefined;
}

function isCategory(word: string): word is Category {
  return CATEGORIES.includes(word as Category);
}

/** The primitives that need no declaration, keyed like "!plus". */
export function standardSignatures(): Map<string, Signature> {
  const signatures = new Map<string, Signature>();
  for (const [text, names] of Object.entries(STANDARD_PRIMITIVES)) {
    const signature = parseSignature(text) as Signature;
    for (const name of names.split(" ")) signatures.set(`!${name}`, signature);
  }
  return signatures;
}

// Turns a story's words into JavaScript values and back. Texts and lists go through the kits' own functions, because
// their layout differs between Inform's releases and word sizes.

import { LimitError, StoryFault, type UsageError } from "../../base/errors.js";
import type { KindEntry, KindForm } from "../../image/author-index.js";
import { badArgument, checkInteger, checkString } from "../arguments.js";
import type { StoryAccess } from "../session.js";
import type { WorldObject, WorldValue } from "../world.js";
import { type AnyKitName, type Catalogue, NameTable } from "./catalogue.js";

/** Entries in one list, with those of the lists inside it. */
export const MAX_LIST_ENTRIES = 1_000_000;

/** The field of a list that holds the kind of its entries. */
const LIST_KIND_FIELD = 0;
const ZSCII_NEWLINE = 13;
/** The codes that a 16-bit story's Unicode table gives meanings to. */
const ZSCII_EXTRAS = { first: 155, count: 97 };

/** One game's objects. */
export interface Objects {
  withValue(value: number): WorldObject | null;
  /** Takes an object or a name. */
  resolve(given: unknown): WorldObject;
}

/** For reading in which an object is wanted only by its name, through `describe`. */
export const NO_OBJECTS: Objects = {
  withValue: () => null,
  resolve(given: unknown): never {
    throw badArgument("an object", "one of a game's", given);
  },
};

type Reader = (values: Values, word: number, kind: KindEntry) => WorldValue;
type Encoder = (values: Values, given: unknown, kind: KindEntry, what: string) => number;

const READERS: Readonly<Record<KindForm, Reader>> = {
  number: (_, word) => word,
  real: (_, word) => realFromWord(word),
  truth: (_, word) => word !== 0,
  object: (values, word) => values.objects.withValue(word),
  enumeration: (_, word, kind) => kind.values.find(({ value }) => value === word)?.name ?? null,
  text: (values, word) => values.printed(values.catalogue.needKit("TEXT_TY_Say"), word),
  string: (values, word) => values.describeString(word),
  list: (values, word, kind) => values.readList(word, kind),
  other(values, word, { name, printer }) {
    // A release build of Inform prints a rule as its number.
    const rule = /\brules?$/.test(name) ? values.catalogue.ruleName(word) : undefined;
    if (rule !== undefined) return rule;
    if (printer === null) return word;
    const printed = values.printed(printer, word);
    // A variable such as "the matched text" starts with no value of its kind, and the kit objects to printing it.
    return printed.includes("*** Run-time problem") ? null : printed;
  },
};

/** For the forms that fit in a word. */
const ENCODERS: Readonly<Partial<Record<KindForm, Encoder>>> = {
  number({ machine }, given, _, what) {
    const half = 2 ** (machine.wordSize * 8 - 1);
    return checkInteger(what, given, -half, half - 1);
  },
  real(_values, given, _kind, what) {
    if (typeof given !== "number") throw badArgument(what, "a number", given);
    return new Int32Array(Float32Array.of(given).buffer)[0];
  },
  truth(_values, given, _kind, what) {
    if (typeof given !== "boolean") throw badArgument(what, "true or false", given);
    return Number(given);
  },
  object({ objects }, given, kind, what) {
    if (given === null) return 0;
    const object = objects.resolve(given);
    if (!object.isA(kind.name)) throw badArgument(what, `of the kind "${kind.name}"`, object.name);
    return object.id;
  },
  enumeration(_, given, { values }, what) {
    const entry = typeof given === "string" ? new NameTable(values, ({ name }) => name).get(given) : undefined;
    if (!entry) throw badArgument(what, `one of ${values.map(({ name }) => name).join(", ")}`, given);
    return entry.value;
  },
};

/** The shortest decimal that is the same 32-bit float, so that 0.1 reads as 0.1. */
function realFromWord(word: number): number {
  const exact = new Float32Array(Int32Array.of(word).buffer)[0];
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(exact.toPrecision(digits));
    if (Math.fround(short) === exact) return short;
  }
  return exact;
}

/** For reading many values at once, where one text that waits for a key must not hide all the rest. */
export function nullOnFault(read: () => WorldValue): WorldValue {
  try {
    return read();
  } catch (error) {
    if (error instanceof StoryFault) return null;
    throw error;
  }
}

/** A variable or property. */
export interface Slot {
  readonly name: string;
  readonly kind: KindEntry;
  get(): number;
  set(word: number): void;
}

/** Lasts for one `inspect` or `modify` of a session. */
export class Values {
  private entriesLeft = MAX_LIST_ENTRIES;

  constructor(
    readonly catalogue: Catalogue,
    readonly machine: StoryAccess,
    readonly objects: Objects,
  ) {}

  read(word: number, kind: KindEntry): WorldValue {
    return READERS[kind.form](this, word, kind);
  }

  /** As the author would write it. */
  describe(word: number, kind: KindEntry): string {
    if (kind.form === "object") return this.catalogue.objectWith(word)?.name ?? "nothing";
    if (kind.form === "list")
      return `{${this.listWords(word)
        .map((entry) => this.describe(entry, this.entryKind(kind)))
        .join(", ")}}`;
    const value = String(this.read(word, kind) ?? "nothing");
    return kind.form === "text" || kind.form === "string" ? `"${value}"` : value;
  }

  /** A bare string or function of handwritten Inter. */
  describeString(word: number): string {
    return word === 0 ? "" : (this.machine.stringAt(word) ?? this.machine.capture(word));
  }

  unsigned(word: number): number {
    return this.machine.wordSize === 2 ? word & 0xffff : word >>> 0;
  }

  word(address: number): number {
    const memory = this.machine.memory;
    return this.machine.wordSize === 2 ? memory.getInt16(address & 0xffff) : memory.getInt32(address);
  }

  /** One of the kits' variables: 0 in a story that lacks it. */
  getKit(name: AnyKitName): number {
    const index = this.catalogue.kit(name);
    return index === undefined ? 0 : this.machine.getGlobal(index);
  }

  setKit(name: AnyKitName, word: number): void {
    const index = this.catalogue.kit(name);
    if (index !== undefined) this.machine.setGlobal(index, word);
  }

  write(slot: Slot, given: unknown): void {
    const { kind } = slot;
    const what = `"${slot.name}"`;
    if (isBlock(kind)) this.fill(slot.get(), kind, given, what);
    else slot.set(this.encode(given, kind, what));
  }

  call(name: AnyKitName, ...args: number[]): number {
    return this.machine.call(this.catalogue.needKit(name), ...args);
  }

  /** What a function prints, free of any paragraph break that the game owes. It leaves no break owing, either. */
  printed(printer: number, ...args: number[]): string {
    const { machine, catalogue } = this;
    const globals = [catalogue.kit("say__p"), catalogue.kit("say__pc")].filter((index) => index !== undefined);
    const saved = globals.map((index) => machine.getGlobal(index));
    for (const index of globals) machine.setGlobal(index, 0);
    const text = machine.capture(printer, ...args);
    for (const [position, index] of globals.entries()) machine.setGlobal(index, saved[position]);
    return text;
  }

  readList(list: number, kind: KindEntry): WorldValue[] {
    return this.listWords(list).map((entry) => this.read(entry, this.entryKind(kind)));
  }

  listWords(list: number): number[] {
    const length = Math.max(0, this.call("LIST_OF_TY_GetLength", list));
    this.entriesLeft -= length;
    if (this.entriesLeft < 0) throw new LimitError("LIMIT_MEMORY", `a list has over ${MAX_LIST_ENTRIES} entries`);
    return Array.from({ length }, (_, entry) => this.call("LIST_OF_TY_GetItem", list, entry + 1));
  }

  entryKind({ base }: KindEntry): KindEntry {
    return this.catalogue.kindOf({ kind: base ?? 0 });
  }

  private encode(given: unknown, kind: KindEntry, what: string): number {
    const encoder = ENCODERS[kind.form];
    if (!encoder) throw badArgument(what, "of a kind that can be set", kind.name);
    return encoder(this, given, kind, what);
  }

  /** Changes a text or list in place, as the story's own `now` does. */
  private fill(block: number, kind: KindEntry, given: unknown, what: string): void {
    if (kind.form === "text") {
      this.fillText(block, checkString(what, given), what);
      return;
    }
    if (!Array.isArray(given)) throw badArgument(what, "an array", given);
    const entryKind = this.entryKind(kind);
    const entryWhat = `each entry of ${what}`;
    this.call("LIST_OF_TY_SetLength", block, 0);
    for (const entry of given) {
      if (!isBlock(entryKind)) {
        this.call("LIST_OF_TY_InsertItem", block, this.encode(entry, entryKind, entryWhat));
        continue;
      }
      this.withTemporary(this.call("BlkValueRead", block, LIST_KIND_FIELD), (temporary) => {
        this.fill(temporary, entryKind, entry, entryWhat);
        this.call("LIST_OF_TY_InsertItem", block, temporary);
      });
    }
    if (this.call("LIST_OF_TY_GetLength", block) !== given.length) throw cannotHold(what, given);
  }

  private fillText(block: number, text: string, what: string): void {
    this.withText(this.codesOf(text), (temporary) => this.call("BlkValueCopy", block, temporary));
    if (this.printed(this.catalogue.needKit("TEXT_TY_Say"), block) !== text) throw cannotHold(what, text);
  }

  codesOf(text: string): number[] {
    return this.machine.wordSize === 2 ? this.zscii(text) : Array.from(text, (char) => char.codePointAt(0) ?? 0);
  }

  /** Each story has its own table of accented letters, which is found by having it print them. */
  private zscii(text: string): number[] {
    const { first, count } = ZSCII_EXTRAS;
    const say = this.catalogue.needKit("TEXT_TY_Say");
    const extras = /[^ -~\n]/.test(text)
      ? Array.from({ length: count }, (_, offset) => this.withText([first + offset], (one) => this.printed(say, one)))
      : [];
    return Array.from(text, (char) => {
      if (char === "\n") return ZSCII_NEWLINE;
      return char <= "~" ? char.charCodeAt(0) : first + extras.indexOf(char);
    });
  }

  withText<T>(codes: readonly number[], use: (text: number) => T): T {
    return this.withTemporary(this.catalogue.needKit("TEXT_TY"), (text) => {
      this.call("TEXT_TY_Transmute", text);
      this.call("BlkValueSetLBCapacity", text, codes.length + 1);
      for (const [position, code] of [...codes, 0].entries()) this.call("BlkValueWrite", text, position, code);
      return use(text);
    });
  }

  withTemporary<T>(kindId: number, use: (block: number) => T): T {
    const block = this.call("BlkValueCreate", kindId);
    const result = use(block);
    this.call("BlkValueFree", block);
    return result;
  }
}

function isBlock({ form }: KindEntry): boolean {
  return form === "text" || form === "list";
}

function cannotHold(what: string, given: unknown): UsageError {
  return badArgument(what, "something that the story can hold", given);
}

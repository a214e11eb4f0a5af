// A function's tree as one flat array, which is much quicker to make than objects are, and leaves no garbage.
//
// Whatever is unknown or malformed gives no outline. The function then goes to the compiler, which says what is wrong.

import { SUSPENDS, USES_STACK } from "../../codegen/operation.js";
import { ByteReader } from "../../image/bytes.js";
import { FunctionFlag, type Image, MAX_LOCALS } from "../../image/image.js";
import { recordAt } from "../../image/records.js";
import { selectorMayWait } from "../../image/suspension.js";
import { type Form, Kind, Sort, STATEMENT, VALUE } from "./forms.js";

/** A node's fields. Its first child follows it, and its next sibling is at its `end`. */
export enum Field {
  kind,
  /** A leaf's or a call's own value, a helper's position in the image's operations, or else where the last child is. */
  value,
  end,
  site,
  count,
}

export interface Outline {
  readonly nodes: Int32Array;
  readonly locals: number;
  readonly parameters: number;
  readonly stackArguments: boolean;
  readonly usesStack: boolean;
  /** Where each label is in `nodes`. */
  readonly labels: readonly number[];
}

/** The interpreter recurses on the tree, and should leave the stack to the story. */
const MAX_DEPTH = 80;
const MAX_BYTES = 32 * 1024;
const NOT_KNOWN = Symbol("not known");

/** What a statement is inside. */
const IN_LOOP = 1;
const IN_SWITCH = 2;

export class Outliner {
  /** Every node takes two bytes or more. */
  private readonly nodes = new Int32Array((MAX_BYTES / 2) * Field.count);
  private length = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private position = 0;
  private reader = new ByteReader(this.bytes);
  private locals = 0;
  private needs = 0;
  private labels: number[] = [];
  private targets: number[] = [];

  constructor(
    private readonly image: Image,
    private readonly forms: readonly (Form | undefined)[],
  ) {}

  outline(index: number): Outline | undefined {
    const flags = this.image.functionFlags[index];
    this.bytes = recordAt(this.image.code, index);
    if (this.bytes.length > MAX_BYTES) return undefined;
    this.reader = new ByteReader(this.bytes);
    const locals = this.longNumber(0);
    const parameters = this.longNumber(this.position);
    if (locals > MAX_LOCALS || parameters > locals || !this.readBody(locals)) return undefined;
    const { labels, needs } = this;
    if (needs & SUSPENDS && !(flags & FunctionFlag.suspends)) return undefined;
    if (this.targets.some((label) => !(label in labels))) return undefined;
    const stackArguments = (flags & FunctionFlag.stackArguments) !== 0;
    const usesStack = stackArguments || (needs & USES_STACK) !== 0;
    return { nodes: this.nodes.slice(0, this.length), locals, parameters, stackArguments, usesStack, labels };
  }

  private readBody(locals: number): boolean {
    this.locals = locals;
    this.length = this.needs = 0;
    this.labels = [];
    this.targets = [];
    try {
      this.read(Sort.block, 0, 0);
      return true;
    } catch (thrown) {
      if (thrown !== NOT_KNOWN) throw thrown;
      return false;
    }
  }

  /** This runs before V8 has warmed up, where each call counts, so all the usual cases are in one function. */
  private read(accepted: number, within: number, depth: number): void {
    const { nodes, bytes } = this;
    const site = this.position;
    const code = bytes[this.position++] < 0x80 ? bytes[site] : this.longNumber(site);
    const form = this.forms[code];
    if (form === undefined || (form.sort & accepted) === 0 || depth > MAX_DEPTH) throw NOT_KNOWN;
    const { kind, operands } = form;
    const at = this.length;
    this.length = at + Field.count;
    let number = bytes[this.position++];
    if (!(number < 0x80)) number = this.longNumber(this.position - 1);
    nodes[at] = kind;
    if (kind > Kind.local) nodes[at + Field.site] = site;
    if (kind <= Kind.call || kind >= Kind.attribute) {
      const value = (number >>> 1) ^ -(number & 1);
      if (value < form.least || value > (kind === Kind.local ? this.locals - 1 : form.most)) throw NOT_KNOWN;
      nodes[at + Field.value] = value;
      if (kind > Kind.local) this.noteName(at, kind, value, depth);
    } else if (operands === undefined) {
      const each = accepted & Sort.blockOfClauses ? Sort.clause : STATEMENT;
      for (let i = 0; i < number; i++) this.read(each, within, depth + 1);
    } else {
      if (number !== operands.length) throw NOT_KNOWN;
      this.needs |= form.needs;
      const inside = kind < Kind.while ? within : enter(kind, within);
      // A sequence need not end in a value if none is wanted.
      const alsoAccepted = kind === Kind.sequence ? accepted & Sort.action : 0;
      let last = 0;
      for (let i = 0; i < number; i++) {
        last = this.length;
        this.read(operands[i] | alsoAccepted, inside, depth + 1);
      }
      nodes[at + Field.value] = kind >= Kind.helper && kind <= Kind.glk ? code : last;
      if (kind === Kind.glk && this.mayWait(at + Field.count)) this.needs |= SUSPENDS;
    }
    nodes[at + Field.end] = this.length;
  }

  private mayWait(selector: number): boolean {
    return this.nodes[selector] !== Kind.number || selectorMayWait(this.nodes[selector + Field.value]);
  }

  private longNumber(position: number): number {
    const { reader } = this;
    reader.position = position;
    const number = reader.unsigned();
    this.position = reader.position;
    return number;
  }

  /** For a node that names a global, a function or a label. */
  private noteName(at: number, kind: Kind, value: number, depth: number): void {
    if (kind === Kind.global) {
      if (value >= this.image.layout.firstAuthorGlobal) this.nodes[at] = Kind.authorGlobal;
    } else if (kind === Kind.call) {
      if (this.image.functionFlags[value] & FunctionFlag.suspends) this.needs |= SUSPENDS;
      const count = this.bytes[this.position++];
      if (!(count < 0x80)) throw NOT_KNOWN;
      for (let i = 0; i < count; i++) this.read(VALUE, 0, depth + 1);
    } else if (kind === Kind.target) this.targets.push(value);
    else if (kind === Kind.label) {
      if (value in this.labels) throw NOT_KNOWN;
      this.labels[value] = at;
    }
  }
}

/** What the operands of a statement are within. */
function enter(kind: Kind, within: number): number {
  if ((kind === Kind.break && !within) || (kind === Kind.continue && !(within & IN_LOOP))) throw NOT_KNOWN;
  return within | (kind <= Kind.objectLoop ? IN_LOOP : kind === Kind.switch ? IN_SWITCH : 0);
}

// A function's code: Inter's tree with every name resolved to a number, stored in prefix order.

import { ByteReader, type ByteWriter, damaged } from "./bytes.js";
import { type Image, MAX_LOCALS, toWord } from "./image.js";
import { recordAt } from "./records.js";
import { type Traits, traitsOf } from "./suspension.js";

/** The linker adds a few levels to the deepest Inter that the readers accept. */
const MAX_DEPTH = 500;

/**
 * `op` is a primitive ("!plus"), an opcode ("@add"), something Inform 6 would supply ("#box"), or one of:
 *
 * - "number", "local", "global": a value, or the index of a variable
 * - "attribute", "property": an operand that the linker has resolved to where Inform 6 stores it
 * - "call": the index of a function, and its arguments
 * - "code": a block
 * - "label", "lab": a place, and a use of it
 * - "stack", "unless", "returns": assembly's stack operand, a reversed branch, and a branch that returns 0 or 1
 */
export interface CodeNode {
  readonly op: string;
  readonly value: number;
  readonly children: readonly CodeNode[];
}

export interface DecodedNode extends CodeNode {
  readonly children: readonly DecodedNode[];
  /** The position of `op` in the image's operations. */
  readonly code: number;
  /** Where the node starts in its function's record. Saved frames name their call site by this. */
  readonly site: number;
  /** These three hold of the node or of any within it (see suspension.ts). */
  readonly hasSite: boolean;
  readonly usesStack: boolean;
  readonly changes: boolean;
}

export interface FunctionCode<Node extends CodeNode = DecodedNode> {
  readonly locals: number;
  /** How many of the locals any caller can fill. */
  readonly parameters: number;
  readonly body: Node;
}

const NO_CHILDREN = new Array<DecodedNode>(0);
const HAS_VALUE = 1;
const HAS_CHILDREN = 2;
const LEAVES = ["number", "local", "global", "attribute", "property", "label", "lab", "returns"];

function shapeOf(op: string): number {
  if (op === "call") return HAS_VALUE | HAS_CHILDREN;
  return LEAVES.includes(op) ? HAS_VALUE : HAS_CHILDREN;
}

export class CodeEncoder {
  private readonly known = new Map<string, { readonly index: number; readonly shape: number }>();

  get operations(): string[] {
    return [...this.known.keys()];
  }

  write({ locals, parameters, body }: FunctionCode<CodeNode>, writer: ByteWriter): void {
    writer.unsigned(locals);
    writer.unsigned(parameters);
    this.writeNode(body, writer);
  }

  private writeNode({ op, value, children }: CodeNode, writer: ByteWriter): void {
    let entry = this.known.get(op);
    if (!entry) {
      entry = { index: this.known.size, shape: shapeOf(op) };
      this.known.set(op, entry);
    }
    writer.unsigned(entry.index);
    if (entry.shape & HAS_VALUE) writer.signed(value);
    if (entry.shape & HAS_CHILDREN) writer.unsigned(children.length);
    for (const child of children) this.writeNode(child, writer);
  }
}

export class CodeDecoder {
  private readonly operations: readonly string[];
  private readonly shapes: readonly number[];
  private readonly traits: readonly Traits[];

  constructor(private readonly image: Image) {
    // A string that has been a key is interned, and then compares by address.
    this.operations = image.operations.map((op) => Object.keys({ [op]: 0 })[0]);
    this.shapes = image.operations.map(shapeOf);
    this.traits = image.operations.map((op) => traitsOf(op, image.wordSize));
  }

  parameters(index: number): number {
    const reader = new ByteReader(recordAt(this.image.code, index));
    return Math.min(reader.unsigned(), reader.unsigned(), MAX_LOCALS);
  }

  /** The functions that one calls by name, found without making its tree. Undefined if it has any other site. */
  callees(index: number): number[] | undefined {
    const reader = new ByteReader(recordAt(this.image.code, index));
    const found: number[] = [];
    reader.unsigned();
    reader.unsigned();
    while (reader.remaining > 0) {
      const code = reader.unsigned();
      const shape = this.shapes[code];
      const value = shape & HAS_VALUE ? reader.signed() : 0;
      if (shape & HAS_CHILDREN) reader.unsigned();
      if (shape === (HAS_VALUE | HAS_CHILDREN)) found.push(value);
      else if (shape === undefined || this.traits[code].hasSite) return undefined;
    }
    return found;
  }

  /** Every index in the result is in range. Whether operations have the right operands is for their rows to say. */
  decode(index: number): FunctionCode {
    const reader = new ByteReader(recordAt(this.image.code, index));
    const locals = reader.unsigned();
    const parameters = reader.unsigned();
    if (locals > MAX_LOCALS || parameters > locals) throw damaged(`function ${index} has too many locals`);
    return { locals, parameters, body: this.readNode(reader, locals, 0) };
  }

  private readNode(reader: ByteReader, locals: number, depth: number): DecodedNode {
    const site = reader.position;
    const code = reader.unsigned();
    if (code >= this.shapes.length || depth > MAX_DEPTH) throw damaged("a function's code is malformed");
    const op = this.operations[code];
    const shape = this.shapes[code];
    const value = shape & HAS_VALUE ? reader.signed() : 0;
    if (shape & HAS_VALUE && !this.inRange(op, value, locals)) throw damaged(`code refers to ${op} ${value}`);
    const count = shape & HAS_CHILDREN ? reader.unsigned() : 0;
    if (count > reader.remaining) throw damaged("a function's code is cut short");
    if (count > MAX_LOCALS && op === "call") throw damaged("a call has too many operands");
    const children = count === 0 ? NO_CHILDREN : new Array<DecodedNode>(count);
    let { hasSite, usesStack, changes } = this.traits[code];
    for (let i = 0; i < count; i++) {
      const child = this.readNode(reader, locals, depth + 1);
      children[i] = child;
      hasSite ||= child.hasSite;
      usesStack ||= child.usesStack;
      changes ||= child.changes;
    }
    return { op, value, children, code, site, hasSite, usesStack, changes };
  }

  private inRange(op: string, value: number, locals: number): boolean {
    if (op === "number") return value === toWord(value, this.image.wordSize);
    if (op === "local") return value >= 0 && value < locals;
    if (op === "global") return value >= 0 && value < this.image.globals.length;
    if (op === "call") return value >= 0 && value < this.image.functionFlags.length;
    return value >= 0 && value < (op === "label" || op === "lab" ? 0x7fffffff : 0x8000);
  }
}

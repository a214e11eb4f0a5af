// Walks one function's tree, handing each operation to its row and collecting the blocks that result.

import { damaged } from "../image/bytes.js";
import type { DecodedNode } from "../image/code.js";
import type { Image } from "../image/image.js";
import type { Effects } from "./effects.js";
import { Block, Flow } from "./flow.js";
import type { GlkWrappers } from "./glk-wrappers.js";
import { emitOpcode } from "./opcodes/index.js";
import { evaluateOperands } from "./operands.js";
import { commas, literal, type Primitive, SUSPENDS } from "./operation.js";
import { callFunction } from "./primitives/calls.js";
import { WORDS, type Words } from "./words.js";

export interface CodeOptions {
  readonly coverage: boolean;
  readonly countsWork: boolean;
  readonly countsDepth: boolean;
  isCompiled(index: number): boolean;
}

/** What is the same for all of a story's functions. */
export interface CodeContext extends CodeOptions {
  readonly image: Image;
  /** By position in the image's operations. */
  readonly rows: readonly (Primitive | undefined)[];
  readonly effects: Effects;
  readonly glkWrappers: GlkWrappers;
}

export interface EmitterOptions {
  /** The site at which the function is to be entered, if not at its start. */
  readonly resumesAt: number | undefined;
  /** Gives a statement to put at each label, and at the end of each loop's body. */
  readonly atEntry?: ((site: number) => string) | undefined;
  readonly usesStack: boolean;
  /** A statement to put before one node. */
  readonly marker: { readonly node: DecodedNode; readonly statement: string } | undefined;
}

const ATOM = /^[\w$]+$/;

export class Emitter {
  readonly image: Image;
  readonly words: Words;
  readonly flow = new Flow();
  /** For each call site, how many operands are waiting for its result. */
  readonly sites = new Map<number, number>();
  makesCalls = false;
  readonly labels = new Map<number, Block>();
  /** Where `!break` and `!continue` go. */
  breakTo: Block | undefined;
  continueAt: Block | undefined;
  /** Operands that have been evaluated and must outlast a call site. They are kept in p0, p1 and so on. */
  pending = 0;
  mostPending = 0;
  mostTemporaries = 0;
  private temporaries = 0;

  constructor(
    readonly context: CodeContext,
    readonly options: EmitterOptions,
  ) {
    this.image = context.image;
    this.words = WORDS[this.image.wordSize];
  }

  statement(node: DecodedNode): void {
    const temporaries = this.temporaries;
    if (node === this.options.marker?.node) this.write(this.options.marker.statement);
    if (node.op === "code") for (let i = 0; i < node.children.length; i++) this.statement(node.children[i]);
    else if (node.op === "label") this.placeLabel(node);
    else if (node.op[0] === "@") emitOpcode(node, this);
    else this.write(this.unused(node));
    this.temporaries = temporaries;
  }

  /** An expression that is wanted only for its effects, or "" if there is nothing left to do. */
  unused(node: DecodedNode): string {
    const row = this.context.rows[node.code];
    const source = row ? this.apply(row, node, true) : this.value(node);
    return node.op === "number" || node.op === "local" || node.op === "global" ? "" : source;
  }

  value(node: DecodedNode): string {
    if (node.op === "number") return literal(node.value);
    if (node.op === "local") return `l${node.value}`;
    if (node.op === "global") return `G[${node.value}]`;
    if (node.op === "call") return callFunction(node, node.value, this);
    const row = this.valueRow(node);
    const source = this.apply(row, node, false);
    return row.gives === "test" ? `(${source}?1:0)` : source;
  }

  /** The node as a JavaScript condition. */
  test(node: DecodedNode): string {
    if (node.op === "number") return node.value === 0 ? "false" : "true";
    const row = this.context.rows[node.code];
    return row?.gives === "test" ? this.apply(row, node, false) : this.value(node);
  }

  operands(nodes: readonly DecodedNode[], eagerFrom = nodes.length): string[] {
    return evaluateOperands(this, nodes, eagerFrom);
  }

  effects(node: DecodedNode): number {
    return this.context.effects.of(node);
  }

  isPlainVariable({ op, value }: DecodedNode): boolean {
    return op === "local" || (op === "global" && value < this.image.layout.firstAuthorGlobal);
  }

  write(expression: string): void {
    if (expression !== "") this.flow.current.code += `${expression};`;
  }

  temporary(): string {
    this.mostTemporaries = Math.max(this.mostTemporaries, this.temporaries + 1);
    return `t${this.temporaries++}`;
  }

  /** Evaluates an expression now. */
  hold(source: string): string {
    const name = this.temporary();
    this.write(`${name}=${source}`);
    return name;
  }

  /** Makes an operand safe to use twice. */
  reusable(source: string): string {
    return ATOM.test(source) ? source : this.hold(source);
  }

  holdPending(source: string): string {
    this.write(`p${this.pending}=${source}`);
    this.mostPending = Math.max(this.mostPending, this.pending + 1);
    return `p${this.pending++}`;
  }

  /** Operands for a call site. One that has a call site of its own runs first, as both set the same variable. */
  settledOperands(nodes: readonly DecodedNode[], eagerFrom?: number): string[] {
    return this.operands(nodes, eagerFrom).map((source, i) =>
      this.effects(nodes[i]) & SUSPENDS ? this.reusable(source) : source,
    );
  }

  /** The source of a call of the function that an expression gives. */
  call(callee: string, operands: readonly string[]): string {
    this.makesCalls = true;
    return `${callee}(${commas(this.context.countsDepth ? ["d", ...operands] : operands)})`;
  }

  callByIndex(index: number, operands: readonly string[]): string {
    return this.call(this.context.isCompiled(index) ? `F[${index}]` : `compile(${index})`, operands);
  }

  /** A call during which the story may be suspended. On re-entry, its result arrives in `r`. */
  callSite({ site }: DecodedNode, call: string): string {
    this.sites.set(site, this.pending);
    if (site !== this.options.resumesAt) return `(s=${site},${call})`;
    this.write(`s=${site},r=${call}`);
    this.flow.enterHere();
    return this.hold("r");
  }

  /** A point at which compiled code can take over a call from the interpreter. */
  mayEnterAt({ site }: DecodedNode): void {
    if (site === this.options.resumesAt) this.flow.enterHere();
    this.write(this.options.atEntry?.(site) ?? "");
  }

  /** Returning drops whatever the function left on the stack. */
  return(source: string): void {
    this.flow.leave(this.options.usesStack ? `return leave(b,${source});` : `return ${source};`);
  }

  label({ op, value }: DecodedNode): Block {
    if (op !== "lab" && op !== "label") throw damaged("a jump has no label");
    const block = this.labels.get(value) ?? new Block();
    this.labels.set(value, block);
    return block;
  }

  private placeLabel(node: DecodedNode): void {
    const block = this.label(node);
    if (block.index >= 0) throw damaged("a label is placed twice");
    this.flow.place(block);
    this.mayEnterAt(node);
  }

  private valueRow({ op, code }: DecodedNode): Primitive {
    const row = this.context.rows[code];
    if (row?.gives !== "val" && row?.gives !== "test") throw damaged(`${JSON.stringify(op)} is used as a value`);
    return row;
  }

  private apply(row: Primitive, node: DecodedNode, unused: boolean): string {
    checkOperandCount(node, row.takes.length);
    return "emit" in row ? row.emit(this.operands(node.children), this) : row.lower(node, this, unused);
  }
}

function checkOperandCount({ op, children }: DecodedNode, count: number): void {
  if (children.length !== count) throw damaged(`${op} takes ${count} operands but has ${children.length}`);
}

// Walks one function's tree, handing each operation to its row.

import { damaged } from "../../image/bytes.js";
import type { DecodedNode } from "../../image/code.js";
import { constant, not } from "../../ir/expressions.js";
import type { Expression, Label } from "../../ir/nodes.js";
import type { FunctionBuilder } from "../function-builder.js";
import { globalAt } from "../primitives/places.js";
import type { Primitive, TreeWalk } from "../primitives/row.js";
import { assemble } from "./assembly.js";
import type { GlkWrappers } from "./glk-wrappers.js";

/** What is the same for all of an image's functions. */
export interface ImageFacts {
  /** By position in the image's operations. */
  readonly rows: readonly (Primitive | undefined)[];
  readonly glkWrappers: GlkWrappers;
}

/** Something to do just before one statement. */
export interface Marker {
  readonly node: DecodedNode;
  write(): void;
}

/** With more than these, Inform 6 pushes a Glulx call's arguments. */
const MOST_UNPUSHED_ARGUMENTS = 3;

export class FunctionWalk implements TreeWalk {
  breakTo: Label | undefined = undefined;
  continueAt: Label | undefined = undefined;

  constructor(
    readonly ir: FunctionBuilder,
    private readonly facts: ImageFacts,
    private readonly marker: Marker | undefined,
  ) {}

  body(node: DecodedNode): void {
    this.statement(node);
    this.ir.return(1);
    for (const label of this.ir.sourceLabels.values())
      if (!this.ir.isPlaced(label)) throw damaged("a jump leads nowhere");
  }

  statement(node: DecodedNode): void {
    const { ir } = this;
    const { op, children } = node;
    const mark = ir.mark();
    if (node === this.marker?.node) this.marker.write();
    if (op === "code") for (let i = 0; i < children.length; i++) this.statement(children[i]);
    else if (op === "label") this.placeLabel(node);
    else if (op[0] === "@") assemble(node, this);
    else {
      const row = this.facts.rows[node.code];
      const value = row ? this.apply(row, node, true) : this.value(node);
      if (value) ir.discard(value);
    }
    ir.release(mark);
  }

  value(node: DecodedNode): Expression {
    const { op } = node;
    if (op === "number") return constant(node.value);
    if (op === "local") return this.ir.locals[node.value];
    if (op === "global") return globalAt(this.ir, node.value);
    if (op === "call") return this.call(node);
    const row = this.facts.rows[node.code];
    if (row?.gives !== "val") throw damaged(`${JSON.stringify(op)} is used as a value`);
    return this.apply(row, node, false) as Expression;
  }

  branch(node: DecodedNode, sense: boolean, label: Label): void {
    const { ir } = this;
    const row = this.facts.rows[node.code];
    const mark = ir.mark();
    if (row && "branch" in row) {
      checkOperandCount(node, row);
      row.branch(node, this, sense, label);
    } else {
      const value = this.value(node);
      ir.branch(sense ? value : not(value), label);
    }
    ir.release(mark);
  }

  /**
   * Inform 6 evaluates compound operands from right to left, and reads plain variables last of all, as the operation
   * itself runs: `x + f()` and `f() + x` both see what f did to x. Which operands are pending at a site is part of
   * the saved frame (docs/formats.md).
   */
  operands(nodes: readonly DecodedNode[], eagerFrom = nodes.length): Expression[] {
    const { ir } = this;
    const { pendingCount } = ir;
    const values = new Array<Expression>(nodes.length);
    let firstSite = 0;
    while (firstSite < nodes.length && !nodes[firstSite].hasSite) firstSite++;
    let firstChange = 0;
    while (firstChange < firstSite && !nodes[firstChange].changes) firstChange++;
    for (let i = nodes.length - 1; i >= 0; i--) {
      const node = nodes[i];
      const value = this.value(node);
      if (i <= firstChange || node.op === "number" || (i < eagerFrom && this.isPlainVariable(node))) values[i] = value;
      else values[i] = i > firstSite ? ir.keep(value) : ir.hold(value);
    }
    ir.pendingCount = pendingCount;
    return values;
  }

  /** A pushed variable is read in its turn. */
  callOperands(nodes: readonly DecodedNode[], leading: number): Expression[] {
    const arePushed = this.ir.image.wordSize === 4 && nodes.length - leading > MOST_UNPUSHED_ARGUMENTS;
    return this.operands(nodes, arePushed ? leading : nodes.length);
  }

  isPlainVariable({ op, value }: DecodedNode): boolean {
    return op === "local" || (op === "global" && value < this.ir.image.layout.firstAuthorGlobal);
  }

  label({ op, value }: DecodedNode): Label {
    if (op !== "lab" && op !== "label") throw damaged("a jump has no label");
    return this.ir.labelAt(value);
  }

  private placeLabel(node: DecodedNode): void {
    const label = this.label(node);
    if (this.ir.isPlaced(label)) throw damaged("a label is placed twice");
    this.ir.place(label);
  }

  private call({ value: index, children, site }: DecodedNode): Expression {
    const { ir } = this;
    const operands = this.callOperands(children, 0);
    const wrapper = this.facts.glkWrappers.at(index);
    if (!wrapper) return ir.callFunction(index, operands, site);
    const result = ir.helper("callGlk", [wrapper.selector, ...operands]);
    return wrapper.constant === undefined ? result : constant(wrapper.constant);
  }

  private apply(row: Primitive, node: DecodedNode, unused: boolean): Expression | undefined {
    const { ir } = this;
    checkOperandCount(node, row);
    if ("build" in row) return row.build(ir, this.operands(node.children));
    if ("lower" in row) return row.lower(node, this, unused);
    const truth = ir.temporary();
    const [isFalse, end] = [ir.label(), ir.label()];
    this.branch(node, false, isFalse);
    ir.set(truth, 1);
    ir.jump(end);
    ir.place(isFalse);
    ir.set(truth, 0);
    ir.place(end);
    return truth;
  }
}

function checkOperandCount({ op, children }: DecodedNode, { takes }: Primitive): void {
  if (children.length !== takes.length)
    throw damaged(`${op} takes ${takes.length} operands but has ${children.length}`);
}

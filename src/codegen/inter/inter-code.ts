// The functions of an image that was linked from Inter.

import { CodeDecoder, type DecodedNode } from "../../image/code.js";
import { FunctionFlag, functionIndex, type Image } from "../../image/image.js";
import { registers, TALLEST_SHALLOW } from "../arena-layout.js";
import type { CodeSource } from "../code-source.js";
import { FunctionBuilder, type Signature, type StoryFunction } from "../function-builder.js";
import { primitiveRows } from "../primitives/index.js";
import type { CodeContext } from "../routine.js";
import { cover } from "../routines/control.js";
import { FunctionWalk, type ImageFacts } from "./function-walk.js";
import { GlkWrappers } from "./glk-wrappers.js";

/** What code tells the machine of: each function or rule that runs, or only each rule whose conditions hold. */
export type Marks = "coverage" | "rules";

const DEEPEST_SEARCH = 500;
const NO_ARGUMENTS: Signature = { parameters: 0, stackArguments: false };

function findNode(node: DecodedNode, matches: (node: DecodedNode) => boolean): DecodedNode | undefined {
  if (matches(node)) return node;
  for (const child of node.children) {
    const found = findNode(child, matches);
    if (found) return found;
  }
  return undefined;
}

export class InterCode implements CodeSource {
  private readonly decoder: CodeDecoder;
  private readonly facts: ImageFacts;
  private readonly heights: Int8Array;
  private readonly signatures: (Signature | undefined)[];

  constructor(
    private readonly image: Image,
    private readonly marks?: Marks,
  ) {
    this.decoder = new CodeDecoder(image);
    this.facts = { rows: primitiveRows(image), glkWrappers: new GlkWrappers(image, this.decoder) };
    this.heights = new Int8Array(image.functionFlags.length).fill(-1);
    this.signatures = new Array(image.functionFlags.length).fill(undefined);
  }

  /** The Z-machine has a function at address 0 that does nothing. Its index is one more than the image's last. */
  indexOf(value: number): number {
    return value === 0 && this.image.wordSize === 2 ? this.signatures.length : functionIndex(this.image, value);
  }

  isFixed(): boolean {
    return true;
  }

  signature(index: number): Signature {
    if (index === this.signatures.length) return NO_ARGUMENTS;
    this.signatures[index] ??= {
      parameters: this.decoder.parameters(index),
      isShallow: this.heightOf(index, 0) < TALLEST_SHALLOW,
      stackArguments: (this.image.functionFlags[index] & FunctionFlag.stackArguments) !== 0,
    };
    return this.signatures[index];
  }

  build(index: number, context: CodeContext): StoryFunction {
    if (index === this.signatures.length) {
      const ir = new FunctionBuilder(context, this, { index, locals: 0, usesStack: false, isSupport: true });
      ir.return(0);
      return ir.finish();
    }
    const { locals, body } = this.decoder.decode(index);
    const { stackArguments } = this.signature(index);
    const isSupport = (this.image.functionFlags[index] & FunctionFlag.fromKit) !== 0;
    const ir = new FunctionBuilder(context, this, {
      index,
      locals,
      usesStack: stackArguments || body.usesStack,
      isSupport,
    });
    if (stackArguments && locals > 0) ir.set(ir.locals[0], registers.argumentCount);
    ir.begin();
    const isCoverage = this.marks === "coverage";
    const marked =
      this.marks && (findNode(body, (node) => this.startsRuleBody(node)) ?? (isCoverage ? body : undefined));
    const write = (): void => ir.discard(isCoverage ? ir.run(cover, [index]) : ir.helper("ruleApplies", [index]));
    new FunctionWalk(ir, this.facts, marked && { node: marked, write }).body(body);
    return ir.finish();
  }

  /** How many calls deep a function can go, up to `TALLEST_SHALLOW`, which also stands for any that may unwind. */
  private heightOf(index: number, depth: number): number {
    const { heights, image } = this;
    if (!(index >= 0 && index < heights.length) || image.functionFlags[index] & FunctionFlag.suspends)
      return TALLEST_SHALLOW;
    if (heights[index] >= 0) return heights[index];
    // A forged image could chain its functions for as long as it likes.
    if (depth > DEEPEST_SEARCH) return TALLEST_SHALLOW;
    heights[index] = TALLEST_SHALLOW;
    const callees = this.decoder.callees(index);
    let height = callees ? 0 : TALLEST_SHALLOW;
    for (let i = 0; callees && i < callees.length && height < TALLEST_SHALLOW; i++) {
      height = Math.max(height, this.heightOf(callees[i], depth + 1) + 1);
    }
    heights[index] = Math.min(height, TALLEST_SHALLOW);
    return heights[index];
  }

  /** Inform puts `if (debug_rules) DB_Rule(rule, number, 0)` at the point where a rule is found to apply. */
  private startsRuleBody({ op, children }: DecodedNode): boolean {
    const call = op === "!if" ? children[1]?.children[0] : undefined;
    if (call?.op !== "call" || call.value !== functionIndex(this.image, this.image.hooks.traceRule)) return false;
    const blocked = call.children[2];
    return blocked === undefined || (blocked.op === "number" && blocked.value === 0);
  }
}

// Translates calls. Some helpers become a few instructions, some are routines in the module, and the rest are imported.

import type { Image } from "../../image/image.js";
import { Register, type SharedLayout } from "../shared-memory.js";
import { Expressions, FLOAT, SIGNED, type ValueType } from "./expressions.js";
import { F64, I32, Op } from "./instructions.js";
import { type Declared, integers, type ModuleBuilder } from "./module.js";
import { TABLE_ARITY } from "./routines.js";
import { UNTRANSLATABLE } from "./scanner.js";

export interface Linkage {
  readonly image: Image;
  readonly shared: SharedLayout;
  readonly module: ModuleBuilder;
  /** Those of the story's functions that are in this module, by index. */
  readonly functions: ReadonlyMap<number, Declared>;
  /** The source of a routine. */
  routineSource(name: string): string | undefined;
  /** Adds a routine to the module, if it is not there yet. */
  routine(name: string): Declared;
  /** The source of a story function that need not show in a fault's chain of calls. */
  kitSource(index: number): string | undefined;
}

const FLOAT_INSTRUCTIONS: ReadonlyMap<string, number> = new Map([
  ["Math.abs", 0x99],
  ["Math.ceil", 0x9b],
  ["Math.floor", 0x9c],
  ["Math.trunc", 0x9d],
  ["Math.sqrt", 0x9f],
]);
const GIVES_FLOAT = /^(Math\..*|double|roundAway|power|wholeQuotient)$/;
const [INTEGER_TYPE, FLOAT_TYPE] = [I32, F64].map((type) => String.fromCharCode(type));
/** Well within what WebAssembly allows. */
export const MOST_ARGUMENTS = 250;

export abstract class Calls extends Expressions {
  private readonly intrinsics = new Map<string, () => ValueType>([
    ["word", () => this.read(4)],
    ["byte", () => this.read(1)],
    ["functionAt", () => this.callValue()],
    ["compile", () => this.callUncompiled()],
    ["imul", () => this.instruction(2, () => this.code.op(Op.mul))],
    ["load32", () => this.instruction(1, () => this.code.access(Op.load, 0))],
    ["load8", () => this.instruction(1, () => this.code.access(Op.load8, 0))],
    ["store32", () => this.store(Op.store)],
    ["store8", () => this.store(Op.store8)],
    ["swap", () => this.instruction(1, () => this.swapBytes())],
    ["callTable", () => this.instruction(TABLE_ARITY + 1, () => this.linkage.module.callTable(TABLE_ARITY))],
    ["float", () => this.float()],
    ["floatBits", () => this.floatBits()],
  ]);

  constructor(protected readonly linkage: Linkage) {
    super(linkage.module.code, linkage.shared);
  }

  protected abstract isWorthInlining(source: string): boolean;
  /** The arguments are on the stack. */
  protected abstract inline(source: string, given: number): ValueType;

  protected callHelper(name: string): ValueType {
    const intrinsic = this.intrinsics.get(name);
    if (intrinsic) return intrinsic();
    if (this.linkage.routineSource(name)) return this.callRoutine(name, this.integerArguments());
    const types = this.typedArguments();
    const givesFloat = GIVES_FLOAT.test(name);
    const instruction = types === FLOAT_TYPE ? FLOAT_INSTRUCTIONS.get(name) : undefined;
    if (instruction) this.code.op(instruction);
    else this.linkage.module.callImport(name.replace("$", ""), types + (givesFloat ? FLOAT_TYPE : INTEGER_TYPE));
    return givesFloat ? FLOAT : SIGNED;
  }

  protected callStory(index: number): ValueType {
    const source = this.linkage.kitSource(index);
    if (source && this.isWorthInlining(source)) return this.inline(source, this.integerArguments());
    const own = this.linkage.functions.get(index);
    if (own) return this.callOwn(own, this.integerArguments());
    this.code.constant(this.linkage.image.layout.firstFunction + index);
    return this.callThroughTable();
  }

  /** `compile(12)(...)` is the same call as `F[12](...)`. */
  private callUncompiled(): ValueType {
    const index = this.number();
    this.expect(")(");
    return this.callStory(index);
  }

  private callValue(): ValueType {
    this.integer();
    this.expect(")(");
    return this.callThroughTable();
  }

  private callThroughTable(): ValueType {
    const count = this.integerArguments() + 1;
    if (count <= TABLE_ARITY + 1) return this.callRoutine(`call${count - 1}`, count);
    this.linkage.module.callImport("callValue", integers(count));
    return SIGNED;
  }

  private callRoutine(name: string, given: number): ValueType {
    const source = this.linkage.routineSource(name) as string;
    return this.isWorthInlining(source) ? this.inline(source, given) : this.callOwn(this.linkage.routine(name), given);
  }

  private callOwn(callee: Declared, given: number): ValueType {
    for (let count = given; count > callee.arity; count--) this.code.op(Op.drop);
    for (let count = given; count < callee.arity; count++) this.code.constant(0);
    this.linkage.module.call(callee);
    return SIGNED;
  }

  private integerArguments(): number {
    let count = 0;
    for (; !this.take(")"); count++) {
      if (count > 0) this.expect(",");
      this.integer();
    }
    if (count > MOST_ARGUMENTS) throw UNTRANSLATABLE;
    return count;
  }

  private typedArguments(): string {
    let types = "";
    while (!this.take(")")) {
      if (types !== "") this.expect(",");
      types += this.expression() === FLOAT ? FLOAT_TYPE : INTEGER_TYPE;
    }
    if (types.length > MOST_ARGUMENTS) throw UNTRANSLATABLE;
    return types;
  }

  private instruction(arity: number, write: () => void): ValueType {
    if (this.integerArguments() !== arity) throw UNTRANSLATABLE;
    write();
    return SIGNED;
  }

  private store(op: number): ValueType {
    this.instruction(2, () => this.code.access(op, 0));
    this.code.constant(0);
    return SIGNED;
  }

  /** Reads story memory. A bad address leaves the function's outermost block, after which the fault is reported. */
  private read(size: 1 | 4): ValueType {
    const { code, scratch, shared } = this;
    const start = code.length;
    this.integer();
    this.expect(")");
    const address = code.constantFrom(start) ?? -1;
    // Memory never shrinks below its first size.
    if (address < 0 || address + size > this.linkage.image.layout.memorySize) {
      code.opWith(Op.tee, scratch);
      code.constant(0);
      code.access(Op.load, shared.registers + 4 * (size === 4 ? Register.wordsEnd : Register.bytesEnd));
      code.op(Op.geU);
      code.opWith(Op.brIf, code.depth - 1);
      code.opWith(Op.get, scratch);
    }
    code.access(size === 4 ? Op.load : Op.load8, shared.story);
    if (size === 4) this.swapBytes();
    return SIGNED;
  }

  /** Story memory is big-endian. V8's first tier has no rotation of its own, and so this uses shifts. */
  private swapBytes(): void {
    const { code, scratch } = this;
    code.opWith(Op.tee, scratch);
    code.withConstant(Op.and, 0x00ff00ff);
    code.withConstant(Op.shl, 8);
    code.opWith(Op.get, scratch);
    code.withConstant(Op.shrU, 8);
    code.withConstant(Op.and, 0x00ff00ff);
    code.op(Op.or);
    code.opWith(Op.tee, scratch);
    code.withConstant(Op.shl, 16);
    code.opWith(Op.get, scratch);
    code.withConstant(Op.shrU, 16);
    code.op(Op.or);
  }

  private float(): ValueType {
    this.instruction(1, () => this.code.op(Op.bitsToFloat));
    this.code.op(Op.promote);
    return FLOAT;
  }

  /** Only a result that is not a number needs the helper. The locals on either side of `scratch` are for this. */
  private floatBits(): ValueType {
    const { code, scratch } = this;
    const [value, a, b] = [scratch - 1, scratch, scratch + 1];
    if (this.expression() !== FLOAT) code.op(Op.intToFloat);
    this.expect(",");
    this.instruction(2, () => code.opWith(Op.set, b));
    code.opWith(Op.set, a);
    code.opWith(Op.tee, value);
    code.opWith(Op.get, value);
    code.op(Op.floatEq);
    code.open(Op.if, I32);
    code.opWith(Op.get, value);
    code.op(Op.demote);
    code.op(Op.floatToBits);
    code.op(Op.else);
    for (const local of [value, a, b]) code.opWith(Op.get, local);
    this.linkage.module.callImport("floatBits", FLOAT_TYPE + integers(2));
    code.end();
    return SIGNED;
  }
}

// Assembles the tree from the indented sequence of constructs that both readers produce, and checks its shape.

import { FileError } from "../base/errors.js";
import { checkDeclarations, type PlacedDeclaration } from "./check-declarations.js";
import { operandProblem } from "./check-operands.js";
import { checkDepth } from "./limits.js";
import { type Signature, standardSignatures } from "./signatures.js";
import type {
  Constant,
  Declaration,
  Definition,
  Instruction,
  InterSymbol,
  InterTree,
  Package,
  Pragma,
  TypeRef,
} from "./tree.js";

export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };
export type DraftSymbol = Draft<InterSymbol>;

export type Branch = Extract<Instruction, { children: unknown }>;

interface DraftPackage extends Draft<Package> {
  contents: Declaration[];
  locals: InterSymbol[];
}

/** An instruction whose operands are still being read. */
interface OpenInstruction {
  /** Undefined for a cast, whose one operand takes its place. */
  readonly instruction: Draft<Branch> | undefined;
  /** Where its operands start in the builder's list of them. */
  readonly start: number;
  readonly line: number | undefined;
}

/** The types whose operands Inform omits or garbles in textual Inter. Both forms must give the same tree. */
const UNWRITTEN_OPERANDS = /^(table|unary|binary)/;

/** Stands for an instruction's operands until they have been read. */
export const NO_OPERANDS: readonly Instruction[] = [];

const NO_ENTRIES: ReadonlyMap<string, never> = new Map<string, never>();

export function newSymbol(name: string): DraftSymbol {
  return { name, owner: undefined, definition: undefined, annotations: NO_ENTRIES };
}

/** Call `moveTo` with each construct's level, then the method for that construct, and `finish` at the end. */
export class TreeBuilder {
  /** The line being read, in textual Inter. */
  line: number | undefined;
  private readonly signatures = standardSignatures();
  private readonly pragmas: Pragma[] = [];
  private readonly packages: DraftPackage[] = [];
  private readonly open: OpenInstruction[] = [];
  /** The operands of every open instruction. Slicing them off here takes a third of the memory of a list each. */
  private readonly operands: Instruction[] = [];
  private readonly toCheck: PlacedDeclaration[] = [];
  private main: Package | undefined;

  fail(problem: string, line = this.line): never {
    throw new FileError("FILE_DAMAGED", line === undefined ? `this binary Inter is damaged: ${problem}` : problem, {
      line,
    });
  }

  /** Whether the next instruction would be an operand, rather than a statement or a declaration. */
  get expectsOperand(): boolean {
    return this.open.length > 0 && this.open[this.open.length - 1].instruction?.kind !== "code";
  }

  moveTo(level: number): void {
    const { open, packages } = this;
    checkDepth(level, this.line);
    if (level > packages.length + open.length) this.fail("this is indented under something that takes no contents");
    while (open.length > 0 && packages.length + open.length > level) this.closeInstruction();
    while (packages.length > level) packages.pop();
  }

  /** Checks that a construct which describes the whole file stands outside `main`. */
  requireTopLevel(keyword: string): void {
    if (this.packages.length > 0) this.fail(`'${keyword}' cannot be used inside a package`);
  }

  pragma(target: string, text: string): void {
    this.requireTopLevel("pragma");
    this.pragmas.push({ target, text });
  }

  /** A standard primitive keeps its standard signature, since that is how it will run. */
  primitive(name: string, signature: Signature): void {
    this.requireTopLevel("primitive");
    if (!this.signatures.has(name)) this.signatures.set(name, signature);
  }

  package(symbol: DraftSymbol, type: string): Package {
    const parent = this.packages.at(-1);
    const opened: DraftPackage = {
      kind: "package",
      name: symbol.name,
      type,
      parent,
      symbol,
      contents: [],
      metadata: NO_ENTRIES,
      locals: [],
      body: undefined,
    };
    if (parent) {
      this.declare(opened);
    } else {
      if (symbol.name !== "main" || type === "_code") this.fail("the outermost package must be 'main _plain'");
      if (this.main) this.fail("there is a second package called main");
      this.define(symbol, opened);
      this.main = opened;
    }
    this.packages.push(opened);
    return opened;
  }

  declare(declaration: Declaration): void {
    const { kind } = declaration;
    const owner = this.packages[this.packages.length - 1];
    if (!owner) this.fail(`'${kind}' cannot be used outside a package`);
    if (owner.type === "_code") this.fail(`'${kind}' cannot be used inside the function ${owner.name}`);
    if ("symbol" in declaration) this.define(declaration.symbol, declaration);
    if (kind === "constant") this.addConstant(owner, declaration);
    else owner.contents.push(declaration);
    if (kind === "typename" || kind === "instance" || kind === "permission" || kind === "propertyvalue") {
      this.toCheck.push({ declaration, line: this.line });
    }
  }

  typename(symbol: InterSymbol, base: string, operands: readonly TypeRef[], supertype?: InterSymbol): void {
    const [first = "unchecked"] = operands;
    const plain = { kind: "typename", symbol, base, supertype, aliasOf: undefined, operands: [] } as const;
    if (base !== "alias") this.declare(UNWRITTEN_OPERANDS.test(base) ? plain : { ...plain, operands });
    else this.declare(typeof first === "string" ? { ...plain, base: first } : { ...plain, aliasOf: first });
  }

  /** Inform 6 source, which can stand among declarations or among instructions. Outside `main` it is never used. */
  raw(text: string): void {
    if (this.open.length > 0) this.leaf({ kind: "raw", text });
    else if (this.packages.length > 0) this.declare({ kind: "raw", text });
  }

  local(symbol: DraftSymbol): void {
    const owner = this.currentFunction("local");
    if (this.open.length > 0) this.fail("'local' must come directly under its function, not inside the code");
    this.define(symbol, { kind: "local", index: owner.locals.length });
    owner.locals.push(symbol);
  }

  label(symbol: DraftSymbol): void {
    this.leaf({ kind: "label", symbol });
    this.define(symbol, { kind: "label" });
  }

  leaf(instruction: Instruction): void {
    if (this.open.length === 0) this.failOutsideCode(instruction.kind);
    this.operands.push(instruction);
  }

  /** Adds an instruction whose operands follow. */
  branch(instruction: Branch): void {
    if (instruction.kind === "code" && this.open.length === 0) {
      const owner = this.currentFunction("code");
      if (owner.body) this.fail(`the function ${owner.name} has a second 'code' block`);
      owner.body = instruction;
    } else {
      this.leaf(instruction);
    }
    this.open.push({ instruction, start: this.operands.length, line: this.line });
  }

  group(kind: "code" | "evaluation" | "reference"): void {
    this.branch({ kind, children: NO_OPERANDS });
  }

  cast(): void {
    if (this.open.length === 0) this.failOutsideCode("cast");
    this.open.push({ instruction: undefined, start: this.operands.length, line: this.line });
  }

  finish(version: string | undefined): InterTree {
    this.moveTo(0);
    if (!this.main) this.fail("there is no package called main");
    checkDeclarations(this.toCheck, (problem, line) => this.fail(problem, line));
    return { version, pragmas: this.pragmas, main: this.main };
  }

  private define(symbol: DraftSymbol, definition: Definition): void {
    if (symbol.definition) this.fail(`${symbol.name} is defined twice`);
    symbol.definition = definition;
    symbol.owner = this.packages[this.packages.length - 1];
  }

  private addConstant(owner: DraftPackage, constant: Constant): void {
    const { form, values, symbol } = constant;
    if (values.length !== 1 && (form === "direct" || form === "wordExtent" || form === "byteExtent")) {
      this.fail(`the constant ${symbol.name} needs exactly one value`);
    }
    if (values.length === 0 && ["struct", "sum", "product", "difference", "quotient"].includes(form)) {
      this.fail(`the ${form} ${symbol.name} cannot be empty`);
    }
    if (symbol.name[0] !== "^") {
      owner.contents.push(constant);
      return;
    }
    if (owner.metadata === NO_ENTRIES) owner.metadata = new Map();
    (owner.metadata as Map<string, Constant>).set(symbol.name, constant);
  }

  private currentFunction(keyword: string): DraftPackage {
    const owner = this.packages[this.packages.length - 1];
    if (owner?.type !== "_code") this.fail(`'${keyword}' can be used only in a function (a package of type _code)`);
    return owner;
  }

  private failOutsideCode(kind: string): never {
    const keyword = kind === "primitive" || kind === "opcode" || kind === "call" ? "inv" : kind;
    return this.fail(`'${keyword}' must be inside the 'code' block of ${this.currentFunction(keyword).name}`);
  }

  private closeInstruction(): void {
    const { operands } = this;
    const { instruction, start, line } = this.open.pop() as OpenInstruction;
    if (!instruction) {
      if (operands.length !== start + 1) this.fail("a cast must have exactly one value under it", line);
      return;
    }
    instruction.children = operands.slice(start);
    while (operands.length > start) operands.pop();
    const problem = operandProblem(instruction, instruction.children, this.signatures);
    if (problem) this.fail(`in ${this.currentFunction("code").name}, ${problem}`, line);
  }
}

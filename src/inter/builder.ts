// Assembles the tree from the indented sequence of constructs that both readers produce, and checks its shape.

import { FileError } from "../base/errors.js";
import { checkDeclarations, type PlacedDeclaration } from "./check-declarations.js";
import { operandProblem } from "./check-operands.js";
import { checkCount, checkDepth, MAX_CALL_OPERANDS, tooLarge } from "./limits.js";
import { NO_ENTRIES, NOTHING, PackageNode } from "./package-node.js";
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

/** A package whose contents are still being read. */
interface OpenPackage {
  readonly node: PackageNode;
  /** Where its contents start in the builder's list of them. */
  readonly start: number;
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

export function newSymbol(name: string): DraftSymbol {
  return { name, owner: undefined, definition: undefined, annotations: NO_ENTRIES };
}

/** Call `moveTo` with each construct's level, then the method for that construct, and `finish` at the end. */
export class TreeBuilder {
  /** The line being read, in textual Inter. */
  line: number | undefined;
  private readonly signatures = standardSignatures();
  private readonly pragmas: Pragma[] = [];
  private readonly packages: OpenPackage[] = [];
  private readonly open: OpenInstruction[] = [];
  // What is open collects its parts on these stacks. A list taken from one has a third of the memory of a list that grew.
  private readonly contents: Declaration[] = [];
  private readonly locals: InterSymbol[] = [];
  private readonly operands: Instruction[] = [];
  private readonly toCheck: PlacedDeclaration[] = [];
  private current: PackageNode | undefined = undefined;
  private main: Package | undefined;
  private itemCount = 0;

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
    this.count(1);
    if (level > packages.length + open.length) this.fail("this is indented under something that takes no contents");
    while (open.length > 0 && packages.length + open.length > level) this.closeInstruction();
    while (packages.length > level) this.closePackage();
  }

  /** Counts constructs, or the entries of a list, against the limit. */
  count(items: number): void {
    this.itemCount += items;
    checkCount(this.itemCount, "constructs and values", this.line);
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

  package(symbol: DraftSymbol, type: string): PackageNode {
    const opened = new PackageNode(symbol, type, this.current);
    if (this.current) {
      this.declare(opened);
    } else {
      if (symbol.name !== "main" || type === "_code") this.fail("the outermost package must be 'main _plain'");
      if (this.main) this.fail("there is a second package called main");
      this.define(symbol, opened);
      this.main = opened;
    }
    this.packages.push({ node: opened, start: this.contents.length });
    this.current = opened;
    return opened;
  }

  /** The package being read, which must be one that can hold this kind of declaration. */
  dataPackage(keyword: string): PackageNode {
    const owner = this.current ?? this.fail(`'${keyword}' cannot be used outside a package`);
    if (owner.type === "_code") this.fail(`'${keyword}' cannot be used inside the function ${owner.name}`);
    return owner;
  }

  declare(declaration: Exclude<Declaration, Constant>): void {
    const { kind } = declaration;
    this.dataPackage(kind);
    if ("symbol" in declaration) this.define(declaration.symbol, declaration);
    this.contents.push(declaration);
    if (kind === "typename" || kind === "instance" || kind === "permission" || kind === "propertyvalue") {
      this.toCheck.push({ declaration, line: this.line });
    }
  }

  /** Metadata that is read on demand is added to a package that has closed, which has to be given. */
  constant(constant: Constant, owner = this.dataPackage("constant")): void {
    const { form, values, symbol } = constant;
    if (values.length !== 1 && (form === "direct" || form === "wordExtent" || form === "byteExtent")) {
      this.fail(`the constant ${symbol.name} needs exactly one value`);
    }
    if (values.length === 0 && ["struct", "sum", "product", "difference", "quotient"].includes(form)) {
      this.fail(`the ${form} ${symbol.name} cannot be empty`);
    }
    this.define(symbol, constant, owner);
    if (symbol.name[0] === "^") owner.addMetadata(constant);
    else this.contents.push(constant);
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

  /** Says where the instructions that follow were written. Only a function's first such place is kept. */
  provenance(level: number, file: string | undefined, line: number): void {
    const isInCode = this.open.length > 0 && level > this.packages.length;
    if (this.current && isInCode && file && line > 0) this.current.firstStatement ??= { file, line };
  }

  local(symbol: DraftSymbol): void {
    this.currentFunction("local");
    if (this.open.length > 0) this.fail("'local' must come directly under its function, not inside the code");
    this.define(symbol, { kind: "local", index: this.locals.length });
    this.locals.push(symbol);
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
    this.branch({ kind, children: NOTHING });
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

  private define(symbol: DraftSymbol, definition: Definition, owner = this.current): void {
    if (symbol.definition) this.fail(`${symbol.name} is defined twice`);
    symbol.definition = definition;
    symbol.owner = owner;
  }

  private closePackage(): void {
    const { node, start } = this.packages.pop() as OpenPackage;
    node.contents = takeFrom(this.contents, start);
    if (node.type === "_code") node.locals = takeFrom(this.locals, 0);
    this.current = node.parent as PackageNode | undefined;
  }

  private currentFunction(keyword: string): PackageNode {
    const owner = this.current;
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
    instruction.children = takeFrom(operands, start);
    if (instruction.children.length > MAX_CALL_OPERANDS && instruction.kind === "call") {
      throw tooLarge(`a call has over ${MAX_CALL_OPERANDS} operands`, line);
    }
    const problem = operandProblem(instruction, instruction.children, this.signatures);
    if (problem) this.fail(`in ${this.currentFunction("code").name}, ${problem}`, line);
  }
}

function takeFrom<T>(items: T[], start: number): readonly T[] {
  const count = items.length - start;
  if (count === 0) return NOTHING;
  const taken = new Array<T>(count);
  for (let index = count - 1; index >= 0; index--) taken[index] = items.pop() as T;
  return taken;
}

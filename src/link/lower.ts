// Inter's instructions to image code: every name becomes a number, and what Inform's back end adds is added.

import type { CodeNode } from "../image/code.js";
import { MAX_LOCALS, SCRATCH } from "../image/image.js";
import { excerpt } from "../inter/excerpt.js";
import type { AssemblyMarker, Instruction, InterSymbol, Package, Value } from "../inter/tree.js";
import { checkedIndex } from "./array-bounds.js";
import { fold } from "./fold.js";
import { plainText } from "./inform6-text.js";
import { finalName } from "./inventory.js";
import { linkError, quoted, tooLarge } from "./link-error.js";
import { resolve } from "./metadata.js";
import { global, leaf, local, node, number, returns } from "./nodes.js";
import type { Plan } from "./plan.js";
import { PROLOGUES } from "./supplied-code.js";

type Primitive = Extract<Instruction, { name: string }>;

const MARKERS: Readonly<Record<AssemblyMarker, readonly CodeNode[]>> = {
  stack: [node("stack")],
  store_to: [],
  branch_if_false: [node("unless")],
  return_true_if_true: [leaf("returns", 1)],
  return_false_if_true: [leaf("returns", 0)],
  return_true_if_false: [node("unless"), leaf("returns", 1)],
  return_false_if_false: [node("unless"), leaf("returns", 0)],
};

function literalOf(instruction: Instruction | undefined): Value | undefined {
  return instruction?.kind === "val" ? instruction.value : undefined;
}

function symbolIn(instruction: Instruction): InterSymbol | undefined {
  const value = literalOf(instruction);
  return value?.kind === "symbol" ? value.symbol : undefined;
}

function isLookup(instruction: Instruction): instruction is Primitive & { kind: "primitive" } {
  if (instruction.kind !== "primitive") return false;
  return (instruction.name === "!lookup" || instruction.name === "!lookupbyte") && instruction.children.length === 2;
}

/** Inform sometimes puts a case inside the one before, which makes no difference once it is written as Inform 6. */
function separateCases(clause: CodeNode): CodeNode[] {
  const isClause = ({ op }: CodeNode): boolean => op === "!case" || op === "!default";
  const statements = isClause(clause) ? (clause.children.at(-1)?.children ?? []) : [];
  const at = statements.findIndex(isClause);
  if (at < 0) return [clause];
  const body = { op: "code", value: 0, children: statements.slice(0, at) };
  return [node(clause.op, ...clause.children.slice(0, -1), body), ...statements.slice(at).flatMap(separateCases)];
}

export class Lowering {
  private readonly functions: ReadonlyMap<InterSymbol, number>;
  private readonly labels = new Map<InterSymbol, number>();
  /** One node serves every use of a name. */
  private readonly locals: CodeNode[] = [];
  private readonly meanings = new Map<InterSymbol, CodeNode>();
  private current!: Package;

  constructor(private readonly plan: Plan) {
    this.functions = new Map(plan.inventory.functions.map(({ symbol }, index) => [symbol, index]));
  }

  body(source: Package): CodeNode {
    if (source.locals.length > MAX_LOCALS) throw tooLarge(`${quoted(source.symbol)} has over ${MAX_LOCALS} locals`);
    this.current = source;
    this.labels.clear();
    const body = source.body ? this.lower(source.body) : node("code", returns(number(0)));
    const prologue = this.plan.dialect.isFromInform ? PROLOGUES.get(finalName(source.symbol)) : undefined;
    return prologue && source.locals.length > 0 ? node("code", ...prologue, body) : body;
  }

  private all(instructions: readonly Instruction[]): CodeNode[] {
    const nodes = new Array<CodeNode>(instructions.length);
    for (let i = 0; i < nodes.length; i++) nodes[i] = this.lower(instructions[i]);
    return nodes;
  }

  private lower(instruction: Instruction): CodeNode {
    switch (instruction.kind) {
      case "val":
      case "ref":
        return this.value(instruction.value);
      case "primitive":
        return this.primitive(instruction);
      case "code":
        return this.block(this.all(instruction.children));
      case "call":
        return this.call(instruction.target, this.all(instruction.children));
      case "opcode":
        return this.opcode(instruction);
      case "evaluation":
        return this.sequence(this.all(instruction.children));
      case "reference":
        return this.sequence(instruction.children.map((child) => this.place(child)));
      case "label":
      case "lab":
        if (!this.labels.has(instruction.symbol)) this.labels.set(instruction.symbol, this.labels.size);
        return leaf(instruction.kind, this.labels.get(instruction.symbol) as number);
      case "assembly":
        throw linkError(`${quoted(this.current.symbol)} has an assembly marker outside any opcode`);
      case "raw":
        return this.unsupported(instruction.text);
    }
  }

  private place(instruction: Instruction): CodeNode {
    return isLookup(instruction) ? this.lookup(instruction, "write") : this.lower(instruction);
  }

  private lookup({ name, children }: Primitive, purpose: "read" | "write"): CodeNode {
    const [base, index] = this.all(children);
    const array = this.plan.dialect.debug ? symbolIn(children[0]) : undefined;
    const access = { ofBytes: name === "!lookupbyte", isWrite: purpose === "write" };
    return node(name, base, array ? checkedIndex(this.plan, array, index, access) : index);
  }

  private value(value: Value): CodeNode {
    if (value.kind !== "symbol") return number(this.plan.values.of(value));
    const { symbol } = value;
    const { definition } = symbol;
    if (definition?.kind === "local") {
      if (symbol.owner !== this.current) {
        throw linkError(`${quoted(this.current.symbol)} uses ${quoted(symbol)}, a local of another function`);
      }
      this.locals[definition.index] ??= local(definition.index);
      return this.locals[definition.index];
    }
    let meaning = this.meanings.get(symbol);
    if (!meaning) {
      const index = this.plan.variables.indexOf(symbol);
      meaning = index === undefined ? number(this.plan.values.of(value)) : global(index);
      this.meanings.set(symbol, meaning);
    }
    return meaning;
  }

  /** A block directly inside another means nothing, but would hide the cases of a switch. */
  private block(parts: readonly CodeNode[]): CodeNode {
    const isFlat = parts.every(({ op }) => op !== "code");
    const children = isFlat ? parts : parts.flatMap((part) => (part.op === "code" ? part.children : part));
    return { op: "code", value: 0, children };
  }

  /** Split down the middle, so that a long list does not make a deep tree. */
  private sequence(parts: readonly CodeNode[]): CodeNode {
    if (parts.length <= 1) return parts[0] ?? number(0);
    const half = parts.length >> 1;
    return node("!sequential", this.sequence(parts.slice(0, half)), this.sequence(parts.slice(half)));
  }

  private unsupported(source: string): CodeNode {
    if (source.replace(/![^\n]*|[\s;]/g, "") === "") return number(0);
    const reason = `the story reached Inform 6 source that was never turned into Inter: ${excerpt(source)}`;
    return node("#unsupported", number(this.plan.values.of(this.plan.values.text(reason))));
  }

  private call(target: InterSymbol, children: readonly CodeNode[]): CodeNode {
    const index = this.functions.get(target) ?? this.functionMeantBy(target);
    if (index !== undefined) return { op: "call", value: index, children };
    const problem = target.definition ? "which is not a function" : "which nothing defines";
    throw linkError(`${quoted(this.current.symbol)} calls ${quoted(target)}, ${problem}`);
  }

  private functionMeantBy(alias: InterSymbol): number | undefined {
    const symbol = alias.definition ? alias : (this.plan.inventory.named(finalName(alias)) ?? alias);
    const meant = resolve({ kind: "symbol", symbol });
    return meant?.kind === "symbol" ? this.functions.get(meant.symbol) : undefined;
  }

  private opcode({ name, children }: Primitive): CodeNode {
    const operands = children.flatMap((child) =>
      child.kind === "assembly" ? MARKERS[child.marker] : this.lower(child),
    );
    return { op: name, value: 0, children: operands };
  }

  private primitive(instruction: Primitive): CodeNode {
    const { name, children } = instruction;
    const { values, dialect, inventory, arrays } = this.plan;
    if (isLookup(instruction)) return this.lookup(instruction, "read");
    const first = literalOf(children[0]);
    if (first?.kind === "text" && name === "!print") {
      return node(name, number(values.of(values.text(dialect.isFromInform ? plainText(first.text) : first.text))));
    }
    const box = first?.kind === "text" && name === "!box" ? arrays.boxes.get(first.text) : undefined;
    const boxRoutine = box && inventory.functionNamed("Box__Routine");
    if (boxRoutine) return this.call(boxRoutine, [number(box.width), number(values.of(box.lines.value))]);
    if (children.length === 3 && name.startsWith("!property")) return this.property(name, children);
    if (name === "!switch" && children.length === 2) {
      const [subject, clauses] = this.all(children);
      return node(name, subject, this.block(clauses.children.flatMap(separateCases)));
    }
    // A story may replace the routine with which Inform 6 checks a character before printing it.
    const printsChar = name === "!printchar" && dialect.debug && inventory.functionNamed("RT__ChPrintC");
    if (printsChar) return this.call(printsChar, this.all(children));
    if (name === "!random" && dialect.isModern) {
      const replacement = inventory.functionNamed("random");
      return replacement ? this.call(replacement, this.all(children)) : node("#randomOrSeed", ...this.all(children));
    }
    return fold(name, this.all(children), dialect.wordSize);
  }

  /** Inform 6's `x has a or b` arrives with the alternatives where the property should be. */
  private property(op: string, [kind, owner, property]: readonly Instruction[]): CodeNode {
    const kindNode = this.kindOperand(kind, owner);
    const ask = (of: CodeNode, choice: Instruction): CodeNode => {
      if (choice.kind === "primitive" && choice.name === "!alternative") {
        return node("!or", ...choice.children.map((child) => ask(of, child)));
      }
      return node(op, kindNode, of, this.propertyOperand(op, kindNode, choice));
    };
    if (property.kind !== "primitive" || property.name !== "!alternative") return ask(this.lower(owner), property);
    return node("!and", node("!store", global(SCRATCH), this.lower(owner)), ask(global(SCRATCH), property));
  }

  /** Handwritten Inter has no table of kind numbers, so a type's name or an instance may stand in for one. */
  private kindOperand(kind: Instruction, owner: Instruction): CodeNode {
    const { kinds, dialect } = this.plan;
    if (dialect.isFromInform) return this.lower(kind);
    const named = [symbolIn(owner), symbolIn(kind)].map((symbol) => symbol && kinds.idOf(symbol));
    const known = named[0] ?? named[1];
    if (known !== undefined && kind.kind === "val") return number(known);
    const given = this.lower(kind);
    const isNoKind = given.op === "number" && !kinds.valueKinds.some(({ id }) => id === given.value);
    return isNoKind ? number(kinds.objectKindId) : given;
  }

  private propertyOperand(op: string, kind: CodeNode, operand: Instruction): CodeNode {
    const { kinds, properties, dialect } = this.plan;
    const symbol = symbolIn(operand);
    const stored = symbol && properties.of(symbol);
    if (!stored || kind.op !== "number" || kind.value !== kinds.objectKindId) return this.lower(operand);
    if (stored.isAttribute) return leaf("attribute", stored.number);
    // Inform 10.2 takes an either/or property that an object lacks to be false.
    const mayBeLacking = op === "!propertyvalue" && stored.isEitherOr && (dialect.isModern || !dialect.isFromInform);
    return mayBeLacking ? this.lower(operand) : leaf("property", stored.number);
  }
}

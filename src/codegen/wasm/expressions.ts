// Translates an expression of generated JavaScript as it is read. The generator wraps every sum and product to 32
// bits, and guards every division, so integer instructions give what JavaScript's numbers do.

import type { SharedLayout } from "../shared-memory.js";
import { I32, type Instructions, Op } from "./instructions.js";
import { OPERATORS, type Operator } from "./operators.js";
import { isDigit, isLetter, Scanner, UNTRANSLATABLE } from "./scanner.js";

export const SIGNED = 0;
/** The result of `>>>`, which compares differently. */
const UNSIGNED = 1;
export const FLOAT = 2;
export type ValueType = typeof SIGNED | typeof UNSIGNED | typeof FLOAT;

const [OPEN, OPEN_SQUARE, EQUALS] = ["(", "[", "="].map((character) => character.charCodeAt(0));

export abstract class Expressions extends Scanner {
  /** The variables of the function that is being translated. */
  protected locals = new Map<string, number>();
  /** A local for a value that is needed twice in a row. */
  protected scratch = 0;

  constructor(
    protected readonly code: Instructions,
    protected readonly shared: SharedLayout,
  ) {
    super();
  }

  /** Both of these read the arguments and the closing bracket. */
  protected abstract callHelper(name: string): ValueType;
  protected abstract callStory(index: number): ValueType;

  /** An expression that may have commas in it. */
  protected sequence(): ValueType {
    let type = this.expression();
    while (this.take(",")) {
      this.code.discard();
      type = this.expression();
    }
    return type;
  }

  protected integer(): void {
    if (this.expression() === FLOAT) throw UNTRANSLATABLE;
  }

  protected expression(): ValueType {
    const type = this.binary(0);
    if (!this.take("?")) return type;
    if (type === FLOAT) throw UNTRANSLATABLE;
    this.code.open(Op.if, I32);
    this.integer();
    this.expect(":");
    this.code.op(Op.else);
    this.integer();
    this.code.end();
    return SIGNED;
  }

  protected local(name: string): number {
    const index = this.locals.get(name);
    if (index === undefined) throw UNTRANSLATABLE;
    return index;
  }

  /** Reads operators that bind more tightly than `floor`. */
  private binary(floor: number): ValueType {
    let type = this.operand();
    for (let operator = this.operator(floor); operator; operator = this.operator(floor)) {
      type = operator.signed === 0 ? this.shortCircuit(operator, type) : this.arithmetic(operator, type);
    }
    return type;
  }

  private operator(floor: number): Operator | undefined {
    const candidates = OPERATORS[this.peek() & 0x7f];
    for (let i = 0; i < candidates.length; i++) {
      if (!this.take(candidates[i].symbol)) continue;
      if (candidates[i].precedence > floor) return candidates[i];
      this.at -= candidates[i].symbol.length;
      break;
    }
    return undefined;
  }

  private arithmetic(operator: Operator, left: ValueType): ValueType {
    const { code } = this;
    const start = code.length;
    const right = this.binary(operator.precedence);
    if (left === FLOAT || right === FLOAT) {
      if (left !== right || operator.float === 0) throw UNTRANSLATABLE;
      code.op(operator.float);
      return operator.compares ? SIGNED : FLOAT;
    }
    const onlyConverts = code.constantFrom(start) === 0 && (operator.symbol === "|" || operator.symbol === ">>>");
    if (onlyConverts) code.rewind(start);
    else code.op(left === UNSIGNED ? operator.unsigned : operator.signed);
    return operator.symbol === ">>>" ? UNSIGNED : SIGNED;
  }

  private shortCircuit({ symbol, precedence }: Operator, left: ValueType): ValueType {
    const { code } = this;
    const isOr = symbol === "||";
    if (isOr) code.opWith(Op.tee, this.scratch);
    code.open(Op.if, I32);
    if (isOr) {
      code.opWith(Op.get, this.scratch);
      code.op(Op.else);
    }
    if (this.binary(precedence) === FLOAT || left === FLOAT) throw UNTRANSLATABLE;
    if (!isOr) {
      code.op(Op.else);
      code.constant(0);
    }
    code.end();
    return SIGNED;
  }

  private operand(): ValueType {
    const first = this.peek();
    if (first === OPEN) return this.bracketed();
    if (isDigit(first)) this.code.constant(this.number());
    else if (isLetter(first)) return this.named(this.name());
    else if (this.take("-")) this.code.constant(-this.number());
    else if (this.take("!")) this.unary(Op.eqz);
    else if (this.take("~")) this.unary(Op.xor);
    else throw UNTRANSLATABLE;
    return SIGNED;
  }

  private unary(op: number): void {
    if (this.operand() === FLOAT) throw UNTRANSLATABLE;
    if (op === Op.xor) this.code.constant(-1);
    this.code.op(op);
  }

  private bracketed(): ValueType {
    this.at++;
    const type = this.sequence();
    this.expect(")");
    return type;
  }

  private named(name: string): ValueType {
    const next = this.peek();
    if (next === OPEN || next === OPEN_SQUARE) {
      this.at++;
      return next === OPEN ? this.callHelper(name) : this.entryOf(name);
    }
    if (name === "true" || name === "false") this.code.constant(Number(name === "true"));
    else if (this.takeAssignment()) {
      this.integer();
      this.code.opWith(Op.tee, this.local(name));
    } else this.code.opWith(Op.get, this.local(name));
    return SIGNED;
  }

  private takeAssignment(): boolean {
    return this.peek(1) !== EQUALS && this.take("=");
  }

  /** `F` holds the story's functions, `G` its globals and `R` the registers. */
  private entryOf(array: string): ValueType {
    const { code } = this;
    const index = this.number();
    this.expect("]");
    if (array === "F") {
      this.expect("(");
      return this.callStory(index);
    }
    if (array !== "G" && array !== "R") throw UNTRANSLATABLE;
    const offset = (array === "G" ? this.shared.globals : this.shared.registers) + 4 * index;
    code.constant(0);
    if (this.take("-=")) {
      code.constant(0);
      code.access(Op.load, offset);
      this.integer();
      code.op(Op.sub);
    } else if (this.takeAssignment()) this.integer();
    else {
      code.access(Op.load, offset);
      return SIGNED;
    }
    code.opWith(Op.tee, this.scratch);
    code.access(Op.store, offset);
    code.opWith(Op.get, this.scratch);
    return SIGNED;
  }
}

// Translates one function of generated JavaScript to WebAssembly, whose blocks and loops match it one for one.

import { FRAME_WORDS } from "../shared-memory.js";
import { Calls } from "./calls.js";
import { SIGNED, type ValueType } from "./expressions.js";
import { F64, I32, NO_RESULT, Op } from "./instructions.js";
import { type Declared, integers } from "./module.js";
import { UNTRANSLATABLE } from "./scanner.js";

/** A float and two integers follow the parameters, for the translator's own use. */
const SCRATCH_LOCALS = 3;
const MOST_LOCALS = 10_000;
/** The label that a plain `break` goes to. */
const LOOP_END = "end";

/** The label that `return` goes to in a function that has been inlined. */
const INLINED_END = "return";

// V8 inlines nothing in WebAssembly, so we do. These are lengths of source. Code in a loop or in a short function is
// the likeliest to be busy, and anything else gets only what is no longer than a call.
const ALWAYS_INLINED = 45;
const LONGEST_INLINED = 220;
const SHORT_FUNCTION = 500;
const MOST_INLINED = 2500;

export class Translator extends Calls {
  /** The blocks that are open, each by its label or by "". */
  private labels: string[] = [];
  private nextLocal = 0;
  private localCount = 0;
  /** How many loops the translator is in, where a short function counts as one. */
  private heat = 0;
  private inliningLeft = 0;

  /** `source` starts at the bracket before the parameters. False if it cannot be translated. */
  translate({ arity }: Declared, source: string): boolean {
    const start = this.code.length;
    this.begin(source, "");
    this.heat = Number(source.length <= SHORT_FUNCTION);
    this.inliningLeft = MOST_INLINED;
    try {
      this.function(arity);
      return true;
    } catch (thrown) {
      if (thrown !== UNTRANSLATABLE) throw thrown;
      this.linkage.module.rewind(start);
      return false;
    }
  }

  protected isWorthInlining(source: string): boolean {
    if (source.length > (this.heat > 0 ? Math.min(LONGEST_INLINED, this.inliningLeft) : ALWAYS_INLINED)) return false;
    this.inliningLeft -= source.length;
    return this.inliningLeft > -MOST_INLINED;
  }

  protected inline(source: string, given: number): ValueType {
    const { code, text, at, locals, labels, nextLocal } = this;
    this.begin(source, INLINED_END);
    const count = this.parameters();
    for (let i = given; i > count; i--) code.op(Op.drop);
    for (let i = given; i < count; i++) code.constant(0);
    for (let i = count - 1; i >= 0; i--) code.opWith(Op.set, nextLocal + i);
    code.open(Op.block, I32);
    this.statement();
    code.op(Op.unreachable);
    code.end();
    this.text = text;
    this.at = at;
    this.locals = locals;
    this.labels = labels;
    this.nextLocal = nextLocal;
    return SIGNED;
  }

  private begin(source: string, label: string): void {
    this.text = source;
    this.at = 0;
    this.locals = new Map();
    this.labels = [label];
  }

  private newLocal(): number {
    const index = this.nextLocal++;
    if (index > MOST_LOCALS) throw UNTRANSLATABLE;
    this.localCount = Math.max(this.localCount, this.nextLocal);
    this.locals.set(this.name(), index);
    return index;
  }

  private parameters(): number {
    this.expect("(");
    while (!this.take(")")) {
      this.newLocal();
      this.take("=0");
      this.take(",");
    }
    return this.locals.size;
  }

  private function(arity: number): void {
    const { code } = this;
    this.nextLocal = 0;
    this.parameters();
    this.scratch = arity + 1;
    this.nextLocal = arity + SCRATCH_LOCALS;
    this.localCount = this.nextLocal;
    const size = code.blank();
    for (const byte of [2, 1, F64]) code.byte(byte);
    const integerCount = code.blank();
    code.byte(I32);
    code.depth = 0;
    code.open(Op.block, NO_RESULT);
    this.statement();
    code.op(Op.unreachable);
    code.end();
    code.opWith(Op.get, this.scratch);
    this.linkage.module.callImport("word", integers(1));
    code.op(Op.end);
    code.fill(integerCount, this.localCount - arity - 1);
    code.close(size);
  }

  private statement(): void {
    if (this.take("{")) {
      while (!this.take("}")) this.statement();
      return;
    }
    const start = this.at;
    const word = this.name();
    if (word === "if") this.if("");
    else if (word === "for") this.loop("");
    else if (word === "try") this.try();
    else if (word === "let") this.declare();
    else if (word === "break" || word === "continue") this.jump(Op.br);
    else if (word === "return") {
      this.take(" ");
      this.integer();
      if (this.labels[0] === INLINED_END) this.code.opWith(Op.br, this.labels.length - 1);
      else this.code.op(Op.return);
    } else if (this.take(":")) this.labelled(word);
    else {
      this.at = start;
      this.sequence();
      this.code.discard();
    }
    this.take(";");
  }

  private labelled(label: string): void {
    if (this.take("if")) this.if(label);
    else if (this.take("for")) this.loop(label);
    else this.block(Op.block, label);
  }

  private block(op: number, label: string, isLoop = false): void {
    this.code.open(op, NO_RESULT);
    this.labels.push(label);
    this.statement();
    if (isLoop) this.code.opWith(Op.br, 0);
    this.labels.pop();
    this.code.end();
  }

  private if(label: string): void {
    this.expect("(");
    this.integer();
    this.expect(")");
    if (this.take("break") || this.take("continue")) this.jump(Op.brIf);
    else this.block(Op.if, label);
  }

  private loop(label: string): void {
    this.expect("(;;)");
    this.code.open(Op.block, NO_RESULT);
    this.labels.push(LOOP_END);
    this.heat++;
    this.block(Op.loop, label, true);
    this.heat--;
    this.labels.pop();
    this.code.end();
  }

  private jump(op: number): void {
    const position = this.labels.lastIndexOf(this.take(" ") ? this.name() : LOOP_END);
    if (position < 0) throw UNTRANSLATABLE;
    this.code.opWith(op, this.labels.length - 1 - position);
  }

  /** A local that inlined code has not used starts at 0 by itself. */
  private declare(): void {
    const { code } = this;
    while (this.take(" ") || this.take(",")) {
      const isFresh = this.labels[0] !== INLINED_END && this.nextLocal === this.localCount;
      const index = this.newLocal();
      this.expect("=");
      const start = code.length;
      this.integer();
      if (isFresh && code.constantFrom(start) === 0) code.rewind(start);
      else code.opWith(Op.set, index);
    }
  }

  /** The one handler that we generate records the frame, and throws on. Its values go by way of shared memory. */
  private try(): void {
    const { code } = this;
    code.open(Op.try, NO_RESULT);
    this.labels.push("");
    this.statement();
    this.labels.pop();
    code.op(Op.catchAll);
    this.expect("catch(x){throw keep(x,");
    code.constant(this.number());
    this.expect(",s,[");
    code.opWith(Op.get, this.local("s"));
    let count = 0;
    for (; !this.take("],"); count++) {
      if (count === FRAME_WORDS) throw UNTRANSLATABLE;
      this.take(",");
      code.constant(0);
      this.integer();
      code.access(Op.store, this.shared.frame + 4 * count);
    }
    code.constant(count);
    this.integer();
    this.expect(")}");
    this.linkage.module.callImport("keepFrame", integers(4));
    code.op(Op.drop);
    code.opWith(Op.rethrow, 0);
    code.end();
  }
}

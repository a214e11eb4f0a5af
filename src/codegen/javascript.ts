// The JavaScript back end: one procedure to one function. The source holds only numbers and our own names.
//
// It serves where there is no WebAssembly, and for code that is being watched. Labels are the cases of a switch in a loop.

import type { Compiled } from "../ir/interpreter.js";
import type { Access, Call, Callee, Expression, Procedure, Statement } from "../ir/nodes.js";
import { targetOf } from "../ir/nodes.js";
import { OPERATORS, OPPOSITES, type Operator } from "../ir/operators.js";
import { Register } from "./arena-layout.js";

/** What generated code refers to. */
export interface CodeScope {
  /** The arena. */
  readonly words: Int32Array;
  readonly view: DataView;
  /** The story's functions. `expect` makes sure that there is something to call at an index. */
  readonly functions: readonly (Compiled | undefined)[];
  expect(index: number): void;
  at(index: number): Compiled;
  /** "byte", "short" and "long" are among these. */
  helper(name: string): unknown;
  routine(procedure: Procedure): Compiled;
}

/** What goes before, between and after the operands. The float operators call their own definitions. */
const SPELLINGS: Readonly<Record<Operator, readonly [string, string, string] | undefined>> = {
  add: ["(", "+", "|0)"],
  subtract: ["(", "-", "|0)"],
  multiply: ["Math.imul(", ",", ")"],
  divide: ["(", "/", "|0)"],
  remainder: ["(", "%", "|0)"],
  and: ["(", "&", ")"],
  or: ["(", "|", ")"],
  xor: ["(", "^", ")"],
  shiftLeft: ["(", "<<", ")"],
  shiftRight: ["(", ">>", ")"],
  shiftRightUnsigned: ["(", ">>>", "|0)"],
  equal: ["(", "===", ")"],
  unequal: ["(", "!==", ")"],
  less: ["(", "<", ")"],
  atLeast: ["(", ">=", ")"],
  greater: ["(", ">", ")"],
  atMost: ["(", "<=", ")"],
  below: ["(", ">>>0<", ">>>0)"],
  notBelow: ["(", ">>>0>=", ">>>0)"],
  floatAdd: undefined,
  floatSubtract: undefined,
  floatMultiply: undefined,
  floatDivide: undefined,
  floatRoot: undefined,
  floatFromInteger: undefined,
  floatLess: undefined,
  floatAtMost: undefined,
};

const READERS = { 1: "byte", 2: "short", 4: "long" } as const;
const VIEW_TYPES = { 1: "Uint8", 2: "Uint16", 4: "Int32" } as const;

class Writer {
  /** What the function closes over, by the names that it knows them by. */
  readonly names = ["W", "V", "F"];
  readonly values: unknown[];
  /** For each label, its case. 0 if nothing jumps there. */
  private readonly cases: Int32Array;

  constructor(
    private readonly procedure: Procedure,
    private readonly scope: CodeScope,
  ) {
    this.values = [scope.words, scope.view, scope.functions];
    this.cases = new Int32Array(procedure.labels);
  }

  write(): string {
    const { name, parameters, variables, statements } = this.procedure;
    const { cases } = this;
    let count = 0;
    for (let at = 0; at < statements.length; at++) {
      const target = targetOf(statements[at]);
      if (target >= 0 && cases[target] === 0) cases[target] = ++count;
    }
    let source = `function ${name}(`;
    for (let i = 0; i < parameters; i++) source += i === 0 ? "v0=0" : `,v${i}=0`;
    source += "){var at=0,r=0";
    for (let i = parameters; i < variables; i++) source += `,v${i}=0`;
    source += count > 0 ? `;for(;;)switch(at){case 0:` : `;{`;
    for (let at = 0; at < statements.length; at++) source += this.statement(statements[at]);
    return `${source}}}`;
  }

  private statement(statement: Statement): string {
    switch (statement.kind) {
      case "set":
        return `v${statement.target.value}=${this.value(statement.value)};`;
      case "call":
        return this.call(statement);
      case "label":
        return this.cases[statement.label] > 0 ? `case ${this.cases[statement.label]}:` : "";
      case "branch": {
        const jump = `{at=${this.cases[statement.label]};continue}`;
        return statement.condition ? `if(${this.value(statement.condition, true)})${jump}` : jump;
      }
      case "store": {
        const place = statement.target;
        const value = this.value(statement.value);
        return isFixedWord(place)
          ? `W[${place.offset >> 2}]=${value};`
          : `V.set${VIEW_TYPES[place.size]}(${this.address(place)},${value},true);`;
      }
      case "return":
        return `return ${statement.value ? this.value(statement.value) : 0};`;
    }
  }

  private call({ callee, operands, result, site }: Call): string {
    let call = `${this.callee(callee)}(`;
    for (let i = 0; i < operands.length; i++) call += i === 0 ? this.value(operands[0]) : `,${this.value(operands[i])}`;
    // A helper may give a boolean, or nothing.
    call += callee.kind === "helper" ? ")|0;" : ");";
    if (!site) return result ? `v${result.value}=${call}` : call;
    const leave = `{v${site.variable.value}=${site.id};at=${this.cases[site.leaveFor]};continue}`;
    return `r=${call}if(W[${Register.unwinding}])${leave}${result ? `v${result.value}=r;` : ""}`;
  }

  private callee(callee: Callee): string {
    switch (callee.kind) {
      case "function":
        this.scope.expect(callee.index);
        return `F[${callee.index}]`;
      case "helper":
        return this.nameOf(this.scope.helper(callee.name));
      case "routine":
        return this.nameOf(this.scope.routine(callee.procedure));
      case "indirect":
        return `${this.nameOf(this.scope.at)}(v${callee.index.value})`;
    }
  }

  /** A comparison gives a boolean, which will do as it is for a condition. */
  private value(value: Expression, isCondition = false): string {
    switch (value.kind) {
      case "variable":
        return `v${value.value}`;
      case "constant":
        return value.value < 0 ? `(${value.value})` : `${value.value}`;
      case "operation": {
        const spelling = SPELLINGS[value.operator];
        const left = this.value(value.left);
        const right = this.value(value.right);
        if (!spelling) return `${this.nameOf(OPERATORS[value.operator])}(${left},${right})`;
        const spelled = spelling[0] + left + spelling[1] + right + spelling[2];
        return isCondition || !OPPOSITES[value.operator] ? spelled : `(${spelled}?1:0)`;
      }
      case "read":
        return `${this.nameOf(this.scope.helper(READERS[value.size]))}(${this.value(value.address)})`;
      case "load":
        return isFixedWord(value)
          ? `W[${value.offset >> 2}]`
          : `V.get${VIEW_TYPES[value.size]}(${this.address(value)},true)`;
    }
  }

  private address({ address, offset }: Access): string {
    return `${this.value(address)}+${offset}`;
  }

  private nameOf(value: unknown): string {
    let position = this.values.indexOf(value);
    if (position < 0) {
      position = this.values.push(value) - 1;
      this.names.push(`h${position}`);
    }
    return this.names[position];
  }
}

function isFixedWord({ size, address, offset }: Access): boolean {
  return size === 4 && address.kind === "constant" && address.value === 0 && offset % 4 === 0;
}

/** The source of a function that is given `values`, and returns the procedure's. */
export function writeJavaScript(procedure: Procedure, scope: CodeScope): { source: string; values: unknown[] } {
  const writer = new Writer(procedure, scope);
  const body = writer.write();
  // The brackets tell V8 not to parse the function twice.
  return { source: `(function(${writer.names}){"use strict";return(${body})})`, values: writer.values };
}

export function compileJavaScript(procedure: Procedure, scope: CodeScope): Compiled {
  const { source, values } = writeJavaScript(procedure, scope);
  return new Function(`return${source}`)()(...values);
}

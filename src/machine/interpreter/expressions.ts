// Interprets whatever has no control flow of its own: arithmetic, conditions and calls.

import { firstEagerOperand } from "../../codegen/operands.js";
import { Kind } from "./forms.js";
import { Field } from "./outline.js";
import { Storage } from "./storage.js";

export class Expressions extends Storage {
  protected value(at: number): number {
    const { nodes } = this;
    const kind = nodes[at];
    const first = at + Field.count;
    this.steps++;
    switch (kind) {
      case Kind.number:
        return nodes[at + Field.value];
      case Kind.local:
        return this.slots[nodes[at + Field.value]];
      case Kind.global:
      case Kind.authorGlobal:
        return this.tools.globals[nodes[at + Field.value]];
      case Kind.call:
        return this.call(at);
      case Kind.indirect:
      case Kind.message:
        return this.callValue(at);
      case Kind.helper:
        return this.tools.rowHelpers[nodes[at + Field.value]](...this.values(this.children(at)));
      case Kind.stores:
      case Kind.glk:
        return this.storingOpcode(at);
      case Kind.plus:
        return this.wrap(this.left(at) + this.right);
      case Kind.minus:
        return this.wrap(this.left(at) - this.right);
      case Kind.negate:
        return this.wrap(0 - this.value(first));
      case Kind.times:
        return this.wrap(Math.imul(this.left(at), this.right));
      case Kind.divide:
        return this.tools.helpers.divide(this.left(at), this.right);
      case Kind.modulo:
        return this.tools.helpers.modulo(this.left(at), this.right);
      case Kind.bitAnd:
        return this.left(at) & this.right;
      case Kind.bitOr:
        return this.left(at) | this.right;
      case Kind.bitNot:
        return ~this.value(first);
      case Kind.not:
        return this.value(first) === 0 ? 1 : 0;
      case Kind.and:
        return this.value(first) !== 0 && this.value(nodes[first + Field.end]) !== 0 ? 1 : 0;
      case Kind.or:
        return this.value(first) !== 0 || this.value(nodes[first + Field.end]) !== 0 ? 1 : 0;
      case Kind.sequence:
        return this.sequence(at);
      case Kind.word:
        return this.tools.helpers.word(this.address(this.left(at), this.right, kind));
      case Kind.byte:
        return this.tools.helpers.byte(this.address(this.left(at), this.right, kind));
      case Kind.propertyValue:
      case Kind.propertyAddress:
      case Kind.propertyLength:
      case Kind.provides:
        return this.askOfProperty(at);
      case Kind.store:
        return this.store(first);
      case Kind.pull:
        return this.pull(first);
      case Kind.preIncrement:
        return this.step(first, 1);
      case Kind.postIncrement:
        return this.wrap(this.step(first, 1) - 1);
      case Kind.preDecrement:
        return this.step(first, -1);
      case Kind.postDecrement:
        return this.wrap(this.step(first, -1) + 1);
      default:
        return this.compare(at, kind) ? 1 : 0;
    }
  }

  /** Adds the leaves of a tree of alternatives to a list. */
  protected alternatives(at: number, list: number[]): number[] {
    const first = at + Field.count;
    if (this.nodes[at] !== Kind.alternative) list.push(at);
    else this.alternatives(this.nodes[first + Field.end], this.alternatives(first, list));
    return list;
  }

  private storingOpcode(at: number): number {
    const { nodes } = this;
    const operands = this.children(at);
    const target = operands.pop() as number;
    const values = this.values(operands);
    if (nodes[at] === Kind.glk) values.push(this.base);
    this.site = nodes[at + Field.site];
    const result = this.tools.rowHelpers[nodes[at + Field.value]](...values);
    return nodes[target] === Kind.number ? result : this.assign(target, result);
  }

  private sequence(at: number): number {
    const { nodes } = this;
    let last = 0;
    const end = nodes[at + Field.end];
    for (let child = at + Field.count; child < end; child = nodes[child + Field.end]) last = this.value(child);
    return last;
  }

  private compare(at: number, kind: Kind): boolean {
    const first = at + Field.count;
    const second = this.nodes[first + Field.end];
    if (this.nodes[second] !== Kind.alternative) return this.holds(kind, this.left(at), this.right);
    const values = this.values(this.alternatives(second, [first]));
    const needsAll = kind >= Kind.unequal;
    for (let i = 1; i < values.length; i++) if (this.holds(kind, values[0], values[i]) !== needsAll) return !needsAll;
    return needsAll;
  }

  private holds(kind: Kind, a: number, b: number): boolean {
    switch (kind) {
      case Kind.equal:
        return a === b;
      case Kind.unequal:
        return a !== b;
      case Kind.greater:
        return a > b;
      case Kind.less:
        return a < b;
      case Kind.atLeast:
        return a >= b;
      case Kind.atMost:
        return a <= b;
      case Kind.ofClass:
        return Boolean(this.tools.helpers.ofClass(a, b));
      default:
        return Boolean(this.tools.helpers.isIn(a, b)) === (kind === Kind.isIn);
    }
  }

  private call(at: number): number {
    const { helpers, glkWrappers, functionOf } = this.tools;
    const index = this.nodes[at + Field.value];
    const values = this.operandsOfCall(at, 0);
    const wrapper = glkWrappers.at(index);
    if (!wrapper) return functionOf(index)(...values);
    const result = helpers.callGlk(wrapper.selector, ...values);
    return wrapper.constant ?? result;
  }

  private callValue(at: number): number {
    const { functionAt, image } = this.tools;
    if (this.nodes[at] === Kind.indirect) {
      const values = this.operandsOfCall(at, 1);
      return functionAt(values.shift() as number)(...values);
    }
    const values = this.operandsOfCall(at, 0);
    return functionAt(image.hooks.sendMessage)(values.length - 2, ...values);
  }

  /** `leading` operands come before the arguments. */
  private operandsOfCall(at: number, leading: number): number[] {
    const operands = this.children(at);
    const values = this.values(operands, firstEagerOperand(operands.length, leading, this.tools.image));
    this.site = this.nodes[at + Field.site];
    return values;
  }
}

// Interprets the primitives that read and write variables, array entries and properties.

import { Kind } from "./forms.js";
import { Operands } from "./operands.js";
import { Field } from "./outline.js";

const NO_OPERANDS: readonly number[] = [];

export abstract class Storage extends Operands {
  protected address(base: number, index: number, kind: Kind): number {
    const { wordSize } = this.tools.image;
    const sum = base + (kind === Kind.word ? index * wordSize : index);
    return wordSize === 4 ? sum | 0 : sum & 0xffff;
  }

  protected assign(variable: number, value: number): number {
    const index = this.nodes[variable + Field.value];
    if (this.nodes[variable] === Kind.local) this.slots[index] = value;
    else this.tools.globals[index] = value;
    return value;
  }

  protected store(place: number): number {
    const source = this.nodes[place + Field.end];
    if (this.nodes[place] <= Kind.authorGlobal) return this.assign(place, this.value(source));
    const values = this.values(this.operandsOf(place).concat(source));
    return this.write(place, values, values[values.length - 1]);
  }

  protected pull(place: number): number {
    const values = this.values(this.operandsOf(place));
    return this.write(place, values, this.tools.helpers.pull(this.base));
  }

  /** Gives the new value. */
  protected step(place: number, change: number): number {
    if (this.nodes[place] <= Kind.authorGlobal) return this.assign(place, this.wrap(this.value(place) + change));
    const values = this.values(this.operandsOf(place));
    const stepped = this.wrap(this.read(place, values) + change);
    this.write(place, values, stepped);
    return stepped;
  }

  /** For any primitive whose operands are a kind, an owner and a property. */
  protected askOfProperty(at: number): number {
    return this.read(at, this.values(this.operandsOf(at)));
  }

  /** A property is a node's last operand, and one that the linker resolved is a leaf. */
  private propertyOf(at: number): number {
    return this.nodes[at + Field.value];
  }

  private operandsOf(place: number): readonly number[] {
    const { nodes } = this;
    if (nodes[place] <= Kind.authorGlobal) return NO_OPERANDS;
    if (nodes[place] < Kind.propertyValue) return this.children(place);
    const kind = nodes[this.propertyOf(place)];
    const isResolved = kind === Kind.attribute || kind === Kind.property;
    return isResolved ? [nodes[place + Field.count + Field.end]] : this.children(place);
  }

  private read(at: number, values: readonly number[]): number {
    const { helpers } = this.tools;
    const kind = this.nodes[at];
    if (kind === Kind.word) return helpers.word(this.address(values[0], values[1], kind));
    if (kind === Kind.byte) return helpers.byte(this.address(values[0], values[1], kind));
    const property = this.propertyOf(at);
    const number = this.nodes[property + Field.value];
    switch (this.nodes[property]) {
      case Kind.attribute:
        if (kind === Kind.propertyValue) return helpers.getAttribute(values[0], number);
        return kind === Kind.provides && helpers.isInstance(values[0]) ? 1 : 0;
      case Kind.property:
        if (kind === Kind.propertyValue) return helpers.getProperty(values[0], number);
        if (kind === Kind.provides) return helpers.provides(values[0], number);
        return (kind === Kind.propertyAddress ? helpers.propertyAddress : helpers.propertyLength)(values[0], number);
      default:
        if (kind === Kind.propertyValue) return helpers.getAnyProperty(...values);
        if (kind === Kind.provides) return helpers.providesAny(...values);
        return (kind === Kind.propertyAddress ? helpers.anyPropertyAddress : helpers.anyPropertyLength)(...values);
    }
  }

  private write(place: number, values: readonly number[], value: number): number {
    const { helpers } = this.tools;
    const kind = this.nodes[place];
    if (kind <= Kind.authorGlobal) return this.assign(place, value);
    if (kind === Kind.word) return helpers.setWord(this.address(values[0], values[1], kind), value);
    if (kind === Kind.byte) return helpers.setByte(this.address(values[0], values[1], kind), value);
    const property = this.propertyOf(place);
    const number = this.nodes[property + Field.value];
    if (this.nodes[property] === Kind.attribute) return helpers.setAttribute(values[0], number, value);
    if (this.nodes[property] === Kind.property) return helpers.setProperty(values[0], number, value);
    return helpers.setAnyProperty(values[0], values[1], values[2], value);
  }
}

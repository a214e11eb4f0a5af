// The Z-machine's opcodes for objects (section 12). They read the tables as they stand, since a story may change them.
// What is no object has no relatives, attributes or properties, and nothing can be done to it.

import { ADDRESS_MASK, Header, type ObjectFormat, objectFormat, SizeBit } from "../../image/z-layout.js";
import {
  add,
  and,
  atMost,
  below,
  equal,
  less,
  multiply,
  not,
  notBelow,
  or,
  read,
  shiftLeft,
  shiftRight,
  subtract,
  unequal,
  xor,
} from "../../ir/expressions.js";
import type { Expression } from "../../ir/nodes.js";
import { type CodeBuilder, type Routine, routine } from "../routine.js";
import { write } from "./memory.js";

const LINKED_VERSION = 8;

function formatOf({ image }: CodeBuilder): ObjectFormat {
  return objectFormat(image.storyFile?.bytes[Header.version] ?? LINKED_VERSION);
}

/** Returns 0 from the routine for what is no object. Otherwise gives the address of a field of its entry. */
function fieldOf(ir: CodeBuilder, object: Expression, offset: number): Expression {
  const { end } = formatOf(ir).fields;
  ir.when(notBelow(subtract(object, 1), ir.image.layout.objectCount), () => ir.return(0));
  return add(multiply(object, end), ir.image.tables.objects - end + offset);
}

function relative(name: "parent" | "sibling" | "child"): Routine {
  return routine(`${name}Of`, ["object"], (ir, { object }) => {
    const { fields, isSmall } = formatOf(ir);
    const address = fieldOf(ir, object, fields[name]);
    ir.return(isSmall ? read(1, address) : ir.words.read(address));
  });
}

export const [parentOf, siblingOf, childOf] = [relative("parent"), relative("sibling"), relative("child")];

function attributeByte(ir: CodeBuilder, object: Expression, attribute: Expression): Expression {
  ir.when(notBelow(attribute, 8 * formatOf(ir).fields.parent), () => ir.return(0));
  return add(fieldOf(ir, object, 0), shiftRight(attribute, 3));
}

const attributeBit = (attribute: Expression): Expression => shiftRight(0x80, and(attribute, 7));

export const testAttribute = routine("testAttribute", ["object", "attribute"], (ir, { object, attribute }) => {
  ir.return(and(read(1, attributeByte(ir, object, attribute)), attributeBit(attribute)));
});

function changesAttribute(name: string, change: (byte: Expression, bit: Expression) => Expression): Routine {
  return routine(name, ["object", "attribute"], (ir, { object, attribute }) => {
    const address = ir.hold(attributeByte(ir, object, attribute));
    write(ir, 1, address, change(read(1, address), attributeBit(attribute)));
  });
}

export const giveAttribute = changesAttribute("giveAttribute", or);
export const clearAttribute = changesAttribute("clearAttribute", (byte, bit) => and(byte, xor(bit, -1)));

function firstProperty(ir: CodeBuilder, object: Expression): Expression {
  const table = ir.hold(read(2, fieldOf(ir, object, formatOf(ir).fields.properties)));
  return add(add(table, shiftLeft(read(1, table), 1)), 1);
}

/** Given the byte before a property's value. */
const lengthFrom = routine("lengthFrom", ["size"], (ir, { size }) => {
  if (formatOf(ir).isSmall) ir.return(add(shiftRight(size, 5), 1));
  ir.when(below(size, SizeBit.long), () => ir.return(add(shiftRight(size, 6), 1)));
  ir.return(add(and(subtract(size, 1), SizeBit.number), 1));
});

/** The address of a property's value, unsigned, or 0. Properties are stored from the highest number down. */
const findProperty = routine("findProperty", ["object", "property"], (ir, { object, property }) => {
  const { isSmall, lastProperty } = formatOf(ir);
  const at = ir.hold(firstProperty(ir, object));
  const left = ir.hold(lastProperty);
  ir.when(notBelow(subtract(property, 1), lastProperty), () => ir.return(0));
  ir.loop((end) => {
    const first = ir.hold(read(1, and(at, ADDRESS_MASK)));
    const number = and(first, lastProperty);
    ir.set(at, add(isSmall ? at : add(at, shiftRight(first, 7)), 1));
    ir.when(atMost(number, property), () =>
      ir.return(and(and(at, ADDRESS_MASK), subtract(0, equal(number, property)))),
    );
    ir.set(at, add(at, ir.run(lengthFrom, [isSmall ? first : read(1, and(subtract(at, 1), ADDRESS_MASK))])));
    // A table that is out of order could go on for ever.
    ir.set(left, subtract(left, 1));
    ir.branch(less(left, 0), end);
  });
});

export const propertyAddress = routine("findValue", ["object", "property"], (ir, { object, property }) => {
  ir.return(ir.words.wrap(ir.run(findProperty, [object, property])));
});

export const lengthAt = routine("lengthAt", ["address"], (ir, { address }) => {
  ir.when(address, () => ir.return(ir.run(lengthFrom, [read(1, and(subtract(address, 1), ADDRESS_MASK))])));
});

/** Like Frotz and Bocfel, these two take the first word of a longer property. */
export const getProperty = routine("getValue", ["object", "property"], (ir, { object, property }) => {
  fieldOf(ir, object, 0);
  const address = ir.run(findProperty, [object, property]);
  ir.when(not(address), () =>
    ir.return(ir.words.read(ir.words.entry(ir.image.tables.propertyDefaults - 2, property, 2))),
  );
  ir.when(equal(ir.run(lengthAt, [address]), 1), () => ir.return(read(1, address)));
  ir.return(ir.words.read(address));
});

export const putProperty = routine("putValue", ["object", "property", "value"], (ir, { object, property, value }) => {
  fieldOf(ir, object, 0);
  const address = ir.run(findProperty, [object, property]);
  ir.when(not(address), () => ir.return(ir.helper("lacksProperty", [object, property])));
  ir.when(
    unequal(ir.run(lengthAt, [address]), 1),
    () => write(ir, 2, address, value),
    () => write(ir, 1, address, value),
  );
});

export const nextProperty = routine("nextProperty", ["object", "property"], (ir, { object, property }) => {
  const numberAt = (address: Expression): Expression =>
    and(read(1, and(address, ADDRESS_MASK)), formatOf(ir).lastProperty);
  ir.when(not(property), () => ir.return(numberAt(firstProperty(ir, object))));
  const address = ir.run(findProperty, [object, property]);
  ir.when(address, () => ir.return(numberAt(add(address, ir.run(lengthAt, [address])))));
});

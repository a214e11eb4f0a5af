// The Z-machine's opcodes for objects (section 12). They read the tables as they stand, since a story may change them.
// What is no object has no relatives, attributes or properties, and nothing can be done to it.

import { ADDRESS_MASK, Header, type ObjectFormat, objectFormat, SizeBit } from "../../image/z-layout.js";
import {
  add,
  and,
  atMost,
  below,
  greater,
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
/** In bytes: 63 properties of the greatest length. */
const LONGEST_TABLE = 63 * 66;

function formatOf({ image }: CodeBuilder): ObjectFormat {
  return objectFormat(image.storyFile?.bytes[Header.version] ?? LINKED_VERSION);
}

/** Returns 0 from the routine for what is no object. Otherwise gives the address of a field of its entry. */
function fieldOf(ir: CodeBuilder, object: Expression, offset: number): Expression {
  const { end } = formatOf(ir).fields;
  ir.when(notBelow(subtract(object, 1), ir.image.layout.objectCount), () => ir.return(0));
  return and(add(multiply(object, end), ir.image.tables.objects - end + offset), ADDRESS_MASK);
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

const byteAt = (address: Expression): Expression => read(1, and(address, ADDRESS_MASK));

function firstProperty(ir: CodeBuilder, object: Expression): Expression {
  const table = ir.hold(read(2, fieldOf(ir, object, formatOf(ir).fields.properties)));
  return add(add(table, shiftLeft(byteAt(table), 1)), 1);
}

// These three give a property's length, less one, from the byte before its value.
const inSmallForm = (size: Expression): Expression => shiftRight(size, 5);
const inShortForm = (size: Expression): Expression => shiftRight(size, 6);
const inLongForm = (size: Expression): Expression => and(subtract(size, 1), SizeBit.number);

/** The address of a property's value, or 0. Properties are stored from the highest number down. */
export const propertyAddress = routine("findProperty", ["object", "property"], (ir, { object, property }) => {
  const { isSmall, lastProperty } = formatOf(ir);
  const at = ir.hold(firstProperty(ir, object));
  // A table that is out of order could otherwise go on for ever.
  const limit = ir.hold(add(at, LONGEST_TABLE));
  const first = ir.temporary();
  ir.loop((end) => {
    ir.set(first, byteAt(at));
    ir.branch(atMost(and(first, lastProperty), and(property, ADDRESS_MASK)), end);
    const skip = (length: Expression, header: number) => (): void => ir.set(at, add(add(at, length), header + 1));
    if (isSmall) skip(inSmallForm(first), 1)();
    else ir.when(below(first, SizeBit.long), skip(inShortForm(first), 1), skip(inLongForm(byteAt(add(at, 1))), 2));
    ir.when(greater(at, limit), () => ir.return(0));
  });
  ir.when(or(unequal(and(first, lastProperty), property), not(property)), () => ir.return(0));
  ir.return(ir.words.wrap(add(isSmall ? at : add(at, shiftRight(first, 7)), 1)));
});

export const lengthAt = routine("lengthAt", ["address"], (ir, { address }) => {
  ir.when(not(address), () => ir.return(0));
  const size = ir.hold(byteAt(subtract(address, 1)));
  if (formatOf(ir).isSmall) ir.return(add(inSmallForm(size), 1));
  ir.when(below(size, SizeBit.long), () => ir.return(add(inShortForm(size), 1)));
  ir.return(add(inLongForm(size), 1));
});

/** Gives the unsigned address, having returned 0 from the routine for what is no object. */
function findValue(ir: CodeBuilder, object: Expression, property: Expression): Expression {
  fieldOf(ir, object, 0);
  return ir.hold(and(ir.run(propertyAddress, [object, property]), ADDRESS_MASK));
}

function isOneByte(ir: CodeBuilder, address: Expression): Expression {
  return not((formatOf(ir).isSmall ? inSmallForm : inShortForm)(byteAt(subtract(address, 1))));
}

/** Like Frotz and Bocfel, these two take the first word of a longer property. */
export const getProperty = routine("getValue", ["object", "property"], (ir, { object, property }) => {
  const address = findValue(ir, object, property);
  ir.when(not(address), () =>
    ir.return(ir.words.read(ir.words.entry(ir.image.tables.propertyDefaults - 2, property, 2))),
  );
  ir.when(isOneByte(ir, address), () => ir.return(byteAt(address)));
  ir.return(ir.words.read(address));
});

export const putProperty = routine("putValue", ["object", "property", "value"], (ir, { object, property, value }) => {
  const address = findValue(ir, object, property);
  ir.when(not(address), () => ir.return(ir.helper("lacksProperty", [object, property])));
  ir.when(
    isOneByte(ir, address),
    () => write(ir, 1, address, value),
    () => write(ir, 2, address, value),
  );
});

export const nextProperty = routine("nextProperty", ["object", "property"], (ir, { object, property }) => {
  const numberAt = (address: Expression): Expression => and(byteAt(address), formatOf(ir).lastProperty);
  ir.when(not(property), () => ir.return(numberAt(firstProperty(ir, object))));
  const address = ir.run(propertyAddress, [object, property]);
  ir.when(address, () => ir.return(numberAt(add(address, ir.run(lengthAt, [address])))));
});

// The functions of Inform 6's veneer that a story may ask us to run for it (Glulx 3.1.3, section 2.17).

import { mirrored, registers } from "../../codegen/arena-layout.js";
import { type CodeBuilder, type Routine, routine } from "../../codegen/routine.js";
import { spend } from "../../codegen/routines/control.js";
import { BUILT_IN_MESSAGES, HEADER_SIZE, ObjectField, PropertyEntry, TypeByte } from "../../image/glulx-layout.js";
import { CLASS_LIST } from "../../image/image.js";
import {
  add,
  and,
  atLeast,
  below,
  constant,
  equal,
  load,
  not,
  notBelow,
  type Operand,
  or,
  read,
  shiftLeft,
  shiftRightUnsigned,
  subtract,
  unequal,
} from "../../ir/expressions.js";
import type { Access, Expression, Variable } from "../../ir/nodes.js";
import { Region } from "../../machine/target.js";
import { findProperty, hintedEntry } from "./property-search.js";

/**
 * A game's requests are kept among the machine's globals: its parameters in the order of their numbers, and then the
 * address that each function is to stand in for.
 */
export const PARAMETERS = [
  ...["classes", "firstIndividual", "classClass", "objectClass", "routineClass", "stringClass"],
  ...["self", "attributeBytes", "defaults"],
] as const;

export const COMPLAINTS = ['find the "." of (something)', "apply 'ofclass' with non-class", "read (something)"];
const Complaint = { noObject: 0, noClass: 1, noProperty: 2 } as const;
/** Where the first set of functions takes an object's property table to be, whatever its attributes. */
const OLD_TABLE_FIELD = 16;
const PRIVATE_FLAG_AT = 9;

export function globalAt(ir: CodeBuilder, index: number): Access {
  return load(4, ir.layout.globals + 4 * index);
}

const parameter = (ir: CodeBuilder, name: (typeof PARAMETERS)[number]): Access =>
  globalAt(ir, PARAMETERS.indexOf(name));

/** Which of Inform's own messages a property is, if it is below their number. */
const messageOf = (ir: CodeBuilder, property: Operand): Expression =>
  subtract(property, parameter(ir, "firstIndividual"));

function isInClass(ir: CodeBuilder, object: Expression): Expression {
  const parent = read(4, add(add(object, parameter(ir, "attributeBytes")), 1 + ObjectField.parent));
  return equal(parent, parameter(ir, "classClass"));
}

const metaclasses = (ir: CodeBuilder): Access[] => PARAMETERS.slice(2, 6).map((name) => parameter(ir, name));

function isClass(ir: CodeBuilder, object: Expression): Expression {
  return metaclasses(ir).reduce<Expression>((either, each) => or(either, equal(object, each)), isInClass(ir, object));
}

const isPrivate = (entry: Expression): Expression => and(read(1, add(entry, PRIVATE_FLAG_AT)), 1);

function complain(ir: CodeBuilder, complaint: number): void {
  ir.discard(ir.helper("complainOfAcceleration", [complaint]));
  ir.return(0);
}

function isObject(ir: CodeBuilder, value: Expression, otherwise: () => void): void {
  const { ramStart } = ir.image.layout;
  const [bad, good] = [ir.label(), ir.label()];
  ir.branch(notBelow(subtract(value, ramStart), registers.writableBytes), bad);
  ir.branch(equal(and(mirrored(1, value, ir.layout), 0xf0), TypeByte.object), good);
  ir.place(bad);
  otherwise();
  ir.place(good);
}

const region = routine("zRegion", ["value"], (ir, { value }) => {
  ir.when(notBelow(subtract(value, HEADER_SIZE), subtract(registers.bytesEnd, HEADER_SIZE)), () =>
    ir.return(Region.none),
  );
  const type = ir.hold(mirrored(1, value, ir.layout));
  ir.when(atLeast(type, TypeByte.stackFunction), () =>
    ir.return(add(atLeast(type, TypeByte.latin1String), Region.function)),
  );
  ir.return(and(equal(and(type, 0xf0), TypeByte.object), atLeast(value, ir.image.layout.ramStart)));
});

/** The six that read property tables. `tableField` is where an object keeps its own. */
function propertyFunctions(suffix: string, tableField: (ir: CodeBuilder) => Operand): Routine[] {
  const ofProperty = (
    name: string,
    build: (ir: CodeBuilder, object: Expression, property: Expression) => void,
  ): Routine =>
    routine(name + suffix, ["object", "property"], (ir, { object, property }) => build(ir, object, property));

  const tableEntry = ofProperty("tableEntry", (ir, object, property) => {
    isObject(ir, object, () => complain(ir, Complaint.noObject));
    const table = ir.hold(read(4, add(object, tableField(ir))));
    ir.when(table, () => ir.return(ir.run(findProperty, [add(table, 4), read(4, table), property])));
  });

  function returnUnlessPrivate(ir: CodeBuilder, entry: Expression, object: Expression): void {
    ir.when(not(isPrivate(entry)), () => ir.return(entry));
    ir.when(equal(read(4, parameter(ir, "self")), object), () => ir.return(entry));
  }

  /** A class's table holds what its members inherit, which the class itself does not have. */
  const ownEntry = ofProperty("ownEntry", (ir, object, property) => {
    const entry = ir.run(tableEntry, [object, property]);
    ir.when(not(entry), () => ir.return(0));
    ir.when(isInClass(ir, object), () =>
      ir.when(notBelow(messageOf(ir, property), BUILT_IN_MESSAGES.length), () => ir.return(0)),
    );
    returnUnlessPrivate(ir, entry, object);
  });

  /** Does in line the usual case of what `slowly` does: a public property of an object that is not a class. */
  function entryOf(ir: CodeBuilder, object: Expression, property: Expression, slowly: Routine): Variable {
    const [slow, end] = [ir.label(), ir.label()];
    ir.branch(notBelow(property, 0x10000), slow);
    isObject(ir, object, () => ir.jump(slow));
    const table = ir.hold(read(4, add(object, tableField(ir))));
    ir.branch(not(table), slow);
    const entry = hintedEntry(ir, add(table, 4), ir.hold(read(4, table)), property, slow);
    ir.branch(not(entry), end);
    ir.branch(not(or(isInClass(ir, object), isPrivate(entry))), end);
    ir.place(slow);
    ir.set(entry, ir.run(slowly, [object, property]));
    ir.place(end);
    return entry;
  }

  const ofAnyClass = ofProperty("ofAnyClass", (ir, object, kind) => {
    const [classClass, , routineClass, stringClass] = metaclasses(ir);
    isObject(ir, object, () => {
      const found = ir.run(region, [object]);
      ir.when(equal(found, Region.string), () => ir.return(equal(kind, stringClass)));
      ir.return(and(equal(found, Region.function), equal(kind, routineClass)));
    });
    ir.when(equal(kind, classClass), () => ir.return(isClass(ir, object)));
    ir.when(or(equal(kind, stringClass), equal(kind, routineClass)), () => ir.return(0));
    ir.when(not(isInClass(ir, kind)), () => complain(ir, Complaint.noClass));
    const entry = entryOf(ir, object, constant(CLASS_LIST), ownEntry);
    ir.when(not(entry), () => ir.return(0));
    const at = ir.hold(read(4, add(entry, PropertyEntry.address)));
    ir.when(not(at), () => ir.return(0));
    const left = ir.hold(read(2, add(entry, PropertyEntry.words)));
    ir.discard(ir.run(spend, [shiftRightUnsigned(left, 2)]));
    ir.loop((end) => {
      ir.branch(not(left), end);
      ir.when(equal(read(4, at), kind), () => ir.return(1));
      ir.set(at, add(at, 4));
      ir.set(left, subtract(left, 1));
    });
  });

  /** Every `objectloop (x ofclass Object)` asks this of each object, so that much is short enough to be inlined. */
  const ofClass = ofProperty("ofClass", (ir, object, kind) => {
    const other = ir.label();
    ir.branch(unequal(kind, parameter(ir, "objectClass")), other);
    isObject(ir, object, () => ir.jump(other));
    ir.return(not(isClass(ir, object)));
    ir.place(other);
    ir.return(ir.run(ofAnyClass, [object, kind]));
  });

  /** For `Class::property`, which has the property in its high half and the class's number in its low half. */
  const inheritedEntry = ofProperty("inheritedEntry", (ir, object, property) => {
    const kind = ir.hold(read(4, add(parameter(ir, "classes"), shiftLeft(and(property, 0xffff), 2))));
    ir.when(not(ir.run(ofClass, [object, kind])), () => ir.return(0));
    const entry = ir.run(tableEntry, [kind, shiftRightUnsigned(property, 16)]);
    ir.when(entry, () => returnUnlessPrivate(ir, entry, kind));
  });

  const anyEntry = ofProperty("anyEntry", (ir, object, property) => {
    ir.when(below(property, 0x10000), () => ir.return(ir.run(ownEntry, [object, property])));
    ir.return(ir.run(inheritedEntry, [object, property]));
  });

  /** Gives a field of the property's entry, or 0 if it has none. */
  function fieldOf(
    ir: CodeBuilder,
    object: Expression,
    property: Expression,
    field: (entry: Expression) => Expression,
  ): Expression {
    const found = entryOf(ir, object, property, anyEntry);
    ir.when(found, () => ir.set(found, field(found)));
    return found;
  }

  const addressOf = (ir: CodeBuilder, object: Expression, property: Expression): Expression =>
    fieldOf(ir, object, property, (entry) => read(4, add(entry, PropertyEntry.address)));

  const address = ofProperty("addressOfProperty", (ir, object, property) => ir.return(addressOf(ir, object, property)));

  const length = ofProperty("lengthOfProperty", (ir, object, property) =>
    ir.return(fieldOf(ir, object, property, (entry) => shiftLeft(read(2, add(entry, PropertyEntry.words)), 2))),
  );

  const value = ofProperty("valueOfProperty", (ir, object, property) => {
    const found = addressOf(ir, object, property);
    ir.when(found, () => ir.return(read(4, found)));
    ir.when(or(not(property), notBelow(property, parameter(ir, "firstIndividual"))), () =>
      complain(ir, Complaint.noProperty),
    );
    ir.return(read(4, add(parameter(ir, "defaults"), shiftLeft(property, 2))));
  });

  const provides = ofProperty("providesProperty", (ir, object, property) => {
    const message = messageOf(ir, property);
    isObject(ir, object, () => {
      const found = ir.run(region, [object]);
      ir.when(equal(found, Region.string), () =>
        ir.return(below(subtract(message, BUILT_IN_MESSAGES.indexOf("print")), 2)),
      );
      ir.return(and(equal(found, Region.function), equal(message, BUILT_IN_MESSAGES.indexOf("call"))));
    });
    ir.when(below(message, BUILT_IN_MESSAGES.length), () => ir.when(isInClass(ir, object), () => ir.return(1)));
    ir.return(unequal(addressOf(ir, object, property), 0));
  });

  return [tableEntry, address, length, ofClass, value, provides];
}

/** Function N is at position N - 1. */
export const ACCELERATED: readonly Routine[] = [
  region,
  ...propertyFunctions("Old", () => OLD_TABLE_FIELD),
  ...propertyFunctions("", (ir) => add(and(parameter(ir, "attributeBytes"), ~3), 12)),
];

// Quick versions of the property helpers on Glulx, which keep their answers as objects.ts describes.

import { INDIVIDUAL_PROPERTIES } from "../../image/glulx-layout.js";
import { STORED_AS_ATTRIBUTE } from "../../image/image.js";
import {
  add,
  and,
  below,
  equal,
  greater,
  less,
  not,
  type Operand,
  read,
  shiftLeft,
  shiftRight,
  subtract,
} from "../../ir/expressions.js";
import type { Access, Expression, Variable } from "../../ir/nodes.js";
import { type CodeBuilder, type Routine, routine } from "../routine.js";
import { write } from "./memory.js";
import { answerAt, getAttribute, hasRow, isImageInstance, positionOf, remembered, setAttribute } from "./objects.js";

function hasCell(ir: CodeBuilder, position: Expression, property: Expression): Expression {
  return and(hasRow(ir, position), below(property, ir.image.layout.propertyCount));
}

function addressCell(ir: CodeBuilder, position: Expression, property: Expression): Access {
  return answerAt(ir, add(property, ir.image.layout.classCount), position);
}

/** `then` is given the kept answer. */
function whenCell(ir: CodeBuilder, object: Expression, property: Expression, then: (kept: Variable) => void): void {
  const position = positionOf(ir, object);
  ir.when(hasCell(ir, position, property), () => {
    ir.set(position, addressCell(ir, position, property));
    then(position);
  });
}

/** Where the property is, or -1 if the object has none, or 0 if there is no quick answer. */
const findProperty = routine("findProperty", ["object", "property"], (ir, { object, property }) => {
  const position = positionOf(ir, object);
  ir.when(hasCell(ir, position, property), () =>
    ir.return(
      remembered(ir, addressCell(ir, position, property), () => ir.helper("propertyAddress", [object, property])),
    ),
  );
});

const readProperty = routine("readProperty", ["object", "property"], (ir, { object, property }) => {
  const isLacking = less(ir.run(findProperty, [object, property]), 0);
  ir.when(and(isLacking, below(subtract(property, 1), INDIVIDUAL_PROPERTIES - 1)), () =>
    ir.return(read(4, add(shiftLeft(property, 2), ir.image.tables.propertyDefaults))),
  );
  ir.return(ir.helper("getProperty", [object, property]));
});

export const getProperty = routine("getProperty", ["object", "property"], (ir, { object, property }) => {
  whenCell(ir, object, property, (address) => ir.when(greater(address, 0), () => ir.return(read(4, address))));
  ir.return(ir.run(readProperty, [object, property]));
});

export const setProperty = routine(
  "setProperty",
  ["object", "property", "value"],
  (ir, { object, property, value }) => {
    whenCell(ir, object, property, (address) =>
      ir.when(greater(address, 0), () => {
        write(ir, 4, address, value);
        ir.return(0);
      }),
    );
    ir.discard(ir.run(findProperty, [object, property]));
    ir.return(ir.helper("setProperty", [object, property, value]));
  },
);

export const provides = routine("provides", ["object", "property"], (ir, { object, property }) => {
  whenCell(ir, object, property, (kept) => ir.when(kept, () => ir.return(greater(kept, 0))));
  ir.when(object, () => {
    ir.discard(ir.run(findProperty, [object, property]));
    ir.return(ir.helper("provides", [object, property]));
  });
});

export const propertyAddress = routine("propertyAddress", ["object", "property"], (ir, { object, property }) => {
  const address = ir.run(findProperty, [object, property]);
  ir.when(greater(address, 0), () => ir.return(address));
  ir.when(not(address), () => ir.return(ir.helper("propertyAddress", [object, property])));
});

export const propertyLength = routine("propertyLength", ["object", "property"], (ir, { object, property }) => {
  const { classCount, propertyCount } = ir.image.layout;
  const ask = (): Expression => ir.helper("propertyLength", [object, property]);
  const address = ir.run(findProperty, [object, property]);
  ir.when(not(address), () => ir.return(ask()));
  ir.when(greater(address, 0), () => {
    const length = remembered(ir, answerAt(ir, add(property, classCount + propertyCount), positionOf(ir, object)), ask);
    ir.when(greater(length, 0), () => ir.return(length));
  });
});

export const messageAddress = routine("messageAddress", ["object", "property"], (ir, { object, property }) => {
  const address = ir.run(findProperty, [object, property]);
  ir.when(greater(address, 0), () => ir.return(address));
  ir.return(ir.helper("messageAddress", [object, property]));
});

export const messageLength = routine("messageLength", ["object", "property"], (ir, { object, property }) => {
  const words = ir.hold(shiftRight(ir.run(propertyLength, [object, property]), 2));
  ir.return(add(words, not(words)));
});

interface Found {
  readonly object: Variable;
  readonly property: Variable;
  readonly value: Variable;
}

/** For a property that is given as its array. A routine that has no use for `value` is not passed one. */
function ofAnyProperty(
  name: string,
  ofAttribute: (ir: CodeBuilder, found: Found) => Operand,
  ofPresent: (ir: CodeBuilder, address: Variable, found: Found) => Operand,
  ofLacking = 0,
): Routine {
  return routine(name, ["kind", "object", "array", "value"], (ir, { kind, object, array, value }) => {
    const position = positionOf(ir, object);
    ir.when(and(equal(kind, ir.image.layout.objectKind), isImageInstance(ir, position)), () => {
      const found = { object, property: ir.hold(read(4, add(array, 4))), value };
      ir.when(equal(read(4, array), STORED_AS_ATTRIBUTE), () => ir.return(ofAttribute(ir, found)));
      ir.when(below(found.property, ir.image.layout.propertyCount), () => {
        const address = ir.hold(addressCell(ir, position, found.property));
        ir.when(not(address), () => ir.set(address, ir.run(findProperty, [object, found.property])));
        ir.when(greater(address, 0), () => ir.return(ofPresent(ir, address, found)));
        ir.return(ofLacking);
      });
    });
    ir.return(ir.helper(name, [kind, object, array, value]));
  });
}

export const getAnyProperty = ofAnyProperty(
  "getAnyProperty",
  (ir, { object, property }) => ir.run(getAttribute, [object, property]),
  (_, address) => read(4, address),
);

export const setAnyProperty = ofAnyProperty(
  "setAnyProperty",
  (ir, { object, property, value }) => ir.run(setAttribute, [object, property, value]),
  (ir, address, { value }) => {
    write(ir, 4, address, value);
    return 1;
  },
  1,
);

export const providesAny = ofAnyProperty(
  "providesAny",
  () => 1,
  () => 1,
);

export const anyPropertyAddress = ofAnyProperty(
  "anyPropertyAddress",
  () => 0,
  (_, address) => address,
);

export const anyPropertyLength = ofAnyProperty(
  "anyPropertyLength",
  () => 0,
  (ir, _, { object, property }) => ir.run(propertyLength, [object, property]),
);

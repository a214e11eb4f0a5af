// The object primitives over a target's objects. A debug build has Inform 6's strict checks, as in the Inform apps.

import type { MachineCore } from "./core.js";
import type { ProgrammingErrors } from "./programming-errors.js";
import { type ObjectModel, Region } from "./target.js";

export interface ObjectTree
  extends Pick<ObjectModel, "parent" | "child" | "sibling" | "move" | "getAttribute" | "setAttribute"> {
  isIn(object: number, holder: number): boolean;
  children(object: number): number;
  remove(object: number): void;
  /** The step of a loop over the contents of `holder`, which is 0 if that is not known. */
  nextChild(object: number, holder: number): number;
}

export function objectTree(machine: MachineCore, objects: ObjectModel, errors: ProgrammingErrors): ObjectTree {
  const { parent, child, sibling, move, getAttribute, setAttribute } = objects;
  const unchecked: ObjectTree = {
    ...{ parent, child, sibling, move, getAttribute, setAttribute },
    isIn: (object, holder) => parent(object) === holder,
    children(object: number): number {
      let count = 0;
      for (let item = child(object); item !== 0; item = sibling(item), count++) machine.charge(1);
      return count;
    },
    remove: (object) => move(object, 0),
    nextChild: sibling,
  };
  return machine.image.debug ? checked(machine, unchecked, objects, errors) : unchecked;
}

function checked(machine: MachineCore, tree: ObjectTree, objects: ObjectModel, errors: ProgrammingErrors): ObjectTree {
  const { isInstance, region, parent, sibling, getAttribute } = objects;

  function refuse(...parts: (string | number)[]): 0 {
    errors.triedTo(...parts);
    return 0;
  }

  /** Inform 6 lets the four metaclasses through, and no other class. */
  function inTree(value: number): boolean {
    return isInstance(value) || (region(value) === Region.object && parent(value) === 0);
  }

  function finds(what: "parent" | "child" | "sibling" | "children"): (object: number) => number {
    const find = tree[what];
    return (object) => (inTree(object) ? find(object) : refuse(`find the "${what}" of `, object));
  }

  function move(object: number, holder: number): void {
    const attempt = ['"move" ', object, " to ", holder];
    if (!isInstance(object) || !isInstance(holder)) return void refuse(...attempt);
    const loop: (string | number)[] = [", which would make a loop: ", object];
    for (let above = holder; above !== 0; above = parent(above)) {
      machine.charge(100);
      loop.push(" in ", above);
      if (above === object) return void refuse(...attempt, ...loop);
    }
    tree.move(object, holder);
  }

  return {
    ...{ parent: finds("parent"), child: finds("child"), sibling: finds("sibling"), children: finds("children"), move },
    remove: (object) => (isInstance(object) ? tree.remove(object) : refuse('"remove" ', object)),
    isIn(object: number, holder: number): boolean {
      return region(object) === Region.object
        ? parent(object) === holder
        : refuse('test "in" or "notin" of ', object) > 0;
    },
    getAttribute(object: number, attribute: number): number {
      if (isInstance(object) || region(object) === Region.object) return getAttribute(object, attribute);
      return refuse('test "has" or "hasnt" of ', object);
    },
    setAttribute(object: number, attribute: number, value: number): number {
      return isInstance(object)
        ? tree.setAttribute(object, attribute, value)
        : refuse('"give" an attribute to ', object);
    },
    nextChild(object: number, holder: number): number {
      if (!inTree(object)) return refuse('use "}" at end of "objectloop" of ', object);
      if (holder === 0 || parent(object) === holder) return sibling(object);
      errors.report("objectloop broken because the object ", object, " was moved while the loop passed through it");
      return 0;
    },
  };
}

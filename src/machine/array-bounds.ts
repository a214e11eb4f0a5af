// Inform 6's report of an array index that is out of bounds. link/array-bounds.ts works out the operands.

import type { MachineCore } from "./core.js";
import { textOf } from "./output.js";
import type { ProgrammingErrors } from "./programming-errors.js";

const OF_BYTES = 1;
const ACCESSES = ["read from -->", "read from ->", "write to -->", "write to ->"];
const FORMS = ["", "", " table", " buffer"];

export function arrayBounds(machine: MachineCore, errors: ProgrammingErrors): object {
  function report(index: number, access: number, form: number, last: number, name: number): void {
    const mismatch = (access ^ form) & OF_BYTES ? (form & OF_BYTES ? " (->)" : " (-->)") : "";
    const first = [0, 0, 1, machine.image.wordSize][form & 3];
    const array = `the${FORMS[form & 3]}${mismatch} array "${textOf(machine, name) ?? ""}"`;
    errors.triedTo(`${ACCESSES[access & 3]}${index} in ${array}, which has entries ${first} up to ${last}`);
  }

  return {
    badIndex(index: number, harmless: number, access: number, form: number, last: number, name: number): number {
      report(index, access, form, last, name);
      return harmless;
    },
  };
}

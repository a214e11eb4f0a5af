// Inform 6's reports, in a debug build, of a bad index, address or divisor. link/array-bounds.ts works out the operands
// for an index.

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

  /** An address below 0 escapes Inform 6's check, and is fatal. */
  function badStore(
    operator: string,
    store: (address: number, value: number) => number,
  ): (address: number, value: number) => void {
    return (address, value) =>
      address < 0 ? store(address, value) : errors.triedTo(`write outside memory using ${operator}`);
  }

  return {
    setByteStrictly: badStore("->", machine.access.setByte),
    setLongStrictly: badStore("-->", machine.access.setLong),
    zeroDivisor(): number {
      errors.triedTo("divide by zero");
      return 1;
    },
    badIndex(index: number, harmless: number, access: number, form: number, last: number, name: number): number {
      report(index, access, form, last, name);
      return harmless;
    },
  };
}

// Opens and reseals our own files, so that a test can change a field and still pass the checksum.

import { Unpackr } from "msgpackr/unpack";
import { type FormatName, HEADER_BYTES, seal } from "../../src/image/container.js";

type Data = Record<string, unknown>;

export function fieldsOf(file: Uint8Array): Data {
  return new Unpackr({ useRecords: false }).unpack(file.slice(HEADER_BYTES));
}

/** `changes` is keyed by paths such as "layout.memorySize". A function is given the old value. */
export function forge(format: FormatName, file: Uint8Array, changes: Readonly<Data>): Uint8Array {
  const fields = fieldsOf(file);
  for (const [path, change] of Object.entries(changes)) {
    const steps = path.split(".");
    const name = steps.pop() as string;
    const group = steps.reduce((outer, step) => outer[step] as Data, fields);
    if (!(name in group)) throw new Error(`there is no field ${path}`);
    group[name] = typeof change === "function" ? change(group[name]) : change;
  }
  return seal(format, fields);
}

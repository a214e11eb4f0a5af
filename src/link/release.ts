// The release number and serial code that go in a story's header.

import { resolve } from "./metadata.js";
import type { Plan } from "./plan.js";

export function releaseOf({ inventory, values }: Plan): { readonly release: number; readonly serial: string } {
  const symbol = inventory.named("Serial");
  const serial = symbol && resolve({ kind: "symbol", symbol });
  return {
    release: values.named("Release") ?? 1,
    serial: (serial?.kind === "text" ? serial.text : "").padEnd(6, "0").slice(0, 6),
  };
}

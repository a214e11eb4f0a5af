// Pictures and sounds as words, for a display that asks for "alttext".

import type { Resources } from "./file-store.js";
import type { BufferContent } from "./protocol.js";

/** What Inform's kits print instead of calling Glk, once they have been told that it has no graphics or sound. */
const STAND_IN = /\[(Picture|Sound effect) number (\d{1,9}) here\.\]/g;

/** A description can be far longer than its stand-in, and this is past the limit on a turn's output. */
const MAX_REPLACED = 100;

export function altText(kind: string, description: string): string {
  return `[${kind}: ${description.replace(/\s+/g, " ")}]`;
}

/** Puts the author's descriptions, where there are any, in place of Inform's stand-ins. */
export function describeStandIns({ cleared = [], text = [] }: BufferContent, resources: Resources): void {
  let left = MAX_REPLACED;
  const replace = (standIn: string, kind: string, digits: string): string => {
    const resource = kind === "Picture" ? resources.picture?.(Number(digits)) : resources.sound?.(Number(digits));
    return resource?.description && left-- > 0 ? altText(kind, resource.description) : standIn;
  };
  for (const { content = [] } of [...cleared, ...text]) {
    for (const run of content) run.text = run.text.replace(STAND_IN, replace);
  }
}

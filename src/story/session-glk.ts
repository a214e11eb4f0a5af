// The small adapters between a machine and Glk.

import type { Glk, GlkMemory } from "../glk/glk.js";
import { readString } from "../machine/glulx/printing.js";
import type { Machine } from "../machine/machine.js";

/** A 16-bit story never calls Glk itself, and its words are too small for it, so the machine lends a few of its own. */
function lentMemory(machine: Machine, view: DataView): GlkMemory {
  return {
    readByte: (address) => view.getUint8(address),
    readWord: (address) => view.getInt32(address),
    writeByte: (address, value) => view.setUint8(address, value),
    writeWord: (address, value) => view.setInt32(address, value),
    push: machine.stack.push,
    readString(address: number): number[] {
      const codes: number[] = [];
      for (let at = address; view.getInt32(at) !== 0; at += 4) codes.push(view.getInt32(at));
      return codes;
    },
  };
}

export function glkMemory(machine: Machine): GlkMemory {
  const lent = machine.runtime.target.glkMemory;
  if (lent) return lentMemory(machine, lent);
  const { byte, word, setByte, setWord } = machine.access;
  return {
    readByte: byte,
    readWord: word,
    writeByte: setByte,
    writeWord: setWord,
    push: machine.stack.push,
    pop: () => machine.stack.pull(0),
    readString: (address) => readString(machine, address),
  };
}

/** Gives a function that says what some work prints. It starts the Glk, with one window, when it is first used. */
export function captureOutput(glk: Glk): (work: () => void) => string {
  return (work) => {
    if (glk.waiting) {
      glk.accept({ type: "init", metrics: { width: 80, height: 24 } });
      glk.openMainWindow();
    }
    work();
    const text = glk.pendingText();
    if (text !== "") glk.update();
    return text;
  };
}

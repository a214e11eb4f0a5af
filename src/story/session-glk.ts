// The small adapters between a machine and Glk.

import type { Glk, GlkMemory } from "../glk/glk.js";
import { readString } from "../machine/glulx/printing.js";
import type { Machine } from "../machine/machine.js";

export function glkMemory(machine: Machine): GlkMemory {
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

/** Starts a new Glk with one window, and gives a function that says what some work prints there. */
export function captureOutput(glk: Glk): (work: () => void) => string {
  glk.accept({ type: "init", metrics: { width: 80, height: 24 } });
  glk.openMainWindow();
  return (work) => {
    const before = glk.pendingText().length;
    work();
    return glk.pendingText().slice(before);
  };
}

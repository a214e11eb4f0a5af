// How a host reads and changes a game between turns.

import { UsageError } from "../base/errors.js";
import { toWord, type WordSize } from "../image/image.js";
import type { Machine } from "./machine.js";
import { textOf } from "./output.js";

export interface MachineAccess {
  readonly wordSize: WordSize;
  getGlobal(index: number): number;
  setGlobal(index: number, value: number): void;
  parent(object: number): number;
  child(object: number): number;
  sibling(object: number): number;
  move(object: number, holder: number): void;
  remove(object: number): void;
  /** The operands of the next three are those of Inter's property primitives. */
  provides(kind: number, owner: number, property: number): boolean;
  getProperty(kind: number, owner: number, property: number): number;
  setProperty(kind: number, owner: number, property: number, value: number): void;
  /** Calls a function, and drops what it prints. */
  call(target: number, ...values: number[]): number;
  /** Calls a function, and gives what it prints. */
  capture(target: number, ...values: number[]): string;
  stringAt(value: number): string | undefined;
}

/** `captureOutput` runs some work with the story's output diverted. */
export function machineAccess(machine: Machine, captureOutput: (work: () => void) => string): MachineAccess {
  const { image } = machine;
  const { objects } = machine.runtime.target;
  const { properties } = machine.runtime;
  const { wordSize } = image;
  const word = (value: number): number => toWord(value, wordSize);
  const call = (target: number, ...values: number[]): number => machine.call(target, ...values.map(word));

  function variable(index: number): number {
    if (index >= 0 && index < image.globals.length) return index;
    throw new UsageError("UNKNOWN_NAME", `the story has no variable number ${index}`);
  }

  return {
    wordSize,
    getGlobal: (index) => machine.globals[variable(index)],
    setGlobal(index: number, value: number): void {
      machine.globals[variable(index)] = word(value);
    },
    parent: objects.parent,
    child: objects.child,
    sibling: objects.sibling,
    move: objects.move,
    remove: (object) => objects.move(object, 0),
    provides: (kind, owner, property) => properties.providesAny(kind, owner, property) !== 0,
    getProperty: properties.getAnyProperty,
    setProperty: (kind, owner, property, value) => void properties.setAnyProperty(kind, owner, property, word(value)),
    call(target: number, ...values: number[]): number {
      let result = 0;
      captureOutput(() => {
        result = call(target, ...values);
      });
      return result;
    },
    capture: (target, ...values) => captureOutput(() => call(target, ...values)),
    stringAt: (value) => textOf(machine, value),
  };
}

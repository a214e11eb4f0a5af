// A Z-code game's saves, in Quetzal.

import { damaged } from "../../image/bytes.js";
import { Header, SERIAL_LENGTH } from "../../image/z-layout.js";
import type { MachineCore } from "../../machine/core.js";
import type { SavedState } from "../../machine/state.js";
import { compressMemory, expandMemory, otherStory, readQuetzal, writeQuetzal } from "../quetzal.js";
import { NO_STORE, STACK } from "./decode.js";
import { type Frames, Stop, type ZCall } from "./frames.js";
import type { ZSource } from "./source.js";
import { addressAt, addressBytes, MOST_ON_STACK, readStacks, writeStacks } from "./stacks.js";

/** How far the result of @save, or its branch, is from its first byte: up to version 4, and later. */
const SAVE_LENGTHS = [1, 3];

function identityOf(file: Uint8Array): number[] {
  const bytesAt = (address: number, length: number): number[] => [...file.subarray(address, address + length)];
  return [...bytesAt(Header.release, 2), ...bytesAt(Header.serial, SERIAL_LENGTH), ...bytesAt(Header.checksum, 2)];
}

/** Undefined if the format cannot hold the game. */
export function writeSave(
  { memory }: MachineCore,
  source: ZSource,
  frames: Frames,
  state: SavedState,
): Uint8Array | undefined {
  const { file } = source;
  const calls = frames.toCalls(state);
  if (calls.some(({ stack }) => stack.length > MOST_ON_STACK)) return undefined;
  const dynamic = memory.bytesOf(state.memory).subarray(0, source.dynamicEnd);
  const { address } = calls[calls.length - 1];
  const { tail } = source.decode(
    source.codeAt(address, () => dynamic),
    address,
  );
  // Quetzal has each call's return address with the routine that it called.
  const stored = calls.map((call, i) => ({
    ...call,
    returnAddress: calls[i - 1]?.address ?? 0,
    store: calls[i - 1]?.store ?? STACK,
  }));
  return writeQuetzal([
    ["IFhd", Uint8Array.from([...identityOf(file), ...addressBytes(tail)])],
    ["CMem", compressMemory(dynamic, file)],
    ["Stks", writeStacks(stored)],
  ]);
}

function dynamicMemory(chunks: ReadonlyMap<string, Uint8Array>, { file, dynamicEnd }: ZSource): Uint8Array {
  const [compressed, plain] = [chunks.get("CMem"), chunks.get("UMem")];
  if (compressed) return expandMemory(compressed, file, dynamicEnd);
  if (plain?.length === dynamicEnd) return plain;
  throw damaged(plain ? "its memory is not of the story's size" : "it has no memory");
}

export function readSave(machine: MachineCore, source: ZSource, frames: Frames, bytes: Uint8Array): SavedState {
  const chunks = readQuetzal(bytes);
  const [header, stacks] = [chunks.get("IFhd"), chunks.get("Stks")];
  const identity = identityOf(source.file);
  if (!header || !stacks) throw damaged(`it has no ${header ? "stack" : "header"}`);
  if (identity.some((byte, i) => byte !== header[i])) throw otherStory();
  const dynamic = dynamicMemory(chunks, source);

  const tail = addressAt(header, identity.length);
  const save = SAVE_LENGTHS.map((length) =>
    source.decode(
      source.codeAt(tail - length, () => dynamic),
      tail - length,
    ),
  ).find((step) => step.opcode.name === "@save" && step.tail === tail);
  if (!save) throw damaged("it was not made by one of the story's @save instructions");
  const calls = readStacks(stacks).map((call, i, all): ZCall => {
    const callee = all[i + 1];
    const place = callee
      ? { stop: Stop.afterCall, address: callee.returnAddress, store: callee.store }
      : { stop: Stop.waitingAgain, address: save.address, store: NO_STORE };
    return { ...call, ...place, operands: [] };
  });
  const whole = machine.memory.initialBytes.slice();
  whole.set(dynamic);
  return { ...machine.beginning(), memory: machine.memory.stateOf(whole), ...frames.fromCalls(calls, () => dynamic) };
}

// The calls of a Z-code game in a snapshot. They are in the file's own terms, so the lifter can change freely.

import { ByteReader, ByteWriter, damaged } from "../../image/bytes.js";
import { toWord } from "../../image/image.js";
import { NO_STORE } from "./decode.js";
import { Stop, type ZCall } from "./frames.js";
import { MOST_ARGUMENTS, MOST_LOCALS } from "./routine.js";

const LAST_VARIABLE = 0xff;

export function encodeCalls(calls: readonly ZCall[]): Uint8Array {
  const writer = new ByteWriter();
  for (const { stop, address, store, argumentCount, locals, stack, operands } of calls) {
    for (const number of [stop, address, store + 1, argumentCount]) writer.unsigned(number);
    for (const values of [locals, stack, operands]) {
      writer.unsigned(values.length);
      for (const value of values) writer.signed(value);
    }
  }
  return writer.finish();
}

export function decodeCalls(bytes: Uint8Array): ZCall[] {
  const reader = new ByteReader(bytes);

  function upTo(most: number): number {
    const number = reader.unsigned();
    if (number > most) throw damaged("one of its calls makes no sense");
    return number;
  }

  const values = (most: number): number[] => Array.from({ length: upTo(most) }, () => toWord(reader.signed(), 2));
  const calls: ZCall[] = [];
  while (reader.remaining > 0) {
    const [stop, address] = [upTo(Stop.notBegun), reader.unsigned()];
    const store = upTo(stop === Stop.afterCall ? LAST_VARIABLE + 1 : NO_STORE + 1) - 1;
    const [argumentCount, locals, stack] = [upTo(MOST_ARGUMENTS), values(MOST_LOCALS), values(reader.remaining)];
    const operands = values(stop === Stop.afterCall ? 0 : MOST_ARGUMENTS);
    calls.push({ stop, address, store, argumentCount, locals, stack, operands });
  }
  return calls;
}

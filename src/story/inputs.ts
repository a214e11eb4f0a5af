// Turns the events of the GlkOte protocol into the inputs that a history keeps, and back.

import type { GlkOteEvent, InputRequest } from "../glk/protocol.js";
import type { PlayerInput } from "./history.js";
import type { Awaited } from "./showing.js";

function takers(type: string, { inputs }: Awaited): InputRequest[] {
  return inputs.filter((input) => (type === "hyperlink" || type === "mouse" ? input[type] : input.type === type));
}

/** `awaited` is what the story was waiting for before the event, which it has accepted. */
export function inputFor(event: GlkOteEvent, awaited: Awaited | undefined): PlayerInput {
  const { gen: _gen, ...input } = event;
  if (input.type === "specialresponse") {
    const { value } = input;
    return { type: "file", value: (typeof value === "object" ? value?.filename : value) || undefined };
  }
  if (input.type === "external") return { type: "external" };
  const isFirst = "window" in input && awaited && takers(input.type, awaited)[0]?.id === input.window;
  return (isFirst ? { ...input, window: undefined } : input) as PlayerInput;
}

/** The event that gives `input` now, or undefined if the story is not waiting for such a thing. */
export function eventFor(input: PlayerInput, awaited: Awaited): GlkOteEvent | undefined {
  const { type } = input;
  if (type === "file")
    return awaited.filePrompt && { type: "specialresponse", response: "fileref_prompt", value: input.value };
  if (awaited.filePrompt && type !== "init") return undefined;
  if (type === "timer" && !awaited.timer) return undefined;
  if (type !== "line" && type !== "char" && type !== "hyperlink" && type !== "mouse") return input as GlkOteEvent;
  const windows = takers(type, awaited);
  const window = windows.find(({ id }) => id === input.window) ?? windows[0];
  return window && ({ ...input, window: window.id } as GlkOteEvent);
}

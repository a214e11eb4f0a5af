// What the player has done that the story has yet to hear of. Nothing typed or pasted is lost while it is busy.

import type { GlkOteEvent, InputRequest, SpecialKey } from "../../src/glk/protocol.js";
import { keyForLine } from "../player/moves.js";
import type { ButtonCommand } from "./messages.js";

export type Input =
  | { readonly type: "typed"; readonly text: string; readonly terminator?: SpecialKey }
  | { readonly type: "key"; readonly key: string }
  | ButtonCommand
  | Extract<GlkOteEvent, { type: "hyperlink" | "mouse" | "sound" | "volume" }>;

export interface Requests {
  readonly inputs: readonly InputRequest[];
  readonly keyboard: InputRequest | undefined;
}

export class InputQueue {
  private readonly waiting: Input[] = [];

  /** `retype` is given characters that were pressed as keys, if the story turns out to want a line. */
  constructor(private readonly retype: (character: string) => void) {}

  add(input: Input): void {
    this.waiting.push(input);
  }

  clear(): void {
    this.waiting.length = 0;
  }

  /** The next input that the story can take. Typing waits while it wants none, and other stale input is dropped. */
  take(requests: Requests): GlkOteEvent | ButtonCommand | undefined {
    for (;;) {
      const index = this.waiting.findIndex(({ type }) => requests.keyboard || (type !== "typed" && type !== "key"));
      if (index < 0) return undefined;
      const [input] = this.waiting.splice(index, 1);
      if (input.type === "command") return input;
      const event = this.eventFor(input, requests);
      if (event) return event;
    }
  }

  private eventFor(input: Exclude<Input, ButtonCommand>, { inputs, keyboard }: Requests): GlkOteEvent | undefined {
    const { id: window = 0, type: wanted } = keyboard ?? {};
    if (input.type === "typed") {
      const { text, terminator } = input;
      return wanted === "line"
        ? { type: "line", window, value: text, terminator }
        : { type: "char", window, value: keyForLine(text) };
    }
    if (input.type === "key") {
      if (wanted === "char") return { type: "char", window, value: input.key };
      return [...input.key].length === 1 && input.key !== " " ? void this.retype(input.key) : undefined;
    }
    if (input.type === "sound" || input.type === "volume") return input;
    return inputs.some((request) => request.id === input.window && request[input.type]) ? input : undefined;
  }
}

// What the player has done that the story has yet to hear of. Nothing typed or pasted is lost while it is busy.

import type { GlkOteEvent, InputRequest } from "../../../src/glk/protocol.js";
import { testerComment } from "../../../src/transcript/tester-comment.js";
import { keyForLine } from "../../player/moves.js";
import type { ButtonCommand, Input } from "../messages.js";

interface Requests {
  readonly inputs: readonly InputRequest[];
  readonly keyboard: InputRequest | undefined;
}

export class InputQueue {
  private waiting: Input[] = [];

  /** `retype` is given characters that were pressed as keys, if the story turns out to want a line. */
  constructor(private readonly retype: (character: string) => void) {}

  add(input: Input): void {
    this.waiting.push(input);
  }

  keepOnlyCommands(): void {
    this.waiting = this.waiting.filter(({ type }) => type === "command");
  }

  /** Typing waits while the story wants none. */
  hasInputFor(requests: Requests): boolean {
    return this.indexFor(requests) >= 0;
  }

  /** The next input that the story can take. A link or a click that it no longer waits for is dropped. */
  take(requests: Requests): GlkOteEvent | ButtonCommand | undefined {
    for (let index = this.indexFor(requests); index >= 0; index = this.indexFor(requests)) {
      const [input] = this.waiting.splice(index, 1);
      const taken = this.resolve(input, requests);
      if (taken) return taken;
    }
    return undefined;
  }

  private indexFor({ keyboard }: Requests): number {
    return this.waiting.findIndex(({ type }) => keyboard || (type !== "typed" && type !== "key"));
  }

  private resolve(input: Input, { inputs, keyboard }: Requests): GlkOteEvent | ButtonCommand | undefined {
    const { id: window = 0, type: wanted } = keyboard ?? {};
    if (input.type === "typed") {
      const { text, terminator } = input;
      const comment = testerComment(text);
      if (comment) return { type: "command", line: `/comment ${comment}` };
      if (wanted === "line") return { type: "line", window, value: text, terminator };
      return { type: "char", window, value: keyForLine(text) };
    }
    if (input.type === "key") {
      if (wanted === "char") return { type: "char", window, value: input.key };
      return [...input.key].length === 1 && input.key !== " " ? void this.retype(input.key) : undefined;
    }
    if (input.type !== "hyperlink" && input.type !== "mouse") return input;
    return inputs.some((request) => request.id === input.window && request[input.type]) ? input : undefined;
  }
}

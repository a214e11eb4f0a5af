// Kits reach Glk through one small function for each call, which passes its arguments on by way of the stack. A call
// of one of those can go straight to Glk.

import type { CodeDecoder } from "../../image/code.js";
import { FunctionFlag, type Image } from "../../image/image.js";
import { glkMayWait } from "../../image/suspension.js";

export interface GlkWrapper {
  readonly selector: number;
  /** What it returns, if that is not Glk's result. */
  readonly constant: number | undefined;
}

export class GlkWrappers {
  private readonly known = new Map<number, GlkWrapper | undefined>();

  constructor(
    private readonly image: Image,
    private readonly decoder: CodeDecoder,
  ) {}

  at(index: number): GlkWrapper | undefined {
    const { stackArguments, suspends } = FunctionFlag;
    if ((this.image.functionFlags[index] & (stackArguments | suspends)) !== stackArguments) return undefined;
    if (!this.known.has(index)) this.known.set(index, this.recognise(index));
    return this.known.get(index);
  }

  /** The whole body must be `@glk selector count result; return result`, or the same with a constant returned. */
  private recognise(index: number): GlkWrapper | undefined {
    const { op, children: statements } = this.decoder.decode(index).body;
    const [call, exit] = statements;
    if (op !== "code" || call?.op !== "@glk" || call.children.length !== 3 || exit?.op !== "!return") return undefined;
    const [[selector, count, result], [returned]] = [call.children, exit.children];
    if (glkMayWait(call.children) || count.op !== "local" || count.value !== 0) return undefined;
    if (result.op !== "number" && result.op !== "local") return undefined;
    if (returned?.op === "number") return { selector: selector.value, constant: returned.value };
    const givesResult = returned?.op === "local" && result.op === "local" && returned.value === result.value;
    return givesResult ? { selector: selector.value, constant: undefined } : undefined;
  }
}

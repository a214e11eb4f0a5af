// A routine is a helper that is too busy to be a call out of WebAssembly. It is written in the IR, once for both back
// ends, and may be inlined. Most do the usual case, and leave the rest to the machine's helper of the same name.

import type { Image } from "../image/image.js";
import { Builder } from "../ir/builder.js";
import { type Operand, variable } from "../ir/expressions.js";
import type { Callee, Site, Variable } from "../ir/nodes.js";
import type { ArenaLayout } from "./arena-layout.js";
import { WORDS, type Words } from "./words.js";

export interface Routine {
  readonly name: string;
  readonly parameters: number;
  build(ir: CodeBuilder): void;
}

/** One that runs off its end gives 0. A routine may not call itself, even by way of others. */
export function routine<const Names extends readonly string[]>(
  name: string,
  names: Names,
  build: (ir: CodeBuilder, parameters: Readonly<Record<Names[number], Variable>>) => void,
): Routine {
  type Named = Parameters<typeof build>[1];
  const named = (): Named => Object.fromEntries(names.map((each, i) => [each, variable(i)])) as Named;
  return { name, parameters: names.length, build: (ir) => build(ir, named()) };
}

/** What all the code for one arena has in common. */
export class CodeContext {
  private readonly routines = new Map<Routine, Callee>();

  constructor(
    readonly image: Image,
    readonly layout: ArenaLayout,
  ) {}

  calleeOf(definition: Routine): Callee {
    let callee = this.routines.get(definition);
    if (!callee) {
      const ir = new CodeBuilder(this, definition.parameters);
      definition.build(ir);
      ir.return(0);
      callee = { kind: "routine", procedure: ir.procedure(definition.name, definition.parameters) };
      this.routines.set(definition, callee);
    }
    return callee;
  }
}

/** Builds IR for one image. */
export class CodeBuilder extends Builder {
  readonly image: Image;
  readonly layout: ArenaLayout;
  readonly words: Words;

  constructor(
    readonly context: CodeContext,
    named: number,
  ) {
    super(named);
    this.image = context.image;
    this.layout = context.layout;
    this.words = WORDS[context.image.wordSize];
  }

  run(definition: Routine, operands: readonly Operand[], site?: Site): Variable {
    return this.invoke(this.context.calleeOf(definition), operands, site);
  }
}

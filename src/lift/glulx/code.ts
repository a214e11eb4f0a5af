// A Glulx file as a source of functions for the machine.

import type { TraceEntry } from "../../base/errors.js";
import { TALLEST_SHALLOW } from "../../codegen/arena-layout.js";
import type { CodeSource } from "../../codegen/code-source.js";
import { FunctionBuilder, type Signature, type StoryFunction } from "../../codegen/function-builder.js";
import type { CodeContext } from "../../codegen/routine.js";
import { selectorMayWait } from "../../image/suspension.js";
import { constant, equal } from "../../ir/expressions.js";
import { ACCELERATED, globalAt, PARAMETERS } from "./acceleration.js";
import { Mode } from "./decode.js";
import { Heights } from "./heights.js";
import { Lifting, type Shortcut } from "./lifting.js";
import type { Piece, Pieces, StoryCode } from "./pieces.js";
import { buildPrinter, PRINTER_LOCALS } from "./printing.js";

/** The global that holds the address which an accelerated function stands in for. */
export const requestFor = (number: number): number => PARAMETERS.length + number - 1;

/** No accelerated function takes more. */
const ACCELERATED_ARGUMENTS = 2;

function localsOf(piece: Piece): number {
  if (piece.kind === "story") return piece.format.locals.length;
  return piece.kind === "printer" ? PRINTER_LOCALS : ACCELERATED_ARGUMENTS;
}

export class GlulxCode implements CodeSource {
  /** By address, the numbers as which any game has asked for a function to be accelerated. */
  private readonly requested = new Map<number, readonly number[]>();
  /** The addresses that calls may have been bound to. */
  private readonly bound = new Set<number>();
  private readonly heights: Heights;

  constructor(private readonly pieces: Pieces) {
    this.heights = new Heights(pieces, (address) => (this.isFixed(address) ? this.indexOf(address) : -1));
  }

  indexOf(address: number): number {
    const plain = this.pieces.functionAt(address);
    const numbers = this.requested.get(address);
    if (plain >= 0) this.bound.add(address);
    if (!numbers) return plain;
    return this.pieces.registry.fixed(`${address} as ${numbers}`, () => ({ kind: "accelerated", plain, numbers }));
  }

  isFixed(address: number): boolean {
    return this.pieces.isInRom(address);
  }

  signature(index: number): Signature {
    const piece = this.pieces.registry.at(index);
    const stackArguments = piece.kind === "story" && piece.stackArguments;
    const parameters = stackArguments ? 0 : localsOf(piece);
    return { parameters, stackArguments, isShallow: this.heights.of(index) < TALLEST_SHALLOW };
  }

  /**
   * Games share their code, so from now on the function asks at each call whether the game at hand wants this. True if
   * code that has been built may call it without asking, and must be dropped.
   */
  allowAcceleration(number: number, address: number): boolean {
    const numbers = this.requested.get(address) ?? [];
    const plain = this.isFixed(address) ? this.pieces.functionAt(address) : -1;
    if (numbers.includes(number) || plain < 0 || this.signature(plain).stackArguments) return false;
    this.requested.set(address, [...numbers, number]);
    const isStale = this.bound.has(address);
    if (isStale) this.bound.clear();
    return isStale;
  }

  build(index: number, context: CodeContext): StoryFunction {
    const piece = this.pieces.registry.at(index);
    if (piece.kind === "story") return this.lift(index, piece, context);
    const outline = {
      index,
      locals: localsOf(piece),
      usesStack: piece.kind === "printer",
      isSupport: true,
    };
    const ir = new FunctionBuilder(context, this, outline);
    if (piece.kind === "printer") buildPrinter(ir);
    else {
      const { address } = this.pieces.registry.at(piece.plain) as StoryCode;
      ir.begin();
      for (const number of piece.numbers) {
        const { parameters } = ACCELERATED[number - 1];
        ir.when(equal(globalAt(ir, requestFor(number)), address), () =>
          ir.return(ir.run(ACCELERATED[number - 1], ir.locals.slice(0, parameters))),
        );
      }
      ir.return(ir.helper("callUnaccelerated", [piece.plain, ...ir.locals]));
    }
    return ir.finish();
  }

  readonly describe = (index: number): TraceEntry => {
    const piece = this.pieces.registry.at(index);
    if (piece.kind === "accelerated") return this.describe(piece.plain);
    if (piece.kind === "printer") return { identifier: "printing" };
    return { identifier: `${piece.resumes ? "code" : "function"} at 0x${piece.address.toString(16)}` };
  };

  private lift(index: number, piece: StoryCode, context: CodeContext): StoryFunction {
    const walk = this.pieces.walk(piece);
    if (piece.isCounted) this.pieces.registry.chargeFor(walk.steps.length);
    else this.pieces.registry.count(walk.steps.length);
    piece.isCounted = true;
    piece.usesStack ||= !walk.heightsKnown;
    const outline = { index, locals: piece.format.locals.length, usesStack: piece.usesStack, isSupport: true };
    const ir = new FunctionBuilder(context, this, outline);
    new Lifting(ir, piece, this.callGlkDirectly).lift(walk);
    return ir.finish();
  }

  /** Inform reaches each Glk function through one of the form `@copy sp count; @glk selector count result; return`. */
  private readonly callGlkDirectly: Shortcut = (ir, address, operands) => {
    const { pieces } = this;
    const piece = this.isFixed(address) ? pieces.registry.at(pieces.functionAt(address)) : undefined;
    if (piece?.kind !== "story" || !piece.stackArguments || !piece.format.isPlain) return undefined;
    const copy = pieces.instructionAt(piece, piece.start);
    const call = pieces.instructionAt(piece, copy.end);
    const exit = pieces.instructionAt(piece, call.end);
    const names = [copy, call, exit].map(({ opcode }) => opcode?.name).join();
    const [selectorMode, selector, countMode, count, resultMode, result] = call.operands;
    if (names !== "@copy,@glk,@return" || `${copy.operands}` !== `${[Mode.stack, 0, countMode, count]}`)
      return undefined;
    if (selectorMode !== Mode.constant || selectorMayWait(selector) || countMode !== Mode.local) return undefined;
    const [returnedMode, returned] = exit.operands;
    const givesResult = returnedMode === Mode.local && resultMode === Mode.local && returned === result;
    if (resultMode === Mode.memory || !(givesResult || returnedMode === Mode.constant)) return undefined;
    const given = ir.helper("callGlk", [selector, ...operands]);
    return givesResult ? given : constant(returned);
  };
}

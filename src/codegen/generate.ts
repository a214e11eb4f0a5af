// One image function to the source of one JavaScript function. The source holds only numbers and our own names:
//
//   f12      function 12               l0, l1   its locals        t0, t1   temporaries
//   d        call depth left           p0, p1   pending operands  s        the call site in progress
//   b        its base on the stack     G        the globals       R        the machine's registers

import { damaged } from "../image/bytes.js";
import { CodeDecoder, type DecodedNode, type FunctionCode } from "../image/code.js";
import { FunctionFlag, functionIndex, type Image } from "../image/image.js";
import { Effects } from "./effects.js";
import { type CodeContext, Emitter, type Site } from "./emitter.js";
import type { Block } from "./flow.js";
import { primitives, support } from "./primitives/index.js";
import { dispatch, structure } from "./structure.js";

export interface GeneratedFunction {
  readonly source: string;
  /** The functions that it calls by name. */
  readonly callees: ReadonlySet<number>;
  readonly locals: number;
  readonly sites: ReadonlyMap<number, Site>;
  /** Whether it reports its own coverage, as a rule does once its conditions have held. */
  readonly marksCoverage: boolean;
}

/** A unit of work is about this much source text, so that a long loop body costs more than a short one. */
const SOURCE_PER_UNIT = 256;
const MOST_UNITS = 64;

function units(sourceLength: number): number {
  return Math.min(MOST_UNITS, 1 + Math.floor(sourceLength / SOURCE_PER_UNIT));
}

function chargeLoop(sourceLength: number): string {
  return `if((R[0]-=${units(sourceLength)})<0)guard(d);`;
}

function names(prefix: string, from: number, to: number): string[] {
  const list: string[] = [];
  for (let i = from; i < to; i++) list.push(prefix + i);
  return list;
}

function someNode(node: DecodedNode, matches: (node: DecodedNode) => boolean): DecodedNode | undefined {
  if (matches(node)) return node;
  for (const child of node.children) {
    const found = someNode(child, matches);
    if (found) return found;
  }
  return undefined;
}

function touchesStack({ op }: DecodedNode): boolean {
  return op === "!push" || op === "!pull" || op[0] === "@";
}

export class Generator {
  private readonly decoder: CodeDecoder;
  private readonly context: CodeContext;

  constructor(
    private readonly image: Image,
    private readonly coverage: boolean,
  ) {
    const rows = new Map(Object.entries({ ...primitives, ...support }));
    this.decoder = new CodeDecoder(image);
    this.context = { image, primitives: rows, effects: new Effects(image, rows) };
  }

  /** The form that is called: `(d, ...arguments) => result`. */
  callable(index: number): GeneratedFunction {
    const code = this.decoder.decode(index);
    const stackArguments = this.takesStackArguments(index);
    const { emitter, usesStack, marksCoverage } = this.emit(index, code, false);
    const body = structure(emitter.flow.reachable([emitter.flow.blocks[0]]), chargeLoop);
    const named = stackArguments ? 0 : code.parameters;
    const parameters = stackArguments ? ["...a"] : names("l", 0, named).map((name) => `${name}=0`);
    const variables = [...names("l", named, code.locals), ...this.scratchVariables(emitter)].map((name) => `${name}=0`);
    if (usesStack) variables.push("b=R[1]");
    let head = variables.length > 0 ? `let ${variables};` : "";
    // A short function that calls nothing cannot run for long, and its caller is charged.
    if (emitter.callees.size > 0 || emitter.sites.size > 0 || body.length > SOURCE_PER_UNIT) {
      head += `if(((R[0]-=${units(body.length >> 2)})|--d)<0)guard(d);`;
    }
    if (stackArguments) head += `${code.locals > 0 ? "l0=" : ""}pushArguments(a);`;
    const source = `function f${index}(${["d", ...parameters]}){${head}${this.recording(index, code, emitter, usesStack, body)}}`;
    return { source, callees: emitter.callees, locals: code.locals, sites: emitter.sites, marksCoverage };
  }

  /** The slower form that carries on from a call site: `(d, site, values, base, result) => result`. */
  resumable(index: number): GeneratedFunction {
    const code = this.decoder.decode(index);
    const { emitter, usesStack, marksCoverage } = this.emit(index, code, true);
    const entries = [...emitter.sites].map(([site, { resumesAt }]) => ({ site, block: resumesAt as Block }));
    const blocks = emitter.flow.reachable(entries.map(({ block }) => block));
    const findEntry = entries.map(({ site, block }) => `case ${site}:e=${block.index};break;`).join("");
    const variables = [
      ...names("l", 0, code.locals).map((name, i) => `${name}=v[${i}]`),
      ...names("p", 0, emitter.mostPending).map((name, i) => `${name}=v[${code.locals + i}]|0`),
      ...names("t", 0, emitter.mostTemporaries).map((name) => `${name}=0`),
    ];
    const body = this.recording(index, code, emitter, usesStack, dispatch(blocks, "e", chargeLoop));
    const source = `function f${index}(d,s,v,b,r){let ${["e=0", ...variables]};switch(s){${findEntry}}${body}}`;
    return { source, callees: emitter.callees, locals: code.locals, sites: emitter.sites, marksCoverage };
  }

  private takesStackArguments(index: number): boolean {
    return (this.image.functionFlags[index] & FunctionFlag.stackArguments) !== 0;
  }

  private emit(
    index: number,
    { body }: FunctionCode,
    resumable: boolean,
  ): { emitter: Emitter; usesStack: boolean; marksCoverage: boolean } {
    const usesStack = this.takesStackArguments(index) || someNode(body, touchesStack) !== undefined;
    const node = this.coverage ? someNode(body, (candidate) => this.startsRuleBody(candidate)) : undefined;
    const marker = node && { node, statement: `cover(${index})` };
    const emitter = new Emitter(this.context, { resumable, usesStack, marker });
    emitter.statement(body);
    emitter.return("1");
    for (const label of emitter.labels.values()) if (label.index < 0) throw damaged("a jump leads nowhere");
    return { emitter, usesStack, marksCoverage: marker !== undefined };
  }

  /** Inform puts `if (debug_rules) DB_Rule(rule, number, 0)` at the point where a rule is found to apply. */
  private startsRuleBody({ op, children }: DecodedNode): boolean {
    const call = op === "!if" ? children[1]?.children[0] : undefined;
    if (call?.op !== "call" || call.value !== functionIndex(this.image, this.image.hooks.traceRule)) return false;
    const blocked = call.children[2];
    return blocked === undefined || (blocked.op === "number" && blocked.value === 0);
  }

  private scratchVariables(emitter: Emitter): string[] {
    const site = emitter.sites.size > 0 ? ["s"] : [];
    return [...names("t", 0, emitter.mostTemporaries), ...names("p", 0, emitter.mostPending), ...site];
  }

  /** Adds the handler that records the frame as the call chain unwinds. */
  private recording(index: number, code: FunctionCode, emitter: Emitter, usesStack: boolean, body: string): string {
    if (emitter.sites.size === 0) return body;
    const values = [...names("l", 0, code.locals), ...names("p", 0, emitter.mostPending)];
    return `try{${body}}catch(x){throw keep(x,${index},s,[${values}],${usesStack ? "b" : 0})}`;
  }
}

// One image function to the source of one JavaScript function, from its parameters on. The source holds only numbers
// and our own names, in the subset of JavaScript that wasm/translator.ts can read:
//
//   F[12]    function 12               l0, l1   its locals        t0, t1   temporaries
//   G[7]     global 7                  p0, p1   pending operands  s        the call site in progress
//   R[0]     a register                d        call depth left   b        its base on the stack

import { damaged } from "../image/bytes.js";
import { CodeDecoder, type DecodedNode, type FunctionCode } from "../image/code.js";
import { FunctionFlag, functionIndex, type Image } from "../image/image.js";
import { Effects } from "./effects.js";
import { type CodeContext, type CodeOptions, Emitter, type EmitterOptions } from "./emitter.js";
import { GlkWrappers } from "./glk-wrappers.js";
import { USES_STACK } from "./operation.js";
import { primitiveRows } from "./primitives/index.js";
import { structure } from "./structure.js";

export interface GeneratedFunction {
  readonly source: string;
  readonly locals: number;
  /** For each call site, how many operands are waiting for its result. */
  readonly sites: ReadonlyMap<number, number>;
  /** Whether it reports its own coverage, as a rule does once its conditions have held. */
  readonly marksCoverage: boolean;
}

/** A unit of work is about this much source text, so that a long loop body costs more than a short one. */
const SOURCE_PER_UNIT = 256;
const MOST_UNITS = 64;

function spend(sourceLength: number): string {
  const units = Math.min(MOST_UNITS, 1 + Math.floor(sourceLength / SOURCE_PER_UNIT));
  return `if((R[0]-=${units})<0)guard();`;
}

/** Such as ",t0=0,t1=0". */
function list(prefix: string, from: number, to: number, suffix: string): string {
  let names = "";
  for (let i = from; i < to; i++) names += `,${prefix}${i}${suffix}`;
  return names;
}

function findNode(node: DecodedNode, matches: (node: DecodedNode) => boolean): DecodedNode | undefined {
  if (matches(node)) return node;
  for (const child of node.children) {
    const found = findNode(child, matches);
    if (found) return found;
  }
  return undefined;
}

export class Generator {
  private readonly decoder: CodeDecoder;
  private readonly context: CodeContext;

  constructor(
    private readonly image: Image,
    options: CodeOptions,
  ) {
    const rows = primitiveRows(image);
    this.decoder = new CodeDecoder(image);
    this.context = {
      ...options,
      image,
      rows,
      glkWrappers: new GlkWrappers(image, this.decoder),
      effects: new Effects(image, rows),
    };
  }

  /** The form that is called: `(...arguments) => result`, with `d` first if depth is counted. */
  callable(index: number): GeneratedFunction {
    const { countsDepth, countsWork } = this.context;
    const code = this.decoder.decode(index);
    const stackArguments = this.takesStackArguments(index);
    const emitter = this.emit(index, code);
    const body = this.structured(emitter);
    const named = stackArguments ? 0 : code.parameters;
    const parameters = `${countsDepth ? ",d" : ""}${stackArguments ? ",...a" : list("l", 0, named, "=0")}`;
    let variables = list("l", named, code.locals, "=0") + list("p", 0, emitter.mostPending, "=0");
    variables += list("t", 0, emitter.mostTemporaries, "=0") + (emitter.sites.size > 0 ? ",s=0" : "");
    if (emitter.options.usesStack) variables += ",b=R[1]";
    let head = variables === "" ? "" : `let ${variables.slice(1)};`;
    if (countsDepth && emitter.makesCalls) head += "if((d=d-1)<0)tooDeep();";
    // A short function that calls nothing cannot run for long, and its caller is charged.
    if (countsWork && (emitter.makesCalls || body.length > 2 * SOURCE_PER_UNIT)) head += spend(body.length >> 2);
    if (stackArguments) head += `${code.locals > 0 ? "l0=" : ""}pushArguments(a);`;
    return this.finish(index, code, emitter, `(${parameters.slice(1)}){${head}`, body);
  }

  /**
   * The form that carries on from one call site, label or loop: `(d, base, result, ...values) => result`.
   * After `mostPasses` of its labels and loops it calls `park(site, locals)` and returns, to be carried on from there.
   */
  resumable(index: number, site: number, mostPasses?: number): GeneratedFunction {
    const code = this.decoder.decode(index);
    const locals = list("l", 0, code.locals, "").slice(1);
    const parks = (at: number): string => `if(n++>${mostPasses})return park(${at},[${locals}])`;
    const emitter = this.emit(index, code, site, mostPasses === undefined ? undefined : parks);
    const values = list("l", 0, code.locals, "") + list("p", 0, emitter.mostPending, "=0");
    const head = `(d,b,r${values}){let s=0,n=0${list("t", 0, emitter.mostTemporaries, "=0")};`;
    return this.finish(index, code, emitter, head, this.structured(emitter));
  }

  private takesStackArguments(index: number): boolean {
    return (this.image.functionFlags[index] & FunctionFlag.stackArguments) !== 0;
  }

  private emit(
    index: number,
    { body }: FunctionCode,
    resumesAt?: number,
    atEntry?: EmitterOptions["atEntry"],
  ): Emitter {
    const usesStack = this.takesStackArguments(index) || (this.context.effects.of(body) & USES_STACK) !== 0;
    const node = this.context.coverage ? findNode(body, (candidate) => this.startsRuleBody(candidate)) : undefined;
    const marker = node && { node, statement: `cover(${index})` };
    const emitter = new Emitter(this.context, { resumesAt, atEntry, usesStack, marker });
    emitter.statement(body);
    emitter.return("1");
    emitter.labels.forEach((label) => {
      if (label.index < 0) throw damaged("a jump leads nowhere");
    });
    return emitter;
  }

  private structured({ flow }: Emitter): string {
    return structure(flow.reachable(), this.context.countsWork ? spend : () => "");
  }

  /** Inform puts `if (debug_rules) DB_Rule(rule, number, 0)` at the point where a rule is found to apply. */
  private startsRuleBody({ op, children }: DecodedNode): boolean {
    const call = op === "!if" ? children[1]?.children[0] : undefined;
    if (call?.op !== "call" || call.value !== functionIndex(this.image, this.image.hooks.traceRule)) return false;
    const blocked = call.children[2];
    return blocked === undefined || (blocked.op === "number" && blocked.value === 0);
  }

  /** Adds the handler that records the frame as the call chain unwinds. */
  private finish(index: number, code: FunctionCode, emitter: Emitter, head: string, body: string): GeneratedFunction {
    const { sites, options } = emitter;
    // Its callers would have no call site to be resumed at.
    if (sites.size > 0 && !(this.image.functionFlags[index] & FunctionFlag.suspends)) {
      throw damaged(`function ${index} can be suspended, but is marked as one that cannot`);
    }
    const values = (list("l", 0, code.locals, "") + list("p", 0, emitter.mostPending, "")).slice(1);
    const handler = `catch(x){throw keep(x,${index},s,[${values}],${options.usesStack ? "b" : 0})}`;
    const source = `${head}${sites.size > 0 ? `try{${body}}${handler}` : body}}`;
    // Reading a character joins the pieces, which the garbage collector would otherwise copy one by one.
    source.charCodeAt(0);
    return { source, locals: code.locals, sites, marksCoverage: options.marker !== undefined };
  }
}

// Assembles one WebAssembly module from some procedures. It imports the arena, the table and its helpers, and puts
// its functions in the table.

import type { Procedure } from "../../ir/nodes.js";
import { type ArenaLayout, DIRECT_ARGUMENTS } from "../arena-layout.js";
import { Encoder, I32, Op } from "./encoder.js";
import { FunctionWriter, type Linkage } from "./function.js";

export interface Member {
  /** The function that it is, unless it is a form that resumes one, which no code calls. */
  readonly index: number | undefined;
  readonly procedure: Procedure;
}

export interface HelperImport {
  readonly name: string;
  /** How many arguments its callers mean to pass. */
  readonly count: number;
}

export interface ModulePlan {
  readonly layout: ArenaLayout;
  readonly leastMemory: number;
  /** The members go in the table in order, from here. */
  readonly firstSlot: number;
  readonly members: readonly Member[];
  /** Gives the form of a member or routine that is to be compiled. */
  prepare(procedure: Procedure): Procedure;
}

const Section = { custom: 0, type: 1, import: 2, function: 3, element: 9, code: 10 } as const;
const External = { function: 0, table: 1, memory: 2 } as const;
const PREAMBLE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const FUNCTION_NAMES = 1;

export class ModuleWriter implements Linkage {
  readonly layout: ArenaLayout;
  readonly leastMemory: number;
  /** The module imports each from "helpers", by its position. */
  readonly helpers: HelperImport[] = [];
  private readonly helperPositions = new Map<string, number[]>();
  private readonly code = new Encoder();
  /** The members, and then the routines as they are first called. */
  private readonly procedures: Procedure[];
  private readonly positions = new Map<number | Procedure, number>();
  /** Pairs of a blank and a position, for calls of the module's own functions, which are numbered after the imports. */
  private readonly calls: number[] = [];

  constructor(private readonly plan: ModulePlan) {
    this.layout = plan.layout;
    this.leastMemory = plan.leastMemory;
    this.procedures = plan.members.map(({ procedure }) => procedure);
    for (const [position, { index }] of plan.members.entries())
      if (index !== undefined) this.positions.set(index, position);
  }

  callHelper(name: string, count: number): void {
    const positions = this.helperPositions.get(name) ?? [];
    if (positions[count] === undefined) {
      positions[count] = this.helpers.push({ name, count }) - 1;
      this.helperPositions.set(name, positions);
    }
    this.code.op(Op.call, positions[count]);
  }

  callRoutine(procedure: Procedure): void {
    if (!this.positions.has(procedure)) this.positions.set(procedure, this.procedures.push(procedure) - 1);
    this.callOwn(procedure);
  }

  hasFunction(index: number): boolean {
    return this.positions.has(index);
  }

  callFunction(index: number): void {
    this.callOwn(index);
  }

  callTable(): void {
    this.code.op(Op.callIndirect, DIRECT_ARGUMENTS);
    this.code.byte(0);
  }

  write(): Uint8Array {
    const { code, procedures, calls, helpers, plan } = this;
    const writer = new FunctionWriter(code, this);
    for (let position = 0; position < procedures.length; position++) {
      writer.write(plan.prepare(procedures[position]), this.arityAt(position));
    }
    for (let i = 0; i < calls.length; i += 2) code.fill(calls[i], helpers.length + calls[i + 1]);

    const out = new Encoder();
    for (const byte of PREAMBLE) out.byte(byte);
    // A type's number is how many integers it takes.
    const mostArguments = procedures.reduce((most, { parameters }) => Math.max(most, parameters), DIRECT_ARGUMENTS);
    writeList(out, Section.type, mostArguments + 1, (arity) => {
      out.op(FUNCTION_TYPE, arity);
      for (let i = 0; i < arity; i++) out.byte(I32);
      out.op(1, I32);
    });
    this.writeImports(out);
    writeList(out, Section.function, procedures.length, (position) => out.unsigned(this.arityAt(position)));
    writeList(out, Section.element, 1, () => {
      out.byte(0);
      out.constant(plan.firstSlot);
      out.op(Op.end, plan.members.length);
      for (let position = 0; position < plan.members.length; position++) out.unsigned(helpers.length + position);
    });
    writeSection(out, Section.code, () => {
      out.unsigned(procedures.length);
      out.append(code);
    });
    this.writeNames(out);
    return out.finish();
  }

  private arityAt(position: number): number {
    return position < this.plan.members.length ? DIRECT_ARGUMENTS : this.procedures[position].parameters;
  }

  private callOwn(callee: number | Procedure): void {
    this.code.byte(Op.call);
    this.calls.push(this.code.blank(), this.positions.get(callee) as number);
  }

  private writeImports(out: Encoder): void {
    const entries = [
      ...this.helpers.map((_, position) => ["helpers", `${position}`, [External.function, DIRECT_ARGUMENTS]] as const),
      ["machine", "memory", [External.memory, 0, 0]] as const,
      ["machine", "table", [External.table, FUNCTION_REFERENCE, 0, 0]] as const,
    ];
    writeList(out, Section.import, entries.length, (position) => {
      const [from, name, form] = entries[position];
      out.name(from);
      out.name(name);
      for (const byte of form) out.byte(byte);
    });
  }

  /** These are what a profiler shows. */
  private writeNames(out: Encoder): void {
    writeSection(out, Section.custom, () => {
      out.name("name");
      writeList(out, FUNCTION_NAMES, this.procedures.length, (position) => {
        out.unsigned(this.helpers.length + position);
        out.name(this.procedures[position].name);
      });
    });
  }
}

function writeSection(out: Encoder, id: number, write: () => void): void {
  out.byte(id);
  const size = out.blank();
  write();
  out.close(size);
}

function writeList(out: Encoder, id: number, count: number, write: (position: number) => void): void {
  writeSection(out, id, () => {
    out.unsigned(count);
    for (let position = 0; position < count; position++) write(position);
  });
}

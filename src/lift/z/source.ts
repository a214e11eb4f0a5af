// A Z-code file's functions. Each gets an index when it is first met, and is lifted when it is first called.

import { TALLEST_SHALLOW } from "../../codegen/arena-layout.js";
import type { CodeSource } from "../../codegen/code-source.js";
import { FunctionBuilder, type Signature, type StoryFunction } from "../../codegen/function-builder.js";
import type { CodeContext } from "../../codegen/routine.js";
import { toWord } from "../../image/image.js";
import { unpackAddress } from "../../image/z-header.js";
import { Header, shortAt } from "../../image/z-layout.js";
import type { MachineCore } from "../../machine/core.js";
import { Registry } from "../registry.js";
import { type Walk, walkFunction } from "../walk.js";
import { Decoder, STACK, type ZInstruction } from "./decode.js";
import { Lifting } from "./lifting.js";
import { Previews } from "./previews.js";
import {
  type FrameShape,
  MOST_ARGUMENTS,
  MOST_LOCALS,
  type Patch,
  type Resumed,
  type Routine,
  shapeOf,
} from "./routine.js";
import { Rows } from "./rows.js";

/** Several times the longest routine that Inform makes. An instruction beyond these is taken as illegal. */
const MOST_INSTRUCTIONS = 1 << 15;
/** A text counts as one more instruction for each 64 bytes. */
const TEXT_SHIFT = 6;
const NO_CODE = new Uint8Array(0);
/** What a call of address 0 runs. It has no instructions, and returns 0. */
const NOTHING: Routine = { address: 0, start: -1, locals: 0, defaults: [] };

export class ZSource implements CodeSource {
  readonly rows: Rows;
  readonly dynamicEnd: number;
  private readonly decoder: Decoder;
  private readonly registry: Registry<Routine>;
  private readonly previews: Previews;
  private readonly shapes = new Map<number, FrameShape>();

  constructor(
    private readonly machine: MachineCore,
    readonly file: Uint8Array,
  ) {
    this.dynamicEnd = shortAt(file, Header.staticMemory);
    this.decoder = new Decoder(file);
    this.rows = new Rows(file[Header.version]);
    this.registry = new Registry(machine);
    this.previews = new Previews(this);
  }

  readonly liveMemory = (): Uint8Array => this.machine.memory.read(0, this.dynamicEnd);

  isDynamic(address: number): boolean {
    return address < this.dynamicEnd;
  }

  isFixed(value: number): boolean {
    return value === 0 || !this.isDynamic(unpackAddress(this.file, value, "routinesOffset"));
  }

  indexOf(value: number): number {
    if (value === 0) return this.registry.fixed("nothing", () => NOTHING);
    const address = unpackAddress(this.file, value, "routinesOffset");
    const version = this.file[Header.version];
    if (!this.isDynamic(address)) return this.registry.fixed(address, () => routineAt(this.file, address, version));
    return this.registry.inRam(address, address, () => {
      this.machine.charge(this.file.length >> 2);
      const code = this.codeAt(address, this.liveMemory);
      const routine = routineAt(code, address, version);
      const patch = routine && this.patchOf(routine, code);
      return patch && { ...routine, patch, code: patch.bytes };
    });
  }

  /** The function that the story starts in. */
  first(): number {
    const start = shortAt(this.file, Header.start);
    return this.registry.fixed("first", () => ({ address: start, start, locals: 0, defaults: [], isFirst: true }));
  }

  /** The rest of a call. `memory` gives the dynamic memory of its game. */
  resume(start: number, locals: number, resumed: Resumed, memory: () => Uint8Array): number {
    const routine = { address: start, start, locals, defaults: [], resumed };
    const patch = this.isDynamic(start) ? this.patchOf(routine, this.codeAt(start, memory)) : undefined;
    const key = `${start} ${locals} ${resumed.height} ${resumed.store} ${patch?.address} ${patch?.bytes}`;
    return this.registry.fixed(key, () => ({ ...routine, patch }));
  }

  /** Bytes in which an instruction can be decoded. */
  codeAt(address: number, memory: () => Uint8Array): Uint8Array {
    return this.isDynamic(address) ? this.patched({ address: 0, bytes: memory() }) : this.file;
  }

  codeOf({ patch }: Routine): Uint8Array {
    return patch ? this.patched(patch) : this.file;
  }

  decode(code: Uint8Array, address: number): ZInstruction {
    return this.decoder.decode(code, address);
  }

  routine(index: number): Routine {
    return this.registry.at(index);
  }

  shape(index: number, walk?: Walk<ZInstruction>): FrameShape {
    let shape = this.shapes.get(index);
    if (!shape) {
      const found = walk ?? this.walk(this.routine(index));
      this.registry.count(found.steps.length);
      shape = shapeOf(found);
      this.shapes.set(index, shape);
    }
    return shape;
  }

  signature(index: number): Signature {
    const routine = this.routine(index);
    const { height, countsArguments } = this.previews.of(index);
    const parameters = Math.min(routine.locals, MOST_ARGUMENTS);
    return { parameters, stackArguments: false, countsArguments, isShallow: height < TALLEST_SHALLOW };
  }

  build(index: number, context: CodeContext): StoryFunction {
    const routine = this.routine(index);
    const walk = this.walk(routine);
    const { keepsCount, usesStack } = this.shape(index, walk);
    const locals = routine.locals + Number(keepsCount);
    const ir = new FunctionBuilder(context, this, { index, locals, usesStack, isSupport: true });
    if (routine === NOTHING) ir.return(0);
    else new Lifting(ir, this.rows, shortAt(this.file, Header.globals), routine, walk).lift();
    return ir.finish();
  }

  /** Any instruction after the first `most` is illegal. */
  walk(routine: Routine, code = this.codeOf(routine), most = MOST_INSTRUCTIONS): Walk<ZInstruction> {
    const { start, resumed } = routine;
    const height = resumed ? resumed.height + Number(resumed.store === STACK) : 0;
    let left = most;
    return walkFunction(start, height, (address) => {
      const step = this.decoder.decode(left > 0 ? code : NO_CODE, address);
      // Texts can overlap, so that finding their ends could take far longer than reading the file.
      left -= 1 + (step.opcode.hasText ? (step.end - address) >> TEXT_SHIFT : 0);
      return step;
    });
  }

  private patched({ address, bytes }: Patch): Uint8Array {
    const code = this.file.slice();
    code.set(bytes, address);
    return code;
  }

  private patchOf(routine: Routine, code: Uint8Array): Patch {
    let [address, end] = [routine.address, routine.start];
    for (const step of this.walk(routine, code).steps) {
      if (this.isDynamic(step.address)) [address, end] = [Math.min(address, step.address), Math.max(end, step.end)];
    }
    return { address, bytes: code.slice(address, Math.min(end, this.dynamicEnd)) };
  }
}

/** Section 5.2. */
function routineAt(code: Uint8Array, address: number, version: number): Routine | undefined {
  const locals = code[address];
  if (address >= code.length || locals > MOST_LOCALS) return undefined;
  const defaults: number[] = [];
  let start = address + 1;
  for (; version <= 4 && defaults.length < locals; start += 2) defaults.push(toWord(shortAt(code, start), 2));
  return { address, start, locals, defaults };
}

// The opcodes of version 8 of the Z-machine that compute, branch and call, and those for memory and objects.

import { division } from "../primitives/arithmetic.js";
import { callValue } from "../primitives/calls.js";
import { WORDS } from "../words.js";
import { type Instruction, type Opcode, suspending, viaHelper } from "./opcode.js";

/** An opcode may have several rows, of which the first that fits its operands is used. */
export type VariantTable = Readonly<Record<string, Opcode | readonly Opcode[]>>;

const words = WORDS[2];

export function computes(shape: string, emit: (...loads: string[]) => string): Opcode {
  return { shape, emit: (loads) => emit(...loads) };
}

/** Returns from the function, after whatever `emit` does to give the result. */
export function returns(shape: string, emit: (...loads: string[]) => string): Opcode {
  return {
    shape,
    emit: (loads, { emitter }) => {
      emitter.return(emit(...loads));
      return "";
    },
  };
}

/** Stores what a helper finds, and branches if that is anything. */
function finds(shape: string, name: string): Opcode {
  return {
    shape,
    emit: (loads, { emitter, store, branch }) => {
      const found = emitter.hold(`${name}(${loads})`);
      store(0, found);
      branch(`(${found}!==0)`);
      return "";
    },
  };
}

function equalsAny(loads: readonly string[], { emitter }: Instruction): string {
  const [subject, ...others] = loads.map((source) => emitter.reusable(source));
  return `(${others.map((other) => `${subject}===${other}`).join("||")})`;
}

function hasAllBits([bitmap, flags]: readonly string[]): string {
  return `((~${bitmap}&${flags})===0)`;
}

function calls(shape: string): Opcode {
  return {
    shape,
    emit: (loads, { node, emitter }) => {
      const [target, ...rest] = loads.map((source) => emitter.reusable(source));
      return emitter.callSite(node, callValue(target, rest, emitter));
    },
  };
}

/** Some opcodes name a variable as their first operand. If that is the stack, they work on its top in place. */
function takeVariable({ node: { children }, emitter }: Instruction): string {
  return children[0].op === "stack" ? "pull(b)" : emitter.value(children[0]);
}

function steps(operator: "+" | "-", comparison?: ">" | "<"): Opcode {
  return {
    shape: comparison ? "SLB" : "S",
    emit: ([limit], instruction) => {
      const { emitter } = instruction;
      const before = comparison && emitter.hold(limit);
      const stepped = emitter.hold(words.wrap(`${takeVariable(instruction)}${operator}1`));
      instruction.store(0, stepped);
      if (comparison) instruction.branch(`(${stepped}${comparison}${before})`);
      return "";
    },
  };
}

function replaceVariable(source: string, { node, emitter }: Instruction): string {
  if (node.children[0].op !== "stack") return source;
  const value = emitter.hold(source);
  emitter.write("pull(b)");
  return value;
}

function loadVariable([value]: readonly string[], { node, emitter }: Instruction): string {
  if (node.children[0].op === "stack") emitter.write(`push(${value})`);
  return value;
}

export const zCore = {
  "@nop": computes("", () => ""),
  "@add": computes("LLS", (a, b) => words.wrap(`${a}+${b}`)),
  "@sub": computes("LLS", (a, b) => words.wrap(`${a}-${b}`)),
  "@mul": computes("LLS", words.multiply),
  "@div": computes("LLS", (a, b) => division("/", a, b, words)),
  "@mod": computes("LLS", (a, b) => division("%", a, b, words)),
  "@and": computes("LLS", (a, b) => `(${a}&${b})`),
  "@or": computes("LLS", (a, b) => `(${a}|${b})`),
  "@not": computes("LS", (a) => `(~${a})`),
  "@log_shift": computes("LLS", (a, places) => `shift(${a}&65535,${places})`),
  "@art_shift": viaHelper("LLS", "shift"),
  "@random": viaHelper("LS", "randomOrSeed"),

  "@jump": computes("B", () => "true"),
  "@jz": computes("LB", (a) => `(${a}===0)`),
  "@je": { shape: "LLllB", emit: equalsAny },
  "@jl": computes("LLB", (a, b) => `(${a}<${b})`),
  "@jg": computes("LLB", (a, b) => `(${a}>${b})`),
  "@test": { shape: "LLB", emit: hasAllBits },

  "@inc": steps("+"),
  "@dec": steps("-"),
  "@inc_chk": steps("+", ">"),
  "@dec_chk": steps("-", "<"),
  "@store": { shape: "SL", emit: ([value], instruction) => replaceVariable(value, instruction) },
  "@load": { shape: "LS", emit: loadVariable },
  "@push": viaHelper("L", "push"),
  "@pull": { shape: "S", emit: (_, instruction) => replaceVariable("pull(b)", instruction) },

  "@call": calls("LlllS"),
  "@call_1s": calls("LS"),
  "@call_2s": calls("LLS"),
  "@call_vs": calls("LlllS"),
  "@call_vs2": calls("LlllllllS"),
  "@call_1n": calls("L"),
  "@call_2n": calls("LL"),
  "@call_vn": calls("Llll"),
  "@call_vn2": calls("Llllllll"),
  // The linker sees to it that the count is in the first local.
  "@check_arg_count": {
    shape: "LB",
    emit: ([count], { node, emitter }) =>
      `(${emitter.value({ ...node, op: "local", value: 0, children: [] })}>=${count})`,
  },
  "@ret": returns("L", (value) => value),
  "@rtrue": returns("", () => "1"),
  "@rfalse": returns("", () => "0"),
  "@ret_popped": returns("", () => "pull(b)"),
  "@catch": suspending("S", "currentFrame"),
  "@throw": suspending("LL", "returnFromFrame"),

  "@loadw": computes("LLS", (base, index) => words.readWord(words.address(base, index, 1))),
  "@loadb": computes("LLS", (base, index) => words.readByte(words.address(base, index, 0))),
  "@storew": computes("LLL", (base, index, value) => `setWord(${words.address(base, index, 1)},${value})`),
  "@storeb": computes("LLL", (base, index, value) => `setByte(${words.address(base, index, 0)},${value})`),
  "@copy_table": viaHelper("LLL", "copyTable"),
  "@scan_table": finds("LLLlSB", "scanTable"),

  // Assembly language escapes the checks of a debug build, so these have helpers of their own.
  "@jin": computes("LLB", (object, holder) => `(parentOf(${object})===${holder})`),
  "@get_parent": viaHelper("LS", "parentOf"),
  "@get_child": finds("LSB", "childOf"),
  "@get_sibling": finds("LSB", "siblingOf"),
  "@insert_obj": viaHelper("LL", "insertObject"),
  "@remove_obj": computes("L", (object) => `insertObject(${object},0)`),
  "@test_attr": computes("LLB", (object, attribute) => `(testAttribute(${object},${attribute})!==0)`),
  "@set_attr": computes("LL", (object, attribute) => `putAttribute(${object},${attribute},1)`),
  "@clear_attr": computes("LL", (object, attribute) => `putAttribute(${object},${attribute},0)`),
  "@get_prop": viaHelper("LLS", "commonProperty"),
  "@put_prop": viaHelper("LLL", "putProperty"),
  "@get_prop_addr": viaHelper("LLS", "propertyAddress"),
  "@get_prop_len": viaHelper("LS", "lengthAt"),
  "@get_next_prop": viaHelper("LLS", "nextProperty"),
} satisfies VariantTable;

// Calls: by name, through a value, as a message, and out to the host.

import type { DecodedNode } from "../../image/code.js";
import { FunctionFlag, functionIndex } from "../../image/image.js";
import type { Emitter } from "../emitter.js";
import { firstEagerOperand } from "../operands.js";
import { constantIn, helper, literal, type Primitive, type PrimitiveTable, vals } from "../operation.js";

function eagerFrom({ children }: DecodedNode, leading: number, { image }: Emitter): number {
  return firstEagerOperand(children.length, leading, image);
}

export function callFunction(node: DecodedNode, index: number, emitter: Emitter): string {
  const suspends = emitter.image.functionFlags[index] & FunctionFlag.suspends;
  const eager = eagerFrom(node, 0, emitter);
  const operands = suspends ? emitter.settledOperands(node.children, eager) : emitter.operands(node.children, eager);
  const wrapper = emitter.context.glkWrappers.at(index);
  if (wrapper) {
    const direct = `callGlk(${[literal(wrapper.selector), ...operands]})`;
    return wrapper.constant === undefined ? direct : `(${direct},${literal(wrapper.constant)})`;
  }
  const call = emitter.callByIndex(index, operands);
  return suspends ? emitter.callSite(node, call) : call;
}

export function callValue(target: string, operands: readonly string[], emitter: Emitter): string {
  const index = functionIndex(emitter.image, constantIn(target) ?? 0);
  return index < 0 ? emitter.call(`functionAt(${target})`, operands) : emitter.callByIndex(index, operands);
}

function indirect(count: number, gives: "val" | "void"): Primitive {
  return {
    takes: vals(count + 1),
    gives,
    lower: (node, emitter) => {
      const [target, ...operands] = emitter.settledOperands(node.children, eagerFrom(node, 1, emitter));
      return emitter.callSite(node, callValue(target, operands, emitter));
    },
  };
}

/** The search through the property's values is a function that the linker adds, so that it too can be resumed. */
function message(count: number): Primitive {
  return {
    takes: vals(count + 2),
    gives: "val",
    lower: (node, emitter) => {
      const operands = emitter.settledOperands(node.children, eagerFrom(node, 0, emitter));
      return emitter.callSite(
        node,
        callValue(literal(emitter.image.hooks.sendMessage), [`${count}`, ...operands], emitter),
      );
    },
  };
}

export const calls = {
  "!indirect0": indirect(0, "val"),
  "!indirect1": indirect(1, "val"),
  "!indirect2": indirect(2, "val"),
  "!indirect3": indirect(3, "val"),
  "!indirect4": indirect(4, "val"),
  "!indirect5": indirect(5, "val"),
  "!indirect6": indirect(6, "val"),
  "!indirect0v": indirect(0, "void"),
  "!indirect1v": indirect(1, "void"),
  "!indirect2v": indirect(2, "void"),
  "!indirect3v": indirect(3, "void"),
  "!indirect4v": indirect(4, "void"),
  "!indirect5v": indirect(5, "void"),
  "!indirect6v": indirect(6, "void"),
  "!message0": message(0),
  "!message1": message(1),
  "!message2": message(2),
  "!message3": message(3),
  "!externalcall": helper("callExternal", 2, "val"),
} satisfies PrimitiveTable;

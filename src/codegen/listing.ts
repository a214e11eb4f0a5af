// One function of an image as indented text, for people to read.

import { CodeDecoder, type CodeNode } from "../image/code.js";
import { functionIndex, type Image, stringIndex } from "../image/image.js";
import { textAt, unpackNames } from "../image/records.js";

export function listFunction(image: Image, index: number): string {
  const functions = unpackNames(image.functionNames);
  const globals = unpackNames(image.globalNames);
  const { locals, body } = new CodeDecoder(image).decode(index);

  function describe({ op, value }: CodeNode): string {
    if (op === "call") return `call ${functions[value]}`;
    if (op === "global") return `global ${globals[value]}`;
    if (op !== "number") return /^(local|attribute|property|label|lab|returns)$/.test(op) ? `${op} ${value}` : op;
    if (functionIndex(image, value) >= 0) return `${value} (${functions[functionIndex(image, value)]})`;
    if (stringIndex(image, value) < 0) return `${value}`;
    return `${value} ${JSON.stringify(textAt(image.strings, stringIndex(image, value)))}`;
  }

  function lines(node: CodeNode, indent: string): string[] {
    return [indent + describe(node), ...node.children.flatMap((child) => lines(child, `${indent}  `))];
  }

  const heading = `function ${functions[index]}, with ${locals} ${locals === 1 ? "local" : "locals"}`;
  return `${[heading, ...lines(body, "  ")].join("\n")}\n`;
}

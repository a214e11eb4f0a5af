// Writes out everything in an Inter tree, a line for each node, so that two trees can be compared.

import type { InterSymbol, InterTree, Package } from "../../src/inter/tree.js";

export function dumpTree({ version, pragmas, main }: InterTree): string[] {
  const lines = [`version ${version}`, ...pragmas.map(({ target, text }) => `pragma ${target} ${text}`)];
  dumpPackage(main, "", lines);
  return lines;
}

function urlOf({ name, owner }: InterSymbol): string {
  return `${owner ? urlOf(owner.symbol) : ""}/${name}`;
}

function dumpPackage(dumped: Package, indent: string, lines: string[]): void {
  lines.push(`${indent}package ${dumped.name} ${dumped.type}${annotationsOf(dumped.symbol)}`);
  const inner = `${indent} `;
  for (const local of dumped.locals) lines.push(`${inner}local ${local.name} ${JSON.stringify(local.definition)}`);
  for (const node of [...dumped.metadata.values(), ...dumped.contents, ...(dumped.body ? [dumped.body] : [])]) {
    if (node.kind === "package") dumpPackage(node, inner, lines);
    else dumpNode(node, inner, lines);
  }
}

function dumpNode(
  node: { kind: string; children?: readonly { kind: string }[] },
  indent: string,
  lines: string[],
): void {
  const { kind, children = [], ...fields } = node;
  const annotations = "symbol" in fields ? annotationsOf(fields.symbol as InterSymbol) : "";
  lines.push(`${indent}${[kind, ...Object.values(fields).map(show)].join(" ")}${annotations}`);
  for (const child of children) dumpNode(child, `${indent} `, lines);
}

function annotationsOf({ annotations }: InterSymbol): string {
  return [...annotations].map(([key, value]) => ` ${key}=${JSON.stringify(value)}`).join("");
}

function show(field: unknown): string {
  if (field === undefined) return "-";
  if (Array.isArray(field)) return `[${field.map(show).join(", ")}]`;
  if (typeof field !== "object" || field === null) return String(field);
  if ("annotations" in field) return urlOf(field as InterSymbol) + ((field as InterSymbol).definition ? "" : "?");
  return Object.values(field).map(show).join(":");
}

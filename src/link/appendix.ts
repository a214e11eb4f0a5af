// Inform 6 source that an author has had added to the definition of an object or class. The `has` and `with` parts
// are understood, where their values are numbers, texts or names. A routine written there is never turned into Inter,
// so it becomes a function that faults if it is called.

import { newSymbol } from "../inter/builder.js";
import { excerpt } from "../inter/excerpt.js";
import { PackageNode } from "../inter/package-node.js";
import type { InterSymbol, Package, Value } from "../inter/tree.js";
import { decodeText } from "./inform6-text.js";
import { linkError, quoted } from "./link-error.js";

export interface Appended {
  readonly property: InterSymbol;
  readonly entries: Value[];
}

const TOKEN = /![^\n]*|"[^"]*"|'[^']+'|~?[\w$#-]+|\S/g;

/** Makes one token of each routine, and leaves out comments. */
function tokensOf(source: string): string[] {
  const tokens: string[] = [];
  let routineStart = -1;
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (routineStart < 0 && token === "[") routineStart = index;
    else if (routineStart < 0 && token[0] !== "!") tokens.push(token);
    else if (token === "]") {
      tokens.push(source.slice(routineStart, index + 1));
      routineStart = -1;
    }
  }
  return routineStart < 0 ? tokens : [...tokens, "["];
}

function appendixOf({ annotations }: InterSymbol): string {
  const source = annotations.get("__append");
  return typeof source === "string" ? source : "";
}

interface Names {
  readonly functions: Package[];
  named(name: string): InterSymbol | undefined;
}

/** Adds the routines that it finds to the inventory's functions. */
export function readAppendix(owner: InterSymbol, inventory: Names): Appended[] {
  const found: Appended[] = [];
  let segment = "";
  let open: Appended | undefined;

  function refuse(token: string): never {
    const problem = `${quoted(owner)} is partly defined in Inform 6, and ${excerpt(token)} there is not supported`;
    throw linkError(`${problem}: give the property its value in Inform 7`);
  }

  function property(name: string): InterSymbol | undefined {
    const symbol = inventory.named(name);
    return symbol?.definition?.kind === "property" ? symbol : undefined;
  }

  function routine(source: string, { name }: InterSymbol): Value {
    const symbol = newSymbol(`${owner.name}.${name}`);
    const definition = new PackageNode(symbol, "_code", owner.owner);
    definition.body = { kind: "code", children: [{ kind: "raw", text: source }] };
    symbol.definition = definition;
    inventory.functions.push(definition);
    return { kind: "symbol", symbol };
  }

  function value(token: string, { property }: Appended): Value {
    if (token[0] === "[" && token.length > 1) return routine(token, property);
    if (token[0] === '"') return { kind: "text", text: decodeText(token.slice(1, -1)) };
    if (token[0] !== "'") return /^[\w$#-]/.test(token) ? { kind: "glob", text: token } : refuse(token);
    const text = token.slice(1, -1).replaceAll("^", "'");
    return text.length === 1 ? { kind: "number", value: text.charCodeAt(0) } : { kind: "word", text };
  }

  for (const token of tokensOf(appendixOf(owner))) {
    if (token === "has" || token === "with" || token === ",") {
      segment = token === "," ? segment : token;
      open = undefined;
    } else if (segment === "has") {
      const entries: Value[] = [{ kind: "number", value: Number(token[0] !== "~") }];
      found.push({ property: property(token.replace("~", "")) ?? refuse(token), entries });
    } else if (open) open.entries.push(value(token, open));
    else if (segment !== "with") refuse(token);
    else {
      const symbol = property(token);
      open = { property: symbol ?? newSymbol(token), entries: [] };
      // Inform 6 makes a property of a new name, but nothing in Inter can ask for it.
      if (symbol) found.push(open);
    }
  }
  return found;
}

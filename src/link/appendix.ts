// Inform 6 source that an author has had added to the definition of an object or class. The `has` and `with` parts
// are understood, where their values are numbers, texts or names.

import { excerpt } from "../inter/excerpt.js";
import type { InterSymbol, Value } from "../inter/tree.js";
import { decodeText } from "./inform6-text.js";
import type { Inventory } from "./inventory.js";
import { linkError, quoted } from "./link-error.js";

export interface Appended {
  readonly property: InterSymbol;
  readonly entries: Value[];
}

const TOKEN = /![^\n]*|"[^"]*"|'[^']+'|~?[\w$-]+|\S/g;

function appendixOf({ annotations }: InterSymbol): string {
  const source = annotations.get("__append");
  return typeof source === "string" ? source : "";
}

export function readAppendix(owner: InterSymbol, inventory: Inventory): Appended[] {
  const found: Appended[] = [];
  let segment = "";
  let open: Appended | undefined;

  function refuse(token: string): never {
    const problem = `${quoted(owner)} is partly defined in Inform 6, and ${excerpt(token)} there is not supported`;
    throw linkError(`${problem}: give the property its value in Inform 7`);
  }

  function property(name: string): InterSymbol {
    const symbol = inventory.named(name);
    return symbol?.definition?.kind === "property" ? symbol : refuse(name);
  }

  function value(token: string): Value {
    if (token[0] === '"') return { kind: "text", text: decodeText(token.slice(1, -1)) };
    if (token[0] !== "'") return /^[\w$-]/.test(token) ? { kind: "glob", text: token } : refuse(token);
    const text = token.slice(1, -1).replaceAll("^", "'");
    return text.length === 1 ? { kind: "number", value: text.charCodeAt(0) } : { kind: "word", text };
  }

  for (const token of appendixOf(owner).match(TOKEN) ?? []) {
    if (token[0] === "!") continue;
    if (token === "has" || token === "with" || token === ",") {
      segment = token === "," ? segment : token;
      open = undefined;
    } else if (segment === "has") {
      const entries: Value[] = [{ kind: "number", value: Number(token[0] !== "~") }];
      found.push({ property: property(token.replace("~", "")), entries });
    } else if (open) open.entries.push(value(token));
    else {
      open = { property: segment === "with" ? property(token) : refuse(token), entries: [] };
      found.push(open);
    }
  }
  return found;
}

// The table of kinds in the index of names: what each of the story's kinds of value means to JavaScript.

import { type KindEntry, type KindForm, MAX_KIND_DEPTH, type Named } from "../image/author-index.js";
import type { Instruction, InterSymbol, Typename, TypeRef } from "../inter/tree.js";
import { authorName, type LinkedValues, numberOf, type Survey, symbolOf, textOf } from "./metadata.js";

const INFORM_FORMS: ReadonlyMap<string, KindForm> = new Map([
  ["enum", "enumeration"],
  ["int2", "truth"],
  ["text", "text"],
  ["list", "list"],
]);

const HANDWRITTEN_FORMS: ReadonlyMap<string, KindForm> = new Map([
  ["enum", "enumeration"],
  ["int2", "truth"],
  ["text", "string"],
  ["real", "real"],
]);

const LIST_OF = /^lists? of /;
const COMPARE_REALS = "REAL_NUMBER_TY_Compare";

function comparesReals(instruction: Instruction): boolean {
  if (instruction.kind === "call" && instruction.target.name === COMPARE_REALS) return true;
  return "children" in instruction && instruction.children.some(comparesReals);
}

export class KindTable {
  readonly entries: (KindEntry & { values: Named[] })[] = [];
  private readonly depths: number[] = [];
  private readonly supertypes: ReadonlySet<InterSymbol | undefined>;
  private readonly positions = new Map<TypeRef, number>();
  /** By singular and by plural name. */
  private readonly byName = new Map<string, number>();

  constructor(
    private readonly survey: Survey,
    private readonly linked: LinkedValues,
  ) {
    const typenames = survey.declarations("typename").map(({ item }) => item);
    this.supertypes = new Set(typenames.map(({ supertype }) => supertype));
    for (const { symbol } of typenames) this.ofType(symbol);
  }

  /** The position of a type in the table. */
  ofType(type: TypeRef, depth = 0): number {
    const known = this.positions.get(type);
    if (known !== undefined) return known;
    const typename = typeof type === "string" ? undefined : type.definition;
    const position =
      typename?.kind === "typename" && depth < MAX_KIND_DEPTH
        ? this.addTypename(typename, depth)
        : this.addAnonymous(typeof type === "string" ? type : "unchecked");
    this.positions.set(type, position);
    return position;
  }

  /** The position of a kind that Inform has only described, such as "list of things". */
  ofName(name: string, depth = 0): number {
    const known = this.byName.get(name.toLowerCase());
    if (known !== undefined) return known;
    // Inform 10.1 declares this kind only in a story that has values of it, yet the Standard Rules have such a variable.
    if (name === "rule") return this.add(name, "other", null, this.kitFunction("RulePrintingRule"));
    if (!LIST_OF.test(name) || depth >= MAX_KIND_DEPTH) return this.add(name, "other");
    return this.addList(this.ofName(name.replace(LIST_OF, ""), depth + 1));
  }

  private addAnonymous(keyword: string): number {
    return this.add(keyword, HANDWRITTEN_FORMS.get(keyword) ?? "number");
  }

  private addTypename(typename: Typename, depth: number): number {
    const { symbol, supertype, aliasOf, operands } = typename;
    if (aliasOf) return this.ofType(aliasOf, depth + 1);
    // A kind that can be written in several ways has them all in its name, divided by bars.
    const name = authorName(symbol, "_kind")?.split(" | ")[0] ?? symbol.name;
    const form = this.formOf(typename);
    if (form === "list") return this.addList(this.ofType(operands[0] ?? "unchecked", depth + 1));
    const base = supertype ? this.ofType(supertype, depth + 1) : null;
    const position = this.add(name, form, base, form === "other" ? this.printerOf(symbol) : null);
    const plural = textOf(symbol.owner, "^index_plural");
    if (plural) this.byName.set(plural.toLowerCase(), position);
    return position;
  }

  private formOf({ symbol, supertype, base }: Typename): KindForm {
    if (supertype || this.supertypes.has(symbol) || symbol.name === "K_object") return "object";
    if (!this.survey.isFromInform) return HANDWRITTEN_FORMS.get(base) ?? "number";
    const form = INFORM_FORMS.get(base);
    if (form) return form;
    // Inter calls real numbers, units and times all int32. How a kind is compared tells which are floating-point.
    if (symbolOf(symbol.owner, "^cmp_fn")?.name === COMPARE_REALS) return "real";
    if (!numberOf(symbol.owner, "^is_quasinumerical")) return "other";
    // A unit has no comparison of its own, but makes one to choose how it is printed.
    const printer = symbolOf(symbol.owner, "^print_fn")?.definition;
    return printer?.kind === "package" && printer.body && comparesReals(printer.body) ? "real" : "number";
  }

  private printerOf(kind: InterSymbol): number | null {
    const printer = symbolOf(kind.owner, "^print_fn");
    return (printer && this.linked.valueOf(printer)) ?? null;
  }

  private kitFunction(name: string): number | null {
    const found = this.survey.packages("_code").find(({ item }) => item.symbol.name === name);
    return (found && this.linked.valueOf(found.item.symbol)) ?? null;
  }

  private addList(entry: number): number {
    return this.add(`list of ${this.entries[entry].name}`, "list", entry);
  }

  private add(name: string, form: KindForm, base: number | null = null, printer: number | null = null): number {
    const position = this.entries.length;
    const depth = base === null ? 0 : this.depths[base] + 1;
    const fits = depth <= MAX_KIND_DEPTH;
    this.entries.push({ name, form, base: fits ? base : null, printer, values: [] });
    this.depths.push(fits ? depth : 0);
    if (!this.byName.has(name.toLowerCase())) this.byName.set(name.toLowerCase(), position);
    return position;
  }
}

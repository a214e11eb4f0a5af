// Checks what types, instances and properties say of each other, once every name has its definition.

import { MAX_INTER_DEPTH } from "./limits.js";
import type { Declaration, Instance, InterSymbol, Permission, PropertyValue, Typename, Value } from "./tree.js";

export interface PlacedDeclaration {
  readonly declaration: Declaration;
  readonly line: number | undefined;
}

type Fail = (problem: string, line: number | undefined) => never;

/** Also numbers the instances that were given no value. A name with no definition is left for the linker to report. */
export function checkDeclarations(declarations: readonly PlacedDeclaration[], fail: Fail): void {
  // Circles are ruled out first, because the other checks follow chains of types.
  for (const { declaration, line } of declarations) {
    const problem = declaration.kind === "typename" && ancestryProblem(declaration);
    if (problem) fail(problem, line);
  }
  const instanceCounts = new Map<InterSymbol, number>();
  const valued = new Map<InterSymbol, Set<InterSymbol>>();
  for (const { declaration, line } of declarations) {
    let problem: string | undefined;
    if (declaration.kind === "typename" && declaration.supertype) {
      problem = enumerationProblem(declaration.supertype, "subtypes");
    } else if (declaration.kind === "instance") {
      problem = enumerationProblem(declaration.type, "instances");
      numberInstance(declaration, instanceCounts);
    } else if (declaration.kind === "permission") {
      problem = ownershipProblem(declaration);
    } else if (declaration.kind === "propertyvalue") {
      problem = ownershipProblem(declaration) ?? repetitionProblem(declaration, valued);
    }
    if (problem) fail(problem, line);
  }
}

/** The type that a typename stands for, through any aliases. */
export function underlyingType(symbol: InterSymbol): Typename | undefined {
  let type = symbol.definition;
  while (type?.kind === "typename" && type.aliasOf) type = type.aliasOf.definition;
  return type?.kind === "typename" ? type : undefined;
}

function ancestryProblem(typename: Typename): string | undefined {
  let type = typename;
  for (let depth = 0; depth < MAX_INTER_DEPTH; depth++) {
    const next: InterSymbol | undefined = type.aliasOf ?? type.supertype;
    if (!next?.definition) return undefined;
    if (next.definition.kind !== "typename") return `${next.name} is not a type`;
    if (next.definition === typename) return `the type ${typename.symbol.name} is defined in terms of itself`;
    type = next.definition;
  }
  return `the type ${typename.symbol.name} has more than ${MAX_INTER_DEPTH} supertypes, or a circle of them`;
}

function enumerationProblem(type: InterSymbol, wanted: string): string | undefined {
  if (!type.definition || underlyingType(type)?.base === "enum") return undefined;
  return `${type.name} is not an enumerated type, so it cannot have ${wanted}`;
}

function numberInstance(instance: { value: Value } & Pick<Instance, "type">, counts: Map<InterSymbol, number>): void {
  if (instance.value.kind !== "undefined") return;
  const value = (counts.get(instance.type) ?? 0) + 1;
  counts.set(instance.type, value);
  instance.value = { kind: "number", value };
}

function ownershipProblem({ property, owner }: Permission | PropertyValue): string | undefined {
  if (property.definition && property.definition.kind !== "property") return `${property.name} is not a property`;
  return owner.definition?.kind === "instance" ? undefined : enumerationProblem(owner, "properties");
}

function repetitionProblem(
  { property, owner }: PropertyValue,
  valued: Map<InterSymbol, Set<InterSymbol>>,
): string | undefined {
  const properties = valued.get(owner) ?? new Set();
  if (properties.has(property)) return `${property.name} of ${owner.name} is given a second value`;
  valued.set(owner, properties.add(property));
  return undefined;
}

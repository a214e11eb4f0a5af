// The tree that binary and textual Inter of every version is read into. Names are already resolved: a use of a
// symbol points straight at its definition, through any plugs and sockets. Comments, casts and the types of
// constants and of code are dropped.

export interface InterTree {
  /** Such as "2.0.0"; undefined for handwritten Inter that names none. */
  readonly version: string | undefined;
  readonly pragmas: readonly Pragma[];
  readonly main: Package;
}

export interface Pragma {
  readonly target: string;
  readonly text: string;
}

export interface Package {
  readonly kind: "package";
  readonly name: string;
  /** Such as "_plain". A package of type "_code" is a function. */
  readonly type: string;
  readonly parent: Package | undefined;
  /** The package's own symbol, which is how a function is named as a value. */
  readonly symbol: InterSymbol;
  /** In file order. Metadata is in `metadata`, not here. */
  readonly contents: readonly Declaration[];
  /** The `^name` constants, keyed with their caret. */
  readonly metadata: ReadonlyMap<string, Constant>;
  readonly locals: readonly InterSymbol[];
  /** Undefined for data packages and for functions with no `code`. */
  readonly body: Block | undefined;
  /** Where a function's code starts in the source, which Inter 8 may say. */
  readonly firstStatement: Provenance | undefined;
}

export interface Provenance {
  /** As the compiler was given it, and so perhaps a whole path. */
  readonly file: string;
  readonly line: number;
}

export interface InterSymbol {
  readonly name: string;
  /** The package that declares it; undefined for `main` itself. */
  readonly owner: Package | undefined;
  /** Undefined for a name that nothing defines, such as a plug with no socket. */
  readonly definition: Definition | undefined;
  /** Keyed like "__translation". A flag has the value true. */
  readonly annotations: ReadonlyMap<string, string | number | true>;
}

export type Value =
  /** A signed 32-bit integer, however it was written. */
  | { readonly kind: "number"; readonly value: number }
  /** `real` is in Inform 6's notation without the dollar sign ("+1.5E+3"); `word` is a dictionary word. */
  | { readonly kind: "text" | "real" | "word" | "pluralWord" | "glob"; readonly text: string }
  | { readonly kind: "symbol"; readonly symbol: InterSymbol }
  | { readonly kind: "undefined" };

export type ConstantForm =
  /** One value. */
  | "direct"
  | "words"
  | "bytes"
  /** `list of N words` and `list of N bytes`: the one value is N. */
  | "wordExtent"
  | "byteExtent"
  | "struct"
  | "grammar"
  | "inline"
  | "sum"
  | "product"
  | "difference"
  | "quotient";

export interface Constant {
  readonly kind: "constant";
  readonly symbol: InterSymbol;
  readonly form: ConstantForm;
  readonly bounded: boolean;
  readonly values: readonly Value[];
}

/** A typename, or a type constructor's keyword such as "int32" or "unchecked". */
export type TypeRef = InterSymbol | string;

export interface Variable {
  readonly kind: "variable";
  readonly symbol: InterSymbol;
  readonly type: TypeRef;
  readonly value: Value;
}

export interface Typename {
  readonly kind: "typename";
  readonly symbol: InterSymbol;
  /** The type constructor's keyword, such as "enum", "int32", "unchecked" or "list"; or else "alias". */
  readonly base: string;
  /** The typename after `<=`. */
  readonly supertype: InterSymbol | undefined;
  /** The typename after `=`, when this is only another name for it. */
  readonly aliasOf: InterSymbol | undefined;
  /** What it is made of, such as the T of `list of T`. */
  readonly operands: readonly TypeRef[];
}

export interface Instance {
  readonly kind: "instance";
  readonly symbol: InterSymbol;
  readonly type: InterSymbol;
  /** The enumeration value: as written, or else counted from 1 within its type as Inter does. */
  readonly value: Value;
}

export interface Property {
  readonly kind: "property";
  readonly symbol: InterSymbol;
  readonly type: TypeRef;
}

export interface Permission {
  readonly kind: "permission";
  readonly property: InterSymbol;
  /** A typename or an instance. */
  readonly owner: InterSymbol;
  readonly storage: InterSymbol | undefined;
}

export interface PropertyValue {
  readonly kind: "propertyvalue";
  readonly property: InterSymbol;
  readonly owner: InterSymbol;
  readonly value: Value;
}

/** Inform 6 source that was never turned into Inter: an `insert` or a `splat`. */
export interface RawSource {
  readonly kind: "raw";
  readonly text: string;
}

export type Declaration =
  Package | Constant | Variable | Typename | Instance | Property | Permission | PropertyValue | RawSource;

export type Definition =
  | Package
  | Constant
  | Variable
  | Typename
  | Instance
  | Property
  | { readonly kind: "local"; readonly index: number }
  | { readonly kind: "label" };

export interface Block {
  readonly kind: "code";
  readonly children: readonly Instruction[];
}

export type AssemblyMarker =
  | "stack"
  | "store_to"
  | "branch_if_false"
  | "return_true_if_true"
  | "return_false_if_true"
  | "return_true_if_false"
  | "return_false_if_false";

export type Instruction =
  | Block
  /** `name` keeps its "!" or "@". */
  | { readonly kind: "primitive" | "opcode"; readonly name: string; readonly children: readonly Instruction[] }
  | { readonly kind: "call"; readonly target: InterSymbol; readonly children: readonly Instruction[] }
  | { readonly kind: "evaluation" | "reference"; readonly children: readonly Instruction[] }
  | { readonly kind: "val" | "ref"; readonly value: Value }
  /** `label` marks a place and `lab` names one; both hold the same symbol object. */
  | { readonly kind: "label" | "lab"; readonly symbol: InterSymbol }
  | { readonly kind: "assembly"; readonly marker: AssemblyMarker }
  | RawSource;

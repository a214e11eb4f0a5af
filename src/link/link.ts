// An Inter tree to an image. The same tree always gives the same image.

import { encodeAuthorIndex } from "../image/author-index.js";
import { CodeEncoder } from "../image/code.js";
import { FunctionFlag, type Hooks, type Image, LAYOUT_VERSION, type Layout, type WordSize } from "../image/image.js";
import { buildRecords, buildTexts, packNames } from "../image/records.js";
import { RunWriter } from "../image/runs.js";
import { fingerprintOf } from "../image/write.js";
import type { InterTree, Package } from "../inter/tree.js";
import { authorNames } from "./author-names.js";
import { callFacts } from "./call-graph.js";
import { dialectOf } from "./dialect.js";
import { glulxTarget } from "./glulx/target.js";
import { finalName, Inventory } from "./inventory.js";
import { linkError } from "./link-error.js";
import { Lowering } from "./lower.js";
import { type Placement, type Plan, planStory } from "./plan.js";
import type { SourceFile } from "./source-outline.js";
import { SEND_MESSAGE_LOCALS, sendMessage } from "./supplied-code.js";
import { adaptForZ, type Routine } from "./z/code.js";
import { zTarget } from "./z/target.js";

export interface LinkOptions {
  /** For Inter that has no WORDSIZE. */
  readonly wordSize?: WordSize | undefined;
  /** What the Inter was compiled from, the main source first, for finding positions. */
  readonly sources?: readonly SourceFile[];
}

/** A host may call any function with this many arguments. */
const HOST_ARGUMENTS = 3;
const DEFAULT_COLUMN_HEADER = 2;

export function link(tree: InterTree, { wordSize = 4, sources = [] }: LinkOptions = {}): Image {
  const inventory = new Inventory(tree);
  const dialect = dialectOf(tree, inventory, wordSize);
  const target = dialect.wordSize === 4 ? glulxTarget(dialect) : zTarget(dialect);
  const plan = planStory(dialect, inventory, target);
  const { values, variables } = plan;
  for (const [index, { symbol }] of inventory.functions.entries()) values.bind(symbol, values.function(index));
  const placement = target.place(plan, inventory.functions.length + 1);

  const globals = variables.initialValues();
  const memory = new RunWriter();
  memory.add(0, placement.memory.finish());
  const lowering = new Lowering(plan);
  const main = inventory.functionNamed("Main");
  const routines = inventory.functions.map((source): Routine => {
    const { locals, symbol } = source;
    const routine = {
      body: lowering.body(source),
      locals: locals.length,
      onStack: locals[0]?.name === "_vararg_count",
    };
    return dialect.wordSize === 4 ? routine : adaptForZ(routine, symbol === main);
  });
  routines.push({ body: sendMessage(), locals: SEND_MESSAGE_LOCALS, onStack: false });
  const hooks = hooksOf(plan);
  const image = {
    layoutVersion: LAYOUT_VERSION,
    interVersion: tree.version ?? "",
    wordSize: dialect.wordSize,
    debug: dialect.debug,
    layout: layoutOf(plan, placement),
    tables: placement.tables,
    hooks,
    memory: memory.finish(),
    globals,
    strings: buildTexts(values.strings.texts),
    ...encodeFunctions(plan, routines),
    functionNames: packNames([...inventory.functions.map(({ symbol }) => finalName(symbol)), "sending a message"]),
    globalNames: packNames(variables.names),
    authorIndex: indexNames(tree, plan, dialect.debug ? sources : undefined),
  };
  return { ...image, fingerprint: fingerprintOf(image) };
}

function layoutOf({ values, variables, objects, properties, kinds }: Plan, { layout, memory }: Placement): Layout {
  return {
    ...layout,
    memorySize: memory.at,
    firstFunction: values.firstFunction,
    firstString: values.firstString,
    firstAuthorGlobal: variables.firstOfAuthor,
    objectCount: objects.all.length,
    classCount: objects.all.filter(({ isClass }) => isClass).length,
    propertyCount: properties.individualEnd,
    objectKind: kinds.objectKindId,
    columnHeader: values.named("COL_HSIZE") ?? DEFAULT_COLUMN_HEADER,
  };
}

function hooksOf({ inventory, values }: Plan): Hooks {
  const find = (name: string): number => {
    const symbol = inventory.functionNamed(name);
    return symbol ? values.of({ kind: "symbol", symbol }) : 0;
  };
  if (!inventory.functionNamed("Main")) throw linkError("the story has no function called Main, where it would start");
  return {
    main: find("Main"),
    printName: find("PrintShortName"),
    sendMessage: values.of(values.function(inventory.functions.length)),
    traceRule: find("DB_Rule"),
  };
}

function encodeFunctions(
  { values, inventory }: Plan,
  routines: readonly Routine[],
): Pick<Image, "code" | "operations" | "functionFlags"> {
  const { suspending, mostArguments } = callFacts(routines.map(({ body }) => body));
  const encoder = new CodeEncoder();
  const code = buildRecords([...routines.keys()], (index, writer) => {
    const { locals, body } = routines[index];
    const most = values.takenFunctions.has(index) ? locals : Math.max(mostArguments[index], HOST_ARGUMENTS);
    encoder.write({ locals, parameters: Math.min(locals, most), body }, writer);
  });
  const functionFlags = Uint8Array.from(routines, ({ onStack }, index) => {
    const flags = (suspending.has(index) ? FunctionFlag.suspends : 0) | (onStack ? FunctionFlag.stackArguments : 0);
    return flags | (isKitSupport(inventory.functions[index]) ? FunctionFlag.fromKit : 0);
  });
  return { code, operations: encoder.operations, functionFlags };
}

/** Kits name their rules with "_R". */
function isKitSupport(source: Package | undefined): boolean {
  let module = source;
  while (module?.parent?.parent) module = module.parent;
  return source !== undefined && /Kit$/.test(module?.name ?? "") && !finalName(source.symbol).endsWith("_R");
}

function indexNames(
  tree: InterTree,
  { values, variables }: Plan,
  sources: readonly SourceFile[] | undefined,
): Uint8Array {
  const names = authorNames(tree, {
    sources,
    valueOf: (symbol) => (variables.indexOf(symbol) === undefined ? values.peek(symbol) : undefined),
    globalIndex: (symbol) => variables.indexOf(symbol),
    stringValue(text) {
      const index = values.strings.find(text);
      return index === undefined ? undefined : values.of(values.string(index));
    },
  });
  return encodeAuthorIndex(names);
}

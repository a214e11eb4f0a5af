// Handwritten Inter with the metadata that Inform would write for stories/orchard.ni, over a toy kit of our own.
// It lets the world be tested where Inform is not installed. The story does nothing: it ends at once.

import { expandFunction, type Snippet, toInter } from "../support/notation.js";

const indent = (lines: readonly string[]): string[] => lines.map((line) => `\t${line}`);
const slug = (name: string): string => name.replace(/\W/g, "_");
export const metadata = (entries: Record<string, string | number | undefined>): string[] =>
  Object.entries(entries).flatMap(([key, value]) => (value === undefined ? [] : [`constant ^${key} = ${value}`]));
export const pack = (name: string, type: string, lines: readonly string[]): string[] => [
  `package ${name} ${type}`,
  ...indent(lines),
];

export const kind = (name: string): string => `/main/library/k_${slug(name)}/K_${slug(name)}`;
export const object = (name: string): string => `/main/source_text/i_${slug(name)}/I`;
const property = (name: string): string => `/main/source_text/p_${slug(name)}/P_${slug(name)}`;
/** The same, as the bracket notation spells them. */
export const bare = (path: string): string => path.slice("/main/".length);

const KINDS: readonly (readonly [name: string, definition: string, Record<string, string | number>?])[] = [
  ["object", "= enum"],
  ["number", "= int32", { is_quasinumerical: 1 }],
  ["time", "= int32", { is_quasinumerical: 1 }],
  ["weight", "= int32", { is_quasinumerical: 1 }],
  ["real number", "= int32", { is_quasinumerical: 1, cmp_fn: "/main/REAL_NUMBER_TY_Compare" }],
  ["girth", "= int32", { is_quasinumerical: 1, print_fn: "/main/PrintGirth" }],
  ["truth state", "= int2"],
  ["text", "= text", { index_plural: '"texts"' }],
  ["rule", "= int32", { print_fn: "/main/PrintRule" }],
  ["colour", "= enum"],
  ["flavour", "= enum"],
  ["scene", "= enum"],
  ["command parser error", "= enum"],
  ...["room", "thing", "direction", "region"].map((name) => [name, `<= ${kind("object")}`] as const),
  ...["door", "container", "supporter", "person", "fruit", "coin"].map(
    (name) => [name, `<= ${kind("thing")}`] as const,
  ),
  ["woman", `<= ${kind("person")}`],
  ["list of numbers", `= list of ${kind("number")}`],
  ["list of things", `= list of ${kind("thing")}`],
  ["list of lists", `= list of ${kind("list of numbers")}`],
];

const INSTANCES: Readonly<Record<string, readonly string[]>> = {
  direction: ["north", "south", "west"],
  person: ["yourself"],
  room: ["Orchard", "Shed", "Loft", "Lane"],
  door: ["oak door"],
  region: ["Farm"],
  container: ["wicker basket"],
  supporter: ["trestle table"],
  fruit: ["russet apple", "crab apple"],
  woman: ["Ada"],
  coin: ["coin 1", "coin 2"],
  thing: ["stalk", "brass lamp", "straw hat", "café menu", "ghost"],
  colour: ["red", "green", "pale gold"],
  scene: ["Entire Game", "Storm"],
  "command parser error": ["didn't understand error", "not a verb I recognise error"],
  flavour: ["sweet", "sharp", "bitter"],
};

/** Last first, since a moved object becomes the eldest child. */
const PLACES = [
  ["trestle table", "Orchard"],
  ["wicker basket", "Orchard"],
  ["yourself", "Orchard"],
  ["coin 2", "wicker basket"],
  ["coin 1", "wicker basket"],
  ["russet apple", "wicker basket"],
  ["crab apple", "trestle table"],
  ["straw hat", "yourself"],
  ["brass lamp", "yourself"],
  ["Ada", "Lane"],
  ["café menu", "Ada"],
];

/** Name, kind, owner, and the values of kinds and instances. */
const PROPERTIES: readonly (readonly [string, string, string, Record<string, string | number>])[] = [
  ["printed name", "text", kind("room"), { [object("Lane")]: "/main/lane_name" }],
  [
    "description",
    "text",
    kind("object"),
    {
      [object("russet apple")]: "/main/rough",
      [object("Orchard")]: "/main/trees",
      [kind("coin")]: "/main/just",
      [object("ghost")]: "/main/boo",
    },
  ],
  ["motto", "text", kind("fruit"), { [object("russet apple")]: "/main/motto" }],
  ["pip count", "number", kind("fruit"), { [object("russet apple")]: -7, [object("crab apple")]: 0 }],
  ["grower", "person", kind("fruit"), { [object("russet apple")]: object("Ada") }],
  ["colour", "colour", kind("fruit"), { [object("russet apple")]: object("pale gold") }],
  ["flavour", "flavour", kind("fruit"), { [object("russet apple")]: object("sharp") }],
  ["harvests", "list of numbers", kind("fruit"), { [object("russet apple")]: "/main/harvests" }],
  ["ripe", "truth state", kind("fruit"), { [object("russet apple")]: 1 }],
  ["bruised", "truth state", kind("fruit"), {}],
  ["lit", "truth state", kind("thing"), { [object("brass lamp")]: 1 }],
  ["mud depth", "number", object("Lane"), { [object("Lane")]: 4 }],
];

const OWN_VARIABLES: readonly (readonly [name: string, kind: string, value: string | number])[] = [
  ["bell count", "number", 3],
  ["raining flag", "truth state", 0],
  ["favourite", "thing", object("russet apple")],
  ["sky colour", "colour", object("green")],
  ["greeting", "text", "/main/greeting"],
  ["picks", "list of things", "/main/picks"],
  ["grid", "list of lists", "/main/grid"],
  ["deadline", "time", 630],
  ["load", "weight", 12],
  ["chosen rule", "rule", 1],
  ["unset rule", "rule", 0],
];

const REAL_VARIABLES = [
  ["ratio", "real number", 0x3fc00000],
  ["span", "girth", 0x40200000],
] as const;

const KIT_VARIABLES = [
  ["player", "person", "player"],
  ["location", "object", "real_location"],
  ["score", "number", "score"],
  ["turn count", "number", "turns"],
  ["shopping list", "list of texts", "shopping"],
  ["harvest year", "number", "YEAR"],
];

// A text or list is two words: a tag, and a string (tag 32), a function (1) or an array of fields (18).
const block = (name: string, fields: readonly (string | number)[]): string[] => [
  `constant ${name}_fields = { ${[...fields, 0, 0, 0, 0].join(", ")} }`,
  `constant ${name} = { 18, ${name}_fields }`,
];

const KIT_DATA = [
  "constant OBJECT_TY = 1",
  "constant TEXT_TY = 2",
  "constant LIST_TY = 3",
  "constant YEAR = 1911",
  "constant heap = list of 6000 words",
  ...["heap_used", "score", "say__p", "say__pc", "looked"].map((name) => `variable ${name} = 0`),
  "variable turns = 1",
  `variable player = ${object("yourself")}`,
  `variable real_location = ${object("Orchard")}`,
  "variable shopping = /main/shopping_list",
  "property (int2) worn __assimilated",
  `permission for ${kind("object")} to have worn`,
  ...["component_parent", "component_child", "component_sibling"].flatMap((name) => [
    `property ${name}`,
    `permission for ${kind("thing")} to have ${name}`,
    `propertyvalue ${name} of ${kind("thing")} = 0`,
  ]),
  ...Object.entries({
    lane_name: '32, "Muddy Lane"',
    trees: '32, "Old trees stand in rows."',
    greeting: '32, "Good morning"',
    jam: '32, "jam"',
    twine: '32, "string"',
    rough: "1, /main/SayRough",
    motto: "1, /main/SayMotto",
    boo: "1, /main/SayBoo",
    just: "1, /main/SayJust",
  }).map(([name, words]) => `constant ${name} = { ${words} }`),
  ...block("harvests", [0, 2, 3, 5]),
  ...block("picks", [0, 2, object("crab apple"), object("brass lamp")]),
  ...block("shopping_list", ["TEXT_TY", 2, "jam", "twine"]),
  ...block("row1", [0, 2, 1, 2]),
  ...block("row2", [0, 1, 3]),
  ...block("grid", ["LIST_TY", 2, "row1", "row2"]),
];

export const field = (value: string, index: string | number): string => `(!lookup (!lookup ${value} 1) ${index})`;
const link = (owner: string, name: string): string => `(!propertyvalue OBJECT_TY ${owner} ${name})`;
const is = (name: string, variable: string): string => `(!eq ${variable} ${bare(object(name))})`;

const KIT_FUNCTIONS = {
  "TEXT_TY_Say t i": `
    (!if (!eq (!lookup t 0) 32) { (!printstring (!lookup t 1)) (!return 1) })
    (!if (!eq (!lookup t 0) 1) { (!return (!indirect0 (!lookup t 1))) })
    (!while ${field("t", "i")} { (!printchar ${field("t", "i")}) (!postincrement &i) })`,
  "TEXT_TY_Transmute t": "",
  "BlkValueCreate k b": `
    (!store &b (!plus heap (!times heap_used architectural/WORDSIZE)))
    (!store &heap_used (!plus heap_used 42))
    (!store &(!lookup b 0) 18)
    (!store &(!lookup b 1) (!plus b (!times 2 architectural/WORDSIZE)))
    (!return b)`,
  "BlkValueFree b": "",
  "BlkValueSetLBCapacity b n": "",
  "BlkValueCopy a b": "(!store &(!lookup a 0) (!lookup b 0)) (!store &(!lookup a 1) (!lookup b 1))",
  "BlkValueRead b i": `(!return ${field("b", "i")})`,
  // As in Inform 10.1, a character has only 16 bits.
  "BlkValueWrite b i v": `(!store &${field("b", "i")} (!bitwiseand v 65535))`,
  "LIST_OF_TY_GetLength b": `(!return ${field("b", 1)})`,
  "LIST_OF_TY_GetItem b i": `(!return ${field("b", "(!plus i 1)")})`,
  "LIST_OF_TY_SetLength b n": `(!store &${field("b", 1)} n)`,
  "LIST_OF_TY_InsertItem b v": `
    (!store &${field("b", 1)} (!plus ${field("b", 1)} 1))
    (!store &${field("b", `(!plus ${field("b", 1)} 1)`)} v)`,
  REAL_NUMBER_TY_Compare: "",
  "PrintGirth g": '(!if (REAL_NUMBER_TY_Compare g 0) { (!print "inches") })',
  SayBoo: "(!quit)",
  "PrintRule r": `(!ifelse r { (!print "can't take scenery rule") } { (!print "*** Run-time problem P0") })`,
  SayRough: `(!ifelse (!postincrement &looked) { (!print "Still rough.") } { (!print "Rough.") })`,
  SayMotto: `(!print "Picked on turn ") (!printnumber turns) (!print ".")`,
  SayJust: `(!if (!ofclass architectural/self ${bare(kind("coin"))}) { (!print "Just a coin.") })`,
  "LocationOf o": `
    (!while o {
      (!if (!ofclass o ${bare(kind("room"))}) { (!return o) })
      (!if (!not (!ofclass o ${bare(kind("thing"))})) { (!return 0) })
      (!ifelse ${link("o", "component_parent")}
        { (!store &o ${link("o", "component_parent")}) } { (!store &o (!parent o)) }) })
    (!return 0)`,
  "RoomOrDoorFrom r d": `
    (!if (!and ${is("Orchard", "r")} ${is("north", "d")}) { (!return ${bare(object("oak door"))}) })
    (!return (MapConnection r d))`,
  "MapConnection r d": `
    (!if (!and ${is("Orchard", "r")} ${is("north", "d")}) { (!return ${bare(object("Shed"))}) })
    (!if (!and ${is("Orchard", "r")} ${is("west", "d")}) { (!return ${bare(object("Lane"))}) })
    (!return 0)`,
  "Detach o": `
    (!store &${link("o", "worn")} 0)
    (!if ${link("o", "component_parent")} { (!store &${link(link("o", "component_parent"), "component_child")} 0) })
    (!store &${link("o", "component_parent")} 0)
    (!remove o)`,
  "MoveObject o to": "(Detach o) (!move o to) (!store &real_location (LocationOf player))",
  "WearObject o by": `(MoveObject o by) (!store &${link("o", "worn")} 1)`,
  "MakePart o whole": `
    (Detach o)
    (!store &${link("o", "component_parent")} whole)
    (!store &${link("whole", "component_child")} o)`,
  "RemoveFromPlay o": `(!ifelse (!eq o player) { (!print "*** Not the player ***") } { (Detach o) })`,
  "ChangePlayer o": `
    (!if (!not (!ofclass o ${bare(kind("person"))})) { (!print "*** Not a person ***") (!return 1) })
    (!store &player o)
    (!store &real_location (LocationOf o))`,
};

function library(more: readonly string[]): string[] {
  return pack("library", "_module", [
    ...metadata({ category: 3 }),
    ...more,
    ...KINDS.flatMap(([name, definition, more]) =>
      pack(`k_${slug(name)}`, "_kind", [
        ...metadata({ name: `"${name}"`, ...more }),
        `typename K_${slug(name)} ${definition}`,
      ]),
    ),
    ...KIT_VARIABLES.flatMap(([name, contents, counterpart]) =>
      pack(
        `v_${slug(name)}`,
        "_variable",
        metadata({ name: `"${name}"`, contents: `"${contents}"`, counterpart: `/main/${counterpart}` }),
      ),
    ),
    ...pack("take", "_rule", [
      ...metadata({ name: '"standard taking rule"', value: "/main/library/take/rule_fn/call" }),
      ...pack("rule_fn", "_function", expandFunction("call", '(!print "Taken.") (!print "Dong ")')),
    ]),
  ]);
}

function model(wordSize: number): string[] {
  const variables = [...OWN_VARIABLES, ...(wordSize === 4 ? REAL_VARIABLES : [])];
  return [
    ...Object.entries(INSTANCES).flatMap(([kindName, names]) =>
      names.flatMap((name) =>
        pack(`i_${slug(name)}`, "_instance", [
          ...metadata({ name: `"${name.replace(/ \d$/, "")}"` }),
          `instance (${kind(kindName)}) I __translation="I_${slug(name)}"`,
        ]),
      ),
    ),
    ...PROPERTIES.flatMap(([name, kindName, owner, values]) =>
      pack(`p_${slug(name)}`, "_property", [
        ...metadata({ name: `"${name}"` }),
        `property (${kind(kindName)}) P_${slug(name)}`,
        `permission for ${owner} to have ${property(name)}`,
        ...Object.entries(values).map(([holder, value]) => `propertyvalue ${property(name)} of ${holder} = ${value}`),
      ]),
    ),
    ...variables.flatMap(([name, kindName, value]) =>
      pack(`v_${slug(name)}`, "_variable", [
        ...metadata({ name: `"${name}"`, contents: `"${kindName}"` }),
        `variable (${kind(kindName)}) V_${slug(name)} = ${value}`,
      ]),
    ),
    ...pack(
      "ripe",
      "_adjective",
      metadata({ text: '"ripe"', index_entry: '"either/or property of </i>fruit<i>, opposite of </i>unripe<i>"' }),
    ),
  ];
}

function behaviour(): string[] {
  const codes = (text: string): string => Array.from(text, (char) => char.charCodeAt(0)).join(", ");
  return [
    ...pack("ringing", "_action", [
      "constant ##A_ringing = 0",
      ...metadata({ name: '"ringing"', double_sharp: "##A_ringing", out_of_world: 0 }),
    ]),
    ...pack("line", "_cg_line", metadata({ text: '"\\"ring\\""', action: "/main/source_text/ringing/##A_ringing" })),
    ...pack("ring", "_rule", [
      ...metadata({ printed_name: '"bell ringing rule"', value: "/main/source_text/ring/rule_fn/call" }),
      ...pack(
        "rule_fn",
        "_function",
        expandFunction("call", '(!ifdebug { (!print "tracing") }) (!print "Dong ") (!print ".")'),
      ),
    ]),
    ...pack("applaud", "_request", [
      ...metadata({ phrase_syntax: '"to applaud ( someone - a person ) loudly"' }),
      ...pack("phrase_fn", "_function", expandFunction("call", '(!print "Bravo, ")')),
    ]),
    ...pack("seedy", "_adjective", [
      ...metadata({ text: '"seedy"' }),
      ...pack("task_fn", "_function", expandFunction("call", "")),
    ]),
    ...pack("cries", "_table", [
      ...metadata({ printed_name: '"Table of Cries"' }),
      ...pack("literal1", "_literal", [`constant utext = { 0, 0, 0, ${codes("Apples!")}, 0 }`]),
    ]),
    ...pack("test", "_test", [
      ...metadata({ name: '"me"', length: 15 }),
      `constant script = { ${codes("ring/take apple||||")} }`,
      `constant requirements = { ${object("Orchard")}, 0 }`,
    ]),
  ];
}

/** What makes a story of the orchard: more packages for each module, more of the kit, and what Main goes on to do. */
export interface Additions extends Snippet {
  readonly library: readonly string[];
  readonly source: readonly string[];
}

export function mockOrchard(wordSize: 2 | 4, more?: Additions): Uint8Array {
  const data = [
    ...pack("architectural", "_linkage", [`constant WORDSIZE = ${wordSize}`, "constant self = 0"]),
    ...pack("bibliographic", "_submodule", metadata({ title: '"The Orchard"', author: '"Interplay"' })),
    ...library(more?.library ?? []),
    ...pack("source_text", "_module", [
      ...metadata({ category: 1 }),
      ...model(wordSize),
      ...behaviour(),
      ...(more?.source ?? []),
    ]),
    ...KIT_DATA,
    more?.data ?? "",
  ];
  const main = `
    ${PLACES.map(([inner, outer]) => `(!move ${bare(object(inner))} ${bare(object(outer))})`).join(" ")}
    (WearObject ${bare(object("straw hat"))} player)
    (MakePart ${bare(object("stalk"))} ${bare(object("crab apple"))})
    ${more?.main ?? ""}`;
  return Buffer.from(toInter({ main, functions: { ...KIT_FUNCTIONS, ...more?.functions }, data: data.join("\n") }));
}

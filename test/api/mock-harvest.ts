// The mock orchard as a story that can be played: a toy parser, actions and rulebooks under the kits' own names.
// The parser reads the first letter of a command's first word and of its second.

import { loadStory, type Story } from "../../src/index.js";
import { expandFunction } from "../support/notation.js";
import { bare, kind, metadata, mockOrchard, object, pack } from "./mock-orchard.js";

const thing = (name: string): string => bare(object(name));
const code = (letter: string): number => letter.charCodeAt(0);
const variable = (name: string): string => `source_text/v_${name}/V_${name}`;
const isA = (who: string, kindName: string): string => `(!ofclass ${who} ${bare(kind(kindName))})`;

/** Name, grammar, and whether it belongs to the Standard Rules. The first letter of the line chooses the action. */
const ACTIONS = [
  ["taking", "take [things]", true],
  ["jumping", "jump", true],
  ["going", "north", true],
  ["eating", "eat [something]", true],
  ["sniffing", "sniff [something]", true],
  ["dialing", "dial [number]", false],
  ["pondering", "ponder", false],
  ["liking", "like [something]", false],
] as const;
const numberOf = (name: string): string =>
  `${ACTIONS.find(([one]) => one === name)?.[2] ? "library" : "source_text"}/${name}/##${name}`;
const doing = (name: string): string => `(!eq action ${numberOf(name)})`;

function actions(areStandard: boolean): string[] {
  return ACTIONS.flatMap(([name, text, isStandard], position) => {
    const sharp = `/main/${numberOf(name)}`;
    const line = pack("line", "_cg_line", metadata({ text: `"${text}"`, action: sharp }));
    const entries = name === "sniffing" ? [] : pack("entry1", "_rulebook_entry", []);
    const body = [
      `constant ##${name} = ${position + 1}`,
      ...metadata({
        name: `"${name}"`,
        double_sharp: sharp,
        noun_kind: name === "dialing" ? "/main/NUMBER_TY" : undefined,
      }),
      ...pack("carry_out_rb", "_rulebook", entries),
      ...pack("verb", "_command_grammar", line),
    ];
    return isStandard === areStandard ? pack(name, "_action", body) : [];
  });
}

function rule(module: string, id: string, name: string, body: string): string[] {
  return pack(id, "_rule", [
    ...metadata({ printed_name: `"${name}"`, value: `/main/${module}/${id}/rule_fn/call` }),
    ...pack("rule_fn", "_function", expandFunction("call", `${body} (!return 0)`)),
  ]);
}

const follow = (path: string): string => `(FollowRulebook ${path}/rule_fn/call)`;
const SCENERY_RULE = "library/scenery/rule_fn/call";

const LIBRARY = [
  ...actions(true),
  ...rule(
    "library",
    "scenery",
    "can't take scenery rule",
    `(!if (!and ${doing("taking")} (!eq noun ${thing("crab apple")})) {
      (!print "That is scenery.\\n") (!store &reason_the_action_failed ${SCENERY_RULE}) (!return 1) })`,
  ),
  ...rule("library", "stage", "instead stage rule", `(!if ${follow("source_text/instead")} { (!return 1) })`),
  ...rule(
    "library",
    "carry_out",
    "carry out rule",
    `(!if ${doing("taking")} { (MoveObject noun player) (!postincrement &${variable("bell_count")}) (!print "Taken.\\n") })
     (!if ${doing("going")} { (MoveObject player ${thing("Shed")}) (!store &(!lookup scene_status 1) 1) })
     (!if ${doing("dialing")} { (!store &(!lookup source_text/prices/cost/column_data 4) parsed_number) })
     (!if ${doing("liking")} { (!store &(!lookup source_text/fondness/as_constant 8) noun) })
     (!if ${doing("eating")} { (!store &deadflag trees) (!store &story_complete 1) })`,
  ),
];

function source(wording: string): string[] {
  const column = (name: string, entries: string): string[] =>
    pack(name, "_table_column_usage", [
      `constant column_data = bounded { 0, 0, ${entries} }`,
      `constant column_identity = /main/source_text/${name}_column/id`,
    ]);
  const heading = (name: string, contents: string): string[] =>
    pack(`${name}_column`, "_table_column", [
      "constant id = 100",
      ...metadata({ name: `"${name}"`, contents: `"${contents}"` }),
    ]);
  return [
    ...actions(false),
    ...pack("weigh", "_request", [
      ...metadata({ phrase_syntax: '"to weigh up"' }),
      ...pack(
        "phrase_fn",
        "_function",
        expandFunction("call", `(!print "\\n*** Run-time problem P17: You can't divide by zero.\\n")`),
      ),
    ]),
    ...rule(
      "source_text",
      "instead",
      "Instead of dawdling",
      `(!if ${doing("jumping")} { (source_text/weigh/phrase_fn/call) (!return 1) })
       (!if ${doing("pondering")} { (!print "Really? ") (ReadLine)
         (!if (!eq (!lookupbyte line 0) ${code("y")}) { (BlkValueCopy greeting jam) }) (!return 1) })`,
    ),
    ...rule(
      "source_text",
      "stray",
      "stray rule",
      `(!if (!eq real_location ${thing("Shed")}) { (!store &${variable("bell_count")} 0) (!print "${wording}\\n") })`,
    ),
    ...heading("item", "thing"),
    ...heading("cost", "number"),
    ...pack("prices", "_table", [
      ...metadata({ printed_name: '"Table of Prices"', value: "/main/source_text/prices/table_data" }),
      ...column("item", `${object("russet apple")}, ${object("stalk")}, /main/TABLE_NOVALUE`),
      ...column("cost", "3, /main/TABLE_NOVALUE, /main/TABLE_NOVALUE"),
      "constant table_data = bounded { /main/source_text/prices/item/column_data, /main/source_text/prices/cost/column_data }",
    ]),
    ...pack("fondness", "_relation", [
      ...metadata({
        name: '"fondness"',
        term0: '"person"',
        term1: '"thing"',
        value: "/main/source_text/fondness/as_constant",
      }),
      `constant as_constant = { 0, 0, 0, 0, 0, 0, 0, 0, ${object("brass lamp")} }`,
    ]),
  ];
}

const DATA = [
  ...Object.entries({
    NUMBER_TY: 4,
    LIST_OF_TY: 3,
    TABLE_NOVALUE: 32739,
    ASKING_WHICH_DO_YOU_MEAN_ACT: 23,
    PRINTING_A_PARSER_ERROR_ACT: 24,
    Flex_Heap: "heap",
    MEMORY_HEAP_SIZE: 24000,
    scene_status: "{ 1, 0 }",
    match_list: `{ ${object("russet apple")}, ${object("crab apple")} }`,
    line: "list of 40 bytes",
    event: "list of 4 words",
  }).map(([name, value]) => `constant ${name} = ${value}`),
  ..."action actor noun second parsed_number reason_the_action_failed deadflag story_complete etype number_matched typed"
    .split(" ")
    .map((name) => `variable ${name} = 0`),
  "property name",
  ...pack(
    "reason",
    "_variable",
    metadata({ name: '"reason the action failed"', contents: '"rule"', counterpart: "/main/reason_the_action_failed" }),
  ),
].join("\n");

const FUNCTIONS = {
  "Glk _vararg_count selector result":
    "(@copy sp selector) (@glk selector (!minus _vararg_count 1) result) (!return result)",
  "ReadLine i": `
    (!for (!store &i 0) (!lt i 40) (!postincrement &i) { (!store &(!lookupbyte line i) 0) })
    (Glk 0xd0 (Glk 0x22) line 39 0) (Glk 0xc0 event)`,
  "FollowRulebook rule": "(!return (!indirect0 rule))",
  "BeginActivity activity": "",
  "PrintKindValuePair kind value": "(!printnumber value)",
  "PrintRule r": "(!printnumber r)",
  "CheckTableEntryIsBlank table column row": "",
  "RelationTest relation task x y": `
    (!ifelse (!eq task 1) { (LIST_OF_TY_InsertItem x ${thing("Ada")}) } { (LIST_OF_TY_InsertItem y (!lookup relation 8)) })`,
  // A function gets only as many arguments as the story ever gives it.
  ShowRelation: "(RelationTest 0 0 0 0)",
  "TestScope o": "(!return (!eq (LocationOf o) real_location))",
  "SetPlayersCommand text": "(!store &typed (BlkValueRead text 0))",
  WordCount: "",
  "TryGivenObject o": `
    (!if (!eq typed ${code("a")}) { (!return ${isA("o", "fruit")}) })
    ${["russet apple", "crab apple", "wicker basket", "north"].map((name) => `(!if (!eq o ${thing(name)}) { (!return (!eq typed ${code(name)})) })`).join(" ")}
    (!return 0)`,
  "NounDomain i": `
    (!while (!gt (!lookupbyte line i) 32) { (!postincrement &i) })
    (!store &typed (!lookupbyte line (!plus i 1)))
    (!store &parsed_number (!minus typed 48))
    (!if (!eq typed ${code("a")}) {
      (!store &number_matched 2) (BeginActivity ASKING_WHICH_DO_YOU_MEAN_ACT) (!print "Which?\\n>")
      (ReadLine) (!store &typed (!lookupbyte line 0)) })
    ${["russet apple", "crab apple", "wicker basket"].map((name) => `(!if (TryGivenObject ${thing(name)}) { (!return ${thing(name)}) })`).join(" ")}
    (!return 0)`,
  Parser__parse: `
    (!while 1 {
      (!print "\\n>") (ReadLine) (!store &action -1)
      ${ACTIONS.map(([name, text]) => `(!if (!eq (!lookupbyte line 0) ${code(text)}) { (!store &action ${numberOf(name)}) })`).join(" ")}
      (!if (!ge action 0) { (!store &noun (NounDomain)) })
      (!if (!and (!ge action 0) (!or noun (!not ${doing("taking")}))) { (!return 1) })
      (!store &etype 2) (BeginActivity PRINTING_A_PARSER_ERROR_ACT) (!print "What?\\n") })`,
  ActionPrimitive: `
    (!store &reason_the_action_failed 0)
    (!if (!or ${follow("library/stage")} ${follow("library/scenery")}) { (!return 0) })
    ${follow("library/carry_out")} (!return 1)`,
};

const MAIN = `
  (!store &actor player) (!print "The orchard.\\n")
  (!while (!not deadflag) { (Parser__parse) (ActionPrimitive) ${follow("source_text/stray")} (!postincrement &turns) })
  (!while 1 { (!print "Again?\\n>") (ReadLine) })`;

export function harvestInter(wording = "A gull cries."): string {
  const more = { library: LIBRARY, source: source(wording), data: DATA, functions: FUNCTIONS, main: MAIN };
  return Buffer.from(mockOrchard(4, more)).toString();
}

export function harvest(inter = harvestInter()): Promise<Story> {
  return loadStory(Buffer.from(inter));
}

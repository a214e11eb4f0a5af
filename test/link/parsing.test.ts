// The dictionary, grammar and actions, read as raw memory in the way that Inform's parser reads them.

import { test } from "uvu";
import { testRows } from "./rows.js";

const DICTIONARY = "architectural/#dictionary_table";

const functions = {
  "Entry n": `(!return (!plus (!plus ${DICTIONARY} 4) (!times n architectural/DICT_ENTRY_BYTES)))`,
  "List i": `(!for (!store &i 0) (!lt i (!lookup ${DICTIONARY} 0)) (!postincrement &i) {
    (!printdword (Entry i)) (!print ":") (Say (!lookupbyte (Entry i) architectural/#dict_par1)) })`,
};

const DIRECTIVES = "META DIVIDER RESULT REVERSE SLASH NOUN MULTI TOPIC NOUN_FILTER SCOPE_FILTER".split(" ");

/** Words in capitals are directives. */
function verbs(...definitions: string[]): string {
  const spell = (word: string): string => (DIRECTIVES.includes(word) ? `VERB_DIRECTIVE_${word}` : word);
  return [
    ...DIRECTIVES.map((name) => `constant VERB_DIRECTIVE_${name} = 0`),
    ...["##Take", "##Put", "##Unused"].map((name) => `constant ${name} = 0`),
    "constant ##Order = 0 __fake_action",
    ...definitions.map((text, i) => `constant verb${i} = grammar{ ${text.split(" ").map(spell).join(", ")} }`),
  ].join("\n");
}

const firstVerb = "(!store &x (!lookup architectural/#grammar_table 1))";
const WORDS = 'constant words = { dw"Zoo", dwp"cats", dw"extraordinary", dwp"extraordinarily", dw"ab", dw"a", dw"é☃" }';

testRows([
  {
    name: "10.1 sorts words, cuts them to nine letters and misses a plural mark beyond that",
    ...{ origin: "10.1", data: WORDS, functions, main: "(List)" },
    prints: "a:128 ab:128 cats:132 extraordi:128 zoo:128 é?:128",
  },
  {
    name: "10.2 keeps any character, and flags singular and truncated words",
    ...{ origin: "10.2", data: WORDS, functions, main: "(List)" },
    prints: "a:144 ab:144 cats:132 extraordi:212 zoo:144 é☃:144",
  },
  {
    name: "a pragma sets the length of words",
    ...{ origin: "10.2", setting: "$DICT_WORD_SIZE=14", data: WORDS },
    main: '(Say architectural/DICT_ENTRY_BYTES) (Say (!eq dw"extraordinary" dw"extraordinarily"))',
    prints: "68 0",
  },
  {
    name: "an entry is a type byte, letters, flags and a verb number",
    ...{ origin: "10.1", data: verbs('dw"put" DIVIDER RESULT ##Put', 'META dw"go" DIVIDER RESULT ##Take') },
    main: `(Bytes (!plus ${DICTIONARY} 4) architectural/DICT_ENTRY_BYTES)`,
    prints: "96 103 111 0 0 0 0 0 0 0 0 67 255 254 0 0",
  },
  {
    name: "a dictionary of wide characters starts on a word",
    ...{ origin: "10.2", data: verbs('dw"go" DIVIDER NOUN RESULT ##Take') },
    main: `(Say (!modulo ${DICTIONARY} 4))`,
    prints: "0",
  },
  {
    name: "a word pools its uses as verb, preposition and noun",
    ...{ origin: "10.1", functions, data: verbs('dw"in" dw"enter" DIVIDER dw"in" dw"to" RESULT ##Take') },
    main: '(!store &x dw"to") (List)',
    prints: "enter:65 in:73 to:136",
  },
  {
    name: "a line of grammar is an action, a flag, tokens and an end mark",
    data: verbs('dw"put" DIVIDER MULTI TOPIC RESULT ##Put REVERSE DIVIDER RESULT ##Take'),
    main: `(Say (!lookup architectural/#grammar_table 0)) ${firstVerb} (Bytes x 19)`,
    prints: "1 2 0 0 1 1 0 0 0 2 1 0 0 0 9 15 0 1 0 15",
  },
  {
    name: "tokens say whether they are alternatives, filters or routines",
    data: verbs('dw"x" DIVIDER dw"a" SLASH dw"b" SLASH dw"c" NOUN_FILTER F SCOPE_FILTER F F RESULT ##Put'),
    functions: { F: "(!return 0)" },
    main: `${firstVerb} (!for (!store &i 4) (!le i 34) (!store &i (!plus i 5)) { (Say (!lookupbyte x i)) })
      (Say (!eq (!lookup (!plus x 5) 0) dw"a")) (Say (!eq (!lookup (!plus x 30) 0) F))`,
    prints: "98 114 82 131 133 134 15 1 1",
  },
  {
    name: "actions are numbered as they are met, code before grammar, and fake ones from 4096",
    data: verbs('dw"take" DIVIDER RESULT ##Take'),
    functions: { TakeSub: '(!print "taken")' },
    main: `(Say ##Put) (Say ##Order) (Words architectural/#actions_table 2)
      (!indirect0v (!lookup architectural/#actions_table 2))`,
    prints: "0 4096 3 0 taken",
  },
  {
    name: "DebugAction prints the names of real actions, and leaves fake ones to the kit",
    ...{ origin: "10.1", data: verbs(), functions: { "DebugAction a": '(!print " fake ")' } },
    main: "(DebugAction ##Put) (DebugAction ##Order) (DebugAction 99)",
    prints: "Put fake <invalid action 99>",
  },
  {
    name: "a verb cannot have more lines than its count can hold",
    data: verbs(`dw"go"${" DIVIDER RESULT ##Take".repeat(256)}`),
    refused: "has over 255 lines of grammar",
  },
]);

test.run();

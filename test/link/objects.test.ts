// Objects, kinds and properties: how they are laid out, and what is inherited.

import { test } from "uvu";
import { complaint, testRows } from "./rows.js";

const KINDS = `
constant OBJECT_TY = 9
typename K0_kind = enum
typename thing <= K0_kind
typename vessel <= thing
property (int2) lit __assimilated
property (int2) concealed __assimilated
property name __assimilated
property capacity __assimilated
property weight
permission for thing to have lit
permission for thing to have weight`;

function placed(name: string, kind: string, depth: number, order: number): string {
  const metadata = `\tconstant ^spatial_depth = ${depth}\n\tconstant ^declaration_order = ${order}`;
  return `package ${name} _plain\n${metadata}\n\tinstance (/main/${kind}) it __translation="${name}"`;
}

const get = (owner: string, property: string): string => `(Say (!propertyvalue OBJECT_TY ${owner} ${property}))`;
const appended = (source: string): string => `${KINDS}\ninstance (thing) box __append=${JSON.stringify(source)}`;

const COLOURS = `${KINDS}
package colours _plain
\tconstant ^weak_id = 3
\ttypename colour = enum
instance (/main/colours/colour) red
instance (/main/colours/colour) green
permission for /main/colours/colour to have weight
propertyvalue weight of /main/colours/colour = 5
propertyvalue weight of green = 8`;

testRows([
  {
    name: "objects are nested by depth, in the order of declaration, with directions in the compass",
    origin: "10.1",
    data: [
      `${KINDS}\ntypename K3_direction <= K0_kind\nconstant Compass = 0 __object`,
      ...[placed("pin", "thing", 1, 4), placed("hall", "thing", 0, 1), placed("box", "vessel", 1, 2)],
      ...[placed("coin", "thing", 2, 3), placed("north", "K3_direction", 0, 5)],
    ].join("\n"),
    main: `(!printobj (!child hall/it)) (!printobj (!sibling box/it)) (!printobj (!parent coin/it))
      (!printobj (!parent north/it)) ${get("Compass", "concealed")}`,
    prints: "(box)(pin)(box)(Compass object)1",
  },
  {
    name: "a record is a type byte, attributes, and the next object, name, properties, parent, sibling and child",
    data: `${KINDS}\ninstance (thing) a1\ninstance (thing) a2\npropertyvalue concealed of a1 = 1`,
    main: `(!move a2 a1) (Bytes a1 8) (Say (!minus a2 a1)) (Say (!eq (!lookup a1 2) a2))
      (!printstring (!lookup a1 3)) (Say (!eq (!lookup a2 5) a1)) (Say (!eq (!lookup a1 7) a2))`,
    prints: "112 2 0 0 0 0 0 0 32 1 (a1)1 1",
  },
  {
    name: "a property table is sorted by number: name, classes, the kits' and then the author's",
    data: `${KINDS}\ninstance (vessel) box\npropertyvalue weight of box = 1\npropertyvalue capacity of box = 2`,
    main: `(!store &x (!lookup box 4)) (Bytes x 8) (Bytes (!plus x 14) 4) (Bytes (!plus x 24) 4)
      (Say (!lookup (!lookup (!plus x 28) 0) 0))`,
    prints: "0 0 0 3 0 2 0 3 0 4 0 1 1 8 0 1 1",
  },
  {
    name: "a metaclass lists itself as its class",
    main: "(!store &x (!lookup architectural/Object 4)) (Bytes x 8) (Say (!minus (!lookup (!lookup x 2) 0) architectural/Class))",
    prints: "0 0 0 1 0 2 0 1 32",
  },
  {
    // Inform's hash tables show the low bits of an object's address in the order of their entries.
    name: "objects start where Inform 6 would put them in writable memory",
    origin: "10.1",
    data: "variable kit = 0 __assimilated\nvariable author = 0\nconstant list = bytes{ 1, 2, 3 }",
    // 14 variables, an array of the author's, the list, two arrays by kind, and a count of printing variables.
    main: "(Say (!minus architectural/Class (!lookup 0 2)))",
    prints: `${14 * 4 + 8 + 3 + 8 + 4}`,
  },
  {
    name: "values and attributes are inherited unless overridden, and names add up",
    data: `${KINDS}\ninstance (vessel) box\ninstance (vessel) jar
constant own = inline{ dw"jar", dw"pot" }
propertyvalue weight of thing = 4\npropertyvalue weight of jar = 6
propertyvalue lit of vessel = 1\npropertyvalue lit of jar = 0
propertyvalue name of vessel = dw"vessel"\npropertyvalue name of jar = own`,
    main: `${get("box", "weight")} ${get("jar", "weight")} ${get("box", "lit")} ${get("jar", "lit")}
      (Say (!propertylength OBJECT_TY jar name)) (!printdword (!lookup (!propertyarray OBJECT_TY jar name) 2))`,
    prints: "4 6 1 0 12 vessel",
  },
  ...(["10.1", "10.2"] as const).map((origin) => ({
    name: `${origin} stores ${origin === "10.1" ? "only eleven" : "all"} of the author's either/or properties as attributes`,
    origin,
    data: KINDS + Array.from({ length: 60 }, (_, i) => `\nproperty (int2) p${i}`).join(""),
    main: "(Words p10 2) (Words p11 1) (Say architectural/NUM_ATTR_BYTES)",
    prints: origin === "10.1" ? "2 12 1 7" : "2 12 2 11",
  })),
  {
    name: "10.2 takes an either/or property that an object lacks to be false",
    origin: "10.2",
    data: `${COLOURS}\nproperty (int2) warm\npermission for /main/colours/colour to have warm\ninstance (thing) box`,
    main: get("box", "warm"),
    prints: "0",
  },
  {
    name: "a property's own array gives its name and who may have it",
    origin: "10.1",
    data: `${KINDS}\npackage p _plain\n\tconstant ^name = "carrying capacity"\n\tproperty it
permission for K0_kind to have /main/p/it`,
    main: `(!printstring (!lookup p/it 3)) (!print " ") (!printobj (!lookup p/it 4)) (!print " ")
      (!printobj (!lookup p/it 5)) (Say (!lookup p/it 6))`,
    prints: "carrying capacity K0_kind thing-1",
  },
  {
    name: "an enumeration's values have properties, with defaults",
    ...{ origin: "10.1", data: COLOURS },
    main: `(!store &(!propertyvalue 3 red weight) (!plus (!propertyvalue 3 red weight) 1))
      (Say (!propertyvalue 3 red weight)) (Say (!propertyvalue 3 green weight))
      (Say (!propertyexists 3 green weight)) (Say (!propertyexists 3 3 weight)) (Say (!propertyexists 3 red name))`,
    prints: "6 8 1 0 0",
  },
  {
    name: "a property may be kept in a table's column",
    origin: "10.1",
    data: `${COLOURS}\nconstant column = bounded { 0, 0, 70, 80 }\npermission for /main/colours/colour to have capacity column`,
    main: "(!store &(!propertyvalue 3 green capacity) 81) (Say (!propertyvalue 3 red capacity)) (Say (!lookup column 4))",
    prints: "70 81",
  },
  {
    name: "a test for any of several attributes asks about its object once",
    ...{ origin: "10.1", data: `${KINDS}\ninstance (thing) box\npropertyvalue concealed of box = 1` },
    functions: { Box: '(!print "asked ") (!return box)' },
    main: get("(Box)", "(!alternative lit concealed)"),
    prints: "asked 1",
  },
  {
    name: "the kits' debugging routines print the names of properties and attributes",
    ...{ origin: "10.1", data: `${KINDS}\npropertyvalue weight of thing = 1` },
    functions: { "DebugProperty p": "", "DebugAttribute a": "" },
    main: '(DebugProperty 4) (!print " ") (DebugProperty 264) (!print " ") (DebugAttribute 1) (DebugProperty 999)',
    prints: "capacity weight concealed<number 999>",
  },
  {
    name: "Inform 6 source added to a definition gives attributes and properties",
    data: appended(`has lit ~concealed ! a comment\n with capacity $10, name 'box' 'o^clock' 'x', weight "caf@'e" Say`),
    main: `${get("box", "lit")} ${get("box", "capacity")} (!store &x (!propertyarray OBJECT_TY box name))
      (!printdword (!lookup x 1)) (Say (!lookup x 2)) (!store &x (!propertyarray OBJECT_TY box weight))
      (!printstring (!lookup x 0)) (!indirect1v (!lookup x 1) 7)`,
    prints: "1 16 o'clock120 café7",
  },
  {
    name: "a routine in such source is a fault only when it is called",
    data: appended('with capacity [; Go: print "]"; return 1; ], unheard_of [; rtrue; ], weight 3'),
    main: `${get("box", "weight")} (!message0 box capacity)`,
    prints: "3",
    fault: "Inform 6 source that was never turned into Inter: '[; Go:",
  },
  ...["class vessel", "has colour", "with weight (1 + 2)", "with weight [; rtrue;"].map((source) => ({
    name: `"${source}" in such source is refused`,
    data: appended(source),
    refused: "'box' is partly defined in Inform 6",
  })),
  {
    name: "a message to a class finds a common property's default, and lacks any other",
    data: `${KINDS}\npropertyvalue weight of thing = 1`,
    main: "(Say (!message0 thing capacity)) (!message0 0 weight)",
    prints: `0 ${complaint("nothing (object number 0)  has no property weight to send message")}`,
  },
]);

test.run();

// Rows for the object tree, classes, properties and messages.

import { type Row, type RowTable, row, type Word } from "../row.js";

const KINDS = { hall: "room", box: "vessel", coin: "thing", lamp: "thing", cat: "thing", yard: "room" };

/** The hall holds a box, a lamp and a cat, in that order, and the box holds a coin. The yard is empty. */
const FURNISH = "(!move cat hall) (!move lamp hall) (!move box hall) (!move coin box)";

const WORLD = `
constant OBJECT_TY = 1
typename K_object = enum
typename room <= K_object
typename thing <= K_object
typename vessel <= thing
${Object.entries(KINDS)
  .map(([name, kind]) => `instance (${kind}) ${name}`)
  .join("\n")}
property weight
property (int2) lit
property (int2) open
property sizes
property react
property height
permission for room to have height
propertyvalue height of hall = -1
permission for thing to have weight
permission for thing to have lit
permission for thing to have sizes
permission for thing to have react
permission for vessel to have open
constant three_sizes = inline{ 4, 5, 6 }
propertyvalue weight of thing = 10
propertyvalue weight of lamp = 3
propertyvalue lit of lamp = 1
propertyvalue open of vessel = 1
propertyvalue sizes of box = three_sizes
propertyvalue react of cat = /main/React
propertyvalue react of lamp = "It glows."
`;

const functions = {
  "React a b c": "(Say (!eq architectural/self cat)) (Say a) (Say b) (Say c) (!return 44)",
  /** Prints an object's name, or "-" for nothing. */
  "Name o": `${Object.keys(KINDS)
    .map((name) => `(!if (!eq o ${name}) { (!print "${name} ") })`)
    .join(" ")}
    (!if (!eq o 0) { (!print "- ") })`,
  "List holder o": "(!for (!store &o (!child holder)) o (!store &o (!sibling o)) { (Name o) })",
};

function inWorld(rows: Readonly<Record<string, readonly Row[]>>): RowTable {
  const place = (entry: Row): Row => ({ ...entry, main: `${FURNISH} ${entry.main}`, data: WORLD, functions });
  return Object.fromEntries(Object.entries(rows).map(([primitive, list]) => [primitive, list.map(place)]));
}

const get = (owner: string, property: string): string => `(!propertyvalue OBJECT_TY ${owner} ${property})`;

export const tree = (): RowTable =>
  inWorld({
    "!move": [
      row(
        "makes an object the eldest child",
        "(!move coin hall) (List hall) (Name (!child box))",
        "coin box lamp cat -",
      ),
      row("takes the contents along", "(!move box yard) (List hall) (Name (!parent (!parent coin)))", "lamp cat yard"),
      row("to the same parent reorders", "(!move cat hall) (List hall)", "cat box lamp"),
      row("from out of play", "(!remove lamp) (!move lamp yard) (List yard)", "lamp"),
    ],
    "!remove": [
      row("closes the gap", "(!remove lamp) (List hall) (Name (!parent lamp)) (Name (!sibling lamp))", "box cat - -"),
      row("keeps the contents", "(!remove box) (List hall) (List box)", "lamp cat coin"),
      row("twice is harmless", "(!remove cat) (!remove cat) (List hall)", "box lamp"),
    ],
    "!in": [
      row("looks one level up", "(Say (!in coin box)) (Say (!in coin hall)) (Say (!in hall hall))", "1 0 0"),
      row("nothing", "(Say (!in hall x))", "1"),
      row(
        "takes alternatives",
        "(Say (!in coin (!alternative yard box))) (Say (!in cat (!alternative yard box)))",
        "1 0",
      ),
    ],
    "!notin": [
      row("is the opposite of !in", "(Say (!notin coin box)) (Say (!notin coin hall))", "0 1"),
      row(
        "takes alternatives",
        "(Say (!notin coin (!alternative yard box))) (Say (!notin cat (!alternative yard box)))",
        "0 1",
      ),
    ],
    "!child": [row("is the eldest, or nothing", "(Name (!child hall)) (Name (!child yard))", "box -")],
    "!children": [
      row("counts one level", "(Say (!children hall)) (Say (!children box)) (Say (!children yard))", "3 1 0"),
    ],
    "!parent": [row("is the holder, or nothing", "(Name (!parent coin)) (Name (!parent hall))", "box -")],
    "!sibling": [row("is the next, or nothing", "(Name (!sibling box)) (Name (!sibling cat))", "lamp -")],
    "!ofclass": [
      row(
        "follows inheritance",
        "(Say (!ofclass box vessel)) (Say (!ofclass box thing)) (Say (!ofclass box K_object))",
        "1 1 1",
      ),
      row("does not go down or across", "(Say (!ofclass coin vessel)) (Say (!ofclass hall thing))", "0 0"),
      row(
        "of what is no object",
        `(Say (!ofclass x thing)) (Say (!ofclass (Same -1) thing)) (Say (!ofclass (Same "a") thing))`,
        "0 0 0",
      ),
      row("takes a class in a variable", "(!store &x room) (Say (!ofclass yard x)) (Say (!ofclass cat x))", "1 0"),
      row(
        "takes alternatives",
        "(Say (!ofclass box (!alternative room vessel))) (Say (!ofclass cat (!alternative room vessel)))",
        "1 0",
      ),
      row(
        "knows the four metaclasses",
        `(Say (!ofclass cat architectural/Object)) (Say (!ofclass thing architectural/Class)) (Say (!ofclass Say architectural/Routine))
        (Say (!ofclass (Same "a") architectural/String)) (Say (!ofclass thing architectural/Object)) (Say (!ofclass Say architectural/String))`,
        "1 1 1 1 0 0",
      ),
    ],
    "!metaclass": [
      row("of an object", "(Say (!eq (!metaclass cat) architectural/Object))", "1"),
      row("of a class", "(Say (!eq (!metaclass thing) architectural/Class))", "1"),
      row("of a function", "(Say (!eq (!metaclass Say) architectural/Routine))", "1"),
      row("of a string", `(Say (!eq (!metaclass "a") architectural/String))`, "1"),
      row("of anything else is 0", "(Say (!metaclass 0)) (Say (!metaclass -1))", "0 0"),
    ],
    "!printobj": [row("prints the name that the object was built with", "(!printobj lamp)", "(lamp)")],
    "!objectloop": [
      row(
        "visits the members that pass the test",
        `(!objectloop &x thing (!gt ${get("x", "weight")} 5) { (Name x) })`,
        "box coin cat",
      ),
      row(
        "over a holder goes in tree order",
        "(!move cat hall) (!objectloop &x thing (!in x hall) { (Name x) })",
        "cat box lamp",
      ),
      row("over an empty holder", "(!objectloop &x thing (!in x yard) { (Name x) }) (Say 1)", "1"),
      row(
        "obeys break and continue",
        "(!objectloop &x thing (!ne x 0) { (!if (!eq x coin) { (!continue) }) (!if (!eq x cat) { (!break) }) (Name x) }) (Name x)",
        "box lamp cat",
      ),
    ],
    "!objectloopx": [
      row("visits every member in order", "(!objectloopx &x thing { (Name x) })", "box coin lamp cat"),
      row(
        "nests, and may use a global",
        "(!objectloopx &x room { (!objectloopx &g vessel { (Name x) (Name g) }) })",
        "hall box yard box",
      ),
      row("is not upset by moves", "(!objectloopx &x thing { (!move x yard) }) (List yard)", "cat lamp coin box"),
    ],
  });

export const properties = (word: Word): RowTable =>
  inWorld({
    "!propertyvalue": [
      row("is the object's own or its kind's", `(Say ${get("lamp", "weight")}) (Say ${get("box", "weight")})`, "3 10"),
      row(
        "is set for one object alone",
        `(!store &${get("cat", "weight")} -4) (Say ${get("cat", "weight")}) (Say ${get("coin", "weight")})`,
        "-4 10",
      ),
      row(
        "can be stepped",
        `(Say (!postincrement &${get("lamp", "weight")})) (Say (!predecrement &${get("lamp", "weight")}))`,
        "3 3",
      ),
      row(
        "of an either/or property",
        `(Say ${get("lamp", "lit")}) (Say ${get("cat", "lit")}) (Say ${get("box", "open")})`,
        "1 0 1",
      ),
      row(
        "sets an either/or property to 0 or 1",
        `(!store &${get("cat", "lit")} 1) (!store &${get("lamp", "lit")} 0) (Say ${get("cat", "lit")}) (Say ${get("lamp", "lit")})`,
        "1 0",
      ),
      row(
        "takes the property from a variable",
        `(!store &x weight) (!store &y lit) (Say ${get("lamp", "x")}) (Say ${get("lamp", "y")})`,
        "3 1",
      ),
      row(
        "stores through a variable",
        `(!store &x weight) (!store &${get("lamp", "x")} 8) (Say ${get("lamp", "weight")})`,
        "8",
      ),
      row(
        "is 0 for a property that is not provided",
        `(!store &x weight) (Say ${get("hall", "x")}) (Say ${get("0", "x")})`,
        "0 0",
      ),
      row(
        "takes alternatives",
        `(Say ${get("box", "(!alternative lit open)")}) (Say ${get("cat", "(!alternative lit open)")})`,
        "1 0",
      ),
      row("of an inline list is its first entry", `(Say ${get("box", "sizes")})`, "4"),
    ],
    "!propertyexists": [
      row(
        "follows inheritance",
        "(Say (!propertyexists OBJECT_TY box weight)) (Say (!propertyexists OBJECT_TY hall weight))",
        "1 0",
      ),
      row("holds for any object's either/or property", "(Say (!propertyexists OBJECT_TY cat lit))", "1"),
      row(
        "is false of what is no object",
        "(Say (!propertyexists OBJECT_TY 0 weight)) (Say (!propertyexists OBJECT_TY Say weight))",
        "0 0",
      ),
    ],
    "!propertyarray": [
      row("is the address of the entries", "(Say (!lookup (!propertyarray OBJECT_TY box sizes) 2))", "6"),
      row(
        "is the property's own storage",
        `(!store &(!lookup (!propertyarray OBJECT_TY lamp weight) 0) 9) (Say ${get("lamp", "weight")})`,
        "9",
      ),
      row(
        "is 0 where there are none",
        "(Say (!propertyarray OBJECT_TY hall sizes)) (Say (!propertyarray OBJECT_TY lamp lit))",
        "0 0",
      ),
    ],
    "!propertylength": [
      row(
        "counts bytes",
        "(Say (!propertylength OBJECT_TY box sizes)) (Say (!propertylength OBJECT_TY lamp weight))",
        `${3 * word.bytes} ${word.bytes}`,
      ),
      row(
        "is 0 where there are none",
        "(Say (!propertylength OBJECT_TY hall sizes)) (Say (!propertylength OBJECT_TY lamp lit))",
        "0 0",
      ),
    ],
    "!message0": [
      row(
        "calls the property with self set, and then restores self",
        "(Say (!message0 cat react)) (Say (!eq architectural/self cat))",
        "1 0 0 0 44 0",
      ),
      row("prints a string as a line", "(Say (!message0 lamp react))", "It glows.\n1"),
      row("takes NULL for no rule at all", "(Say (!message0 hall height))", "0"),
      row("to an either/or property is 0", "(Say (!message0 lamp lit))", "0"),
    ],
    "!message1": [row("passes one argument", "(Say (!message1 cat react 5))", "1 5 0 0 44")],
    "!message2": [
      row("passes two, evaluated right to left", "(Say (!message2 cat react (Say 5) (Say 6)))", "6 5 1 5 6 0 44"),
    ],
    "!message3": [row("passes three arguments", "(Say (!message3 cat react 5 6 -7))", "1 5 6 -7 44")],
  });

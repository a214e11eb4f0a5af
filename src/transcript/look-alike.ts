// Says how two texts differ when a reader cannot see it.

const NAMES: ReadonlyMap<string, string> = new Map([
  [" ", "a space"],
  ["\t", "a tab"],
  ["\u200c", "a zero-width non-joiner"],
  ["\u200d", "a zero-width joiner"],
  ["'", "a straight apostrophe"],
  ['"', "a straight quotation mark"],
  ["-", "a hyphen"],
]);

/** Letters of Cyrillic and Greek, above the Latin ones that they pass for. */
const TWINS = ["аеорсухіАВЕКМНОРСТХοΑΒΕΗΙΚΜΝΟΡΤΧ", "aeopcyxiABEKMHOPCTXoABEHIKMNOPTX"] as const;

function outlineOf(character: string): string {
  if (/[\p{Default_Ignorable_Code_Point}]/u.test(character)) return "";
  if (/[^\S\n]/.test(character)) return " ";
  if (/[‘’‚ʼ´`]/.test(character)) return "'";
  if (/[“”„]/.test(character)) return '"';
  if (/[\p{Pd}−]/u.test(character)) return "-";
  return TWINS[1][TWINS[0].indexOf(character)] ?? character.normalize("NFKD");
}

/** What a text looks like, and for each unit of that, where it came from. */
function outline(text: string): { readonly shape: string; readonly origins: readonly number[] } {
  const units: string[] = [];
  const origins: number[] = [];
  let offset = 0;
  for (const character of text) {
    for (const unit of outlineOf(character).split("")) {
      if (unit === " " && units.at(-1) === " ") continue;
      units.push(unit);
      origins.push(offset);
    }
    offset += character.length;
  }
  return { shape: units.join(""), origins };
}

function describe(characters: readonly string[]): string {
  const spell = (character: string): string => {
    const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
    return NAMES.get(character) ?? (/[\p{L}\p{N}\p{P}\p{S}]/u.test(character) ? `${character} (${code})` : code);
  };
  if (characters.length > 1 && characters.every((each) => each === " ")) return `${characters.length} spaces`;
  return characters.slice(0, 3).map(spell).join(", ") || "nothing";
}

function firstDifference(sought: string, found: string): string {
  const [ours, theirs] = [[...sought], [...found]];
  let start = 0;
  while (start < ours.length && ours[start] === theirs[start]) start++;
  while (ours[start - 1] === " " && (ours[start] === " " || theirs[start] === " ")) start--;
  // The difference is as long as it takes for the two to read alike again.
  const run = (characters: readonly string[], other: readonly string[]): string[] => {
    const isBlank = (character: string | undefined): boolean => /^ ?$/.test(outlineOf(character ?? "x"));
    let end = start;
    while (isBlank(characters[end])) end++;
    return characters.slice(start, isBlank(other[start]) ? end : Math.max(end, start + 1));
  };
  const place =
    start === 0
      ? "at the start"
      : `after "${ours
          .slice(Math.max(start - 15, 0), start)
          .join("")
          .replace(/.*\n/s, "")}"`;
  return `${place}, the test has ${describe(run(ours, theirs))} and the story has ${describe(run(theirs, ours))}`;
}

/** If the two look alike, where they first differ. */
export function hiddenDifference(expected: string, actual: string): string | undefined {
  const isHidden = expected !== actual && outline(expected).shape === outline(actual).shape;
  return isHidden ? `the two only look alike: ${firstDifference(expected, actual)}` : undefined;
}

/** The same, for the part of `text` that looks like `sought`, if there is one. */
export function hiddenDifferenceWithin(sought: string, text: string): string | undefined {
  const { shape, origins } = outline(text);
  const wanted = outline(sought).shape;
  const start = shape.indexOf(wanted);
  return start < 0 ? undefined : hiddenDifference(sought, text.slice(origins[start], origins[start + wanted.length]));
}

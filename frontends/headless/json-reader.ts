// Finds the JSON objects in a stream of untrusted text. As with RemGlk, they need nothing between them.

import type { Io } from "./io.js";

export const MAX_EVENT_LENGTH = 2 ** 20;

export type JsonItem = { readonly value: unknown } | { readonly problem: string };

function* charactersOf(io: Pick<Io, "read">): Generator<string, undefined> {
  const first = io.read();
  // PowerShell saves files as UTF-16, with a byte-order mark.
  const decoder = new TextDecoder(first?.[0] === 0xff ? "utf-16le" : "utf-8");
  for (let chunk = first; chunk; chunk = io.read()) yield* decoder.decode(chunk, { stream: true });
  yield* decoder.decode();
  return undefined;
}

function skipLine(characters: Iterator<string, undefined>): void {
  let character: string | undefined;
  do character = characters.next().value;
  while (character !== undefined && character !== "\n");
}

function parse(text: string): JsonItem {
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    return { problem: `the event is not valid JSON: ${(error as SyntaxError).message}` };
  }
}

/** Reads on from an opening brace to the one that closes it. */
function readObject(characters: Iterator<string, undefined>): JsonItem {
  let text = "{";
  let inString = false;
  let isEscaped = false;
  for (let depth = 1; depth > 0; ) {
    const character = characters.next().value;
    if (character === undefined) return { problem: "the input ends in the middle of an event" };
    if (inString && character === "\n") return { problem: "the event is not valid JSON: a string is not closed" };
    if (text.length <= MAX_EVENT_LENGTH) text += character;
    if (isEscaped) isEscaped = false;
    else if (character === '"') inString = !inString;
    else if (inString) isEscaped = character === "\\";
    else if (character === "{") depth++;
    else if (character === "}") depth--;
  }
  return text.length > MAX_EVENT_LENGTH
    ? { problem: `an event may have at most ${MAX_EVENT_LENGTH} characters` }
    : parse(text);
}

/** After a problem, reading goes on with whatever follows. */
export function* readJsonObjects(io: Pick<Io, "read">): Generator<JsonItem> {
  const characters = charactersOf(io);
  for (const character of characters) {
    if (character === "{") {
      yield readObject(characters);
    } else if (character.trim() !== "") {
      yield { problem: "an event must be a JSON object" };
      skipLine(characters);
    }
  }
}

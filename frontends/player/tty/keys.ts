// Turns what a terminal sends into keys, clicks and pastes. blessed's own decoder doubles Enter, halves emoji and
// swallows the paste markers.

import { isSpecialKey } from "../moves.js";

export interface Key {
  /** One code point, or a name such as "return", "func1", "ctrl-a", "alt-left", "wheelup" or "click". */
  readonly name: string;
  /** Where a click or the wheel was, from 0. */
  readonly x?: number;
  readonly y?: number;
  /** "paste" if the terminal marked it as pasted; "burst" if it came with a whole line at once. */
  readonly bulk?: "paste" | "burst";
}

const ESC = "\x1b";
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;

const CONTROL_KEYS = new Map([
  ["\r", "return"],
  ["\n", "return"],
  ["\t", "tab"],
  ["\b", "delete"],
  ["\x7f", "delete"],
  [ESC, "escape"],
]);

const FUNCTION_KEY_NUMBERS = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24];

/** By the sequence's last letter, or by its number when it ends in a tilde. */
const SEQUENCE_KEYS = new Map<string, string>([
  ...Object.entries({ A: "up", B: "down", C: "right", D: "left", H: "home", F: "end", Z: "shift-tab", M: "return" }),
  ...Object.entries({ P: "func1", Q: "func2", R: "func3", S: "func4" }),
  ...Object.entries({ 1: "home", 3: "forward-delete", 4: "end", 5: "pageup", 6: "pagedown", 7: "home", 8: "end" }),
  ...FUNCTION_KEY_NUMBERS.map((number, index): [string, string] => [`${number}`, `func${index + 1}`]),
]);
const MODIFIERS = new Map(Object.entries({ 3: "alt-", 5: "ctrl-" }));
const MOUSE_BUTTONS = new Map(Object.entries({ 0: "click", 64: "wheelup", 65: "wheeldown" }));

// These three match what follows an escape character.
const MOUSE_REPORT = /^\[<(\d+);(\d+);(\d+)([Mm])/;
const SEQUENCE = /^(?:\[([0-?]*)[ -/]*|O)([@-~])/;
const UNFINISHED = /^(?:\[[ -?]*|O)?$/;
const LONGEST_SEQUENCE = 32;

export function isCharacter(key: Key): boolean {
  return key.name.length === 1 || (key.name.codePointAt(0) ?? 0) > 0xffff;
}

/** What a story that waits for a single key is told. */
export function glkKey(name: string): string {
  if (name === "forward-delete") return "delete";
  return isCharacter({ name }) || isSpecialKey(name) ? name : "unknown";
}

function nameOfCharacter(char: string): string {
  const code = char.codePointAt(0) ?? 0;
  if (code >= 0x80 && code < 0xa0) return "unknown";
  return CONTROL_KEYS.get(char) ?? (code < 32 ? `ctrl-${String.fromCharCode(code + 96)}` : char);
}

/** The key that an escape character and `rest` stand for, if we know it, and how much of `rest` it takes. */
function readEscape(rest: string): [Key | undefined, number] {
  const mouse = MOUSE_REPORT.exec(rest);
  if (mouse) {
    const name = mouse[4] === "M" ? MOUSE_BUTTONS.get(mouse[1]) : undefined;
    return [name ? { name, x: Number(mouse[2]) - 1, y: Number(mouse[3]) - 1 } : undefined, mouse[0].length];
  }
  const sequence = SEQUENCE.exec(rest);
  if (sequence) {
    const [number, modifier] = (sequence[1] ?? "").split(";");
    const name = SEQUENCE_KEYS.get(sequence[2] === "~" ? number : sequence[2]);
    return [name ? { name: (MODIFIERS.get(modifier) ?? "") + name } : undefined, sequence[0].length];
  }
  if (/^[bdf\b\x7f]/.test(rest)) return [{ name: `alt-${nameOfCharacter(rest[0])}` }, 1];
  return [{ name: "escape" }, 0];
}

export class KeyDecoder {
  private held = "";
  private pasting = false;
  private afterReturn = false;

  /** Whether what has come so far may be the Escape key or the start of a sequence. Call `flush` if no more comes. */
  get undecided(): boolean {
    return this.held !== "";
  }

  feed(chunk: string): Key[] {
    const text = this.held + chunk;
    this.held = "";
    const burst = !text.includes(ESC) && /\S[^\S\r\n]*[\r\n]/.test(text);
    const keys: Key[] = [];
    for (let at = 0; at < text.length; ) {
      if (text[at] !== ESC) {
        const char = String.fromCodePoint(text.codePointAt(at) ?? 0);
        const key = this.characterKey(char, burst);
        if (key) keys.push(key);
        at += char.length;
        continue;
      }
      const rest = text.slice(at + 1, at + LONGEST_SEQUENCE);
      if (UNFINISHED.test(rest) && at + 1 + rest.length === text.length) {
        this.held = text.slice(at);
        break;
      }
      if (text.startsWith(PASTE_START, at)) this.pasting = true;
      if (text.startsWith(PASTE_END, at)) this.pasting = false;
      const [key, length] = readEscape(rest);
      if (key && !this.pasting) keys.push(key);
      at += 1 + length;
    }
    return keys;
  }

  flush(): Key[] {
    if (this.pasting || this.held !== ESC) return [];
    this.held = "";
    return [{ name: "escape" }];
  }

  private characterKey(char: string, burst: boolean): Key | undefined {
    const endsCrLf = char === "\n" && this.afterReturn;
    this.afterReturn = char === "\r";
    if (endsCrLf) return undefined;
    const name = nameOfCharacter(char);
    if (!this.pasting) return burst ? { name, bulk: "burst" } : { name };
    // Pasted text is only text. Ctrl-C still counts, in case the closing marker never comes.
    if (name === "ctrl-c") return { name };
    if (name === "tab") return { name: " ", bulk: "paste" };
    return name === char || name === "return" ? { name, bulk: "paste" } : undefined;
  }
}

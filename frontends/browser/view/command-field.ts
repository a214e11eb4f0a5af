// The one text field, in which the player types commands and presses single keys. It is never replaced, so that a
// phone's keyboard stays up from turn to turn.

import { singleLine } from "../../../src/base/terminal-text.js";
import { splitLines } from "../../../src/base/text.js";
import { keyCode } from "../../../src/glk/keys.js";
import type { InputRequest, SpecialKey } from "../../../src/glk/protocol.js";
import type { TypedLines } from "../../player/typed-lines.js";
import { element } from "./dom.js";

export interface FieldListener {
  onLine(text: string, terminator?: SpecialKey): void;
  onKey(key: string): void;
}

/** Tab is left out: it has to go on moving the focus. */
const KEY_NAMES: ReadonlyMap<string, string> = new Map(Object.entries({ Enter: "return", Backspace: "delete" }));

/** A character, or Glk's name for the key. */
export function keyOf(press: KeyboardEvent): string | undefined {
  const { key } = press;
  const isShortcut = press.metaKey || (press.ctrlKey && !press.getModifierState("AltGraph"));
  if (isShortcut || press.isComposing || key === "Tab") return undefined;
  if ([...key].length === 1) return key;
  const name =
    KEY_NAMES.get(key) ??
    key
      .replace(/^Arrow/, "")
      .replace(/^F(?=\d)/, "func")
      .toLowerCase();
  return press.altKey || keyCode(name) === undefined ? undefined : name;
}

export class CommandField {
  private readonly input = element("input", {
    type: "text",
    size: "1",
    "aria-label": "Command",
    autocomplete: "off",
    autocapitalize: "none",
    autocorrect: "off",
    spellcheck: "false",
    enterkeyhint: "send",
  });
  readonly element = element("span", { class: "field" }, this.input);
  history: TypedLines | undefined;
  private request: InputRequest | undefined;
  /** How far back in the history the player has gone, and what they had typed before. */
  private recalled = 0;
  private draft = "";

  constructor(private readonly listener: FieldListener) {
    this.input.addEventListener("input", () => this.noteTyping());
    this.input.addEventListener("paste", (paste) => this.pasteLines(paste));
  }

  get text(): string {
    return this.input.value;
  }

  set text(text: string) {
    this.input.value = text;
    this.mirror();
  }

  get wantsKey(): boolean {
    return this.request?.type === "char";
  }

  focus(): void {
    this.input.focus({ preventScroll: true });
  }

  expect(request: InputRequest | undefined): void {
    const isNew = request?.gen !== this.request?.gen || request?.id !== this.request?.id;
    this.request = request;
    if (isNew && request?.initial) this.text = singleLine(request.initial);
    if (isNew && this.wantsKey) this.text = "";
    this.element.dataset.wants = request?.type ?? "nothing";
    const label = this.wantsKey ? "Press a key" : "Command";
    if (this.input.ariaLabel !== label) this.input.ariaLabel = label;
  }

  /** Says whether the key was used. Otherwise the browser edits the text with it. */
  press(key: string): boolean {
    const terminator = this.request?.terminators?.find((name) => name === key);
    if (this.wantsKey) this.listener.onKey(key);
    else if (key === "return" || terminator) this.enter(this.text, terminator);
    else if (key === "up" || key === "down") this.recall(key === "up" ? 1 : -1);
    else if (key === "escape") this.text = "";
    else return false;
    return true;
  }

  private enter(line: string, terminator?: SpecialKey): void {
    this.history?.add(line);
    this.recalled = 0;
    this.text = "";
    this.listener.onLine(line, terminator);
  }

  private recall(step: number): void {
    if (this.recalled === 0) this.draft = this.text;
    const lines = this.history?.lines ?? [];
    this.recalled = Math.max(0, Math.min(lines.length, this.recalled + step));
    this.text = lines[lines.length - this.recalled] ?? this.draft;
  }

  /** A phone's keyboard does not say which key was pressed, only what it typed. */
  private noteTyping(): void {
    const key = this.wantsKey ? [...this.text].at(-1) : undefined;
    if (key !== undefined) this.input.value = "";
    this.mirror();
    if (key !== undefined) this.listener.onKey(key);
  }

  private pasteLines(paste: ClipboardEvent): void {
    const pasted = paste.clipboardData?.getData("text/plain") ?? "";
    if (!/[\r\n]/.test(pasted)) return;
    paste.preventDefault();
    for (const line of splitLines(this.text + pasted)) this.enter(singleLine(line));
  }

  /** The style sheet sizes the field by a hidden copy of its text. */
  private mirror(): void {
    this.element.dataset.text = this.input.value;
  }
}

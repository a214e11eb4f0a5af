// Decides whom a key is for: a button that has the focus, the paging of text, or the story.

import { type CommandField, keyOf } from "./command-field.js";
import { button, element } from "./dom.js";
import type { Stage } from "./stage.js";

const PAGING_KEYS = new Set([" ", "return", "down", "pagedown"]);

/** What menus need and a phone's keyboard lacks. */
const KEYPAD = [
  ["up", "↑", "Up"],
  ["down", "↓", "Down"],
  ["return", "Enter", "Enter"],
  [" ", "Space", "Space"],
  ["escape", "Esc", "Esc"],
] as const;

export class Keyboard {
  readonly keypad = element("div", { class: "keypad", role: "group", "aria-label": "Keys" });

  constructor(
    root: HTMLElement,
    private readonly stage: Stage,
    private readonly field: CommandField,
  ) {
    for (const [key, label, name] of KEYPAD) {
      this.keypad.append(button(label, () => this.page(key) || field.press(key), { "aria-label": name }));
    }
    this.keypad.addEventListener("mousedown", (event) => event.preventDefault());
    stage.element.append(this.keypad);
    root.addEventListener("keydown", (press) => this.route(press));
    stage.element.addEventListener("click", ({ target }) => {
      const isControl = target instanceof Element && target.closest("button, .link, .clickable");
      if (!isControl && !stage.paging && !getSelection()?.toString()) field.focus();
    });
  }

  private route(press: KeyboardEvent): void {
    const key = keyOf(press);
    const { target } = press;
    const isForButton = target instanceof HTMLButtonElement && (key === " " || key === "return");
    const isInDialog = target instanceof Element && target.closest("dialog");
    if (key === undefined || press.defaultPrevented || isForButton || isInDialog) return;
    const isInField = target instanceof HTMLInputElement;
    // With the focus on the text, the keys that scroll are the browser's.
    if (!isInField && key.length > 1 && key !== "return" && !this.field.wantsKey) return;
    if (!isInField) this.field.focus();
    if (this.page(key) || this.field.press(key)) press.preventDefault();
  }

  /** Says whether the key went on paging. A letter typed at a command prompt is kept, and skips to that prompt. */
  private page(key: string): boolean {
    const { wantsKey, text } = this.field;
    // Asking about paging makes the browser lay the page out, which a command that is being entered has no need of.
    if (key === "return" && text !== "") return false;
    const { paging, reading } = this.stage;
    const scrolls = (key === "pageup" || key === "pagedown") && (paging || !wantsKey);
    if (scrolls) reading?.turnPage(key === "pageup" ? -1 : 1);
    else if (paging && (key === "end" || key === "escape")) paging.showEnd();
    else if (paging && (wantsKey || (PAGING_KEYS.has(key) && text === ""))) paging.turnPage();
    else {
      reading?.showEnd();
      return false;
    }
    return true;
  }
}

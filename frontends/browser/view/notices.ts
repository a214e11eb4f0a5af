// What the page itself has to say: bars above and below the story, and the words for a screen reader.

import { button, element } from "./dom.js";

export interface Offer {
  readonly label: string;
  action(): void;
}

/** A passing notice stays this long, and a reply stays this long where only a screen reader finds it. */
const PASSING_MS = 6000;
const SPOKEN_MS = 10_000;

/** A bar that shows one message at a time. */
export class Notice {
  readonly element: HTMLElement;
  private timeout: ReturnType<typeof setTimeout> | undefined;

  constructor(kind: "passing" | "problem" | "state") {
    this.element = element("div", { class: `notice ${kind}`, role: kind === "problem" ? "alert" : "status" });
  }

  show(text: string, ...offers: Offer[]): void {
    clearTimeout(this.timeout);
    if (this.element.firstChild?.textContent === text) return;
    this.element.classList.remove("over");
    const buttons = offers.map(({ label, action }) => button(label, action));
    this.element.replaceChildren(element("p", {}, text), ...buttons);
  }

  /** Lays the bar over the story, which then need not be told of a new size. */
  overlay(text: string, offer: Offer): void {
    this.show(text, offer);
    this.element.classList.add("over");
  }

  flash(text: string): void {
    this.show(text);
    this.timeout = setTimeout(() => this.hide(), PASSING_MS);
  }

  hide(): void {
    if (this.element.firstChild) this.element.replaceChildren();
  }
}

/**
 * The windows are not live regions, since a prompt is rewritten with each command and a status line with each turn.
 * Each reply is added here instead, once, and taken away again so that reading the page does not find it twice.
 */
export class Announcer {
  readonly element = element("div", { class: "spoken", role: "log", "aria-live": "polite", "aria-label": "Replies" });

  say(text: string): void {
    if (text === "") return;
    const reply = element("p", {}, text);
    this.element.append(reply);
    if (this.element.childElementCount > 3) this.element.firstElementChild?.remove();
    setTimeout(() => reply.remove(), SPOKEN_MS);
  }
}

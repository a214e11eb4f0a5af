// The player's questions, as modal dialogs. The browser keeps the focus inside one, and gives it back afterwards.

import type { Question } from "../../player/display.js";
import { button, element } from "./dom.js";

export class Dialogs {
  constructor(private readonly parent: HTMLElement) {}

  /** Gives undefined if the player cancels. */
  async ask({ title, prompt, choices = [] }: Question): Promise<string | undefined> {
    const input = element("input", { type: "text", autocomplete: "off", autofocus: "" });
    const picks = choices.map(({ name, detail }) => {
      const pick = element("button", { type: "button" }, element("b", {}, name), " ", element("small", {}, detail));
      pick.addEventListener("click", () => {
        input.value = name;
        input.form?.requestSubmit();
      });
      return element("li", {}, pick);
    });
    const label = element("label", {}, prompt.replace(/:\s*$/, "") || "Answer", input);
    const body = picks.length > 0 ? [label, element("ul", { class: "choices" }, ...picks)] : [label];
    return ((await this.show(title, body, "Cancel", "OK")) && input.value.trim()) || undefined;
  }

  confirm(question: string): Promise<boolean> {
    return this.show(question, [], "No", "Yes");
  }

  private show(title: string, body: readonly Node[], refusal: string, assent: string): Promise<boolean> {
    const accept = element("button", { class: "primary" }, assent);
    accept.autofocus = body.length === 0;
    const buttons = element(
      "div",
      { class: "buttons" },
      button(refusal, () => finish(false)),
      accept,
    );
    const form = element("form", {}, element("h2", { id: "question" }, title), ...body, buttons);
    const dialog = element("dialog", { class: "question", "aria-labelledby": "question" }, form);
    let finish = (_isAccepted: boolean): void => {};
    this.parent.append(dialog);
    dialog.showModal();
    return new Promise((resolve) => {
      finish = (isAccepted) => {
        dialog.close();
        dialog.remove();
        resolve(isAccepted);
      };
      dialog.addEventListener("close", () => finish(false));
      form.addEventListener("submit", (submit) => {
        submit.preventDefault();
        finish(true);
      });
    });
  }
}

// The side sheet: what the story is, saves, the reader's preferences, and the tester's tools.

import type { About } from "../about.js";
import type { Pictures } from "../media/pictures.js";
import { button, element } from "./dom.js";
import { CHOICES, type Preferences, type Setting } from "./preferences.js";

export interface MenuActions {
  /** Runs one of the player's slash commands. */
  command(line: string): void;
  loadSave(file: File): void;
  downloadTranscript(): void;
}

const SETTING_NAMES: Readonly<Record<Setting, string>> = {
  theme: "Theme",
  typeface: "Typeface",
  colors: "Story's colours",
  sound: "Sound",
};

function section(title: string, ...content: Node[]): HTMLElement {
  return element("section", {}, element("h3", {}, title), ...content);
}

function settingRow(name: string, role: string, ...controls: Node[]): HTMLElement {
  const group = element("div", { class: "segments", role, "aria-label": name }, ...controls);
  return element("div", { class: "setting" }, element("span", { "aria-hidden": "true" }, name), group);
}

function choiceRow(preferences: Preferences, setting: Setting): HTMLElement {
  const options = CHOICES[setting].map((value) => {
    const radio = element("input", { type: "radio", name: setting });
    radio.checked = preferences.get(setting) === value;
    radio.addEventListener("change", () => preferences.set(setting, value));
    return element("label", {}, radio, element("span", {}, value[0].toUpperCase() + value.slice(1)));
  });
  return settingRow(SETTING_NAMES[setting], "radiogroup", ...options);
}

function sizeRow(preferences: Preferences): HTMLElement {
  const size = element("output");
  preferences.watch(() => size.replaceChildren(`${preferences.size}%`));
  const step = (label: string, name: string, by: number): Node =>
    button(label, () => preferences.resize(by), { "aria-label": name });
  return settingRow("Text size", "group", step("−", "Smaller text", -1), size, step("+", "Larger text", 1));
}

export class Menu {
  private readonly about = element("div", { class: "about" });
  private readonly dialog = element("dialog", { class: "sheet", "aria-label": "Menu" });
  private readonly picker = element("input", { type: "file", hidden: "" });

  constructor(parent: HTMLElement, preferences: Preferences, actions: MenuActions, onClose: () => void) {
    const { dialog, picker } = this;
    const close = (): void => {
      dialog.close();
      onClose();
    };
    const items = (rows: Record<string, () => void>): Node => {
      const buttons = Object.entries(rows).map(([label, action]) =>
        button(label, () => {
          close();
          action();
        }),
      );
      return element("div", { class: "items" }, ...buttons);
    };
    const game = items({
      Save: () => actions.command("/save"),
      Restore: () => actions.command("/restore"),
      "Download a save": () => actions.command("/export"),
      "Load a save file": () => picker.click(),
      "Start over": () => actions.command("/new"),
      "Keys and commands": () => actions.command("/help"),
    });
    const testing = items({
      "Add a comment": () => actions.command("/comment"),
      "Download transcript": actions.downloadTranscript,
    });
    const settings = (Object.keys(CHOICES) as Setting[]).map((setting) => choiceRow(preferences, setting));
    const content = element(
      "div",
      {},
      button("Close", close, { class: "close" }),
      this.about,
      section("Game", game),
      section("Reading", sizeRow(preferences), ...settings),
      section("Testing", element("p", {}, "A command that starts with * is a comment for the author."), testing),
    );
    dialog.append(content);
    // The content fills the dialog, so a click on the dialog itself is on its backdrop.
    dialog.addEventListener("click", ({ target }) => target === dialog && close());
    picker.addEventListener("change", () => {
      for (const file of picker.files ?? []) actions.loadSave(file);
      picker.value = "";
    });
    parent.append(dialog, picker);
  }

  open(): void {
    this.dialog.showModal();
  }

  describe({ title, author, headline, blurb, cover }: About, pictures: Pictures): void {
    const src = cover === null ? undefined : pictures.urlOf(cover);
    const alt = (cover !== null && pictures.find(cover)?.description) || "Cover art";
    const paragraphs = blurb?.split("\n").map((paragraph) => element("p", {}, paragraph));
    const credit = [headline, author && `by ${author}`].filter(Boolean).join(" ");
    this.about.replaceChildren(
      ...(src ? [element("img", { loading: "lazy", src, alt })] : []),
      element("h2", {}, title),
      ...(credit ? [element("p", { class: "credit" }, credit)] : []),
      ...(paragraphs ? [element("details", {}, element("summary", {}, "About this story"), ...paragraphs)] : []),
    );
  }
}

// Puts the player's parts together in a shadow root.

import type { Resources } from "../../../src/glk/file-store.js";
import type { About } from "../about.js";
import { Pictures } from "../media/pictures.js";
import { Sound } from "../media/sound.js";
import type { Input, ScreenPatch } from "../messages.js";
import { CommandField } from "./command-field.js";
import { Dialogs } from "./dialogs.js";
import { button, element } from "./dom.js";
import { Keyboard } from "./keyboard.js";
import { Menu } from "./menu.js";
import { Announcer, Notice } from "./notices.js";
import { Preferences } from "./preferences.js";
import { Stage } from "./stage.js";
import playerStyles from "./style.css";
import windowStyles from "./windows.css";

export interface PageListener {
  onInput(input: Input): void;
  /** The size has changed, or the reader has caught up: the story may have something to hear. */
  onChange(): void;
  onSaveFile(file: File): void;
  onTranscript(): void;
}

/** Long enough for a browser to have started the download. */
const DOWNLOAD_URL_MS = 60_000;

export class Page {
  readonly banner = new Notice("passing");
  readonly problem = new Notice("problem");
  readonly state = new Notice("state");
  readonly field: CommandField;
  readonly stage: Stage;
  readonly dialogs: Dialogs;
  /** Runs a slash command for a button. */
  readonly command: (line: string) => void;
  private readonly host = element("div");
  private readonly root = element("div", { class: "player", tabindex: "-1" });
  private readonly announcer = new Announcer();
  private readonly closing = new AbortController();
  private readonly pictures: Pictures;
  private readonly sound: Sound;
  private readonly menu: Menu;

  constructor(container: HTMLElement, about: About, resources: Resources | undefined, listener: PageListener) {
    const { root } = this;
    const { onInput, onChange } = listener;
    const command = (line: string): void => {
      onInput({ type: "command", line });
      this.offerFocus();
    };
    this.command = command;
    const preferences = new Preferences(root, this.closing.signal);
    this.pictures = new Pictures(resources);
    this.sound = new Sound(resources, onInput);
    this.field = new CommandField({
      onLine: (text, terminator) => onInput({ type: "typed", text, terminator }),
      onKey: (key) => onInput({ type: "key", key }),
    });
    this.stage = new Stage(this.pictures, this.field.element, { onPoint: onInput, onChange });
    this.dialogs = new Dialogs(root);
    new Keyboard(root, this.stage, this.field);
    const actions = { command, loadSave: listener.onSaveFile, downloadTranscript: listener.onTranscript };
    this.menu = new Menu(root, preferences, actions, () => this.offerFocus());
    this.menu.describe(about, this.pictures);
    preferences.watch(() => this.sound.setOn(preferences.get("sound") === "on"));

    const title = element("h1", {}, about.title, about.author ? element("small", {}, ` by ${about.author}`) : "");
    const undo = button("Undo", () => command("/undo"));
    const menu = button("Menu", () => this.menu.open(), { "aria-haspopup": "dialog" });
    const header = element("header", {}, title, undo, menu, this.banner.element);
    root.prepend(header, this.problem.element, this.stage.element, this.state.element, this.announcer.element);
    for (const type of ["keydown", "click"]) root.addEventListener(type, () => this.sound.wake());
    this.attach(container);
  }

  /** A replay is shown, but not played or read out. */
  show(patch: ScreenPatch, isQuiet: boolean): void {
    const hadFocus = this.root.matches(":focus-within");
    this.stage.apply(patch);
    // A link that had the focus may have gone.
    if (hadFocus && !this.root.matches(":focus-within")) this.root.focus({ preventScroll: true });
    this.field.expect(patch.keyboard);
    this.root.classList.toggle("wants-key", this.field.wantsKey);
    for (const channels of patch.sounds) this.sound.apply(channels);
    if (isQuiet) this.stage.markRead();
    else this.announcer.say(patch.speech);
  }

  /** On a touch screen the focus would bring up a keyboard, over text that has yet to be read. */
  offerFocus(): void {
    if (!matchMedia("(pointer: coarse)").matches) this.field.focus();
  }

  download(name: string, bytes: Uint8Array): void {
    const href = URL.createObjectURL(new Blob([bytes.slice()], { type: "application/octet-stream" }));
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_URL_MS);
  }

  close(): void {
    this.closing.abort();
    this.stage.close();
    this.sound.close();
    this.pictures.close();
    this.host.remove();
  }

  /** Sheets that are made in script need nothing of a content-security policy. */
  private attach(container: HTMLElement): void {
    const shadow = this.host.attachShadow({ mode: "open" });
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(playerStyles + windowStyles);
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.root);
    this.host.style.height = "100%";
    container.append(this.host);
  }
}

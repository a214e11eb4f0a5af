// Joins the page, the worker and the browser's storage, and replaces a worker whose turn will not end.

import { readBlorb } from "../../src/glk/blorb.js";
import { MAX_SAVED_GAME_BYTES } from "../player/format/contents.js";
import { TypedLines } from "../player/typed-lines.js";
import type { About } from "./about.js";
import type { FromWorker, PlayableStory, Slots, ToWorker } from "./messages.js";
import { Prompter } from "./prompter.js";
import { Database } from "./storage/database.js";
import { MemoryStorage } from "./storage/memory-storage.js";
import { Tabs } from "./storage/tabs.js";
import { StoryWorker } from "./story-worker.js";
import { Page } from "./view/page.js";

export interface Production {
  readonly about: About;
  readonly contents: PlayableStory;
  readonly seed?: number | undefined;
}

type Phase = "opening" | "busy" | "waiting" | "asking" | "over";

/** A turn that has taken this long may be taken back. */
const LONG_TURN_MS = 2000;

export class Conductor {
  readonly page: Page;
  /** Settles at the first prompt, question or failure. */
  readonly ready: Promise<void>;
  private markReady = (): void => {};
  private readonly prompter: Prompter;
  private readonly database: Database;
  private readonly tabs: Tabs;
  private slots: Slots = { taken: [] };
  private longTurn: ReturnType<typeof setTimeout> | undefined;

  constructor(
    container: HTMLElement,
    private readonly production: Production,
    private worker = new StoryWorker(),
  ) {
    const { about, contents } = production;
    this.database = new Database(about.key, {
      onProblem: (problem) => this.reportStorage(problem),
      onChanges: (changes) => this.worker.post({ type: "files", changes }),
    });
    this.tabs = new Tabs(about.key);
    // The browser looks for the stored game while the page is put together.
    void this.begin();
    this.page = new Page(container, about, contents.blorb && readBlorb(contents.blorb), {
      onInput: (input) => this.prompter.add(input),
      onChange: () => this.prompter.advance(),
      onSaveFile: (file) => void this.loadSave(file),
      onTranscript: () => this.worker.post({ type: "transcript" }),
    });
    this.prompter = new Prompter(this.page, (message) => this.send(message));
    this.ready = new Promise((resolve) => (this.markReady = resolve));
  }

  /** Whether closing the page would lose the game. */
  get isUnsaved(): boolean {
    return this.database.isBehind;
  }

  async close(): Promise<void> {
    this.enter("over");
    this.prompter.reset();
    this.worker.stop();
    this.page.close();
    await this.database.close();
    this.tabs.close();
  }

  private async begin(): Promise<void> {
    const { database } = this;
    const [taken] = await Promise.all([this.tabs.taken(), database.open()]);
    this.slots = { taken };
    this.page.field.history = new TypedLines(new MemoryStorage(database.files, (change) => database.apply([change])));
    this.open(false);
  }

  private open(wasStopped: boolean): void {
    const { about, contents, seed } = this.production;
    const { slots, database } = this;
    const metrics = this.prompter.reset();
    const opening = { contents, name: about.name, stored: database.files, slots, metrics, seed, wasStopped };
    this.enter("opening");
    this.worker.post({ type: "open", opening });
    this.worker.listen((messages) => {
      const isQuiet = messages.some(({ type }) => type === "replaying");
      for (const message of messages) this.receive(message, isQuiet);
      database.store();
    });
  }

  /** The new worker resumes from the autosave, which is kept here even if the browser will not store it. */
  private replaceWorker(wasStopped: boolean): void {
    this.page.state.hide();
    this.worker.stop();
    this.worker = new StoryWorker();
    this.open(wasStopped);
    this.page.offerFocus();
  }

  private receive(message: FromWorker, isQuiet: boolean): void {
    const { page } = this;
    if (message.type === "claimed") this.claim(message.slot);
    else if (message.type === "files") this.database.apply(message.changes);
    else if (message.type === "screen") page.show(message.patch, isQuiet);
    else if (message.type === "retype") page.field.text = message.text + page.field.text;
    else if (message.type === "banner") page.banner.flash(message.text);
    else if (message.type === "download") page.download(message.name, message.bytes);
    else if (message.type === "replaying") this.enter("busy");
    else if (message.type === "waiting") this.wait(message.timerIn, message.hasEnded);
    else if (message.type === "ask") void this.answer(page.dialogs.ask(message.question));
    else if (message.type === "confirm") void this.answer(page.dialogs.confirm(message.question));
    else this.fail(message.message);
  }

  private claim(slot: string): void {
    this.slots = { ours: slot };
    void this.tabs.hold(slot);
  }

  private enter(phase: Phase): void {
    const { state, stage } = this.page;
    clearTimeout(this.longTurn);
    stage.element.dataset.phase = phase;
    const offer = { label: "Take back this turn", action: () => this.replaceWorker(true) };
    if (phase === "busy") this.longTurn = setTimeout(() => state.overlay("The story is busy.", offer), LONG_TURN_MS);
    else if (phase !== "opening") this.markReady();
  }

  private send(message: ToWorker): void {
    this.enter("busy");
    this.worker.post(message);
  }

  private wait(timerIn: number | undefined, hasEnded: boolean): void {
    this.enter("waiting");
    const again = { label: "Play again", action: () => this.page.command("/new") };
    if (hasEnded) this.page.state.show("The story has ended.", again);
    else this.page.state.hide();
    this.prompter.wait(timerIn);
  }

  private async answer(asked: Promise<string | boolean | undefined>): Promise<void> {
    this.enter("asking");
    this.page.state.hide();
    this.send({ type: "answer", value: await asked });
    this.page.offerFocus();
  }

  private fail(message: string): void {
    this.enter("over");
    this.prompter.reset();
    this.tabs.stopChoosing();
    const again = { label: "Try again", action: () => this.replaceWorker(false) };
    this.page.state.show(`The story cannot go on: ${message}`, again);
  }

  private async loadSave(file: File): Promise<void> {
    const bytes = file.size <= MAX_SAVED_GAME_BYTES && (await file.arrayBuffer().catch(() => undefined));
    if (bytes) this.prompter.add({ type: "command", line: `/import ${file.name}`, file: new Uint8Array(bytes) });
    else this.page.banner.flash(`${file.name} ${bytes === false ? "is too large to be a save" : "cannot be read"}.`);
  }

  private reportStorage(problem: string | undefined): void {
    const { problem: bar } = this.page;
    const download = { label: "Download a save", action: () => this.page.command("/export") };
    const dismiss = { label: "Dismiss", action: () => bar.hide() };
    if (problem) bar.show(`${problem}, so your game lasts only while this tab is open.`, download, dismiss);
    else bar.hide();
  }
}

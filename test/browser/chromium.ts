// Finds and starts Chromium, and drives a page's player as a reader does.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** $CHROMIUM, or the first on the path. */
export const chromiumPath: string | undefined =
  process.env.CHROMIUM ||
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

export function launchChromium(): Promise<Browser> {
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath: chromiumPath, args });
}

export class Reader {
  constructor(readonly page: Page) {}

  get story(): Locator {
    return this.page.getByRole("region", { name: "Story" });
  }

  get field(): Locator {
    return this.page.locator(".field input");
  }

  /** Waits until the story has dealt with all its input. */
  async settled(): Promise<void> {
    await this.page
      .locator('.stage[data-phase]:not([data-phase="busy"], [data-phase="opening"])')
      .waitFor({ state: "attached" });
  }

  async open(url: string): Promise<void> {
    await this.page.goto(url);
    await this.settled();
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.settled();
  }

  async type(...commands: string[]): Promise<void> {
    for (const command of commands) {
      await this.page.keyboard.insertText(command);
      await this.press("Enter");
    }
  }

  async press(key: string): Promise<void> {
    await this.page.keyboard.press(key);
    await this.settled();
  }

  async click(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.settled();
  }

  async choose(item: string): Promise<void> {
    await this.click("Menu");
    await this.click(item);
  }

  text(): Promise<string> {
    return this.story.innerText();
  }

  status(): Promise<string> {
    return this.page.getByRole("group", { name: "Status" }).innerText();
  }
}

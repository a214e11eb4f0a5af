// How the reader likes a page to look and sound. One set serves every story.

export const CHOICES = {
  theme: ["auto", "light", "dark"],
  typeface: ["serif", "sans"],
  colors: ["on", "off"],
  sound: ["on", "off"],
} as const;

export type Setting = keyof typeof CHOICES;

/** As percentages of the usual size. */
const SIZES = [70, 80, 90, 100, 110, 125, 140, 160, 180, 200];
const STORAGE_KEY = "interplay preferences";

function load(): Record<string, unknown> {
  try {
    return { ...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}") };
  } catch {
    return {};
  }
}

export class Preferences {
  private readonly stored = load();
  private readonly prefersDark = matchMedia("(prefers-color-scheme: dark)");
  private readonly listeners: (() => void)[] = [];

  constructor(
    private readonly root: HTMLElement,
    signal: AbortSignal,
  ) {
    this.prefersDark.addEventListener("change", () => this.apply(), { signal });
    this.apply();
  }

  get size(): number {
    return SIZES.find((size) => size === this.stored.size) ?? 100;
  }

  get(setting: Setting): string {
    const choices: readonly string[] = CHOICES[setting];
    return choices.find((choice) => choice === this.stored[setting]) ?? choices[0];
  }

  set(setting: Setting | "size", value: string | number): void {
    this.stored[setting] = value;
    this.apply();
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify(this.stored));
    } catch {
      // The choice lasts until the page is closed, and the player has been told that nothing is stored.
    }
  }

  resize(step: number): void {
    this.set("size", SIZES[SIZES.indexOf(this.size) + step] ?? this.size);
  }

  /** Calls `listener` now, and after each change. */
  watch(listener: () => void): void {
    this.listeners.push(listener);
    listener();
  }

  private apply(): void {
    const theme = this.get("theme");
    Object.assign(this.root.dataset, {
      theme: theme === "dark" || (theme === "auto" && this.prefersDark.matches) ? "dark" : "light",
      typeface: this.get("typeface"),
      colors: this.get("colors"),
    });
    this.root.style.setProperty("--size", `${this.size / 100}`);
    for (const listener of this.listeners) listener();
  }
}

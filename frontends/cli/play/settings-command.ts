// /settings: shows the settings, or changes one now and for good.

import type { SlashCommand } from "../../player/commands.js";
import type { SettingsFile } from "../../player/disk/settings.js";
import { READABLE_WIDTH, type Settings, showsStoryColors, THEME_NAMES } from "../../player/settings.js";

export function settingsCommand(settings: Settings, file: SettingsFile): SlashCommand {
  return {
    help: "width and colours",
    run({ display }, operand) {
      const [name, value = ""] = operand.split(/[\s=]+/);
      if (name) Object.assign(settings, file.change(name, value));
      const rows = [
        `width ${settings.width ?? READABLE_WIDTH} (columns, or full)`,
        `theme ${settings.theme ?? "terminal"} (${THEME_NAMES.join(", ")})`,
        `story-colors ${showsStoryColors(settings) ? "on" : "off"}`,
      ];
      const advice = name ? "" : "To change one: /settings theme dark\n";
      display.note(`${rows.join("\n")}\n${advice}They are kept in ${file.path}`);
    },
  };
}

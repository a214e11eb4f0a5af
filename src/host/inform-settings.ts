// What a project's Settings.plist asks of a build. The Inform apps write that file.

export interface ProjectSettings {
  readonly basic: boolean;
  /** "Make random outcomes predictable when testing". */
  readonly predictable: boolean;
  /** Whether the story file is to be Z-code, not Glulx. */
  readonly zCode: boolean;
  /** Such as "10.1" or "6M62"; undefined for "the current one". */
  readonly compilerVersion: string | undefined;
}

const GLULX = 256;

/** A setting's value as text: "true", "false", or what its element holds. The apps differ on the case of "Rng". */
function setting(plist: string, key: string): string | undefined {
  const entry = new RegExp(`<key>\\s*${key}\\s*</key>\\s*<(?:(true|false)\\b|(?:integer|string)\\s*>([^<]*))`, "i");
  const [, truth, text] = entry.exec(plist) ?? [];
  return truth ?? text?.trim();
}

export function readSettings(text: string): ProjectSettings {
  const plist = text.replace(/<!--.*?(?:-->|$)/gs, "");
  const version = setting(plist, "IFSettingCompilerVersion");
  return {
    basic: setting(plist, "IFSettingBasicInform") === "true",
    predictable: setting(plist, "IFSettingNobbleRng") === "true",
    zCode: Number(setting(plist, "IFSettingZCodeVersion") || GLULX) < GLULX,
    compilerVersion: version && /^\w/.test(version) ? version : undefined,
  };
}

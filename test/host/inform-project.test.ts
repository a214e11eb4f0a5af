// A project means what it means in the Inform apps: its settings, its media and files, and the installed extensions.

import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readBlorb } from "../../src/glk/blorb.js";
import type { FileStore } from "../../src/glk/file-store.js";
import { externalFolders } from "../../src/host/inform-extensions.js";
import { formatProblems } from "../../src/host/inform-problems.js";
import { storyFromSource } from "../../src/host/inform-story.js";
import { withStartingFiles } from "../../src/host/starting-files.js";
import { watchInputs } from "../../src/host/story-inputs.js";
import type { StoryFileOptions } from "../../src/host/story-options.js";
import { scratchFolder } from "../support/paths.js";
import { fakeInform } from "./fake-inform.js";

const SOURCE = "Cave.inform/Source/story.ni";
const SETTINGS = "Cave.inform/Settings.plist";
const text = (bytes: Uint8Array | undefined): string | undefined => bytes && Buffer.from(bytes).toString();

function setUp(files: Record<string, string | Uint8Array>) {
  const inform = fakeInform();
  const folder = scratchFolder({ [SOURCE]: "The Cave is a room.", "Inform/Extensions/A/B.i7x": "", ...files });
  const computer = { platform: "linux", home: folder, env: { INFORM_HOME: inform.home } };
  const project = join(folder, "Cave.inform");
  async function open(options: StoryFileOptions = {}) {
    const warnings: string[] = [];
    const onWarning = (warning: string) => warnings.push(warning);
    const story = await storyFromSource(project, { ...options, onWarning }, async ({ inter }) => inter, computer);
    return { ...story, warnings, call: inform.calls().at(-1) ?? "" };
  }
  return { folder, project, computer, open };
}

const plist = (key: string, value: string): string => `<dict>\r\n\t<key>${key}</key>\r\n\t${value}\r\n</dict>`;

test("predictable random numbers are compiled in, but never into a release", async () => {
  const { open } = setUp({ [SETTINGS]: Buffer.from(plist("IFSettingNobbleRng", "<true />"), "utf16le") });
  assert.match((await open()).call, / -rng$/);
  assert.not.match((await open({ release: true })).call, "-rng");
  const disabled = `<!-- ${plist("IFSettingNobbleRng", "<true/>")} -->${plist("IFSettingNobbleRng", "<false/>")}`;
  assert.not.match((await setUp({ [SETTINGS]: disabled }).open()).call, "-rng");
});

for (const [key, value, options, warning] of [
  ["IFSettingZCodeVersion", "<integer>8</integer>", {}, "set to build Z-code"],
  ["IFSettingZCodeVersion", "<integer>8</integer>", { wordSize: 16 }, undefined],
  ["IFSettingZCodeVersion", "<integer>256</integer>", {}, undefined],
  ["IFSettingCompilerVersion", "<string>6M62</string>", {}, "Inform 6M62, but this build is by Inform 10.1.2"],
  ["IFSettingCompilerVersion", "<string>10.1</string>", {}, undefined],
  ["IFSettingCompilerVersion", "<string>****</string>", {}, undefined],
] as const) {
  test(`${key} ${value} with ${JSON.stringify(options)} gives ${warning ? "one warning" : "none"}`, async () => {
    const { warnings } = await setUp({ [SETTINGS]: plist(key, value) }).open(options);
    assert.is(warnings.length, warning ? 1 : 0);
    if (warning) assert.match(warnings[0], warning);
  });
}

test("Inform is given composed accents, since it drops the others", async () => {
  assert.is(text((await setUp({ [SOURCE]: "An e\u0301clair." }).open()).image), "An \u00e9clair.");
  const extension = "Cave.materials/Extensions/A/B.i7x";
  const { folder, open } = setUp({ [SOURCE]: "EXTENSION", [extension]: "e\u0301" });
  assert.equal([text((await open()).image), readFileSync(join(folder, extension), "utf8")], ["\u00e9", "e\u0301"]);
});

const PNG = Buffer.from("89504e470d0a1a0a0000000d49484452000000020000000308020000000000000000", "hex");

test("the figures and data that Inform lists make a Blorb, cached or not, and unusable ones get a warning", async () => {
  const { open } = setUp({
    [SOURCE]: [
      'picture 1 "MATERIALS/Cover.jpg"',
      'picture 3 "MATERIALS/Figures/sky.png" "A "blue" sky"',
      'picture 4 "MATERIALS/Figures/gone.png"',
      'sound 5 "MATERIALS/Sounds/bell.ogg"',
      'data 6 "MATERIALS/Data/ice.txt" type TEXT',
    ].join("\n"),
    "Cave.materials/Figures/sky.png": PNG,
    "Cave.materials/Sounds/bell.ogg": "no sound at all",
    "Cave.materials/Data/ice.txt": "cold",
  });
  for (const { blorb, warnings } of [await open(), await open()]) {
    const resources = readBlorb(blorb as Uint8Array);
    assert.equal([resources.numbers("Pict"), resources.picture(3)?.description], [[3], 'A "blue" sky']);
    assert.equal([text(resources.data(6)?.bytes), resources.data(6)?.isText], ["cold", true]);
    assert.match(warnings.join("\n"), /^.*gone\.png is missing.*\n.*bell\.ogg is not an AIFF.*$/);
  }
});

test("a story reads the project's files until it writes its own, and never changes them", async () => {
  const { files } = await setUp({ "Cave.materials/Files/notes": "old", "Cave.materials/Files/log.txt": "1" }).open();
  const written = new Map<string, Uint8Array>();
  const own: FileStore = {
    read: (name) => written.get(name),
    write: (name, bytes) => void written.set(name, bytes),
    remove: (name) => void written.delete(name),
    append: (name, bytes) => void written.set(name, Buffer.concat([written.get(name) ?? Buffer.alloc(0), bytes])),
  };
  const store = withStartingFiles(own, files);
  assert.equal([text(store.read("notes.glkdata")), store.exists?.("notes.glkdata")], ["old", true]);
  store.write("notes.glkdata", Buffer.from("new"));
  store.append?.("log.txt", Buffer.from("2"));
  assert.equal([text(store.read("notes.glkdata")), text(store.read("log.txt"))], ["new", "12"]);
  store.remove("notes.glkdata");
  assert.equal([store.exists?.("notes.glkdata"), text(files.get("notes.glkdata"))], [false, "old"]);
});

test("--external takes the place of the app's folder, and must exist", async () => {
  const { folder, open } = setUp({});
  assert.match((await open()).call, `-external ${join(folder, "Inform")} -no-index`);
  const external = [scratchFolder({ "Extensions/C/D.i7x": "" }), scratchFolder()];
  assert.match((await open({ external })).call, `-external ${external[0]} -nest ${external[1]} -no-index`);
  assert.match((await open({ external: ["absent"] }).catch((error) => error)).message, /^absent: is not a folder/);
});

const POWERSHELL = "System32/WindowsPowerShell/v1.0/powershell.exe";
const KEYFILE = ".var/app/com.inform7.IDE/config/glib-2.0/settings/keyfile";
const FOLDERS = ["Inform", "Library/Inform", "Documents/Inform", "OneDrive/Inform", "Moved/Inform", "Bob's nest"];

for (const [platform, where, files, found] of [
  ["darwin", "the Library", {}, ["Library/Inform"]],
  ["win32", "Documents", {}, ["Documents/Inform"]],
  ["win32", "redirected Documents", { [POWERSHELL]: "#!/bin/sh\necho 'HOME/OneDrive'" }, ["OneDrive/Inform"]],
  ["win32", "what home.txt names", { "App/home.txt": '"HOME/Moved"\r\n' }, ["Moved/Inform"]],
  ["win32", "Documents, if home.txt is wrong", { "App/home.txt": "HOME/Gone" }, ["Documents/Inform"]],
  ["linux", "the Flatpak's added nest", { [KEYFILE]: `[x]\nadded-nest="HOME/Bob's nest"\n` }, ["Inform", "Bob's nest"]],
  [
    "linux",
    "the app's added nest",
    { ".config/dconf/user": "", "bin/gsettings": `#!/bin/sh\necho "'HOME/Moved/Inform'"` },
    ["Inform", "Moved/Inform"],
  ],
] as const) {
  test(`on ${platform}, extensions are found in ${where}`, () => {
    const blanks = [...FOLDERS.map((name) => `${name}/keep`), ...Object.keys(files)].map((name) => [name, ""]);
    const home = scratchFolder(Object.fromEntries(blanks));
    for (const [name, contents] of Object.entries<string>(files)) {
      writeFileSync(join(home, name), contents.replace("HOME", home));
      chmodSync(join(home, name), 0o755);
    }
    const inform = { compiler: join(home, "App/Compilers/inform7.exe"), internal: "", inform6: undefined };
    const computer = { platform, home, env: { SystemRoot: home, PATH: join(home, "bin") } };
    assert.equal(
      externalFolders(undefined, inform, computer),
      found.map((name) => join(home, name)),
    );
  });
}

test("each problem is one line that starts with path:line", () => {
  const output = `Inform 7 v10.1.2 has started.
  >--> You wrote 'Hall is a man' (source
    text, line 46), against 'Hall is a room' (source text, line 10).
  >--> You wrote 'frob (twice)' (/x/G.materials/Extensions/Ann
    Other/Bells.i7x, line 4): but this is unknown.
    Because of these problems, the source could not be translated into a working
    game. (Click on Go.)
++ Ended: Translation failed`;
  assert.equal(formatProblems(output, (path = "story.ni") => path).split("\n"), [
    "story.ni:46: You wrote 'Hall is a man', against 'Hall is a room' (story.ni:10).",
    "/x/G.materials/Extensions/Ann Other/Bells.i7x:4: You wrote 'frob (twice)': but this is unknown.",
  ]);
});

test("watching notices a change to anything that an author edits, and outlives a missing source", () => {
  const inputs = [
    SOURCE,
    SETTINGS,
    "Cave.materials/Extensions/E.i7x",
    "Cave.materials/Files/f",
    "Inform/Extensions/A/B.i7x",
  ];
  const { folder, project, computer } = setUp(Object.fromEntries(inputs.map((name) => [name, ""])));
  const stamp = watchInputs(project, {}, computer);
  const seen = new Set([stamp(), stamp()]);
  for (const name of inputs) {
    writeFileSync(join(folder, name), "edited");
    seen.add(stamp());
  }
  rmSync(join(folder, SOURCE));
  assert.is(seen.add(stamp()).size, inputs.length + 2);
});

test.run();

// Finding Inform in each kind of installation.

import { symlinkSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import type { FileError } from "../../src/base/errors.js";
import { cacheFolder } from "../../src/host/inform-cache.js";
import { type Computer, findInform } from "../../src/host/inform-install.js";
import { scratchFolder } from "../support/paths.js";

const FLATPAK = ".local/share/flatpak/app/com.inform7.IDE/current/active/files";

/** Paths are from the home folder, which stands for Program Files too. */
const INSTALLS = [
  ["linux", "inform", "inform7/Tangled/inform7", "inform7/Internal"],
  ["linux", ".local", "bin/inform7", "share/inform7/Internal"],
  ["linux", ".local", "lib/x86_64-linux-gnu/inform7-ide/inform7", "share/inform7-ide"],
  ["linux", FLATPAK, "libexec/inform7-ide/inform7", "share/inform7-ide"],
  ["darwin", "Applications/Inform.app", "Contents/MacOS/ni", "Contents/Resources/Internal"],
  ["darwin", "inform", "inform7/Tangled/inform7", "inform7/Internal"],
  ["win32", "Inform", "Compilers/inform7.exe", "Internal"],
];

function install(top: string, compiler: string, internal: string): string {
  return scratchFolder({ [join(top, compiler)]: "", [join(top, internal, "Pipelines/compile.interpipeline")]: "" });
}

const checkout = () => install("", "inform7/Tangled/inform7", "inform7/Internal");
const windows = (env: Computer["env"]): Computer => ({ platform: "win32", home: scratchFolder(), env });
const notFound = (words: RegExp) => (error: FileError) =>
  error.code === "INFORM_NOT_FOUND" && words.test(error.message);

for (const [platform, top, compiler, internal] of INSTALLS) {
  test(`${platform}: ${top}/${compiler} is found unasked, by its folder and by its compiler`, () => {
    const home = install(top, compiler, internal);
    const expected = { compiler: join(home, top, compiler), internal: join(home, top, internal), inform6: undefined };
    assert.equal(findInform(join(home, top), windows({})), expected);
    assert.equal(findInform(expected.compiler, windows({})), expected);
    assert.equal(findInform(undefined, { platform, home, env: { ProgramFiles: home } }), expected);
  });
}

test("--inform comes before $INFORM_HOME, and that before the PATH", () => {
  const [given, named, onPath] = [checkout(), checkout(), checkout()];
  const PATH = [scratchFolder(), join(onPath, "inform7/Tangled")].join(delimiter);
  assert.ok(findInform(given, windows({ INFORM_HOME: named, PATH })).compiler.startsWith(given));
  assert.ok(findInform(undefined, windows({ INFORM_HOME: named, PATH })).compiler.startsWith(named));
  assert.ok(findInform(undefined, windows({ PATH })).compiler.startsWith(onPath));
});

test("a link on the PATH leads to its installation", () => {
  const [home, bin] = [checkout(), scratchFolder()];
  symlinkSync(join(home, "inform7/Tangled/inform7"), join(bin, "inform7"));
  assert.is(findInform(undefined, windows({ PATH: bin })).internal, join(home, "inform7/Internal"));
});

test("a relative folder on the PATH is not searched", () => {
  const PATH = relative(".", join(checkout(), "inform7/Tangled"));
  assert.throws(() => findInform(undefined, windows({ PATH })), notFound(/was not found.*Install Inform/));
});

test("a named place that is wrong is an error, even if there is another Inform", () => {
  const PATH = join(checkout(), "inform7/Tangled");
  const old = scratchFolder({ "Compilers/inform7.exe": "", "Internal/I6T/Main.i6t": "" });
  assert.throws(() => findInform(old, windows({ PATH })), notFound(/this is not Inform 10\.1 or later/));
  assert.throws(() => findInform(join(old, "Compilers/inform7.exe"), windows({})), notFound(/is not Inform/));
  assert.throws(() => findInform(undefined, windows({ INFORM_HOME: "/none", PATH })), notFound(/\$INFORM_HOME is not/));
});

for (const [platform, env, cache] of [
  ["linux", {}, "/me/.cache/interplay"],
  ["linux", { XDG_CACHE_HOME: "/fast" }, "/fast/interplay"],
  ["linux", { XDG_CACHE_HOME: "relative" }, "/me/.cache/interplay"],
  ["darwin", {}, "/me/Library/Caches/interplay"],
  ["win32", { LOCALAPPDATA: "/local" }, "/local/interplay/Cache"],
] as const) {
  test(`${platform} with ${JSON.stringify(env)} keeps its cache in ${cache}`, () => {
    assert.is(cacheFolder({ platform, home: "/me", env }), join(cache));
  });
}

test.run();

// The folder that holds a story's files.

import { chmodSync, readdirSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { MAX_FILE_BYTES } from "../../src/glk/constants.js";
import { FolderStore } from "../../src/host/folder-store.js";
import { throwsCode } from "../glk/rig.js";
import { scratchFolder } from "../support/paths.js";
import { testIf } from "../support/tools.js";

const BYTES = Buffer.from("new");

test("files are written, added to, read and removed, in a folder that is made when needed", () => {
  const folder = join(scratchFolder(), "saves");
  const store = new FolderStore(folder);
  assert.equal([store.exists("a"), store.read("a")], [false, undefined]);
  store.write("a", BYTES);
  store.append("a", BYTES);
  store.write(join(folder, "..b"), BYTES);
  assert.equal([store.exists("a"), String(store.read("a"))], [true, "newnew"]);
  for (const name of ["a", "missing"]) store.remove(name);
  assert.equal(readdirSync(folder), ["..b"]);
});

testIf(process.platform !== "win32")("no name and no link leads out of the folder", () => {
  const root = scratchFolder({ secret: "old", "story/inner/file": "" });
  symlinkSync(join(root, "secret"), join(root, "story/link"));
  symlinkSync(root, join(root, "story/up"));
  symlinkSync(join(root, "made"), join(root, "story/dangling"));
  const store = new FolderStore(join(root, "story"));
  for (const name of [
    "../secret",
    join(root, "secret"),
    "inner/../../secret",
    "link",
    "up/secret",
    "dangling",
    ".",
    "inner",
    "a\0b",
  ]) {
    for (const use of ["exists", "read"] as const) throwsCode(() => store[use](name), "FILE_UNREADABLE", name);
    for (const use of ["write", "append", "remove"] as const)
      throwsCode(() => store[use](name, BYTES), "FILE_UNWRITABLE", name);
  }
  assert.equal([readdirSync(root), readFileSync(join(root, "secret"), "utf8")], [["secret", "story"], "old"]);
  assert.ok(store.exists("inner/file"));
});

test("a file past the limit is not read", () => {
  const folder = scratchFolder({ big: "" });
  truncateSync(join(folder, "big"), MAX_FILE_BYTES + 1);
  throwsCode(() => new FolderStore(folder).read("big"), "FILE_UNREADABLE", "larger than 32 MB");
});

testIf(process.getuid?.())("a read-only folder gives a message, and keeps the old file", () => {
  const folder = scratchFolder({ save: "old" });
  chmodSync(folder, 0o555);
  const store = new FolderStore(folder);
  throwsCode(() => store.write("save", BYTES), "FILE_UNWRITABLE", "save: cannot be written: permission denied");
  chmodSync(folder, 0o755);
  assert.is(String(store.read("save")), "old");
});

test.run();

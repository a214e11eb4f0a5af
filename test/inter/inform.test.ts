// The other tests share their numbering of constructs with the reader. This one checks it against Inform's.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { findInform } from "../../src/host/inform-install.js";
import { scratchFolder } from "../support/paths.js";
import { informHome, testIf } from "../support/tools.js";
import { dump } from "./support.js";

const SOURCE = `The Café is a room. "Snow [unicode 9731] — é, [quotation mark]a, b[quotation mark]."
Colour is a kind of value. The colours are red and blue. A thing has a list of colours called the hues.
When play begins: say 3.5.`;

testIf(informHome)("Inform's textual and binary Inter give the same tree", () => {
  const { compiler, internal } = findInform(informHome);
  const folder = scratchFolder({
    "S.inform/Source/story.ni": SOURCE,
    "S.inform/Build/auto.inf": "",
    "S.inform/uuid.txt": "00000000",
  });
  const [text, binary] = ["text", "binary"].map((format) => {
    const switches = ["-internal", internal, "-no-index", "-no-problems", `-format=${format}/32`];
    execFileSync(compiler, [...switches, "-external", folder, "-project", "S.inform"], {
      cwd: folder,
      stdio: "pipe",
    });
    // This one piece of metadata names the format that was asked for.
    return dump(readFileSync(join(folder, "S.inform/Build/auto.inf"))).filter(
      (line) => !line.includes("^virtual_machine"),
    );
  });
  assert.ok(binary.length > 100_000);
  assert.is(text.length, binary.length);
  assert.equal(text.filter((line, index) => line !== binary[index]).slice(0, 3), []);
});

test.run();

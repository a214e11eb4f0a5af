// A story from its author's source to play, through an installed Inform. These are skipped when there is none.

import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { runCli } from "../support/cli.js";
import { scratchFolder } from "../support/paths.js";
import { informHome, testIf } from "../support/tools.js";

const SOURCE = `"Ferry" by Interplay

Include Tolls by Interplay.

The Quay is a room. A coin is in the Quay. The Deck is north of the Quay.

Instead of waiting:
	repeat with N running from 1 to 2:
		let the fare be N times the toll;
		let the greeting be "Fare [fare]";
		say "Pay? ";
		if the player consents, say "[greeting] paid on round [N].";
		otherwise say "[greeting] refused on round [N].".

To decide which number is the share for (N - number): (- (100/{N}) -).
To decide which number is the lost share for (N - number): (- ((-8)-->{N}) -).
To split the takings among (N - number): say "[the share for N] and [the lost share for N]".
Instead of jumping (this is the payday rule): split the takings among 0.
`;

const TOLLS = "Tolls by Interplay begins here.\n\nThe toll is always 21.\n\nTolls ends here.\n";

const cwd = scratchFolder({
  "Ferry.inform/Source/story.ni": SOURCE,
  "Ferry.materials/Extensions/Interplay/Tolls.i7x": TOLLS,
  "wrong.ni": '"Wrong"\n\nThe Quay is a room. Flibber the gibbet.\n',
});
const cache = scratchFolder();
const withInform = testIf(informHome);

function run(commands: readonly string[], story = "Ferry.inform") {
  const input = commands.map((command) => `${command}\n`).join("");
  return runCli(["run", story], { cwd, input, env: { XDG_CACHE_HOME: cache } });
}

function cacheStamps(): number[] {
  const folder = join(cache, "interplay");
  return readdirSync(folder).map((name) => statSync(join(folder, name)).mtimeMs);
}

withInform("a project is compiled once, whether it is named by its folder or its source", () => {
  const first = run(["look"]);
  assert.is(first.status, 0, first.stderr);
  const stamps = cacheStamps();
  assert.match(run(["north"], "Ferry.inform/Source/story.ni").stdout, "Deck");
  assert.equal(cacheStamps(), stamps);
});

withInform("a game saved in one process goes on in another", () => {
  run(["take coin", "north", "save", "trip"]);
  assert.match(run(["restore", "trip", "look", "i"]).stdout, />look\s+Deck[^>]*>i\s+You are carrying:\s+a coin/);
});

withInform("UNDO takes back turns, and RESTART begins again", () => {
  assert.match(run(["take coin", "north", "undo", "undo", "look"]).stdout, />look\s+Quay\s+You can see a coin here/);
  assert.match(run(["take coin", "restart", "y", "i"]).stdout, /Ferry[\s\S]*Ferry[\s\S]*carrying nothing/);
});

withInform("a question in the middle of a rule keeps the rule's locals", () => {
  assert.match(run(["z", "y", "n"]).stdout, /Fare 21 paid on round 1\.[\s\S]*Fare 42 refused on round 2\./);
});

withInform("a fault names the phrase, the rule and the command", () => {
  const { status, stdout, stderr } = run(["jump"]);
  assert.match(stdout, "[** Programming error: tried to divide by zero **]");
  assert.is(status, 1);
  for (const part of ["cannot read address -8", "split the takings among", "payday rule", "jump"])
    assert.match(stderr, part);
});

withInform("Inform's problem messages are passed on", () => {
  const { status, stderr } = run([], "wrong.ni");
  assert.is(status, 2);
  assert.match(stderr, "Flibber the gibbet");
});

test.run();

// `interplay map` on stories: the bundled one, handwritten Inter with a door, and one that Inform compiles.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import { equal, is, match } from "uvu/assert";
import { command } from "../../frontends/cli/map.js";
import { loadStory } from "../../src/index.js";
import { analyse } from "../../src/map/analyse.js";
import type { StoryMap } from "../../src/map/story-map.js";
import { surveyGame } from "../../src/map/survey.js";
import { mapAsText } from "../../src/map/text.js";
import { mockOrchard } from "../api/mock-orchard.js";
import { runCli } from "../support/cli.js";
import { bundledStory, projectRoot, scratchFolder } from "../support/paths.js";
import { informHome, testIf } from "../support/tools.js";

test("the bundled story's map is printed, and a suffix that names no format is refused", () => {
  const { stdout, status } = runCli(["map", bundledStory]);
  is(status, 0);
  match(stdout, "Gannet Rock: 6 rooms, 16 exits\n");
  match(stdout, "Lantern Room (level 2)\n  down  Watch Room\n  Here: great lamp, lens\n");
  const refused = runCli(["map", bundledStory, "-o", "map.png"]);
  equal([refused.status, refused.stderr.includes(".svg")], [2, true]);
});

test("the data says which rooms a test visits, and walking finds no false exits", async () => {
  const folder = scratchFolder({ "in.regtest": "* indoors\n> north\nKitchen\n" });
  const output = join(folder, "map.json");
  await command.run(bundledStory, { output, walk: true }, [join(folder, "in.regtest")]);
  const { rooms }: StoryMap = JSON.parse(readFileSync(output, "utf8"));
  equal(
    rooms.filter(({ visited }) => visited).map(({ name }) => name),
    ["Landing", "Kitchen"],
  );
  is(rooms.flatMap(({ exits }) => exits).length, 16);
});

test("doors, held things and things off-stage are listed", async () => {
  const story = await loadStory(mockOrchard(4));
  const text = mapAsText(analyse(surveyGame(story.start(), false)));
  match(text, "Orchard (start)\n  north  Shed (through oak door, one way)\n");
  match(text, "yourself (wearing straw hat; carrying brass lamp), wicker basket (holding russet apple, coin, coin)");
  match(text, "Off-stage: ghost\n");
});

test("walking finds the exits of a story whose map connections cannot be read", async () => {
  const story = await loadStory(Buffer.from(readFileSync(bundledStory, "utf8").replaceAll("MapConnection", "WayFrom")));
  const [still, walked] = [false, true].map((walk) => mapAsText(analyse(surveyGame(story.start(), walk))));
  match(still, "6 rooms (5 unreachable), 0 exits");
  match(walked, "Gallery (level 1)\n  west    Watch Room (by a rule)\n");
});

testIf(informHome)("backdrops are found, and walking finds an exit that a rule makes", () => {
  const { stdout } = runCli(["map", "--walk", join(projectRoot, "test/map/manor.ni")]);
  match(
    stdout,
    "Study\n  south  Hall (through oak door)\n  west   Vault (one way, by a rule)\n  Here: chest (holding deed)\n",
  );
  match(stdout, "Lawn (in Grounds)\n  west  Hall\n  down  Well (one way)\n  Here: moon\n");
  match(stdout, "Off-stage: ghost\n");
});

test.run();

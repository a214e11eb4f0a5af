// Mutants of each kind of test file. Those that parse are played against a story, with their checks.

import { FileError, InterplayError } from "../../src/base/errors.js";
import { decodeText, splitLines } from "../../src/base/text.js";
import { LoadedStory } from "../../src/story/loaded-story.js";
import { Program } from "../../src/story/program.js";
import { goldenTest, parseGolden } from "../../src/transcript/golden.js";
import { Play } from "../../src/transcript/play.js";
import { parseRegtest } from "../../src/transcript/regtest/parse.js";
import { PatternMatcher } from "../../src/transcript/regtest/pattern-matcher.js";
import { parseSkein } from "../../src/transcript/skein.js";
import type { TestCase } from "../../src/transcript/test-case.js";
import { imageOf } from "../safety/stories.js";
import { mutateText } from "./mutate.js";
import { sessionStory } from "./stories.js";
import { SMALL_GAME, type Target, unlessRefused } from "./target.js";

const REGTEST = String.raw`** game: seed.intert
** seed: 3
** pre: x
* _shared
>{timer}
!{status} game
* main
/^\d(?P<a>>|[^\W_a-f]{1,2}?)(?#c)(?P=a)\b$
{count=2} >
>{include} _shared
> f
>{fileref_prompt} log
{vital} /(?i)(?<!x)\x41\u00e9*(?=\Z)
>{arrange} 400 240
{json style:"normal" text:'x' hyperlink:1}
{hyperlink=1} text
{graphics} {image=1 width=2 winmaxwidth=null}
!{ending} won
>{char} 0x20`;

const GOLDEN = String.raw`#! interplay transcript 1
#! game: a\u{20}b.intert
#! seed: 3
#! clock: 2000-01-01T12:00:00Z
#! screen: 60x30
#! media: yes
# A comment
> f
\> \\ \# \u{1b}
>{fileref_prompt} log
#! problem: expected
>{mouse} 1 2`;

const SKEIN = String.raw`<?xml version="1.0"?>
<Skein rootNode="a"><generator>Inform 7</generator>
<item nodeId="a"><children><child nodeId="b"/><child nodeId="c"/></children></item>
<item nodeId="b"><command>caf\303\251</command><commentary>1&gt;</commentary></item>
<item nodeId="c"><command>f</command><annotation>*** won</annotation></item>
</Skein>`;

function testFile(seed: string, parse: (lines: string[]) => TestCase[]): Target {
  const story = new LoadedStory(Program.fromImage(imageOf(sessionStory)));
  const opening = Play.start({ story, seed: 1, clock: 0, limits: SMALL_GAME.limits });
  const patterns = new PatternMatcher();

  function run({ steps }: TestCase): void {
    const play = opening.fork();
    for (const { input, checks } of steps) {
      if (input) unlessRefused(InterplayError, () => play.give(input));
      for (const check of checks) unlessRefused(FileError, () => check.test(play.reply, patterns));
    }
  }

  return {
    mutant: (random) => Buffer.from(random.repeat(seed, (old) => mutateText(random, old))),
    check(mutant) {
      const tests = unlessRefused(FileError, () => parse(splitLines(decodeText(mutant))));
      tests?.forEach(run);
      return tests !== undefined;
    },
  };
}

export const regtest = (): Target => testFile(REGTEST, parseRegtest);
export const golden = (): Target => testFile(GOLDEN, (lines) => [goldenTest("seed", parseGolden(lines))]);
export const skein = (): Target => testFile(SKEIN, (lines) => parseSkein(lines.join("\n")));

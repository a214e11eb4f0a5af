// The transcript that a tester sends to the author. The game is played again as `interplay test` will play it, so the
// file passes as it is, whatever the size of the tester's screen or the turns that they took back.

import { PlayError, UsageError } from "../../../src/base/errors.js";
import type { HistoryInput } from "../../../src/story/history.js";
import type { LoadedStory } from "../../../src/story/loaded-story.js";
import { formatInput } from "../../../src/transcript/input-line.js";
import { Recorder } from "../../../src/transcript/record.js";
import type { WrittenInput } from "../../../src/transcript/test-case.js";
import type { CurrentGame } from "../../player/current-game.js";

function inputsFor(move: HistoryInput): WrittenInput[] {
  if (move.type === "line") return [{ kind: "line", text: move.value }];
  if (move.type === "char") return [{ kind: "char", key: move.value }];
  if (move.type === "hyperlink") return [{ kind: "hyperlink", link: move.value }];
  if (move.type === "mouse") return [{ kind: "mouse", x: move.x, y: move.y }];
  if (move.type === "timer") return [{ kind: "timer" }];
  return move.type === "file" ? [{ kind: "fileref_prompt", name: move.value ?? "" }] : [];
}

export function testerTranscript(story: LoadedStory, { history: { seed, steps }, comments }: CurrentGame): string {
  const recorder = new Recorder(story, { seed, media: true });
  const addComments = (made: number): void => {
    for (const { stepCount, text } of comments) if (Math.min(stepCount, steps.length) === made) recorder.comment(text);
  };
  for (const [index, step] of steps.entries()) {
    for (const input of inputsFor(step.input)) {
      try {
        recorder.give(input);
      } catch (error) {
        if (!(error instanceof PlayError || error instanceof UsageError)) throw error;
        recorder.comment(`${formatInput(input)} could not be played again: ${error.message}`);
      }
    }
    addComments(index + 1);
  }
  return recorder.transcript;
}

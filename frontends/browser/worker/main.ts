// The worker's script.

import type { FromWorker, Opening, ToWorker } from "../messages.js";
import { Backstage, describeFailure } from "./backstage.js";

/** Sends all that one turn has to say in one message, so that its text and its autosave arrive together or not at all. */
function makePoster(): (message: FromWorker) => void {
  const outbox: FromWorker[] = [];
  const flush = (): void => void (outbox.length > 0 && postMessage(outbox.splice(0)));
  return (message) => {
    if (outbox.push(message) === 1) queueMicrotask(flush);
    // The page needs these at once: the turn that follows may never end.
    if (message.type === "claimed" || message.type === "replaying") flush();
  };
}

function main(): void {
  const post = makePoster();
  let backstage: Backstage | undefined;
  const open = (opening: Opening): Promise<void> => {
    backstage = new Backstage(opening, post);
    return backstage.play();
  };
  addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
    try {
      if (data.type === "open") await open(data.opening);
      else backstage?.receive(data);
    } catch (error) {
      post({ type: "failed", message: describeFailure(error) });
    }
  });
}

main();

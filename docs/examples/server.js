// Serves a story over HTTP. It keeps nothing between requests, so any number of these can share one store, and any
// may be stopped at any time. Started on a later build of the story, it carries each game over by replay.
//
//   node server.js STORY [PORT] [STORE]              STORE is a folder ("games") or an address such as redis://localhost
//   curl -X POST localhost:8080/games                starts a game, and gives its id
//   curl -d "take boathook" localhost:8080/games/ID  plays one turn
//   curl localhost:8080/games/ID                     shows the last turn again

import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { InterplayError, loadStory } from "interplay";
import { openStore } from "./stores.js";

const MAX_BODY_BYTES = 1000;

const [path, port = "8080", address = "games"] = process.argv.slice(2);
const story = await loadStory(path);
const store = await openStore(address);

function reopen(snapshot) {
  try {
    return { game: story.resume(snapshot), differences: [] };
  } catch (error) {
    if (error.code !== "FILE_OTHER_STORY") throw error;
    return story.replay(snapshot);
  }
}

function play(game, input) {
  if (game.turn.waitingFor === "key") game.press(input || "return");
  else if (game.turn.waitingFor === "file") game.chooseFile(input || null);
  else game.send(input);
}

/** A change of wording is not worth a player's notice, but a game that has gone another way is. */
function describe(id, game, differences = []) {
  const { text, reply, status, waitingFor, ended, ending } = game.turn;
  const changes = differences
    .filter(({ kind }) => kind !== "wording")
    .map(({ input, details }) => ({ input, details }));
  return { id, text, reply, status, waitingFor, ended, ending, changes };
}

async function respond(method, url, body) {
  if (method === "POST" && url === "/games") {
    const [id, game] = [randomUUID(), story.start({ history: true })];
    await store.writeIfVersion(id, game.snapshot(), 0);
    return [201, describe(id, game)];
  }
  const [, id] = /^\/games\/([\da-f-]{36})$/.exec(url) ?? [];
  // A turn is acknowledged only once it is stored. Of two at once, the loser is played again after the winner.
  for (;;) {
    const stored = id && (await store.read(id));
    if (!stored) return [404, { error: "NO_SUCH_GAME" }];
    const { game, differences } = reopen(stored.bytes);
    if (method === "POST") play(game, body);
    const isKept = method !== "POST" || (await store.writeIfVersion(id, game.snapshot(), stored.version));
    if (isKept) return [200, describe(id, game, differences)];
  }
}

function failure(error) {
  // The stored game is untouched, so the player can simply try something else.
  if (error instanceof InterplayError) return [422, { error: error.code, message: error.message }];
  console.error(error);
  return [503, { error: "STORE_FAILED" }];
}

const server = createServer((request, response) => {
  let body = Buffer.alloc(0);
  request.on("data", (chunk) => {
    if (body.length <= MAX_BODY_BYTES) body = Buffer.concat([body, chunk]);
  });
  request.on("end", async () => {
    const [status, reply] =
      body.length > MAX_BODY_BYTES
        ? [413, { error: "TOO_LONG" }]
        : await respond(request.method, request.url, body.toString()).catch(failure);
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(reply));
  });
});

server.listen(Number(port), "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));

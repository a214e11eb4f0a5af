// Serves a story over HTTP, keeping nothing of each player's game but a snapshot.
//
//   node server.js STORY [PORT]
//   curl -X POST localhost:8080/games               starts a game, and gives its id
//   curl -d "take boathook" localhost:8080/games/ID  plays one turn
//   curl localhost:8080/games/ID                     shows the last turn again

import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { InterplayError, loadStory } from "interplay";

const MAX_BODY_BYTES = 1000;

const [path, port = "8080"] = process.argv.slice(2);
const story = await loadStory(path);
/** Any store of bytes would do in place of this. */
const snapshots = new Map();

function play(game, input) {
  if (game.turn.waitingFor === "key") game.press(input || "return");
  else if (game.turn.waitingFor === "file") game.chooseFile(input || null);
  else game.send(input);
}

function keep(id, game) {
  snapshots.set(id, game.snapshot());
  const { text, status, waitingFor, ended } = game.turn;
  return { id, text, status, waitingFor, ended };
}

function respond(method, url, body) {
  if (method === "POST" && url === "/games") return [201, keep(randomUUID(), story.start())];
  const id = url.slice("/games/".length);
  if (!url.startsWith("/games/") || !snapshots.has(id)) return [404, { error: "NO_SUCH_GAME" }];
  const game = story.resume(snapshots.get(id));
  if (method === "POST") play(game, body);
  return [200, keep(id, game)];
}

const server = createServer((request, response) => {
  const send = (status, reply) => {
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(reply));
  };
  let body = Buffer.alloc(0);
  request.on("data", (chunk) => {
    if (body.length <= MAX_BODY_BYTES) body = Buffer.concat([body, chunk]);
  });
  request.on("end", () => {
    if (body.length > MAX_BODY_BYTES) return send(413, { error: "TOO_LONG" });
    try {
      send(...respond(request.method, request.url, body.toString()));
    } catch (error) {
      // The stored snapshot is untouched, so the player can simply try something else.
      if (!(error instanceof InterplayError)) throw error;
      send(422, { error: error.code, message: error.message });
    }
  });
});

server.listen(Number(port), "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));

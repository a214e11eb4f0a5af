// The example server, run as its manual says: two processes on one store, through a race, a crash and a new build.

import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { createClient, RESP_TYPES } from "redis";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadStory } from "../../src/index.js";
import { bundledStory, projectRoot } from "../support/paths.js";
import { testIf } from "../support/tools.js";

type Reply = Record<string, string> & { http: number };
type Ask = (path: string, body?: string) => Promise<Reply>;

// Coverage is measured on the source, and the server loads the bundle.
const env = { ...process.env, NODE_V8_COVERAGE: "" };
const scratch = mkdtempSync(join(tmpdir(), "interplay-server-"));
const children: ChildProcess[] = [];
const rebuilt = join(scratch, "rebuilt.intert");

execFileSync(process.execPath, [join(projectRoot, "bin/build.js")]);
writeFileSync(rebuilt, readFileSync(bundledStory, "utf8").replace('"Taken.', '"You take it.'));

test.after.each(() => {
  for (const child of children.splice(0)) child.kill("SIGKILL");
});
test.after(() => rmSync(scratch, { recursive: true, force: true }));

/** Starts a program, and gives the first line of its output that matches. */
async function launch(program: string, args: readonly string[], ready: RegExp): Promise<[ChildProcess, string]> {
  const child = spawn(program, args, { env, cwd: scratch, stdio: ["ignore", "pipe", "inherit"], timeout: 120_000 });
  children.push(child);
  for await (const line of createInterface(child.stdout)) if (ready.test(line)) return [child, line];
  throw new Error(`${program} did not start`);
}

async function serve(story: string, store: string): Promise<[ChildProcess, Ask]> {
  const [child, address] = await launch(
    process.execPath,
    [join(projectRoot, "docs/examples/server.js"), story, "0", store],
    /^http/,
  );
  const ask: Ask = async (path, body) => {
    const response = await fetch(address + path, body === undefined ? {} : { method: "POST", body });
    return { ...((await response.json()) as Reply), http: response.status } as Reply;
  };
  return [child, ask];
}

async function freePort(): Promise<number> {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), "close");
  return port;
}

async function checkDeployment(store: string, storedGame: (id: string) => Promise<Uint8Array>): Promise<void> {
  const [[doomed, first], [, second]] = await Promise.all([serve(bundledStory, store), serve(bundledStory, store)]);
  const ids = [(await first("/games", "")).id, (await second("/games", "")).id];
  const [racer, walker] = ids.map((id) => `/games/${id}`);
  await second(walker, "take boathook");
  assert.match((await first(walker, "north")).status, "Kitchen");

  const acknowledged: string[] = [];
  const race = async (line: string, ask: Ask): Promise<void> => {
    const reply = await ask(racer, line).catch(() => undefined);
    if (reply?.http === 200 && acknowledged.push(line) === 6) doomed.kill("SIGKILL");
  };
  await Promise.all(Array.from({ length: 24 }, (_, number) => race(`word${number}`, number % 2 ? first : second)));
  assert.ok(acknowledged.length >= 12);

  const [, later] = await serve(rebuilt, store);
  const moved = await later(walker, "take candle");
  assert.equal([moved.reply, moved.changes], ["You take it.", []]);
  assert.match((await later(walker, "inventory")).reply, /candle.*boathook|boathook.*candle/s);
  assert.match((await later(racer, "look")).status, "Landing");

  const { history } = (await loadStory(rebuilt)).resume(await storedGame(ids[0]));
  const lines = history?.steps.flatMap(({ input }) => (input.type === "line" ? input.value : [])) ?? [];
  assert.equal(
    acknowledged.filter((line) => !lines.includes(line)),
    [],
  );
  assert.is(new Set(lines).size, lines.length, "a turn was played twice");
}

test("the server keeps each player's game apart", async () => {
  const [, ask] = await serve(bundledStory, "apart");
  const [first, second] = [`/games/${(await ask("/games", "")).id}`, `/games/${(await ask("/games", "")).id}`];
  const moved = await ask(first, "north");
  assert.match(moved.status, "Kitchen");
  assert.match((await ask(second, "look")).status, "Landing");
  assert.equal(await ask(first), moved);
  assert.match((await ask(first, "undo")).status, "Landing");
  assert.is((await ask(first, "help")).waitingFor, "key");
  assert.is((await ask(first, "banana")).error, "BAD_ARGUMENT");
  assert.is((await ask(first, "q")).waitingFor, "line");
  assert.equal([(await ask("/games/nobody")).http, (await ask(first, "x".repeat(5000))).http], [404, 413]);
});

test("in a folder, no acknowledged turn is lost, and games carry over to a new build", () =>
  checkDeployment("games", async (id) => {
    const folder = join(scratch, "games", id);
    const latest = Math.max(...readdirSync(folder).map((name) => Number(name) || 0));
    return readFileSync(join(folder, String(latest)));
  }));

testIf(spawnSync("redis-server", ["--version"]).status === 0)("so it is in Redis", async () => {
  const port = String(await freePort());
  await launch(
    "redis-server",
    ["--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", scratch],
    /Ready to accept/,
  );
  const url = `redis://127.0.0.1:${port}`;
  await checkDeployment(url, async (id) => {
    const client = await createClient({ url }).connect();
    const bytes = await client.withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer }).hGet(`game:${id}`, "bytes");
    client.destroy();
    return bytes as Uint8Array;
  });
});

test.run();

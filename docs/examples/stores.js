// Two stores of games for server.js. Each has the conditional write that lets any number of servers share it:
//
//   read(id)                            gives { bytes, version }, or undefined
//   writeIfVersion(id, bytes, version)  gives false, and writes nothing, if another write came first. A new game's is 0.

import { randomUUID } from "node:crypto";
import { link, mkdir, open, readdir, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";

export function openStore(address) {
  return /^rediss?:\/\//.test(address) ? redisStore(address) : folderStore(address);
}

/** Redis runs a script with nothing in between its steps. */
const WRITE_IF_VERSION = `
  if (redis.call("HGET", KEYS[1], "version") or "0") ~= ARGV[2] then return 0 end
  redis.call("HSET", KEYS[1], "bytes", ARGV[1], "version", ARGV[2] + 1)
  return 1`;

/** Needs the package `redis`. */
async function redisStore(url) {
  const { createClient, RESP_TYPES } = await import("redis");
  const client = createClient({ url, disableOfflineQueue: true });
  await client.on("error", (error) => console.error(`Redis: ${error.message}`)).connect();
  const binary = client.withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer });
  return {
    async read(id) {
      const [bytes, version] = await binary.hmGet(`game:${id}`, ["bytes", "version"]);
      return bytes ? { bytes, version: Number(version) } : undefined;
    },
    async writeIfVersion(id, bytes, version) {
      const call = { keys: [`game:${id}`], arguments: [Buffer.from(bytes), String(version)] };
      return (await client.eval(WRITE_IF_VERSION, call)) === 1;
    },
  };
}

/** Each version of a game is a file with its number for a name, and only one writer can link a file to that name. */
function folderStore(root) {
  async function put(folder, bytes, place) {
    const draft = join(folder, `draft-${randomUUID()}`);
    const file = await open(draft, "wx");
    try {
      await file.writeFile(bytes);
      await file.sync();
      await place(draft);
    } finally {
      await file.close();
      await rm(draft, { force: true });
    }
  }
  return {
    async read(id) {
      for (;;) {
        const names = await readdir(join(root, id)).catch((error) =>
          error.code === "ENOENT" ? [] : Promise.reject(error),
        );
        const version = names.reduce((latest, name) => Math.max(latest, Number(name) || 0), 0);
        if (version === 0) return undefined;
        const bytes = await readFile(join(root, id, String(version)));
        if (bytes.length > 0) return { bytes, version };
      }
    },
    async writeIfVersion(id, bytes, version) {
      const folder = join(root, id);
      await mkdir(folder, { recursive: true });
      try {
        await put(folder, bytes, (draft) => link(draft, join(folder, String(version + 1))));
      } catch (error) {
        if (error.code === "EEXIST") return false;
        throw error;
      }
      // The old version is emptied but keeps its name, so that a slow writer cannot take that again.
      if (version > 0) await put(folder, "", (draft) => rename(draft, join(folder, String(version))));
      return true;
    },
  };
}

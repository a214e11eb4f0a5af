// Stands in for "uvu" under the runner. uvu exits with 0 when a hook throws, a test throws a string or `run` is
// forgotten, so its verdict is not used: a test passes only if the runner hears that it ran to its end.

import * as uvu from "uvu";
import { send } from "./events.js";

type Handler = uvu.Callback<uvu.Context>;

/** uvu's reporter crashes, silently, on anything but an Error. */
function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(`threw something that is not an Error: ${String(thrown)}`);
}

function guardTest(declare: (name: string, handler: Handler) => void): typeof declare {
  return (name, handler) => {
    send("declared", name);
    declare(name, async (context) => {
      send("started", name);
      try {
        await handler(context);
      } catch (thrown) {
        throw asError(thrown);
      }
      send("passed", name);
    });
  };
}

function guardHook(declare: (handler: Handler) => void): typeof declare {
  return (handler) =>
    declare(async (context) => {
      try {
        await handler(context);
      } catch (thrown) {
        send("hookFailed", asError(thrown).stack ?? "");
        throw asError(thrown);
      }
    });
}

export function suite(name?: string, state?: uvu.Context): uvu.Test {
  const real = uvu.suite(name, state);
  return Object.assign(guardTest(real), {
    only: guardTest(real.only),
    skip(title = ""): void {
      send("skipped", title);
      real.skip();
    },
    before: Object.assign(guardHook(real.before), { each: guardHook(real.before.each) }),
    after: Object.assign(guardHook(real.after), { each: guardHook(real.after.each) }),
    run: real.run,
  });
}

export const test = suite();

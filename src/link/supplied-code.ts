// The code that Inform's back end and Inform 6's run-time support add to a story.

import type { CodeNode } from "../image/code.js";
import { SELF, SENDER } from "../image/image.js";
import { global, local, node, number, returns, when } from "./nodes.js";

const printsName = (op: string): CodeNode[] => [node(op, local(0)), returns(number(1))];

/** What goes at the top of certain of the kits' functions. */
export const PROLOGUES: ReadonlyMap<string, readonly CodeNode[]> = new Map([
  ["DebugAction", [when(node("!lt", local(0), number(4096)), ...printsName("#printActionName"))]],
  ["DebugAttribute", printsName("#printAttributeName")],
  ["DebugProperty", printsName("#printPropertyName")],
  // These two would ask an interpreter for its native versions of Inform 6's routines.
  ["FINAL_CODE_STARTUP_R", [returns(number(0))]],
  ["PLATFORM_SPECIFIC_STARTUP_R", [returns(number(0))]],
]);

export const SEND_MESSAGE_LOCALS = 11;

/** For (how many arguments, object, property, ...arguments): tries the property's values until one gives a result. */
export function sendMessage(): CodeNode {
  const [count, object, property, a, b, c, address, length, at, value, sender] = Array.from(
    { length: SEND_MESSAGE_LOCALS },
    (_, index) => local(index),
  );
  const store = (place: CodeNode, source: CodeNode): CodeNode => node("!store", place, source);
  const is = (left: CodeNode, right: number): CodeNode => node("!eq", left, number(right));
  const calls = [0, 1, 2, 3].map((given) =>
    when(is(count, given), store(value, node(`!indirect${given}`, value, ...[a, b, c].slice(0, given)))),
  );
  const tryValue = node(
    "code",
    store(value, node("!lookup", address, at)),
    when(is(value, -1), returns(number(0))),
    when(is(node("#region", value), 3), node("!printstring", value), node("!printnl"), returns(number(1))),
    when(node("!ne", node("#region", value), number(2)), returns(value)),
    ...[store(sender, global(SENDER)), store(global(SENDER), global(SELF)), store(global(SELF), object)],
    ...calls,
    ...[store(global(SELF), global(SENDER)), store(global(SENDER), sender)],
    when(value, returns(value)),
  );
  return node(
    "code",
    when(is(node("!lookup", property, number(0)), 2), returns(number(0))),
    store(property, node("!lookup", property, number(1))),
    store(address, node("#messageAddress", object, property)),
    when(address, store(length, node("#messageLength", object, property))),
    node("!for", store(at, number(0)), node("!lt", at, length), node("!postincrement", at), tryValue),
    returns(number(0)),
  );
}

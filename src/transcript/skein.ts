// Reads Skein.skein, as the Inform apps for macOS, Linux and Windows write it. Each thread from root to leaf is a test.

import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { FileError } from "../base/errors.js";
import { NO_RUNTIME_PROBLEM } from "./run-time-problem.js";
import { blessedCheck, withoutPrompt } from "./story-text.js";
import { type Check, excerpt, MAX_STEPS, malformed, type Step, type TestCase } from "./test-case.js";

interface Knot extends Step {
  readonly command: string;
  readonly label: string;
  readonly blessed: boolean;
  readonly line: number;
  readonly children: readonly string[];
}

/** How many of a thread's last commands make its name, when it has no label. */
const COMMANDS_IN_NAME = 3;

/** The macOS app stores Return as nothing, and the Windows app has names for such keys. */
const KEYS: ReadonlyMap<string, string> = new Map([
  ["", "return"],
  ["[enter]", "return"],
  ["[tab]", "tab"],
  ["[back]", "delete"],
  ["[esc]", "escape"],
  ["[left]", "left"],
  ["[right]", "right"],
  ["[up]", "up"],
  ["[down]", "down"],
]);

function keyOf(command: string): string | null {
  return KEYS.get(command) ?? ([...command].length === 1 ? command : null);
}

function readRoot(xml: string): XmlElement {
  try {
    const { root } = parseXml(xml, { includeOffsets: true });
    if (root?.name === "Skein") return root;
  } catch (error) {
    if (error instanceof RangeError) throw malformed("this XML is nested too deeply to be a skein");
    if (!(error instanceof XmlError)) throw error;
    throw malformed(`this is not well-formed XML: ${error.message.split(/ \(line \d|\n/)[0]}`, error.line);
  }
  throw new FileError("FILE_WRONG_KIND", "this XML is not a skein: its root element is not <Skein>");
}

function elements(parent: XmlElement | undefined, name: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (node): node is XmlElement => node instanceof XmlElement && node.name === name,
  );
}

function field(item: XmlElement, name: string): string {
  return (elements(item, name)[0]?.text ?? "").replace(/\r\n?/g, "\n");
}

function isFromLinux(root: XmlElement): boolean {
  return field(root, "generator") === "Inform 7";
}

/** The Linux app stores commands with C's escapes, and each byte of UTF-8 outside ASCII in octal. */
function unescapeCommand(command: string): string {
  return command.replace(/(?:\\[0-3][0-7]{2})+|\\([\\"t])/g, (octal, letter) => {
    if (letter) return letter === "t" ? "\t" : letter;
    const bytes = octal.slice(1).split("\\");
    return Buffer.from(bytes.map((digits) => Number.parseInt(digits, 8))).toString();
  });
}

/** The apps differ over line breaks and over keeping the prompt, so only the words are compared. */
function wordsCheck(blessed: string): Check {
  return blessedCheck(withoutPrompt(blessed), "the blessed text", (text) => text.replace(/\s+/g, " ").trim());
}

function readKnots(root: XmlElement, xml: string): Map<string, Knot> {
  const escaped = isFromLinux(root);
  const knots = new Map<string, Knot>();
  let line = 1;
  let offset = 0;
  for (const item of elements(root, "item")) {
    for (; offset < item.start; offset++) if (xml[offset] === "\n") line++;
    const id = item.attributes.nodeId;
    if (id === undefined) throw malformed("an <item> has no nodeId", line);
    if (knots.has(id)) throw malformed(`two items have the nodeId "${id}"`, line);
    const command = escaped ? unescapeCommand(field(item, "command")) : field(item, "command");
    // <result> is only what the app last saw. The blessed text is <commentary>.
    const blessed = field(item, "commentary");
    knots.set(id, {
      input: id === root.attributes.rootNode ? null : { kind: "knot", text: command, key: keyOf(command) },
      line,
      checks: [blessed === "" ? NO_RUNTIME_PROBLEM : wordsCheck(blessed)],
      command,
      label: field(item, "annotation").trim(),
      blessed: blessed !== "",
      children: elements(elements(item, "children")[0], "child").map((child) => child.attributes.nodeId ?? ""),
    });
  }
  return knots;
}

function threadName(thread: readonly Knot[]): string {
  const label = thread.at(-1)?.label;
  // The macOS app marks the thread that wins the story with stars.
  if (label) return excerpt(label.replace(/^\*\*\*\s*/, "")) || "winning thread";
  const commands = thread.slice(1).slice(-COMMANDS_IN_NAME);
  const ending = commands.map(({ command }) => excerpt(command, 30)).join(" / ");
  return thread.length === 1 ? "opening" : `${thread.length - 1 > commands.length ? "... / " : ""}${ending}`;
}

function* threads(knots: ReadonlyMap<string, Knot>, rootId: string): Generator<readonly Knot[]> {
  const seen = new Set<string>();
  const thread: Knot[] = [];
  const pending = [{ id: rootId, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    thread.length = next.depth;
    const knot = knots.get(next.id);
    const line = thread.at(-1)?.line;
    if (!knot) throw malformed(`no <item> has the nodeId "${next.id}"`, line);
    if (seen.has(next.id)) throw malformed(`the item "${next.id}" appears twice in the tree`, line);
    seen.add(next.id);
    thread.push(knot);
    if (knot.children.length === 0) yield thread;
    for (const id of knot.children.toReversed()) pending.push({ id, depth: thread.length });
  }
}

/** Where Return ends a pause in the opening, the Linux app makes no knot, and gives the root the text that follows. */
function linuxSteps([root, ...rest]: readonly Knot[]): Step[] {
  if (!root.blessed || rest.length === 0 || keyOf(rest[0].command) !== null) return [root, ...rest];
  return [{ ...root, checks: [NO_RUNTIME_PROBLEM] }, { ...root, input: { kind: "unpause" } }, ...rest];
}

export function parseSkein(xml: string): TestCase[] {
  const root = readRoot(xml);
  const { rootNode } = root.attributes;
  if (rootNode === undefined) throw malformed("<Skein> has no rootNode");
  const isLinux = isFromLinux(root);
  const tests: TestCase[] = [];
  const uses = new Map<string, number>();
  let steps = 0;
  for (const thread of threads(readKnots(root, xml), rootNode)) {
    steps += thread.length;
    if (steps > MAX_STEPS) throw new FileError("FILE_TOO_LARGE", `the threads come to over ${MAX_STEPS} commands`);
    const name = threadName(thread);
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    tests.push({
      name: use === 1 ? name : `${name} (${use})`,
      line: thread.at(-1)?.line ?? null,
      steps: isLinux ? linuxSteps(thread) : [...thread],
      unchecked: !thread.some((knot) => knot.blessed),
    });
  }
  return tests;
}

// Textual Inter spends a line on every node. This bracket notation expands to it node for node, so that a test's
// program fits in a row:
//
//   (!plus x 1)  (@add x 1 sp)  (F x)   invoke a primitive, an opcode or a function
//   { ... }                             a code block
//   &x  &(!lookup list 0)               a reference
//   .Name                               a label in a block, and a use of it anywhere else
//   sp  ->  ~  ?rtrue  ?~rfalse         assembly markers
//
// Any other token is a value, written as in Inter. A name is a local if there is one, and otherwise is in /main.

export interface Snippet {
  /** The body of Main, after `!enableprinting`. Its locals are a, b, c, i, j, x, y and z. */
  readonly main: string;
  /** Bodies, keyed by the name and then the locals: "Gcd a b". */
  readonly functions?: Readonly<Record<string, string>> | undefined;
  /** Textual Inter to put in package main, as it would be written at the left margin. */
  readonly data?: string | undefined;
}

const TOKEN = /(?:dwp?|r)?"(?:\\.|[^"\\])*"|&?\(|[){}]|[^\s(){}]+/g;
const NAME = /^[A-Za-z_#]/;
const MARKERS: ReadonlyMap<string, string> = new Map([
  ["sp", "stack"],
  ["->", "store_to"],
  ["~", "branch_if_false"],
  ["?rtrue", "return_true_if_true"],
  ["?rfalse", "return_false_if_true"],
  ["?~rtrue", "return_true_if_false"],
  ["?~rfalse", "return_false_if_false"],
]);

/** A whole program in textual Inter. */
export function toInter({ main, functions = {}, data = "" }: Snippet): string {
  const bodies = Object.entries({ ...functions, "Main a b c i j x y z": `(!enableprinting) ${main}` });
  const lines = [...data.split("\n").filter(Boolean), ...bodies.flatMap(([head, body]) => expandFunction(head, body))];
  return `package main _plain\n${lines.map((line) => `\t${line}\n`).join("")}`;
}

export function expandFunction(head: string, body: string): string[] {
  const [name, ...locals] = head.split(" ");
  const lines = [`package ${name} _code`, ...locals.map((local) => `\tlocal ${local}`), "\tcode"];
  const spell = (token: string): string =>
    NAME.test(token) && !token.endsWith('"') && !locals.includes(token) ? `/main/${token}` : token;
  const open = [{ closer: "}", depth: 2 }];
  const tokens = (body.match(TOKEN) ?? []).values();

  for (const token of tokens) {
    const { closer, depth } = open[open.length - 1];
    const write = (line: string, deeper = 0): number => lines.push("\t".repeat(depth + deeper) + line);
    if (token === ")" || token === "}") {
      if (token !== closer || open.length === 1) throw new Error(`stray ${token} in ${name}: ${body}`);
      open.pop();
    } else if (token === "{") {
      write("code");
      open.push({ closer: "}", depth: depth + 1 });
    } else if (token.endsWith("(")) {
      const deeper = token === "&(" ? 1 : 0;
      const operator: string = tokens.next().value ?? "";
      if (deeper) write("reference");
      write(operator === "evaluation" ? operator : `inv ${spell(operator)}`, deeper);
      open.push({ closer: ")", depth: depth + deeper + 1 });
    } else if (token.startsWith(".")) write(closer === "}" ? token : `lab ${token}`);
    else if (token.startsWith("&")) write(`ref ${spell(token.slice(1))}`);
    else write(MARKERS.has(token) ? `assembly ${MARKERS.get(token)}` : `val ${spell(token)}`);
  }
  if (open.length > 1) throw new Error(`unclosed bracket in ${name}: ${body}`);
  return lines;
}

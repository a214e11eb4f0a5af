// One interpreted call: its statements and their control flow.

import { Expressions } from "./expressions.js";
import { Kind } from "./forms.js";
import { Field, type Outline } from "./outline.js";
import type { Tools } from "./tools.js";

/** How a statement ends. */
export enum Exit {
  normal,
  continue,
  break,
  return,
  jump,
  /** The call has gone on for long enough to be worth compiling. It stopped at `site`. */
  tired,
}

/** What a loop does next. */
enum Pass {
  end,
  skip,
  run,
}

const NOT_JUMPING = -1;

export class Activation extends Expressions {
  result = 1;
  /** The label that a jump is making for. Until it is reached, statements only pass control down toward it. */
  private target = NOT_JUMPING;

  constructor(
    tools: Tools,
    private readonly outline: Outline,
    locals: number[],
    base: number,
    private readonly mostSteps: number,
  ) {
    super(tools, outline.nodes, locals, base);
  }

  run(): Exit {
    let exit = this.block(0);
    while (exit === Exit.jump) exit = this.isTiredAt(this.target) ? Exit.tired : this.block(0);
    return exit;
  }

  private isTiredAt(entry: number): boolean {
    this.tools.charge(1);
    this.site = this.nodes[entry + Field.site];
    return ++this.steps > this.mostSteps;
  }

  /** The first child, or the one that holds the label that is being jumped to. */
  private startOf(at: number): number {
    let child = at + Field.count;
    if (this.target === NOT_JUMPING) return child;
    for (; this.nodes[child + Field.end] <= this.target; this.steps++) child = this.nodes[child + Field.end];
    return child;
  }

  private block(at: number): Exit {
    const { nodes } = this;
    const end = nodes[at + Field.end];
    for (let child = this.startOf(at); child < end; child = nodes[child + Field.end]) {
      if (nodes[child] < Kind.block) this.value(child);
      else {
        const exit = this.control(child);
        if (exit !== Exit.normal) return exit;
      }
    }
    return Exit.normal;
  }

  private control(at: number): Exit {
    const { nodes } = this;
    const first = at + Field.count;
    this.steps++;
    switch (nodes[at]) {
      case Kind.block:
        return this.block(at);
      case Kind.if: {
        if (this.target !== NOT_JUMPING) return this.block(this.startOf(at));
        const then = nodes[first + Field.end];
        const chosen = this.value(first) !== 0 ? then : nodes[then + Field.end];
        return chosen < nodes[at + Field.end] ? this.block(chosen) : Exit.normal;
      }
      case Kind.ifDebug:
        return this.tools.image.debug || this.target !== NOT_JUMPING ? this.block(first) : Exit.normal;
      case Kind.switch:
        return this.switch(first);
      case Kind.break:
        return Exit.break;
      case Kind.continue:
        return Exit.continue;
      case Kind.return:
        this.result = this.value(first);
        return Exit.return;
      case Kind.jump:
        this.target = this.outline.labels[nodes[first + Field.value]];
        return Exit.jump;
      case Kind.label:
        this.target = NOT_JUMPING;
        return Exit.normal;
      default:
        return this.loop(at);
    }
  }

  private switch(subject: number): Exit {
    const { nodes } = this;
    const clauses = nodes[subject + Field.end];
    const clause = this.target === NOT_JUMPING ? this.clauseFor(this.value(subject), clauses) : this.startOf(clauses);
    if (clause === undefined) return Exit.normal;
    const first = clause + Field.count;
    const exit = this.block(nodes[clause] === Kind.case ? nodes[first + Field.end] : first);
    return exit === Exit.break ? Exit.normal : exit;
  }

  private clauseFor(value: number, clauses: number): number | undefined {
    const { nodes } = this;
    let otherwise: number | undefined;
    for (const clause of this.children(clauses)) {
      this.steps++;
      if (nodes[clause] === Kind.default) otherwise ??= clause;
      else if (this.alternatives(clause + Field.count, []).some((at) => this.value(at) === value)) return clause;
    }
    return otherwise;
  }

  private loop(at: number): Exit {
    const body = this.nodes[at + Field.value];
    let pass = this.target === NOT_JUMPING ? this.beginPass(at, true) : Pass.run;
    for (; pass !== Pass.end; pass = this.beginPass(at, false)) {
      const exit = pass === Pass.run ? this.block(body) : Exit.normal;
      if (exit === Exit.break) break;
      if (exit > Exit.break) return exit;
      if (this.isTiredAt(body)) return Exit.tired;
    }
    return Exit.normal;
  }

  private beginPass(at: number, isFirst: boolean): Pass {
    const { nodes } = this;
    const first = at + Field.count;
    const second = nodes[first + Field.end];
    switch (nodes[at]) {
      case Kind.while:
        return this.value(first) === 0 ? Pass.end : Pass.run;
      case Kind.do:
        return isFirst || this.value(first) === 0 ? Pass.run : Pass.end;
      case Kind.for:
        this.value(isFirst ? first : nodes[second + Field.end]);
        return this.value(second) === 0 ? Pass.end : Pass.run;
      default:
        return this.nextObject(first, second, isFirst);
    }
  }

  /** The two ways of walking objects are those of `objectLoop` in codegen/primitives/control.ts. */
  private nextObject(variable: number, kind: number, isFirst: boolean): Pass {
    const { nodes } = this;
    const { helpers } = this.tools;
    const condition = nodes[kind + Field.end];
    const holder = nodes[condition] === Kind.isIn ? nodes[condition + Field.count + Field.end] : undefined;
    if (holder !== undefined && nodes[holder] <= Kind.global) return this.nextChild(variable, holder, isFirst);
    const object = isFirst ? helpers.firstObject() : helpers.nextObject(this.value(variable));
    if (this.assign(variable, object) === 0) return Pass.end;
    if (holder === undefined) {
      const wanted = this.value(kind);
      if (!helpers.ofClass(this.value(variable), wanted)) return Pass.skip;
    }
    return nodes[condition] === Kind.block || this.value(condition) !== 0 ? Pass.run : Pass.skip;
  }

  private nextChild(variable: number, holder: number, isFirst: boolean): Pass {
    const { nodes } = this;
    const { child, nextChild } = this.tools.helpers;
    const isSame = nodes[holder] === nodes[variable] && nodes[holder + Field.value] === nodes[variable + Field.value];
    const parent = this.value(holder);
    const object = isFirst ? child(parent) : nextChild(this.value(variable), isSame ? 0 : parent);
    return this.assign(variable, object) === 0 ? Pass.end : Pass.run;
  }
}

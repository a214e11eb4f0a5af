// A function as basic blocks of JavaScript statements, in source order.

export class Block {
  code = "";
  /** When this condition holds, control goes to `taken`; otherwise to `next`. */
  condition = "";
  taken: Block | undefined;
  /** Undefined when the block ends by returning. */
  next: Block | undefined;
  /** The position in the function, once the block has been placed. */
  index = -1;
  reached = false;
}

export class Flow {
  readonly blocks: Block[] = [];
  current!: Block;
  private readonly entry = new Block();

  constructor() {
    this.add(this.entry);
    this.place(new Block());
  }

  /** Makes the function begin at this point, and not at its top. */
  enterHere(): void {
    this.place(new Block());
    this.entry.next = this.current;
  }

  /** Carries on in `block`, falling into it. */
  place(block: Block): void {
    this.current.next = block;
    this.add(block);
  }

  jump(target: Block): void {
    this.current.next = target;
    this.add(new Block());
  }

  branch(condition: string, target: Block): void {
    this.current.condition = condition;
    this.current.taken = target;
    this.place(new Block());
  }

  /** Adds a statement that never completes. */
  leave(statement: string): void {
    this.current.code += statement;
    this.add(new Block());
  }

  /**
   * Runs `generate` in a block of its own. If it only built an expression, that block is dropped; if it needed
   * statements, the result has the block that came before them, which the caller may still extend.
   */
  attempt(generate: () => string): { readonly expression: string; readonly before: Block | undefined } {
    const before = this.current;
    const trial = new Block();
    this.place(trial);
    const expression = generate();
    if (this.current !== trial || trial.code !== "") return { expression, before };
    this.blocks.pop();
    before.next = undefined;
    this.current = before;
    return { expression, before: undefined };
  }

  /** The blocks that can be reached, numbered afresh. */
  reachable(): Block[] {
    const waiting = [this.entry];
    for (let block = waiting.pop(); block; block = waiting.pop()) {
      if (block.reached) continue;
      block.reached = true;
      if (block.taken) waiting.push(block.taken);
      if (block.next) waiting.push(block.next);
    }
    const blocks = this.blocks.filter(({ reached }) => reached);
    for (let index = 0; index < blocks.length; index++) blocks[index].index = index;
    return blocks;
  }

  private add(block: Block): void {
    block.index = this.blocks.length;
    this.blocks.push(block);
    this.current = block;
  }
}

// Finds a function's instructions by following its branches, and the height of its stack at each.

/** What the walk needs to know of an instruction, and what it finds out. */
export interface Step {
  readonly address: number;
  /** The address that it may go on to, or -1. */
  readonly next: number;
  /** The address that it may branch to, or -1. */
  readonly target: number;
  /** Below zero if the effect on the stack is known only at run time. */
  readonly pops: number;
  readonly pushes: number;
  /** Of the stack, before the instruction. It means nothing unless the walk's `heightsKnown`. */
  height: number;
  isTarget: boolean;
}

export interface Walk<Instruction extends Step> {
  /** Mostly in order of address. A step's `next` that is not the one that follows it here counts as a target. */
  readonly steps: readonly Instruction[];
  /** False if an effect is unknown, a step takes more than there is, or two ways to a step give different heights. */
  readonly heightsKnown: boolean;
}

/** Taller stacks stay in the machine's own, since each call would have to be ready to record them. */
const TALLEST_IN_VARIABLES = 256;

/** `decode` gives an instruction that faults for whatever is none, and so it ends the walk of a function too long. */
export function walkFunction<Instruction extends Step>(
  start: number,
  startHeight: number,
  decode: (address: number) => Instruction,
): Walk<Instruction> {
  const steps: Instruction[] = [];
  const stepAt = new Map<number, Instruction>();
  const branches: Instruction[] = [];
  const backward: Instruction[] = [];
  let heightsKnown = true;
  let isInOrder = true;

  function follow(from: number, firstHeight: number): void {
    for (let address = from, height = firstHeight; address >= 0; ) {
      const seen = stepAt.get(address);
      if (seen) {
        if (seen.height !== height) heightsKnown = false;
        return;
      }
      const step = decode(address);
      step.height = height;
      if (steps.length > 0 && address < steps[steps.length - 1].address) isInOrder = false;
      steps.push(step);
      stepAt.set(address, step);
      if (step.pops < 0 || step.pops > height || height > TALLEST_IN_VARIABLES) heightsKnown = false;
      if (step.target >= 0) branches.push(step);
      height += step.pushes - step.pops;
      address = step.next;
    }
  }

  follow(start, startHeight);
  for (let branch = branches.pop(); branch; branch = branches.pop()) {
    follow(branch.target, branch.height + branch.pushes - branch.pops);
    (stepAt.get(branch.target) as Instruction).isTarget = true;
    if (branch.target < branch.address) backward.push(branch);
  }
  if (!isInOrder) steps.sort((a, b) => a.address - b.address);
  for (const back of backward.sort((a, b) => b.address - a.address))
    moveIncrement(steps, stepAt.get(back.target) as Instruction, back);
  for (let i = 0; i < steps.length; i++) {
    const { next } = steps[i];
    if (next >= 0 && (i + 1 === steps.length || next !== steps[i + 1].address))
      (stepAt.get(next) as Instruction).isTarget = true;
  }
  return { steps, heightsKnown };
}

/**
 * Inform 6 may put a loop's increment before its test, and jump over it the first time. A loop that is entered in the
 * middle is slow in WebAssembly, so the increment is moved to after the jump that leads back to it.
 */
function moveIncrement<Instruction extends Step>(steps: Instruction[], first: Instruction, back: Instruction): void {
  const start = steps.indexOf(first);
  const entrance = steps[start - 1];
  if (!entrance || entrance.next >= 0 || entrance.target <= first.address) return;
  const last = steps.indexOf(back);
  let end = start;
  while (end <= last && steps[end].address !== entrance.target) end++;
  if (end <= last) steps.splice(last + 1 - (end - start), 0, ...steps.splice(start, end - start));
}

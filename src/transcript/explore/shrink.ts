// Delta debugging: removes ever smaller runs of a list, for as long as what remains still fails.

/**
 * `attempt` gives the part of a candidate that was played up to the failure, or undefined if it did not fail.
 * Unless `maxAttempts` runs out, no single item or adjacent pair of the result can be removed.
 */
export function shrink<T>(
  failing: readonly T[],
  attempt: (candidate: readonly T[]) => readonly T[] | undefined,
  maxAttempts: number,
): readonly T[] {
  let best = failing;
  let attemptsLeft = maxAttempts;
  const removeRuns = (length: number, stride: number): boolean => {
    const before = best.length;
    // The last item is the one that fails, so it stays.
    for (let start = 0; start < best.length - 1 && attemptsLeft > 0; attemptsLeft--) {
      const shorter = attempt([...best.slice(0, start), ...best.slice(Math.min(start + length, best.length - 1))]);
      if (shorter) best = shorter;
      else start += stride;
    }
    return best.length < before;
  };
  for (let length = best.length - 1; length > 2; length = Math.ceil(length / 2)) removeRuns(length, length);
  // Pairs such as "north, south" can only go together.
  while (removeRuns(1, 1) || removeRuns(2, 1));
  return best;
}

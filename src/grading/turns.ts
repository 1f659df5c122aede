/** Interleaves pieces of work that pause between their stages. */

/** Work that has taken longer may hold much memory, which must not pile up while the others have their turns. */
const QUICK_MILLISECONDS = 10;

/**
 * Resumes each run in turn until all have ended, and gives what they returned. A run whose stage is slow keeps its turn
 * to the end. `onTurn` is told the index of the run that is next.
 */
export function inTurns<T>(
  runs: readonly Generator<void, T>[],
  onTurn?: (index: number) => void,
  clock: { now(): number } = Date,
): T[] {
  const results = new Array<T>(runs.length);
  // The loop also visits the turns that it adds.
  const turns = [...runs.keys()];
  for (const index of turns) {
    onTurn?.(index);
    const began = clock.now();
    let stage = runs[index].next();
    if (clock.now() - began > QUICK_MILLISECONDS) while (!stage.done) stage = runs[index].next();
    if (stage.done) results[index] = stage.value;
    else turns.push(index);
  }
  return results;
}

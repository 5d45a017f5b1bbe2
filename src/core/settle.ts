/** Throws the one bug as it is, and several together. */
export function throwAny(bugs: unknown[]): void {
  if (bugs.length) throw bugs.length > 1 ? new AggregateError(bugs) : bugs[0];
}

/** `Promise.all`, but it waits for everything, so that a second bug is not lost behind the first. */
export async function settle(work: Iterable<unknown>): Promise<unknown[]> {
  const bugs: unknown[] = [];
  const values = await Promise.all(
    [...work].map((each) => Promise.resolve(each).catch((bug) => bugs.push(bug))),
  );
  throwAny(bugs);
  return values;
}

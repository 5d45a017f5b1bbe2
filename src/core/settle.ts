import { Aggregate } from "../errors/aggregate.js";

/** The bug itself if there is only one, else an `AggregateError` of them all. */
export function asOneBug(bugs: unknown[]): unknown {
  return bugs.length === 1 ? bugs[0] : new Aggregate(bugs, "several tasks threw");
}

/** `Promise.all`, but it waits for everything, so that a second bug is not lost behind the first. */
export async function settle(work: Iterable<unknown>): Promise<unknown[]> {
  const promises = [...work].map((each) => Promise.resolve(each));
  try {
    return await Promise.all(promises);
  } catch {
    const bugs: unknown[] = [];
    for (const promise of promises) await promise.catch((bug) => bugs.push(bug));
    throw asOneBug(bugs);
  }
}
